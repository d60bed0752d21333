package dev.lff.inference.internal.expand;

import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Placement;
import java.util.List;

/** What the sweeps of one factor share. The placements are those of the parents. */
record Pass(
    List<Placement> placements, Child child, LogTable table, Precision precision, Effort effort) {
  Grid grid(int parent) {
    return placements.get(parent).grid();
  }
}
