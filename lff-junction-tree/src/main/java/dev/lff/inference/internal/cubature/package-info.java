/**
 * Integrates a density of a few variables that can only be evaluated: modes, coordinates fitted to
 * it, a low-rank approximation, and quasi-random points for what that misses. Points come as a
 * column for each coordinate.
 */
@NullMarked
package dev.lff.inference.internal.cubature;

import org.jspecify.annotations.NullMarked;
