/** Reads moments, probabilities and quantiles off integrals over a network's noises. */
@NullMarked
package dev.lff.inference.internal.summary;

import org.jspecify.annotations.NullMarked;
