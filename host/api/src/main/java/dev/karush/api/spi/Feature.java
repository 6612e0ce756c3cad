package dev.karush.api.spi;

import java.util.Locale;

/** A kind of constraint. The host refuses a problem that has a feature which the algorithm does not declare.
 *
 * <p>This list is closed, so an algorithm that declares {@code values()} claims the same in every release. Other
 * structure, such as integers or cones, comes in a {@link Model} type of its own, which an algorithm must name.
 */
public enum Feature {
    BOUNDS,
    LINEAR_INEQUALITIES,
    LINEAR_EQUALITIES,
    NONLINEAR_INEQUALITIES,
    NONLINEAR_EQUALITIES;

    /** The feature in plain words. */
    public String describe() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
