/** Planning in factored decision processes, with value functions that are LFF. */
@NullMarked
package dev.lff.planning;

import org.jspecify.annotations.NullMarked;
