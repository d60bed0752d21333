/**
 * Writes a query as an integral over independent standard normal noises. Each variable is a formula
 * of those, so values that are related in the network stay related.
 */
@NullMarked
package dev.lff.inference.internal.noise;

import org.jspecify.annotations.NullMarked;
