/**
 * Integrates formulas of standard normal noises in two ways that share no points: by nested
 * adaptive quadrature, and by importance sampling at Sobol points.
 */
@NullMarked
package dev.lff.inference.internal.integral;

import org.jspecify.annotations.NullMarked;
