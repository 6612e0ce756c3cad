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
     * Learns how the last proposal did.
     *
     * @param ratio the actual fall over the predicted one, or 0 if the step was not taken
     * @param length the length of the step in units
     */
    void update(double ratio, double length);

    /** Whether the last step was held back by a limit that has since been eased. */
    boolean wasRelaxed();

    /** Eases a limit that was tightened for a reason that no longer holds. */
    void relax();

    /** Adds what the rule has to tell about the last iteration. */
    Iterate describe(Iterate iterate);
}
