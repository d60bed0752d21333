package dev.lff.io.network;

import dev.lff.io.network.BnSyntax.Branch;
import dev.lff.io.network.BnSyntax.Item;
import dev.lff.io.network.BnSyntax.Loop;
import dev.lff.io.network.BnSyntax.Range;
import dev.lff.io.network.BnSyntax.Reduction;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.io.network.BnSyntax.Term;
import java.util.List;

/** Counts what a model would unroll to, without making any of it, and refuses too much. */
final class BnSize {
  static final long MAX_STATEMENTS = 2_000_000;
  static final long MAX_TERMS = 20_000_000;
  static final String TOO_LARGE =
      "the unrolled model would pass the limit of 2,000,000 statements or 20,000,000 numbers and names";

  private final BnScope scope;
  private final BnTermResolver resolver;
  private long statements;
  private long terms;

  /** Counts the ranges and conditions met so far, which can differ from one pass to the next. */
  private long choices;

  private BnSize(BnTermResolver resolver) {
    this.resolver = resolver;
    scope = resolver.scope();
  }

  static void check(List<Item> items, BnTermResolver resolver) {
    new BnSize(resolver).items(items);
  }

  private void items(List<Item> items) {
    for (Item item : items) {
      scope.forgetCells();
      BnUses.terms(item).forEach(this::term);
      if (item instanceof Loop loop) {
        repeat(loop.range(), () -> items(loop.body()));
      } else if (item instanceof Branch branch) {
        choices++;
        items(resolver.fixed(branch.condition()) != 0 ? branch.chosen() : branch.otherwise());
      } else {
        statements++;
        terms += item instanceof Statement statement ? statement.states().size() : 0;
      }
    }
  }

  private void term(Term term) {
    terms += term instanceof BnSyntax.Chain ? 0 : 1;
    for (Term part : BnUses.parts(term)) {
      term(part);
    }
    if (term instanceof Reduction reduction) {
      repeat(reduction.range(), () -> term(reduction.body()));
    }
  }

  private void repeat(Range range, Runnable body) {
    List<Datum> values = resolver.values(range);
    long choicesBefore = ++choices;
    long statementsBefore = statements;
    long termsBefore = terms;
    if (values.isEmpty()) {
      return;
    }
    Runnable pass =
        () -> {
          terms++; // The counter, so that passes which make nothing are limited too.
          body.run();
          check(range);
        };
    scope.count(range.counter(), values.subList(0, 1), pass);
    if (choices == choicesBefore) {
      statements += (statements - statementsBefore) * (values.size() - 1);
      terms += (terms - termsBefore) * (values.size() - 1);
      check(range);
    } else {
      scope.count(range.counter(), values.subList(1, values.size()), pass);
    }
  }

  private void check(Range range) {
    if (statements > MAX_STATEMENTS || terms > MAX_TERMS) {
      scope.forgetCells();
      throw scope.source().error(range.counter().offset(), TOO_LARGE);
    }
  }
}
