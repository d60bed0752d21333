/** Data sets, trainers, fitted models and cross-validation. */
module dev.lff.regression {
  requires transitive dev.lff.core;
  requires com.google.common;
  requires commons.math3;

  exports dev.lff.regression;
  exports dev.lff.regression.bayesian;
  exports dev.lff.regression.greedy;
  exports dev.lff.regression.internal to
      dev.lff.io;
}
