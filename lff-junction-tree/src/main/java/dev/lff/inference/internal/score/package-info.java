/**
 * Distributions as functions of a standard normal score, to a small relative error however far in a
 * tail.
 */
@NullMarked
package dev.lff.inference.internal.score;

import org.jspecify.annotations.NullMarked;
