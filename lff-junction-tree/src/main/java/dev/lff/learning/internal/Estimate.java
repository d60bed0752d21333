package dev.lff.learning.internal;

import dev.lff.network.Conditional;

/** A conditional of a chosen form, fitted to a family's rows. */
interface Estimate {
  Conditional conditional();

  /** Returns the same form with its parameters moved towards other rows of the same family. */
  Estimate refit(Observations data);
}
