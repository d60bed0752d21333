/** Compiling: a network and its evidence become the formulas of one exact joint density. */
@NullMarked
package dev.lff.inference.internal.compile;

import org.jspecify.annotations.NullMarked;
