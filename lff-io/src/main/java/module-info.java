/** File formats: tables, networks, the model language and saved models. */
module dev.lff.io {
  requires transitive dev.lff.core;
  requires transitive dev.lff.junctiontree;
  requires transitive dev.lff.planning;
  requires transitive dev.lff.regression;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires org.jgrapht.core;

  exports dev.lff.io;
  exports dev.lff.io.network;
  exports dev.lff.io.model;
  exports dev.lff.io.table;
  exports dev.lff.io.internal to
      dev.lff.cli;
}
