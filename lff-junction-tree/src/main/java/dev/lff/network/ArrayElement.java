package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Variable;
import java.util.Optional;

/**
 * The parts of a name such as {@code x[3]} or {@code x[2,north]}. An array is nothing more than the
 * variables that are so named.
 *
 * @param array what stands before the brackets
 * @param index what stands between them
 */
public record ArrayElement(String array, String index) {
  /** Checks that the name can be taken apart again. */
  public ArrayElement {
    checkArgument(
        !array.isEmpty() && array.indexOf('[') < 0, "'%s' cannot be the name of an array", array);
  }

  /** Returns the parts of a variable's name, if it is an element. */
  public static Optional<ArrayElement> of(Variable variable) {
    return parse(variable.name());
  }

  /** Returns the parts of a name, if it is that of an element. */
  public static Optional<ArrayElement> parse(String name) {
    int open = name.indexOf('[');
    return open > 0 && name.endsWith("]")
        ? Optional.of(
            new ArrayElement(name.substring(0, open), name.substring(open + 1, name.length() - 1)))
        : Optional.empty();
  }

  /** Returns the whole name. */
  public String name() {
    return array + '[' + index + ']';
  }
}
