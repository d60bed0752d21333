/** Learns the conditionals of a Bayesian network from a table. */
@NullMarked
package dev.lff.learning;

import org.jspecify.annotations.NullMarked;
