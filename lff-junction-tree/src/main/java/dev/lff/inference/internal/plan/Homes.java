package dev.lff.inference.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.form.GaussianForm;
import dev.lff.inference.internal.form.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the group of a layout at whose nodes all inputs of a readout are known. */
final class Homes {
  /** The hub, or a group with the place around it. Each is one object. */
  static final class Place {
    final @Nullable Place outer;
    final @Nullable Group group;
    final int depth;
    final List<Slot> slots = new ArrayList<>();

    private Place(@Nullable Place outer, @Nullable Group group) {
      this.outer = outer;
      this.group = group;
      depth = outer == null ? 0 : outer.depth + 1;
    }

    /** Returns the group just inside the hub that holds this one, or else the hub. */
    Place outermost() {
      return outer == null || depth == 1 ? this : outer.outermost();
    }

    boolean isWithin(Place other) {
      return equals(other) || (outer != null && outer.isWithin(other));
    }
  }

  final Place hub = new Place(null, null);
  private final Circuit circuit;
  private final Map<Integer, Place> owners = new HashMap<>();

  Homes(Circuit circuit, Layout layout) {
    this.circuit = circuit;
    layout.hub().forEach(latent -> owners.put(latent.number(), hub));
    layout.groups().forEach(group -> add(hub, group));
  }

  private void add(Place outer, Group group) {
    Place place = new Place(outer, group);
    if (group instanceof Group.Nested nested) {
      owners.put(nested.root().number(), place);
      nested.inner().forEach(inner -> add(place, inner));
    } else {
      ((Group.Gaussian) group).component().variables().forEach(input -> owners.put(input, place));
    }
  }

  /** Puts the slots of each group into the order of their numbers. */
  void sortSlots() {
    Set.copyOf(owners.values())
        .forEach(place -> place.slots.sort(Comparator.comparingInt(Slot::number)));
  }

  /** Returns the place of a latent variable. */
  Place of(int input) {
    return requireNonNull(owners.get(input));
  }

  /** Returns the place of a readout, or nothing if its inputs are never known together. */
  Optional<Place> of(Readout readout) {
    Place deepest = hub;
    for (int input : readout.inputs()) {
      Place place = owners.get(input);
      if (place == null || !(place.isWithin(deepest) || deepest.isWithin(place))) {
        return Optional.empty();
      }
      deepest = place.depth > deepest.depth ? place : deepest;
    }
    return deepest.group instanceof Group.Gaussian gaussian
            && !GaussianForm.canRead(circuit, readout, gaussian.component().variables()::contains)
        ? Optional.empty()
        : Optional.of(deepest);
  }

  /** Returns whether a readout could be read if the Gaussian forms of its inputs were one. */
  boolean isLinear(Readout readout) {
    IntPredicate isOutside = input -> !hub.equals(owners.get(input));
    return Arrays.stream(readout.inputs())
            .filter(isOutside)
            .allMatch(
                input -> owners.containsKey(input) && of(input).group instanceof Group.Gaussian)
        && GaussianForm.canRead(circuit, readout, isOutside);
  }

  /** Returns whether all inputs of a formula are fixed outside a place. */
  boolean isKnownAround(Place place, Formula formula) {
    return !formula.dependsOn(
        input ->
            !owners.containsKey(input) || of(input).equals(place) || !place.isWithin(of(input)));
  }
}
