package dev.lff.inference.internal.law;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss-Legendre rule on [-1, 1], with its nodes in rising order. */
public final class GaussRule {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();
  private static final Map<Integer, GaussRule> RULES = new ConcurrentHashMap<>();

  private final double[] nodes;
  private final double[] weights;

  private GaussRule(int size) {
    GaussIntegrator rule;
    // Commons Math caches its rules in a map that is not safe to share.
    synchronized (FACTORY) {
      rule = FACTORY.legendre(size);
    }
    nodes = new double[size];
    weights = new double[size];
    Arrays.setAll(nodes, rule::getPoint);
    Arrays.setAll(weights, rule::getWeight);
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
