/**
 * Sums exactly over the independent parts of a fault tree, or of any other formula of minima and
 * maxima, by binary decision diagrams.
 */
@NullMarked
package dev.lff.inference.internal.gate;

import org.jspecify.annotations.NullMarked;
