/** How each family is fitted, and how gaps are filled. Not part of the API. */
@NullMarked
package dev.lff.learning.internal;

import org.jspecify.annotations.NullMarked;
