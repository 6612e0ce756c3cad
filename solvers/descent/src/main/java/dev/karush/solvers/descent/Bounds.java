package dev.karush.solvers.descent;

import java.util.Arrays;

/** The lower and upper bounds of the variables. */
public final class Bounds {
    /** A variable is put on a bound only from within this share of its size. */
    private static final double SNAP_DISTANCE = 1e-2;

    /** ... and only if this multiple of a gradient step would take it there. */
    private static final double SNAP_STEP_LENGTH = 100;

    private final double[] lower;
    private final double[] upper;

    public Bounds(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    public static Bounds none(int variables) {
        double[] lower = new double[variables];
        double[] upper = new double[variables];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new Bounds(lower, upper);
    }

    /** How far a variable can move from x with the sign of the direction. With no direction, only a fixed one is held. */
    public double room(int j, double x, double direction) {
        if (direction == 0) {
            return lower[j] == upper[j] ? 0 : Double.POSITIVE_INFINITY;
        }
        return direction > 0 ? upper[j] - x : x - lower[j];
    }

    public double clamp(int j, double value) {
        return Math.max(lower[j], Math.min(upper[j], value));
    }

    /** x + step, kept from reaching a bound by rounding. */
    public double moveInside(int j, double x, double step) {
        double moved = x + step;
        if (moved <= lower[j]) {
            return Math.min(x, Math.nextUp(lower[j]));
        }
        return moved >= upper[j] ? Math.max(x, Math.nextDown(upper[j])) : moved;
    }

    /**
     * An interior method only ever approaches a bound. This copies x with the variables that the gradient presses against
     * a near bound put on it, and says whether there were any.
     *
     * @param units the change of each variable that counts as a step of length 1
     */
    public boolean snapToActive(double[] x, double[] gradient, double[] units, double[] settled) {
        boolean moved = false;
        for (int j = 0; j < x.length; j++) {
            double room = room(j, x[j], -gradient[j]);
            double gradientStep = SNAP_STEP_LENGTH * Math.abs(gradient[j]) * units[j] * units[j];
            boolean active = room > 0 && room <= Math.min(gradientStep, SNAP_DISTANCE * Math.max(1, Math.abs(x[j])));
            settled[j] = active ? (gradient[j] > 0 ? lower[j] : upper[j]) : x[j];
            moved |= active;
        }
        return moved;
    }
}
