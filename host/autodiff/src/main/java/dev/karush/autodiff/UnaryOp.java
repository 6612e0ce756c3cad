package dev.karush.autodiff;

import dev.karush.autodiff.internal.UnaryRules;

/** The operations of one argument. The roundings to whole numbers and {@link #SIGN} have derivative zero. */
public enum UnaryOp {
    NEGATE,
    SQUARE,
    RECIPROCAL,
    SQRT,
    CBRT,
    /** The derivative at 0 is taken from the right, as a forward difference would. */
    ABS,
    EXP,
    EXP2,
    EXPM1,
    LOG,
    LOG2,
    LOG10,
    LOG1P,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    ERF,
    ERFC,
    GAMMA,
    /** The logarithm of the absolute value of the gamma function. */
    LOG_GAMMA,
    /** The nearest single-precision number, as JavaScript's {@code Math.fround}. Its derivative is taken as 1. */
    FROUND,
    FLOOR,
    CEIL,
    TRUNC,
    /** Halves go up, as in JavaScript and Java. */
    ROUND,
    /** Halves go to the even neighbour, as in Python. */
    ROUND_EVEN,
    SIGN;

    /** The value that a tape computes. */
    public double apply(double a) {
        return UnaryRules.value(this, a);
    }
}
