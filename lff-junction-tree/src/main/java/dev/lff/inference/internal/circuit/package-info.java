/**
 * Formulas as an arithmetic circuit with shared subexpressions, and flat programs that evaluate
 * them at a batch of points. It knows nothing of probability.
 */
@NullMarked
package dev.lff.inference.internal.circuit;

import org.jspecify.annotations.NullMarked;
