package dev.lff.inference.internal.refine;

import dev.lff.core.Variable;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Model;
import java.util.List;
import java.util.Map;

/**
 * Ever finer and wider grids for a model, of which the first meets a query's tolerance.
 *
 * @param rungs at least two
 */
record Ladder(Model model, List<Map<Variable, Placement>> rungs, Precision precision) {}
