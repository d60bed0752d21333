package dev.lff.core;

import dev.lff.core.internal.train.Cross;
import java.util.List;
import java.util.stream.IntStream;

/** Samples a lambda for a cross approximation, on bases that grow until they resolve it. */
record LineSampler(List<Line> lines, Target target) implements Cross.Sampler {
  @Override
  public Cross.Fibres sample(int axis, List<double[]> points, double threshold) {
    Line line = lines.get(axis);
    double[] values =
        line.sample(
            x -> {
              points.forEach(point -> point[axis] = x);
              return points.stream().mapToDouble(target::at).toArray();
            },
            threshold);
    Nodes nodes = line.nodes();
    return new Cross.Fibres(
        IntStream.range(0, nodes.count()).mapToDouble(nodes.rule::point).toArray(),
        values,
        line.unresolved(),
        nodes::project);
  }
}
