package dev.lff.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lff.core.Lff;

/**
 * A function as one JSON object, to embed in a document that has a version of its own. It is the
 * {@code function} of a function file.
 */
public final class LffText {
  /** Packed coefficients can pass Jackson's limit on a string. The file's own limit holds. */
  public static final StreamReadConstraints LONG_STRINGS =
      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build();

  private static final JsonMapper JSON =
      new JsonMapper(JsonFactory.builder().streamReadConstraints(LONG_STRINGS).build());

  private LffText() {}

  /**
   * Returns the object, on one line.
   *
   * @throws IllegalArgumentException if the function has a basis that is not one of the library's
   */
  public static String format(Lff function) {
    LffJson.checkEmbeddable(function);
    ObjectNode node = JSON.createObjectNode();
    LffJson.write(function, node);
    return node.toString();
  }

  /** As {@link #format}, with the coefficients as {@link PackedNumbers}. */
  public static String formatPacked(Lff function) {
    ObjectNode node = JSON.createObjectNode();
    LffJson.writePacked(function, node);
    return node.toString();
  }

  /**
   * Returns the function, bit for bit.
   *
   * @throws IllegalArgumentException naming the key at fault, if the text is not such an object
   */
  public static Lff parse(String text) {
    try {
      return LffJson.read(new Field(JSON.readTree(text), "function"));
    } catch (JsonProcessingException | ArithmeticException e) {
      throw new IllegalArgumentException("this is not a function: " + e.getMessage(), e);
    }
  }
}
