package dev.karush.solvers.descent.subproblem;

/** The radius of a trust region, under the rules of Nocedal and Wright (2006), algorithm 4.1. */
public final class TrustRadius {
    /** A step is accepted if rho, its actual reduction over the predicted one, exceeds this. */
    private static final double ETA = 1e-4;
    /** A smaller rho shows a poor model. */
    private static final double SHRINK_BELOW = 0.25;
    /** A larger rho shows a good model, which can be trusted further. */
    public static final double EXPAND_ABOVE = 0.75;

    /** Squares of lengths must not overflow. */
    private static final double MAX_RADIUS = 1e150;

    /** The new radius as a fraction of a poor step. A rejected one shrinks it more. */
    private static final double SHRINK_IF_ACCEPTED = 0.5;

    private static final double SHRINK_IF_REJECTED = 0.25;

    /** A radius that collapsed under an inaccurate model is raised to this fraction of the size of x. */
    public static final double RESTART_FRACTION = 1e-3;

    private double value;
    private boolean grown;

    public TrustRadius(double value) {
        this.value = Math.min(MAX_RADIUS, value);
    }

    /** Whether a step is taken whose actual reduction is this share of the predicted one. */
    public static boolean accepts(double ratio) {
        return ratio > ETA;
    }

    public double value() {
        return value;
    }

    /** Whether the last step was held back by a region that has since been enlarged. */
    public boolean hasGrown() {
        return grown;
    }

    /**
     * Follows the outcome of a step.
     *
     * @param scaledLength its length in the measure of the region
     * @param length its length without the scaling for near bounds, which is less
     */
    public void update(double ratio, double scaledLength, double length) {
        double before = value;
        if (!(ratio >= SHRINK_BELOW)) {
            value = (accepts(ratio)
                    ? SHRINK_IF_ACCEPTED * Math.min(value, scaledLength)
                    : SHRINK_IF_REJECTED * Math.min(value, length));
        } else if (ratio > EXPAND_ABOVE) {
            raiseTo(2 * scaledLength);
        }
        grown = value > before;
    }

    public void raiseTo(double least) {
        value = Math.min(MAX_RADIUS, Math.max(value, least));
    }
}
