package dev.lff.inference.internal.compile;

/** Thrown where a query cannot be put into the forms that integrate given a hub. */
public final class Unsuitable extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a clause that says why. */
  public Unsuitable(String reason) {
    super(reason, null, false, false);
  }
}
