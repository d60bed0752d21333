package dev.lff.inference.internal.model;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.MixtureLaw;
import dev.lff.network.Conditional;
import dev.lff.network.Family;
import dev.lff.network.Mixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Writes a mixture as a star. The index of its leaves becomes a variable, which selects the child's
 * row, and which a small factor joins to each variable that a share names.
 */
final class MixtureTerms {
  /** A leaf, and the shares on the way to it, whose product is its probability. */
  private record Term(Row leaf, List<Expression> shares) {}

  private MixtureTerms() {}

  /** Adds the index and its factors, and returns the child's cases given the index. */
  static Cases addTo(
      ModelBuilder model, Variable child, Mixture mixture, Map<Variable, Expression> known) {
    List<Term> terms = new ArrayList<>();
    collect(mixture, List.of(), known, terms);
    Row choice =
        new Row(
            LawType.of(Family.CATEGORICAL),
            terms.stream().map(term -> product(term.shares().stream())).toList());
    Discrete index = model.addTermIndex(child, Cases.of(choice));
    terms.stream()
        .flatMap(term -> term.shares().stream())
        .map(Expression::variables)
        .distinct()
        .forEach(scope -> model.addWeight(leg(index, scope, terms)));
    return new Cases(List.of(index), terms.stream().map(Term::leaf).toList());
  }

  private static void collect(
      Conditional part, List<Expression> path, Map<Variable, Expression> known, List<Term> terms) {
    if (!(part instanceof Mixture mixture)) {
      terms.add(new Term(Cases.row(part).substitute(known), path));
      return;
    }
    Expression share = Formulas.substitute(mixture.share(), known);
    collect(mixture.first(), with(path, share), known, terms);
    collect(mixture.second(), with(path, complement(share)), known, terms);
  }

  /** Subtracting a logistic share from 1 would lose its far tail. */
  private static Expression complement(Expression share) {
    return share instanceof Expression.Operation gate && gate.operator() == Operator.INV_LOGIT
        ? Expression.invLogit(gate.operands().get(0).negate())
        : Expression.constant(1).minus(share);
  }

  private static List<Expression> with(List<Expression> path, Expression share) {
    return ImmutableList.<Expression>builder().addAll(path).add(share).build();
  }

  private static Expression product(Stream<Expression> shares) {
    return shares.reduce(Expression::times).orElseThrow();
  }

  /** Returns, for each term, the product of the shares that name just these variables. */
  private static Expression leg(Discrete index, List<Variable> scope, List<Term> terms) {
    List<Variable> slots = ImmutableList.<Variable>builder().add(index).addAll(scope).build();
    List<List<ToDoubleFunction<double[]>>> shares =
        terms.stream()
            .map(term -> term.shares().stream().filter(s -> s.variables().equals(scope)).toList())
            .map(own -> Formulas.compileAll(own, slots))
            .toList();
    return Expression.lambda(
        slots,
        values -> {
          double product = 1;
          for (ToDoubleFunction<double[]> share : shares.get((int) values[0])) {
            product *= MixtureLaw.checkShare(share.applyAsDouble(values));
          }
          return product;
        });
  }
}
