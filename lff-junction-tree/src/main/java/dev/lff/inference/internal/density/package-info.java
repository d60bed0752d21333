/** Turns a joint posterior into a density that is safe to hand out. */
@NullMarked
package dev.lff.inference.internal.density;

import org.jspecify.annotations.NullMarked;
