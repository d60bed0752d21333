package dev.lff.regression.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import dev.lff.regression.Provenance;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Facts about this build. */
public final class Library {
  private Library() {}

  public static String version() {
    try (InputStream in = Resources.getResource(Provenance.class, "version.txt").openStream()) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
