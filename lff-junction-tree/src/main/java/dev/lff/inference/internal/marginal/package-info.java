/** Turns the weighted values and laws that a hub's points give into valid distributions. */
@NullMarked
package dev.lff.inference.internal.marginal;

import org.jspecify.annotations.NullMarked;
