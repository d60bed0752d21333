package dev.lff.io.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lff.io.InputException;
import dev.lff.io.internal.TextFiles;
import dev.lff.io.internal.json.Field;
import dev.lff.io.internal.json.Versions;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A kind of JSON file that starts with its name and version.
 *
 * @param name the value of the file's {@code format} key
 * @param version the latest version; every earlier one is read too
 * @param contents what such a file holds, for messages
 * @param maxBytes the largest file that is read
 */
record JsonFormat(String name, int version, String contents, int maxBytes) {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** Returns the text of a file, marked with the lowest version that holds its body. */
  String text(int needed, Consumer<ObjectNode> body) {
    ObjectNode root = JSON.createObjectNode().put("format", name).put("version", needed);
    body.accept(root);
    return root.toPrettyString() + "\n";
  }

  <T> T read(Path file, Function<Field, T> body) {
    Field root = new Field(parse(file), "");
    try {
      if (!root.node().path("format").asText().equals(name)) {
        throw new IllegalArgumentException("this is not a saved " + contents);
      }
      Versions.objection(contents, (double) root.get("version").asLong(), version)
          .ifPresent(
              objection -> {
                throw new IllegalArgumentException(objection);
              });
      return body.apply(root);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new InputException(file.toString(), String.valueOf(e.getMessage()));
    }
  }

  private JsonNode parse(Path file) {
    try {
      return JSON.readTree(TextFiles.read(file, maxBytes));
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
      throw new InputException(
          file.toString(),
          place.getLineNr(),
          place.getColumnNr(),
          "this is not a saved %s, which is JSON: %s"
              .formatted(contents, e.getOriginalMessage().lines().findFirst().orElse("")));
    }
  }
}
