package dev.karush.autodiff.internal;

import dev.karush.autodiff.BinaryOp;

/** Values and derivatives of the operations of two arguments {@code a} and {@code b}. */
public final class BinaryRules {
    private BinaryRules() {}

    public static double value(BinaryOp op, double a, double b) {
        return switch (op) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POW -> power(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case HYPOT -> Math.hypot(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case COPY_SIGN -> Math.copySign(a, b);
            case REMAINDER -> a % b;
            case MODULO -> modulo(a, b);
            case IEEE_REMAINDER -> Math.IEEEremainder(a, b);
            case FLOOR_DIVIDE -> Math.rint((a - modulo(a, b)) / b);
        };
    }

    /** The derivative in {@code a}. */
    static double leftSlope(BinaryOp op, double a, double b, double value) {
        return switch (op) {
            case ADD, SUBTRACT, REMAINDER, MODULO, IEEE_REMAINDER -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case POW -> Chain.times(b, power(a, b - 1));
            case ATAN2 -> b / (a * a + b * b);
            case HYPOT -> a / value;
            case MIN, MAX -> value == a ? 1 : 0;
            case COPY_SIGN -> Math.copySign(1, b) * (a < 0 ? -1 : 1);
            case FLOOR_DIVIDE -> 0;
        };
    }

    /** The derivative in {@code b}. */
    static double rightSlope(BinaryOp op, double a, double b, double value) {
        return switch (op) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -value / b;
            case POW -> Chain.times(value, Math.log(a));
            case ATAN2 -> -a / (a * a + b * b);
            case HYPOT -> b / value;
            case MIN, MAX -> value == a ? 0 : 1;
            case REMAINDER, MODULO, IEEE_REMAINDER -> Math.rint((value - a) / b);
            case COPY_SIGN, FLOOR_DIVIDE -> 0;
        };
    }

    /** The second derivative taken {@code inRight} times (0, 1 or 2) in {@code b}, and otherwise in {@code a}. */
    static double curvature(BinaryOp op, int inRight, double a, double b, double value) {
        return switch (op) {
            case MULTIPLY -> pick(inRight, 0, 1, 0);
            case DIVIDE -> pick(inRight, 0, -1, 2 * value) / b / b;
            case POW -> powerCurvature(inRight, a, b, value);
            case ATAN2 -> pick(inRight, -2 * a * b, a * a - b * b, 2 * a * b) / (a * a + b * b) / (a * a + b * b);
            case HYPOT -> pick(inRight, b * b, -a * b, a * a) / value / value / value;
            default -> 0;
        };
    }

    static boolean hasSlope(BinaryOp op, int position) {
        return op != BinaryOp.FLOOR_DIVIDE && (op != BinaryOp.COPY_SIGN || position == 0);
    }

    static boolean hasCurvature(BinaryOp op, int inRight) {
        return switch (op) {
            case MULTIPLY -> inRight == 1;
            case DIVIDE -> inRight > 0;
            case POW, ATAN2, HYPOT -> true;
            default -> false;
        };
    }

    static boolean jumps(BinaryOp op) {
        return switch (op) {
            case COPY_SIGN, REMAINDER, MODULO, IEEE_REMAINDER, FLOOR_DIVIDE -> true;
            default -> false;
        };
    }

    private static double pick(int index, double first, double second, double third) {
        return index == 0 ? first : index == 1 ? second : third;
    }

    private static double powerCurvature(int inRight, double a, double b, double value) {
        if (inRight == 0) {
            return Chain.times(b * (b - 1), power(a, b - 2));
        }
        double log = Math.log(a);
        return inRight == 1 ? Chain.times(power(a, b - 1), 1 + b * log) : Chain.times(value, log * log);
    }

    /** Small whole powers are common, and far cheaper as products. */
    private static double power(double a, double b) {
        if (b == 1) {
            return a;
        }
        if (b == 2) {
            return a * a;
        }
        if (b == 3) {
            return a * a * a;
        }
        return b == 4 ? (a * a) * (a * a) : Math.pow(a, b);
    }

    private static double modulo(double a, double b) {
        double remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }
}
