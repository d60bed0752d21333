package dev.lff.io.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lff.io.table.Table;
import dev.lff.io.table.TableFormat;
import java.io.ByteArrayInputStream;

/** Models with data, for tests. A semicolon in a table stands for a line break. */
final class Models {
  private Models() {}

  static Table table(String name, String rows) {
    return Table.read(
        new ByteArrayInputStream(rows.replace(';', '\n').getBytes(UTF_8)),
        name,
        TableFormat.builder().header(true).build());
  }

  static NetworkReader with(String rows) {
    return NetworkReader.create().withData(table("t.csv", rows));
  }
}
