/** The greedy trainer of Böhmer and Obermayer (2015). */
@NullMarked
package dev.lff.regression.greedy;

import org.jspecify.annotations.NullMarked;
