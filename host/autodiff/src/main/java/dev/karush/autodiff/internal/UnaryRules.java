package dev.karush.autodiff.internal;

import dev.karush.autodiff.UnaryOp;

/** Values and derivatives of the operations of one argument {@code a}. */
public final class UnaryRules {
    private static final double LN2 = Math.log(2);
    private static final double LN10 = Math.log(10);
    private static final double TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

    private UnaryRules() {}

    public static double value(UnaryOp op, double a) {
        return switch (op) {
            case NEGATE -> -a;
            case SQUARE -> a * a;
            case RECIPROCAL -> 1 / a;
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case ABS -> Math.abs(a);
            case EXP -> Math.exp(a);
            case EXP2 -> Math.pow(2, a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG2 -> SpecialFunctions.log2(a);
            case LOG10 -> Math.log10(a);
            case LOG1P -> Math.log1p(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> SpecialFunctions.asinh(a);
            case ACOSH -> SpecialFunctions.acosh(a);
            case ATANH -> SpecialFunctions.atanh(a);
            case ERF -> SpecialFunctions.erf(a);
            case ERFC -> SpecialFunctions.erfc(a);
            case GAMMA -> SpecialFunctions.gamma(a);
            case LOG_GAMMA -> SpecialFunctions.logGamma(a);
            case FROUND -> (float) a;
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case TRUNC -> a < 0 ? Math.ceil(a) : Math.floor(a);
            case ROUND -> a - Math.floor(a) >= 0.5 ? Math.ceil(a) : Math.floor(a);
            case ROUND_EVEN -> Math.rint(a);
            case SIGN -> Math.signum(a);
        };
    }

    /** The first derivative, given the value. */
    static double slope(UnaryOp op, double a, double value) {
        return switch (op) {
            case NEGATE -> -1;
            case SQUARE -> 2 * a;
            case RECIPROCAL -> -value * value;
            case SQRT -> 0.5 / Math.abs(value);
            case CBRT -> 1 / (3 * value * value);
            case ABS -> a < 0 ? -1 : 1;
            case EXP -> value;
            case EXP2 -> LN2 * value;
            case EXPM1 -> Math.exp(a);
            case LOG -> 1 / a;
            case LOG2 -> 1 / (LN2 * a);
            case LOG10 -> 1 / (LN10 * a);
            case LOG1P -> 1 / (1 + a);
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 + value * value;
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case ATAN -> 1 / (1 + a * a);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> squaredSech(a);
            case ASINH -> 1 / Math.hypot(1, a);
            case ACOSH -> 1 / (Math.sqrt(a - 1) * Math.sqrt(a + 1));
            case ATANH -> 1 / ((1 - a) * (1 + a));
            case ERF -> TWO_OVER_ROOT_PI * Math.exp(-a * a);
            case ERFC -> -TWO_OVER_ROOT_PI * Math.exp(-a * a);
            case GAMMA -> value * SpecialFunctions.digamma(a);
            case LOG_GAMMA -> SpecialFunctions.digamma(a);
            case FROUND -> 1;
            case FLOOR, CEIL, TRUNC, ROUND, ROUND_EVEN, SIGN -> 0;
        };
    }

    /** The second derivative, given the value and the first. */
    static double curvature(UnaryOp op, double a, double value, double slope) {
        return switch (op) {
            case SQUARE -> 2;
            case RECIPROCAL -> -2 * slope * value;
            case SQRT -> -0.5 * slope / a;
            case CBRT -> -2 * slope / (3 * a);
            case EXP, EXPM1 -> slope;
            case EXP2 -> LN2 * slope;
            case LOG, LOG2, LOG10 -> -slope / a;
            case LOG1P -> -slope * slope;
            case SIN, COS -> -value;
            case TAN -> 2 * value * slope;
            case ASIN, ACOS -> a * slope * slope * slope;
            case ATAN -> -2 * a * slope * slope;
            case SINH, COSH -> value;
            case TANH -> -2 * value * slope;
            case ASINH, ACOSH -> -a * slope * slope * slope;
            case ATANH -> 2 * a * slope * slope;
            case ERF, ERFC -> -2 * a * slope;
            case GAMMA -> slope * SpecialFunctions.digamma(a) + value * SpecialFunctions.trigamma(a);
            case LOG_GAMMA -> SpecialFunctions.trigamma(a);
            case NEGATE, ABS, FROUND, FLOOR, CEIL, TRUNC, ROUND, ROUND_EVEN, SIGN -> 0;
        };
    }

    static boolean isPiecewiseConstant(UnaryOp op) {
        return switch (op) {
            case FLOOR, CEIL, TRUNC, ROUND, ROUND_EVEN, SIGN -> true;
            default -> false;
        };
    }

    static boolean hasCurvature(UnaryOp op) {
        return op != UnaryOp.ABS && op != UnaryOp.FROUND && !isPiecewiseConstant(op);
    }

    /** Keeps its digits in the tails, where 1 - tanh^2 has none. */
    private static double squaredSech(double a) {
        double decay = Math.exp(-2 * Math.abs(a));
        return 4 * decay / ((1 + decay) * (1 + decay));
    }
}
