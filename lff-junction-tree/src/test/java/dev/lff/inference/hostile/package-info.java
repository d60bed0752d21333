/** Random networks over the whole expression grammar, and an oracle for them. */
@NullMarked
package dev.lff.inference.hostile;

import org.jspecify.annotations.NullMarked;
