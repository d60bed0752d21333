package dev.lff.inference.internal.circuit;

/** What a {@link Formula} does with its operands. */
public enum Op {
  CONSTANT,
  INPUT,
  /** A constant plus multiples of any number of operands. */
  SUM,
  PRODUCT,
  RECIPROCAL,
  SQUARE,
  SQRT,
  EXP,
  LOG,
  /** log(1 + exp(x)). */
  SOFTPLUS,
  INV_LOGIT,
  LOG_GAMMA,
  /** The logarithm of the sum of the exponentials of any number of operands. */
  LOG_SUM_EXP,
  /** The operand after the first at the position, from 0, that the first one gives. */
  SELECT,
  /** 0 where its operand is not negative, and undefined elsewhere. */
  GUARD,
  /** An operator of the model language that needs no rules of its own. */
  OPERATOR,
  /** Java code. */
  CALL
}
