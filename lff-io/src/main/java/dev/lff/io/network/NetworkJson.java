package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Variable;
import dev.lff.network.Network;
import java.util.List;
import java.util.Map;

/** Our own JSON, which holds any network without Java code. See docs/network-json.md. */
final class NetworkJson {
  static final String FORMAT = "lff-network";
  private static final int VERSION = 1;

  private NetworkJson() {}

  static Network read(Source source) {
    JsonValue root = JsonValue.parse(source);
    root.requireFormat("network", FORMAT, VERSION);
    root.allowOnly("format", "version", "variables");
    List<JsonValue> entries = root.get("variables").elements();
    if (entries.isEmpty()) {
      throw root.error(Declarations.NO_VARIABLE);
    }
    Declarations declarations = new Declarations(source);
    DefinitionJson definitions = new DefinitionJson(source, declarations);
    for (JsonValue entry : entries) {
      entry.allowOnly("name", "states", "distribution");
      definitions.declare(entry);
    }
    for (JsonValue entry : entries) {
      Token name = entry.get("name").string();
      Variable variable = declarations.variable(name);
      declarations.define(name, definitions.conditional(variable, entry.get("distribution")));
    }
    return declarations.build();
  }

  static String write(Network network) {
    checkArgument(!network.variables().isEmpty(), "the network has no variable");
    DefinitionJsonWriter json = new DefinitionJsonWriter(FORMAT, VERSION);
    json.variables(
        network.variables(), variable -> Map.of("distribution", network.conditional(variable)));
    return json.finish();
  }
}
