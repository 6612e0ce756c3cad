package dev.karush.solvers.descent.subproblem;

/** The radius of a trust region, under the rules of Nocedal and Wright (2006), algorithm 4.1. */
public final class TrustRadius {
    private static final double ETA = 1e-4;
    private static final double SHRINK_BELOW = 0.25;
    private static final double EXPAND_ABOVE = 0.75;

    /** Squares of lengths must not overflow. */
    private static final double MAX_RADIUS = 1e150;

    private double value;
    private boolean grown;

    public TrustRadius(double value) {
        this.value = Math.min(MAX_RADIUS, value);
    }

    /** Whether a step is taken whose actual fall is this share of the predicted one. */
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
            value = (accepts(ratio) ? 0.5 * Math.min(value, scaledLength) : 0.25 * Math.min(value, length));
        } else if (ratio > EXPAND_ABOVE) {
            raiseTo(2 * scaledLength);
        }
        grown = value > before;
    }

    public void raiseTo(double least) {
        value = Math.min(MAX_RADIUS, Math.max(value, least));
    }
}
