/**
 * Planning: which variables make the hub, and in which form each of the others is integrated out.
 */
@NullMarked
package dev.lff.inference.internal.plan;

import org.jspecify.annotations.NullMarked;
