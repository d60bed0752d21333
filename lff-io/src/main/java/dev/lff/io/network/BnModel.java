package dev.lff.io.network;

import com.google.common.primitives.Longs;
import dev.lff.core.Variable;
import dev.lff.io.network.BnSyntax.Assignment;
import dev.lff.io.network.BnSyntax.Branch;
import dev.lff.io.network.BnSyntax.Item;
import dev.lff.io.network.BnSyntax.Loop;
import dev.lff.io.network.BnSyntax.Observation;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.network.ArrayElement;
import dev.lff.network.Network;
import dev.lff.network.ObservedNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Unrolls a model, with its data, into a network and the evidence on it. */
final class BnModel {
  /** A variable that has a value in the data. */
  private record Observed(Token name, Variable variable, Datum value) {}

  private final Source source;
  private final List<Item> items;
  private final ModelData data;
  private final Declarations declarations;
  private final BnScope scope;
  private final BnTermResolver terms;
  private final BnResolver definitions;
  private final List<Observed> observed = new ArrayList<>();

  BnModel(Source source, List<Item> items, ModelData data) {
    this.source = source;
    this.items = items;
    this.data = data;
    declarations = new Declarations(source);
    scope = new BnScope(source, declarations, data);
    terms = new BnTermResolver(scope);
    definitions = new BnResolver(terms);
  }

  /** Reads a model for a caller who would not see its evidence. */
  static Network withoutEvidence(Source source) {
    List<Item> items = BnBlockParser.parse(source);
    BnUses uses = new BnUses(items);
    if (!uses.observations.isEmpty()) {
      throw source.error(
          uses.observations.get(0).variable().start().offset(),
          "a network alone is wanted here, so this observation would be lost; query, sample, rank and convert take 'observe', as does NetworkReader in Java");
    }
    return new BnModel(source, items, new ModelData(uses, List.of(), Map.of())).read().network();
  }

  ObservedNetwork read() {
    if (!data.uses.isPlain) {
      scope.explaining(() -> BnSize.check(items, terms));
    }
    forEach(Statement.class, this::declare);
    forEach(Statement.class, this::define);
    Network network = declarations.build();
    data.checkAllUsed(source);
    BnEvidence evidence = new BnEvidence(network, terms);
    scope.explaining(
        () -> {
          for (Observed each : observed) {
            scope.forgetCells();
            scope.read(each.value());
            evidence.add(each.name(), each.variable(), each.value());
          }
        });
    if (!data.uses.observations.isEmpty()) {
      // Values come before bounds, which may include them.
      forEach(Observation.class, each -> observe(each, true, evidence));
      forEach(Observation.class, each -> observe(each, false, evidence));
    }
    return ObservedNetwork.of(network, evidence.all());
  }

  private static void observe(Observation observation, boolean values, BnEvidence evidence) {
    if (observation.relation().is("=") == values) {
      evidence.add(observation);
    }
  }

  private <T extends Item> void forEach(Class<T> kind, Consumer<T> action) {
    scope.explaining(() -> unroll(items, kind, action));
  }

  private <T extends Item> void unroll(List<Item> block, Class<T> kind, Consumer<T> action) {
    for (Item item : block) {
      scope.forgetCells();
      if (item instanceof Loop loop) {
        scope.count(
            loop.range().counter(),
            terms.values(loop.range()),
            () -> unroll(loop.body(), kind, action));
      } else if (item instanceof Branch branch) {
        boolean holds = terms.fixed(branch.condition()) != 0;
        unroll(holds ? branch.chosen() : branch.otherwise(), kind, action);
      } else if (kind.isInstance(item)) {
        action.accept(kind.cast(item));
      }
    }
  }

  private void declare(Statement statement) {
    declarations.declare(terms.references().name(statement.variable()), statement.states());
  }

  private void define(Statement statement) {
    Token name = terms.references().name(statement.variable());
    Variable variable = declarations.variable(name);
    declarations.define(name, definitions.conditional(variable, statement.definition()));
    if (!data.isEmpty()) {
      findValue(name, variable, statement.definition() instanceof Assignment);
    }
  }

  private void findValue(Token name, Variable variable, boolean isComputed) {
    Datum setting = data.setting(name.text());
    if (setting != null) {
      if (isComputed) {
        throw source.error(
            name.offset(), name.text() + " is defined here, so it cannot be set too; remove one");
      }
      observed.add(new Observed(name, variable, setting));
      return;
    }
    ArrayElement element = ArrayElement.of(variable).orElse(null);
    DataColumn column = element == null ? null : data.column(element.array());
    if (element == null || column == null) {
      return;
    }
    int row = BnReferences.row(column, element.index());
    if (row < 0) {
      if (Longs.tryParse(element.index()) == null) {
        warn(column, "whose index is no row number; use 'observe'");
      }
    } else if (!column.cell(row).isGap()) {
      if (isComputed) {
        warn(column, "that are defined by '='");
      } else {
        observed.add(new Observed(name, variable, column.cell(row)));
      }
    }
  }

  private void warn(DataColumn column, String which) {
    data.warnings.add(
        "column '"
            + column.name
            + "' of "
            + column.table.name()
            + " does not observe the elements "
            + which);
  }
}
