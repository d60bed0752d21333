package dev.lff.planning;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import com.google.common.primitives.Ints;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The distinct forms that one part of a process takes under the actions. Most actions leave most
 * variables alone, so there are far fewer forms than actions. The commonest form is the first.
 */
final class Variants<T> {
  private final List<T> forms;
  private final int[] byAction;
  private final BitSet unusual = new BitSet();

  /** Takes the form for a known value of the action. */
  Variants(Discrete action, Function<Map<Variable, Expression>, T> form) {
    List<T> all =
        IntStream.range(0, action.size())
            .mapToObj(a -> form.apply(Map.of(action, Expression.constant(a))))
            .toList();
    forms = Multisets.copyHighestCountFirst(ImmutableMultiset.copyOf(all)).elementSet().asList();
    byAction = all.stream().mapToInt(forms::indexOf).toArray();
    IntStream.range(0, byAction.length).filter(a -> byAction[a] > 0).forEach(unusual::set);
  }

  List<T> forms() {
    return forms;
  }

  /** Returns the position of an action's form. */
  int of(int action) {
    return byAction[action];
  }

  /** Returns an action that has a form. */
  int actionWith(int form) {
    return Ints.indexOf(byAction, form);
  }

  /** Adds the actions whose form is not the commonest to a set. */
  void addUnusual(BitSet actions) {
    actions.or(unusual);
  }
}
