package dev.lff.regression.bayesian;

import dev.lff.core.Lff;
import dev.lff.regression.internal.Marginal;
import dev.lff.regression.internal.Spread;
import java.util.List;

/** A model without its provenance. */
record Fit(Lff function, List<Marginal> marginals, Spread spread, List<String> warnings) {}
