/** What the terminal and the reports share: digits, widths of text and shapes of distributions. */
@NullMarked
package dev.lff.cli.display;

import org.jspecify.annotations.NullMarked;
