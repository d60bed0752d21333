package dev.lff.regression.bayesian;

/**
 * The prior that a chain starts from. It adapts, but a short chain remembers where it began.
 *
 * @param relevance the variance of all inputs' factors together
 * @param power how fast the variance of a cosine falls with its frequency
 */
record Start(double relevance, double power) {
  /** For noisy data, whose detail a smooth start would take for noise. */
  static final Start ROUGH = new Start(1.5, 2.6);

  /** For quiet data, which a rough start would fit at the rows and miss between them. */
  static final Start SMOOTH = new Start(0.3, 3.5);
}
