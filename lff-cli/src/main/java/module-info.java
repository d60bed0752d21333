/** The {@code lff} command. It exports nothing. */
module dev.lff.cli {
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires dev.lff.io;
  requires info.picocli;
  requires org.eclipse.elk.alg.layered;
  requires org.eclipse.elk.core;
  requires org.eclipse.elk.graph;
  requires org.eclipse.emf.common;
  requires org.eclipse.emf.ecore;
  requires org.jline.terminal;
  requires static com.google.errorprone.annotations;

  opens dev.lff.cli to
      info.picocli;
}
