/** Planning beside tabular value iteration, fixed rules and fitted Q-iteration. */
@NullMarked
package dev.lff.benchmarks.planning;

import org.jspecify.annotations.NullMarked;
