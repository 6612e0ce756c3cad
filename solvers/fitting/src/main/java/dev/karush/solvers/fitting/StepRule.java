package dev.karush.solvers.fitting;

import dev.karush.api.spi.Iterate;

/** How a Gauss-Newton method keeps its steps where the linear model holds. */
interface StepRule {
    /**
     * Moves to a linearised point.
     *
     * @param units the change of each variable that counts as a step of length 1
     */
    void centre(ResidualPoint point, double[] units);

    /** Stores the next point to try, which is within the bounds. */
    void propose(double[] trial);

    /**
     * Adjusts the radius or the damping after a proposal.
     *
     * @param ratio the actual reduction over the predicted one, or 0 if the step was not taken
     * @param length the length of the step in units
     */
    void update(double ratio, double length);

    /** Whether the last step was limited by a radius or damping that has since been relaxed. */
    boolean wasRelaxed();

    /** Relaxes the radius or damping after a restart, or after the derivatives have become more accurate. */
    void relax();

    /** Adds what the rule has to tell about the last iteration. */
    Iterate describe(Iterate iterate);
}
