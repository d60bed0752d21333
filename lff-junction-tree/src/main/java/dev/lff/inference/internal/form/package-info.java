/**
 * The forms in which latent variables are integrated out once the hub is fixed: tables, sparse
 * Gaussian factors, and quadrature around a mode. Each works on a batch of the hub's points.
 */
@NullMarked
package dev.lff.inference.internal.form;

import org.jspecify.annotations.NullMarked;
