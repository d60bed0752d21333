package dev.lff.io.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.io.InputException;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.io.internal.json.Field;
import dev.lff.io.internal.json.LffJson;
import dev.lff.regression.Provenance;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.internal.FittedModel;
import dev.lff.regression.internal.Marginal;
import dev.lff.regression.internal.Spread;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Regression models as versioned JSON. Numbers are kept exactly, so a loaded model predicts the
 * same bits as the one saved. A million coefficients take about 10 MiB.
 */
public final class ModelFile {
  private static final JsonFormat FORMAT =
      new JsonFormat("lff-regression-model", 1, "regression model", 512 << 20);

  private ModelFile() {}

  /**
   * Saves a model, replacing the file atomically. No model is refused for its size, which would
   * lose the work of fitting it.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(RegressionModel model, Path file) {
    if (!(model instanceof FittedModel fitted)) {
      throw new InputException(
          file.toString(),
          "not written: only a model from one of this library's trainers can be saved");
    }
    AtomicFiles.write(file, FORMAT.text(FORMAT.version(), root -> write(fitted, root)));
  }

  private static void write(FittedModel model, ObjectNode root) {
    root.put("target", model.target());
    write(model.provenance(), root.putObject("provenance"));
    ArrayNode marginals = root.putArray("marginals");
    model.marginals().forEach(marginal -> write(marginal, marginals.addObject()));
    write(model.spread(), root.putObject("spread"));
    LffJson.writePacked(model.function(), root.putObject("function"));
  }

  private static void write(Provenance provenance, ObjectNode node) {
    node.put("method", provenance.method())
        .put("seed", provenance.seed())
        .put("rows", provenance.rows())
        .put("library_version", provenance.libraryVersion());
    provenance.settings().forEach(node.putObject("settings")::put);
    provenance.warnings().forEach(node.putArray("warnings")::add);
  }

  private static void write(Marginal marginal, ObjectNode node) {
    marginal.points().forEach(node.putArray("points")::add);
    marginal.shares().forEach(node.putArray("shares")::add);
  }

  private static void write(Spread spread, ObjectNode node) {
    node.put("noise", spread.noise()).put("draws", spread.draws());
    spread.effects().forEach(node.putArray("effects")::add);
    spread
        .logVariance()
        .ifPresent(function -> LffJson.writePacked(function, node.putObject("log_variance")));
  }

  /**
   * Loads a model of at most 512 MiB, and an eighth of the heap.
   *
   * @throws InputException if the file is not a whole model in a version that this library knows
   */
  public static RegressionModel read(Path file) {
    return FORMAT.read(file, ModelFile::model);
  }

  private static RegressionModel model(Field root) {
    Field weights = root.get("function").get("weights");
    weights.require(!weights.elements().isEmpty(), "at least one number");
    return new FittedModel(
        LffJson.read(root.get("function")),
        root.get("target").asText(),
        root.get("marginals").elements().stream().map(ModelFile::marginal).toList(),
        spread(root.get("spread")),
        provenance(root.get("provenance")));
  }

  private static Marginal marginal(Field field) {
    ImmutableDoubleArray points = numbers(field.get("points"));
    ImmutableDoubleArray shares = numbers(field.get("shares"));
    return field.make(() -> new Marginal(points, shares));
  }

  private static Spread spread(Field field) {
    return new Spread(
        field.get("noise").asDouble(),
        field.get("draws").asInt(),
        field.has("log_variance")
            ? Optional.of(LffJson.read(field.get("log_variance")))
            : Optional.empty(),
        numbers(field.get("effects")));
  }

  private static ImmutableDoubleArray numbers(Field field) {
    return ImmutableDoubleArray.copyOf(field.asDoubles());
  }

  private static Provenance provenance(Field field) {
    Map<String, String> settings = new LinkedHashMap<>();
    Field saved = field.get("settings");
    saved.keys().forEach(key -> settings.put(key, saved.get(key).asText()));
    return new Provenance(
        field.get("method").asText(),
        settings,
        field.get("seed").asLong(),
        field.get("rows").asInt(),
        field.get("library_version").asText(),
        field.get("warnings").elements().stream().map(Field::asText).toList());
  }
}
