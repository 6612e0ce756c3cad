package dev.karush.solvers.linalg.kkt;

/**
 * The shifts delta to try in {@code [H + delta I, A'; A, 0]} until H is positive definite on the null space of A
 * (Waechter and Biegler 2006, algorithm IC). The search starts a little below the shift that last succeeded.
 */
public final class InertiaCorrection {
    /** Starting below the last shift lets the shifts fall to zero as the problem becomes convex. */
    private static final double REDUCTION = 3;
    /** Beyond this multiple of the last shift, that one says nothing about the size needed. */
    private static final double FAR = 1e5;

    private final double growth;
    private final double fastGrowth;
    private double last;

    /** A shift that fails is multiplied by {@code growth}, or by {@code fastGrowth} if no earlier one is a guide. */
    public InertiaCorrection(double growth, double fastGrowth) {
        this.growth = growth;
        this.fastGrowth = fastGrowth;
    }

    /** The shift to try after one that failed. After zero it is {@code first} if no shift has succeeded yet. */
    public double next(double failed, double first, double smallest) {
        if (failed > 0) {
            return failed * (last == 0 || failed > FAR * last ? fastGrowth : growth);
        }
        return last == 0 ? first : reduced(smallest);
    }

    /** A little less than the shift that last succeeded. */
    public double reduced(double smallest) {
        return Math.max(smallest, last / REDUCTION);
    }

    /** Records a shift that gave the right inertia. Zero leaves the record as it is. */
    public void accept(double shift) {
        last = shift > 0 ? shift : last;
    }

    public boolean hasShifted() {
        return last > 0;
    }

    public void reset() {
        last = 0;
    }
}
