/** Integrates a plan over its hub, to a tolerance, and answers questions from the result. */
@NullMarked
package dev.lff.inference.internal.hub;

import org.jspecify.annotations.NullMarked;
