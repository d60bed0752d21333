package dev.lff.inference.internal.expand;

/** A pass met numbers that a double cannot hold. Other grids may do better. */
public final class Breakdown extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Takes what it is that has overflowed or lost all its digits. */
  public Breakdown(String what) {
    super(what + " is beyond the range or precision of a double");
  }
}
