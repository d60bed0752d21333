package dev.lff.inference.internal.plan;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.form.Form;
import dev.lff.inference.internal.form.GaussianForm;
import dev.lff.inference.internal.form.QuadratureForm;
import dev.lff.inference.internal.form.Scope;
import dev.lff.inference.internal.form.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Builds the forms of a layout. Groups that agree in all but their variable share one. */
final class Assembly {
  /** A group with no inner one, written in a variable that all such groups share. */
  private record Signature(
      Formula log, Formula centre, Formula spread, List<Readout> readouts, long targets) {}

  private final JointDensity density;
  private final Circuit circuit;
  private final Homes homes;
  private final Formula shared;
  private final int firstAddend;

  /** For each slot that is not read out itself, the one that stands for it. */
  final Map<Integer, Integer> aliases = new HashMap<>();

  final List<Block> blocks = new ArrayList<>();

  Assembly(JointDensity density, Homes homes, int firstAddend) {
    this.firstAddend = firstAddend;
    this.density = density;
    this.homes = homes;
    circuit = density.circuit();
    shared = circuit.newInput(Range.ALL);
  }

  Scope hub(Layout layout) {
    Formula log =
        circuit
            .sum()
            .plusTermsOf(1, Factor.log(density, layout.factors()))
            .plus(density.log().constant())
            .build();
    return new Scope(circuit, input -> true, log, forms(layout.groups(), 0), homes.hub.slots);
  }

  private List<Form> forms(List<Group> groups, int depth) {
    List<Form> forms = new ArrayList<>();
    ListMultimap<Signature, Latent> alike =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (Group group : groups) {
      Parallel.checkInterrupt();
      if (group instanceof Group.Nested nested) {
        Latent root = guessed(nested.root());
        Formula log = Factor.log(density, nested.factors());
        List<Slot> slots = homes.of(root.number()).slots;
        blocks.add(
            root.hasStates()
                ? new Block(Block.Kind.TABLE, List.of(root.variable()), root.states())
                : new Block(Block.Kind.QUADRATURE, List.of(root.variable()), 1));
        if (nested.inner().isEmpty() && !root.hasStates()) {
          UnaryOperator<Formula> renamed =
              new Substitution(circuit, Map.of(root.input(), shared))::apply;
          List<Readout> readouts = slots.stream().map(slot -> slot.readout().map(renamed)).toList();
          alike.put(
              new Signature(
                  renamed.apply(log),
                  root.centre(),
                  root.spread(),
                  readouts,
                  slots.stream().filter(slot -> slot.number() < firstAddend).count()),
              root);
        } else {
          List<Form> inner = forms(nested.inner(), root.hasStates() ? depth : depth + 1);
          Scope scope = new Scope(circuit, input -> input == root.number(), log, inner, slots);
          forms.add(new QuadratureForm(root, scope, depth, List.of(root.number())));
        }
      } else {
        forms.add(gaussian(((Group.Gaussian) group).component(), depth));
      }
    }
    Multimaps.asMap(alike)
        .forEach((signature, roots) -> forms.add(merged(signature, roots, depth)));
    return forms;
  }

  /** A guess that needs a variable further in is of no use. */
  private Latent guessed(Latent root) {
    Homes.Place place = homes.of(root.number());
    return homes.isKnownAround(place, root.centre()) && homes.isKnownAround(place, root.spread())
        ? root
        : new Latent(
            root.variable(),
            root.input(),
            root.states(),
            circuit.constant(0),
            circuit.constant(1),
            root.isBounded());
  }

  private Form merged(Signature signature, List<Latent> roots, int depth) {
    Latent first = roots.get(0);
    List<Slot> slots = new ArrayList<>();
    for (int k = 0; k < signature.readouts.size(); k++) {
      int number = homes.of(first.number()).slots.get(k).number();
      slots.add(new Slot(number, signature.readouts.get(k)));
      for (Latent copy : roots.subList(1, roots.size())) {
        aliases.put(homes.of(copy.number()).slots.get(k).number(), number);
      }
    }
    return new QuadratureForm(
        new Latent(
            first.variable(), shared, 0, signature.centre, signature.spread, first.isBounded()),
        new Scope(circuit, input -> input == shared.number(), signature.log, List.of(), slots),
        depth,
        roots.stream().map(Latent::number).toList());
  }

  private Form gaussian(Component component, int depth) {
    Set<Integer> inputs = component.variables();
    blocks.add(
        new Block(
            Block.Kind.GAUSSIAN,
            inputs.stream().map(i -> density.latent(i).variable()).toList(),
            1));
    return new GaussianForm(
        circuit,
        inputs,
        component.factors().stream().flatMap(factor -> factor.normals.stream()).toList(),
        homes.of(inputs.iterator().next()).slots,
        depth);
  }
}
