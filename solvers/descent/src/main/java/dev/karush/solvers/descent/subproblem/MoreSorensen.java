package dev.karush.solvers.descent.subproblem;

import dev.karush.solvers.linalg.Vectors;

/**
 * Finds the shift whose Newton step has about the length of the radius, by the safeguarded Newton iteration of More and
 * Sorensen (1983). Each search starts from the shift that the last one found.
 *
 * <p>The shift is the lambda of Nocedal and Wright (2006), algorithm 4.3: the step p solves (B + lambda I) p = -g, and
 * {@code low} and {@code high} bracket the lambda at which |p| equals the radius.
 */
public final class MoreSorensen {
    /** The relative error allowed in the length of the step, and in the shift where no step has that length. */
    private static final double TOLERANCE = 0.1;

    private static final int MAX_FACTORISATIONS = 25;

    /** While the bracket starts at zero it has no geometric mean, and this fraction of its upper end is tried. */
    private static final double FIRST_FRACTION = 1e-3;

    private double shift;

    /**
     * Stores the step and leaves the system factored for it. The step is short if the model's minimum lies inside, or if
     * negative curvature that the gradient lacks has to make up the rest.
     *
     * @param convexifyingShift a shift that is sure to make the matrix positive semidefinite
     * @return the shift, or NaN if no factorisation succeeded
     */
    public double find(
            ShiftedSystem system, double[] gradient, double convexifyingShift, double radius, double[] step) {
        double low = 0;
        double high = (1 + TOLERANCE) * (Vectors.norm2(gradient) / radius + convexifyingShift);
        boolean triedZero = false;
        shift = shift < high ? shift : 0;
        for (int k = 0; k < MAX_FACTORISATIONS; k++) {
            triedZero |= shift == 0;
            double norm = solve(system, step);
            double next = Double.NaN;
            if (Double.isFinite(norm)) {
                if (Math.abs(norm - radius) <= TOLERANCE * radius) {
                    return shift;
                }
                boolean isLeast = shift - low <= TOLERANCE * shift
                        || (triedZero && shift * radius * radius <= -TOLERANCE * Vectors.dot(gradient, step));
                if (norm < radius && isLeast) {
                    return shift;
                }
                next = shift + norm * norm / system.inverseQuadraticForm(step) * (norm - radius) / radius;
            }
            if (norm < radius) {
                high = shift;
            } else {
                low = shift;
            }
            if (next <= 0 && low == 0 && !triedZero) {
                shift = 0;
            } else {
                shift = next > low && next < high
                        ? next
                        : low > 0 ? Math.sqrt(low) * Math.sqrt(high) : FIRST_FRACTION * high;
            }
        }
        shift = high;
        return Double.isFinite(solve(system, step)) ? shift : Double.NaN;
    }

    /** The length of the step, or NaN if there is none. */
    private double solve(ShiftedSystem system, double[] step) {
        if (!system.factor(shift)) {
            return Double.NaN;
        }
        system.newtonStep(step);
        return Vectors.norm2(step);
    }
}
