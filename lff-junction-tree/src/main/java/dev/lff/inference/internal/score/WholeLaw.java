package dev.lff.inference.internal.score;

/** A law of whole numbers, with all of its parameters known. */
public interface WholeLaw {
  double logProbability(double k);

  /** Returns the value whose probability holds a normal score, or NaN if the law is invalid. */
  double atScore(double z);

  /** Returns a whole number at about a score, or somewhat further out, without any search. */
  double nearScore(double z);
}
