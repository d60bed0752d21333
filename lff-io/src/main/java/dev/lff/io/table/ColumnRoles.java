package dev.lff.io.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What a user declares about a table's columns. The cells decide the kind of any other column. */
public final class ColumnRoles {
  enum Role {
    INFERRED("inferred"),
    NUMERIC_INPUT("a model's input"),
    NUMBERS("a column of numbers"),
    CATEGORIES("categorical"),
    /** Categories among which an unknown one is a fault. */
    STATES("a network's states"),
    /** Numbers or words, whichever prevail. */
    ARRAY("a model's data"),
    /** Numbers, unless any cell is a word. */
    LABELS("a model's labels"),
    WEIGHTS("the weights"),
    DROPPED("dropped");

    private final String phrase;

    Role(String phrase) {
      this.phrase = phrase;
    }
  }

  private final ImmutableMap<String, Role> roles;

  private ColumnRoles(ImmutableMap<String, Role> roles) {
    this.roles = roles;
  }

  /** Declares nothing. The other methods return copies, and refuse a second role for a column. */
  public static ColumnRoles inferred() {
    return new ColumnRoles(ImmutableMap.of());
  }

  /** Requires columns to hold numbers and gaps alone. */
  public ColumnRoles numeric(List<String> columns) {
    return with(columns, Role.NUMBERS);
  }

  /** Reads columns as categories, even where they look like numbers. */
  public ColumnRoles categorical(List<String> columns) {
    return with(columns, Role.CATEGORIES);
  }

  /** Leaves columns out, whatever they hold. */
  public ColumnRoles drop(List<String> columns) {
    return with(columns, Role.DROPPED);
  }

  /** Takes the rows' weights from a column, which must have no gap and no negative number. */
  public ColumnRoles weights(String column) {
    checkArgument(!roles.containsValue(Role.WEIGHTS), "only one column can hold the weights");
    return with(List.of(column), Role.WEIGHTS);
  }

  Map<String, Role> byColumn() {
    return roles;
  }

  /** Returns the same roles under the names that a table has for them. */
  ColumnRoles renamed(UnaryOperator<String> spelling) {
    ColumnRoles renamed = inferred();
    for (Map.Entry<String, Role> entry : roles.entrySet()) {
      renamed = renamed.with(List.of(spelling.apply(entry.getKey())), entry.getValue());
    }
    return renamed;
  }

  private ColumnRoles with(List<String> columns, Role role) {
    ImmutableMap.Builder<String, Role> more = ImmutableMap.<String, Role>builder().putAll(roles);
    for (String column : columns) {
      Role earlier = roles.getOrDefault(column, role);
      checkArgument(
          earlier == role,
          "column '%s' cannot be both %s and %s",
          column,
          earlier.phrase,
          role.phrase);
      more.put(column, role);
    }
    return new ColumnRoles(more.buildKeepingLast());
  }
}
