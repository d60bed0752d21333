/** The default trainer, which averages over models drawn from their posterior. */
@NullMarked
package dev.lff.regression.bayesian;

import org.jspecify.annotations.NullMarked;
