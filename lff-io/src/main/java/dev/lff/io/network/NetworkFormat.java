package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import dev.lff.io.InputException;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.io.internal.FileKinds;
import dev.lff.io.internal.TextFiles;
import dev.lff.network.Network;
import dev.lff.network.ObservedNetwork;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/**
 * The file formats of networks. Reading takes time linear in the size of the file and of its
 * tables, and every fault in a file is an {@link InputException} that gives its place. The end of a
 * file's name shows its format, in either case and before any {@code .gz}.
 */
public enum NetworkFormat {
  /** The model language, in files of up to 16 MiB. */
  BN(16, ".bn"),

  /** The Bayesian Interchange Format. */
  BIF(256, ".bif"),

  /** XMLBIF 0.3. */
  XMLBIF(256, ".xml", ".xmlbif", ".bifxml"),

  /** Hugin's NET language. */
  HUGIN(256, ".net"),

  /** GeNIe's XDSL. */
  XDSL(256, ".xdsl"),

  /** The format of the UAI competitions, which knows variables and states only by position. */
  UAI(256, ".uai"),

  /** This toolkit's JSON. A linear Gaussian network in pgmpy's JSON is read too. */
  JSON(256, ".json"),

  /** The graph alone, for Graphviz. It cannot be read. */
  DOT(256, ".dot", ".gv");

  private static final String GZIP = ".gz";

  private final int maxBytes;
  private final ImmutableList<String> extensions;

  NetworkFormat(int maxMebibytes, String... extensions) {
    maxBytes = maxMebibytes << 20;
    this.extensions = ImmutableList.copyOf(extensions);
  }

  int maxBytes() {
    return maxBytes;
  }

  /**
   * Reads a network. The file may be gzipped, and in UTF-8, UTF-16 or Latin-1. A model that takes
   * data, or has {@code observe} statements, needs a {@link NetworkReader}.
   */
  public static Network read(Path file) {
    NetworkFormat format = ofInput(file);
    return format.parse(format.load(file));
  }

  static NetworkFormat ofInput(Path file) {
    if (FileKinds.isProcess(file)) {
      throw new InputException(
          file.toString(), "this is a decision process, not a network; 'lff plan' takes it");
    }
    return of(file, Files.exists(file) ? "unknown format" : "no such file");
  }

  Source load(Path file) {
    return new Source(file.toString(), TextFiles.read(file, maxBytes));
  }

  /**
   * Saves a network in UTF-8, replacing the file atomically.
   *
   * @throws InputException if the format would lose part of the model, or the file cannot be
   *     written
   */
  public static void write(Network network, Path file) {
    NetworkFormat format = of(file);
    save(file, format, () -> format.format(network));
  }

  /**
   * As {@link #write}, to a {@code .bn} file, with the evidence as {@code observe} statements.
   *
   * @throws InputException also if the file is of another format, or a finding is a likelihood
   */
  public static void writeWithEvidence(ObservedNetwork model, Path file) {
    if (of(file) != BN) {
      throw new InputException(file.toString(), "only a .bn file can hold observations");
    }
    save(file, BN, () -> BnWriter.write(model.network(), model.evidence()));
  }

  /** As {@link #write}, to a UAI file, in which positions then replace all names. */
  public static void writeWithoutNames(Network network, Path file) {
    if (of(file) != UAI) {
      throw new InputException(file.toString(), "only a .uai file can do without names");
    }
    save(file, UAI, () -> Uai.writeWithoutNames(network));
  }

  private static void save(Path file, NetworkFormat format, Supplier<String> writer) {
    byte[] bytes;
    try {
      bytes = writer.get().getBytes(UTF_8);
      checkArgument(
          bytes.length <= format.maxBytes,
          "it would pass the limit of %s MiB",
          format.maxBytes >> 20);
    } catch (IllegalArgumentException loss) {
      throw new InputException(file.toString(), "not written: " + loss.getMessage());
    }
    AtomicFiles.write(file, name(file).endsWith(GZIP) ? gzip(bytes) : bytes);
  }

  private static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** Reads a network from text in this format. Errors give the file's name as {@code <text>}. */
  public Network parse(String text) {
    return parse(Source.of(text));
  }

  private Network parse(Source source) {
    return switch (this) {
      case BN -> BnModel.withoutEvidence(source);
      case BIF -> BifResolver.read(source);
      case XMLBIF -> XmlBif.read(source);
      case HUGIN -> Hugin.read(source);
      case XDSL -> Xdsl.read(source);
      case UAI -> Uai.read(source);
      case JSON -> JsonNetwork.read(source);
      case DOT ->
          throw source.error(0, "DOT holds only a graph, so it cannot be read as a network");
    };
  }

  /**
   * Returns a network as text in this format.
   *
   * @throws IllegalArgumentException if that would lose part of the model, or for DOT of the graph
   */
  public String format(Network network) {
    return switch (this) {
      case BN -> BnWriter.write(network);
      case BIF -> BifWriter.write(network);
      case XMLBIF -> XmlBif.write(network);
      case HUGIN -> Hugin.write(network);
      case XDSL -> Xdsl.write(network);
      case UAI -> Uai.write(network);
      case JSON -> NetworkJson.write(network);
      case DOT -> Dot.write(network);
    };
  }

  private static String name(Path file) {
    return file.toString().toLowerCase(Locale.ROOT);
  }

  static Optional<NetworkFormat> find(Path file) {
    String name = name(file);
    return Arrays.stream(values())
        .filter(
            format ->
                format.extensions.stream()
                    .anyMatch(end -> name.endsWith(end) || name.endsWith(end + GZIP)))
        .findFirst();
  }

  /**
   * Returns the format that a file's name picks.
   *
   * @throws InputException if it picks none
   */
  public static NetworkFormat of(Path file) {
    return of(file, "unknown format");
  }

  private static NetworkFormat of(Path file, String problem) {
    String known =
        Arrays.stream(values())
            .map(format -> format.extensions.get(0))
            .collect(Collectors.joining(", "));
    return find(file)
        .orElseThrow(
            () ->
                new InputException(
                    file.toString(), problem + "; the name of a network ends in one of " + known));
  }
}
