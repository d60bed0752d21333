/** Variables, bases and the immutable algebra of linear factored functions. */
module dev.lff.core {
  requires transitive org.jspecify;
  requires com.google.common;
  requires commons.math3;

  exports dev.lff.core;
  exports dev.lff.core.internal.train to
      dev.lff.junctiontree;
  exports dev.lff.core.internal to
      dev.lff.regression,
      dev.lff.junctiontree,
      dev.lff.planning,
      dev.lff.io,
      dev.lff.cli;
}
