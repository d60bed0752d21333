/** Reports as HTML pages that hold their own pictures, and need no script and no network. */
@NullMarked
package dev.lff.cli.report;

import org.jspecify.annotations.NullMarked;
