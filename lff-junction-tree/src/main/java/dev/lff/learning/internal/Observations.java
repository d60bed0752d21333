package dev.lff.learning.internal;

import java.util.List;

/** A child and its parents in the rows that teach its conditional. They have no gaps. */
record Observations(Column child, List<Column> parents, Rows rows) {
  Column parent(int position) {
    return parents.get(position);
  }

  /** Returns these with other rows of the same columns. */
  Observations with(Rows others) {
    return new Observations(child, parents, others);
  }
}
