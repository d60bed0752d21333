package dev.lff.inference.internal.law;

import dev.lff.core.LegendreBasis;
import dev.lff.core.Quadrature;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The Gauss-Legendre rule on [-1, 1], with its nodes in rising order. */
public final class GaussRule {
  private static final Map<Integer, GaussRule> RULES = new ConcurrentHashMap<>();

  private final double[] nodes;
  private final double[] weights;

  private GaussRule(int size) {
    Quadrature unit = LegendreBasis.of(0, 1, size).quadrature();
    nodes = new double[size];
    weights = new double[size];
    // Unlike 2u - 1, this is exactly symmetric.
    Arrays.setAll(nodes, i -> unit.point(i) - unit.point(size - 1 - i));
    Arrays.setAll(weights, i -> 2 * unit.weight(i));
  }

  public static GaussRule of(int size) {
    // Unlike computeIfAbsent, get never locks.
    GaussRule known = RULES.get(size);
    return known != null ? known : RULES.computeIfAbsent(size, GaussRule::new);
  }

  /**
   * Returns how many standard deviations of a normal density a rule of this size spans, at the
   * given error. It solves the leading term of the error, {@code (s^2 / 32)^n / n!}, for s.
   */
  public static double reach(int size, double error) {
    return Math.sqrt(32 * Math.exp((Math.log(error) + Special.logFactorial(size)) / size));
  }

  public int size() {
    return nodes.length;
  }

  public double node(int i) {
    return nodes[i];
  }

  public double weight(int i) {
    return weights[i];
  }
}
