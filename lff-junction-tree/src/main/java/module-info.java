/** Bayesian networks and their posteriors. */
module dev.lff.junctiontree {
  requires transitive dev.lff.core;
  requires transitive dev.lff.regression;
  requires com.google.common;
  requires commons.math3;
  requires org.jgrapht.core;

  exports dev.lff.inference;
  exports dev.lff.learning;
  exports dev.lff.network;
  exports dev.lff.inference.internal.grid to
      dev.lff.io;
  exports dev.lff.inference.internal.law to
      dev.lff.planning;
  exports dev.lff.inference.internal.model to
      dev.lff.io,
      dev.lff.planning;
  exports dev.lff.inference.internal.tree to
      dev.lff.io;
}
