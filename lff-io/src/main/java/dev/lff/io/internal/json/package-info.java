/** The JSON form of functions, which saved models, networks and policies share. */
@NullMarked
package dev.lff.io.internal.json;

import org.jspecify.annotations.NullMarked;
