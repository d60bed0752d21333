package dev.lff.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A JSON value that names its place when it has the wrong type, where Jackson would coerce it. */
public record Field(JsonNode node, String path) {
  /** Returns a member, which may be missing. */
  public Field get(String key) {
    return new Field(node.path(key), path.isEmpty() ? key : path + "." + key);
  }

  /** Tells whether an object has a member. */
  public boolean has(String key) {
    return node.has(key);
  }

  double number(String key) {
    return get(key).asDouble();
  }

  /** Returns an object's keys, in order. */
  public List<String> keys() {
    require(node.isObject(), "an object");
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Returns an array's elements. */
  public List<Field> elements() {
    require(node.isArray(), "an array");
    return IntStream.range(0, node.size()).mapToObj(this::element).toList();
  }

  private Field element(int index) {
    return new Field(node.path(index), path + "[" + index + "]");
  }

  /** Returns a string. */
  public String asText() {
    require(node.isTextual(), "a string");
    return node.asText();
  }

  String asOneOf(String... choices) {
    require(List.of(choices).contains(asText()), "one of " + String.join(", ", choices));
    return asText();
  }

  /** Returns a finite number. */
  public double asDouble() {
    require(node.isNumber() && Double.isFinite(node.asDouble()), "a finite number");
    return node.asDouble();
  }

  /** Returns an array of finite numbers. */
  public double[] asDoubles() {
    require(node.isArray(), "an array");
    return IntStream.range(0, node.size()).mapToDouble(i -> element(i).asDouble()).toArray();
  }

  /** Returns a whole number of 32 bits. */
  public int asInt() {
    require(node.isInt(), "a whole number");
    return node.asInt();
  }

  /** Returns a whole number of 64 bits. */
  public long asLong() {
    require(node.isInt() || node.isLong(), "a whole number");
    return node.asLong();
  }

  /** Builds a value from this field, and adds the place to a refusal that does not name one. */
  public <T> T make(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (Misfit e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new Misfit("'" + path + "': " + e.getMessage());
    }
  }

  /** Refuses this value unless a condition holds, and says what it must be. */
  public void require(boolean holds, String expected) {
    if (!holds) {
      String problem = node.isMissingNode() ? " is missing; it must be " : " must be ";
      throw new Misfit("'" + path + "'" + problem + expected);
    }
  }

  /** A refusal that names its place. */
  private static final class Misfit extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Misfit(String message) {
      super(message);
    }
  }
}
