/** Factored decision processes and their value functions. */
module dev.lff.planning {
  requires transitive dev.lff.core;
  requires transitive dev.lff.junctiontree;
  requires transitive dev.lff.regression;
  requires com.google.common;

  exports dev.lff.planning;
}
