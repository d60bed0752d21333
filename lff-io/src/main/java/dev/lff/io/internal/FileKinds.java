package dev.lff.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Recognises the files of planning, so that each goes to its own reader. */
public final class FileKinds {
  /** The value of a saved policy's {@code format} key. */
  public static final String POLICY_FORMAT = "lff-policy";

  private FileKinds() {}

  /** Tells whether a file's name is that of a decision process. */
  public static boolean isProcess(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".mdp") || name.endsWith(".mdp.gz");
  }

  /**
   * Tells whether a file says that it is a policy, however damaged the rest may be. A pipe is not
   * looked at, since it could not then be read again.
   */
  public static boolean isPolicy(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (JsonParser json = new JsonFactory().createParser(TextFiles.read(file))) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          json.nextToken();
          if (json.currentName().equals("format")) {
            return json.getText().equals(POLICY_FORMAT);
          }
          json.skipChildren();
        }
      }
      return false;
    } catch (IOException notJson) {
      return false;
    }
  }
}
