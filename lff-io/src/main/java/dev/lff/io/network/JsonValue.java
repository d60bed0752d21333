package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.core.internal.Names;
import dev.lff.io.InputException;
import dev.lff.io.internal.json.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A value in our JSON for networks and policies. Unlike Jackson's nodes, it knows its place in the
 * text.
 */
record JsonValue(Source source, int offset, int end, Object content) {
  private static final int MAX_NESTING = 512;
  private static final long MAX_VALUES = Runtime.getRuntime().maxMemory() / 512;

  private record Members(Map<String, JsonValue> byKey) {}

  private record Elements(List<JsonValue> values) {}

  static JsonValue parse(Source source) {
    return JsonText.read(
        source,
        json -> {
          checkArgument(json.nextToken() != null, "the file is empty");
          JsonValue root = new Parser(source, json).value("", 1);
          checkArgument(json.nextToken() == null, "nothing can follow the object");
          return root;
        });
  }

  /** Checks the name and the version with which a file starts. Messages call it by its contents. */
  void requireFormat(String contents, String format, int version) {
    Token name = get("format").string();
    if (!name.text().equals(format)) {
      throw get("format")
          .error(
              "the format of a %s is \"%s\", not %s".formatted(contents, format, name.describe()));
    }
    JsonValue found = get("version");
    double number = found.content() instanceof Double value ? value : Double.NaN;
    Optional<String> objection = Versions.objection(contents, number, version);
    if (objection.isPresent()) {
      throw found.error(objection.get());
    }
  }

  /** Refuses any other key, since a misspelt one would otherwise change the model in silence. */
  void allowOnly(String... keys) {
    List<String> known = List.of(keys);
    members()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw value.error(
                    "unexpected key " + Source.quote(key) + Names.suggestion(key, known));
              }
            });
  }

  Optional<JsonValue> find(String key) {
    return Optional.ofNullable(members().get(key));
  }

  JsonValue get(String key) {
    return find(key).orElseThrow(() -> error("this object lacks \"" + key + "\""));
  }

  List<JsonValue> elements() {
    return as(Elements.class, "an array").values();
  }

  Token string() {
    return new Token(Token.Kind.QUOTED, as(String.class, "a string"), offset);
  }

  List<Token> strings() {
    return elements().stream().map(JsonValue::string).toList();
  }

  double number() {
    return as(Double.class, "a number");
  }

  double[] probabilities() {
    return as(ImmutableDoubleArray.class, "an array of numbers").toArray();
  }

  /** Returns the value as it is written. */
  String json() {
    return source.text().substring(offset, end);
  }

  InputException error(String problem) {
    return source.error(offset, problem);
  }

  private Map<String, JsonValue> members() {
    return as(Members.class, "an object").byKey();
  }

  private <T> T as(Class<T> type, String expected) {
    if (!type.isInstance(content)) {
      throw error("expected " + expected + ", but found " + Source.quote(json()));
    }
    return type.cast(content);
  }

  private static final class Parser {
    private final Source source;
    private final JsonParser json;
    private long values;

    Parser(Source source, JsonParser json) {
      this.source = source;
      this.json = json;
    }

    JsonValue value(String key, int depth) throws IOException {
      checkArgument(depth <= MAX_NESTING, "values are nested more than %s deep", MAX_NESTING);
      checkArgument(++values <= MAX_VALUES, "this heap has room for only %s values", MAX_VALUES);
      int offset = (int) json.currentTokenLocation().getCharOffset();
      Object content =
          switch (json.currentToken()) {
            case START_OBJECT -> members(depth);
            case START_ARRAY -> key.equals("probabilities") ? numbers() : elements(depth);
            case VALUE_STRING -> json.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
            default -> json.currentToken();
          };
      return new JsonValue(source, offset, (int) json.currentLocation().getCharOffset(), content);
    }

    private Members members(int depth) throws IOException {
      Map<String, JsonValue> members = new LinkedHashMap<>();
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String key = json.currentName();
        checkArgument(!members.containsKey(key), "the key %s is repeated", Source.quote(key));
        json.nextToken();
        members.put(key, value(key, depth + 1));
      }
      return new Members(members);
    }

    private Elements elements(int depth) throws IOException {
      List<JsonValue> elements = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value("", depth + 1));
      }
      return new Elements(elements);
    }

    // Tables are most of a large file, so their cells are not values of their own.
    private ImmutableDoubleArray numbers() throws IOException {
      ImmutableDoubleArray.Builder numbers = ImmutableDoubleArray.builder();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        checkArgument(json.currentToken().isNumeric(), "a probability must be a number");
        numbers.add(number());
      }
      return numbers.build();
    }

    private double number() throws IOException {
      return Decimals.parse(json.getText());
    }
  }
}
