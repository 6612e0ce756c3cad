package dev.karush.solvers.semiinfinite.exchange;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.api.Peak;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Triplets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WorkingSetTest {
    private final WorkingSet set = new WorkingSet(new int[] {1}, 1);

    @Test
    void addsOnlyNewPeaksThatAreViolatedOrUndefined() {
        int grid = set.points().size();
        assertThat(set.add(List.of(peak(0.3, 1), peak(0.4, Double.NaN), peak(0.7, -1)), 0))
                .isTrue();
        assertThat(set.add(List.of(peak(0.3 + 1e-12, 1), peak(0.5, 1)), 0)).isFalse();
        assertThat(set.points().stream().skip(grid).map(point -> point.w()[0])).containsExactly(0.3, 0.4);
    }

    @Test
    void dropsIdlePointsButKeepsTheGridAndActiveOnes() {
        var random = new Random(1);
        List<Peak> grid = set.points();
        Peak active = peak(0.3, 1);
        Peak idle = peak(0.4, 1);
        set.add(List.of(idle, active), 0);
        for (int round = 0; round < 200; round++) {
            set.add(List.of(peak(random.nextDouble(), 1)), 0);
            set.age(List.of(active));
        }
        assertThat(set.points()).containsAll(grid).contains(active).doesNotContain(idle);
    }

    @Test
    void theTrustBoxStaysWithinTheBoundsAndExcludesABadPoint() {
        var box = new TrustBox(new QuadraticModel(
                new Triplets(1, 1).toMatrix(),
                new double[1],
                0,
                new Triplets(0, 1).toMatrix(),
                new double[0],
                new double[0],
                new double[] {-1},
                new double[] {POSITIVE_INFINITY},
                new double[] {0}));
        assertThat(box.lower()).containsExactly(-1);
        double[] edge = box.upper();
        assertThat(box.binds(edge)).isTrue();
        box.grow();
        assertThat(box.binds(edge)).isFalse();
        box.shrinkToExclude(new double[] {8});
        assertThat(box.upper()[0]).isStrictlyBetween(0.0, 8.0);
    }

    private static Peak peak(double w, double value) {
        return new Peak(0, new double[] {w}, value, 0);
    }
}
