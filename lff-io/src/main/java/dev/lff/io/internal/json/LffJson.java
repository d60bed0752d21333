package dev.lff.io.internal.json;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.LongMath;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The JSON form of a function: its axes, with either a table or weights and factors. */
public final class LffJson {
  private static final int MAX_FUNCTIONS = 1 << 24;

  private LffJson() {}

  /** Returns the lowest version of the function format that holds a function. */
  public static int version(Lff function) {
    return function.axes().stream().anyMatch(axis -> axis.basis() instanceof Grid) ? 2 : 1;
  }

  /** Refuses a function that the files which embed one cannot hold in their versions. */
  static void checkEmbeddable(Lff function) {
    checkArgument(
        version(function) == 1,
        "only a function file can hold the panels of a joint posterior, over %s; save it with LffFile",
        function.variables());
  }

  /** Writes coefficients that a person can read. */
  public static void write(Lff function, ObjectNode node) {
    write(
        function,
        node,
        (axis, numbers) -> Arrays.stream(numbers).forEach(axis.putArray("coefficients")::add));
  }

  /** Writes coefficients as {@link PackedNumbers}, to embed in another kind of file. */
  public static void writePacked(Lff function, ObjectNode node) {
    checkEmbeddable(function);
    write(function, node, (axis, numbers) -> axis.put("coefficients", PackedNumbers.pack(numbers)));
  }

  private static void write(
      Lff function, ObjectNode node, BiConsumer<ObjectNode, double[]> coefficients) {
    if (function.isTable()) {
      Arrays.stream(function.table()).forEach(node.putArray("table")::add);
    } else {
      Arrays.stream(function.weights()).forEach(node.putArray("weights")::add);
    }
    ArrayNode axes = node.putArray("axes");
    for (Axis axis : function.axes()) {
      ObjectNode entry = axes.addObject().put("variable", axis.variable().name());
      if (axis.variable() instanceof Discrete discrete) {
        discrete.states().forEach(entry.putArray("states")::add);
      } else {
        BasisJson.write(axis, entry.putObject("basis"));
      }
      if (!function.isTable()) {
        coefficients.accept(entry, function.coefficients(axis.variable()));
      }
    }
  }

  /** Reads either form of coefficients. */
  public static Lff read(Field field) {
    return field.has("table") ? table(field) : terms(field);
  }

  private static Lff table(Field field) {
    field.get("weights").require(!field.has("weights"), "left out beside a table");
    double[] cells = field.get("table").asDoubles();
    List<Field> entries = field.get("axes").elements();
    long expected = 1;
    for (Field entry : entries) {
      expected = LongMath.saturatedMultiply(expected, size(entry));
    }
    field.get("table").require(cells.length == expected, expected + " numbers");
    return Lff.ofTable(entries.stream().map(LffJson::axis).toList(), cells);
  }

  private static Lff terms(Field field) {
    double[] weights = field.get("weights").asDoubles();
    List<Field> entries = field.get("axes").elements();
    List<double[]> factors = new ArrayList<>();
    long functions = 0;
    for (Field entry : entries) {
      Field saved = entry.get("coefficients");
      double[] coefficients =
          saved.node().isTextual() ? PackedNumbers.unpack(saved) : saved.asDoubles();
      long expected = (long) weights.length * size(entry);
      saved.require(coefficients.length == expected, expected + " numbers");
      factors.add(coefficients);
      functions += size(entry);
    }
    // With no terms, no coefficients bound the sizes.
    field
        .get("axes")
        .require(functions <= MAX_FUNCTIONS, "at most " + MAX_FUNCTIONS + " basis functions");
    return Lff.of(entries.stream().map(LffJson::axis).toList(), weights, factors);
  }

  /** Reads a size without making the basis, which may allocate that many numbers. */
  private static int size(Field entry) {
    return entry.has("states")
        ? entry.get("states").elements().size()
        : BasisJson.size(entry.get("basis"));
  }

  private static Axis axis(Field entry) {
    String name = entry.get("variable").asText();
    if (entry.has("states")) {
      entry.get("basis").require(!entry.has("basis"), "left out beside states");
      List<String> states = entry.get("states").elements().stream().map(Field::asText).toList();
      return entry.make(() -> Axis.of(Variable.discrete(name, states)));
    }
    Basis basis = BasisJson.read(entry.get("basis"));
    return entry.make(() -> Axis.of(Variable.real(name), basis));
  }
}
