package dev.lff.inference.internal.form;

import dev.lff.inference.internal.compile.Readout;

/** A readout, and the number under which a {@link Sink} gets it. */
public record Slot(int number, Readout readout) {}
