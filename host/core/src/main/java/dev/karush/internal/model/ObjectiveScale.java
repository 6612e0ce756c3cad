package dev.karush.internal.model;

/**
 * What is known of the size of an objective, in the user's units.
 *
 * @param factor by which it is multiplied for algorithms and checks
 * @param variation how much it changes when the variables change by their sizes, or 1 if it is not far below that
 * @param atStart its value at x0, or NaN
 * @param noise the standard deviation of the error in its values, or 0 if none has been found
 * @param shrinkage how many times smaller a slope may look in these units than in those measured at x0
 */
public record ObjectiveScale(double factor, double variation, double atStart, double noise, double shrinkage) {
    public static final ObjectiveScale GIVEN = new ObjectiveScale(1, 1, Double.NaN, 0, 1);

    /** How large a value is, leaving out a constant term, which shows in that the solve has not changed it. */
    public double magnitude(double value) {
        return Double.isNaN(atStart) ? Math.abs(value) : Math.min(Math.abs(value), Math.abs(value - atStart));
    }
}
