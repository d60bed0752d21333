package dev.lff.inference.internal.circuit;

import java.util.List;

/** Java code in a circuit that can tell the range of its values. */
public interface Bounded {
  Range range(List<Formula> operands);
}
