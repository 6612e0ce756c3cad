package dev.karush.solvers.constrained.sqp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.solvers.constrained.shared.TrialPoint;
import org.junit.jupiter.api.Test;

class FilterTest {
    private final Filter filter = new Filter(point(1, 0));

    @Test
    void aPointMustImproveOnEveryEntry() {
        filter.add(point(1, 5));
        filter.add(point(4, 2));
        assertThat(filter.admits(point(2, 3))).isTrue();
        assertThat(filter.admits(point(2, 6))).isFalse();
        assertThat(filter.admits(point(5, 3))).isFalse();
        filter.clear();
        assertThat(filter.admits(point(5, 3))).isTrue();
    }

    @Test
    void improvementNeedsAMargin() {
        assertThat(Filter.improvesOn(point(1, 5), point(0.9999, 5 - 1e-6))).isFalse();
        assertThat(Filter.improvesOn(point(1, 5), point(0.99, 5))).isTrue();
        assertThat(Filter.improvesOn(point(1, 5), point(1, 4.99))).isTrue();
    }

    @Test
    void noObjectiveJustifiesAHugeInfeasibility() {
        assertThat(filter.admits(point(101, -1e9))).isFalse();
    }

    private static TrialPoint point(double infeasibility, double objective) {
        return new TrialPoint(new double[0], objective, new double[0], infeasibility, infeasibility);
    }
}
