package dev.lff.io.network;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.lff.io.InputException;
import dev.lff.io.internal.json.LffText;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Runs a streaming reader over JSON, and gives each of its complaints a place. */
final class JsonText {
  /** Throws {@link IllegalArgumentException} to complain about the current token. */
  interface Reader<T> {
    T read(JsonParser json) throws IOException;
  }

  private static final JsonFactory JSON =
      JsonFactory.builder().streamReadConstraints(LffText.LONG_STRINGS).build();

  private JsonText() {}

  static <T> T read(Source source, Reader<T> reader) {
    try (JsonParser json = JSON.createParser(source.text().toCharArray())) {
      try {
        return reader.read(json);
      } catch (InputException e) {
        throw e;
      } catch (IllegalArgumentException e) {
        throw error(source, json.currentTokenLocation(), String.valueOf(e.getMessage()));
      } catch (JsonEOFException e) {
        throw error(source, json.currentLocation(), "the JSON ends too early");
      } catch (JsonProcessingException e) {
        JsonLocation place = e.getLocation() == null ? json.currentLocation() : e.getLocation();
        // Jackson goes on to name its own settings, which a user cannot change.
        String problem =
            e.getOriginalMessage()
                .replaceFirst("(?s)(: enable `| \\(for | \\(not rec).*", "")
                .replaceFirst(", from `[^`]*`", "");
        throw error(source, place, "this is not JSON: " + problem);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputException error(Source source, JsonLocation place, String problem) {
    return new InputException(source.name(), place.getLineNr(), place.getColumnNr(), problem);
  }
}
