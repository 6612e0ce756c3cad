package dev.karush.solvers.constrained.interiorpoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LineSearchFilterTest {
    private final LineSearchFilter filter = new LineSearchFilter(1, 100);

    @Test
    void anInfeasiblePointNeedsProgressInEitherMeasure() {
        filter.startFrom(point(1, 0), 0, -1);
        assertThat(filter.accepts(point(0.5, 3), 0, 1)).isTrue();
        assertThat(filter.accepts(point(2, -1), 0, 1)).isTrue();
        assertThat(filter.accepts(point(1, 0), 0, 1)).isFalse();
    }

    @Test
    void noProgressJustifiesAHugeRiseInTheOtherMeasure() {
        filter.startFrom(point(1, 0), 0, -1);
        assertThat(filter.accepts(point(101, -1), 0, 1)).isFalse();
        assertThat(filter.accepts(point(0, 1e7), 0, 1)).isFalse();
    }

    @Test
    void aNearlyFeasiblePointNeedsArmijoDecreaseAndAddsNoEntry() {
        filter.startFrom(point(1e-6, 0), 0, -1);
        assertThat(filter.accepts(point(0, 0), 0, 1)).isFalse();
        assertThat(filter.accepts(point(1e-6, -0.1), 0, 1)).isTrue();
        filter.take(point(1e-6, -0.1), 0, 1);
        assertThat(filter.admits(point(1, 1), 0)).isTrue();
    }

    @Test
    void aStepForFeasibilityBarsAReturn() {
        filter.startFrom(point(1, 0), 0, 1);
        filter.take(point(0.5, 3), 0, 1);
        filter.startFrom(point(0.5, 3), 0, -1);
        assertThat(filter.accepts(point(1, 0), 0, 1)).isFalse();
        filter.clear();
        assertThat(filter.accepts(point(1, 0), 0, 1)).isTrue();
    }

    private static Point point(double theta, double f) {
        var point = new Point(0, 0, 0);
        point.theta = theta;
        point.f = f;
        return point;
    }
}
