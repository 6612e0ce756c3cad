package dev.karush.solvers.constrained.interiorpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BoxTest {
    private final Box box =
            new Box(new double[] {0, -1, Double.NEGATIVE_INFINITY}, new double[] {Double.POSITIVE_INFINITY, 1, 2});
    private final double[] w = {0.5, 0.25, 1};

    @Test
    void theGradientIsThatOfTheBarrier() {
        double[] gradient = new double[3];
        box.addBarrierGradient(w, 1, gradient);
        for (int j = 0; j < 3; j++) {
            double[] ahead = w.clone();
            double[] behind = w.clone();
            ahead[j] += 1e-6;
            behind[j] -= 1e-6;
            assertThat(gradient[j]).isCloseTo((box.barrier(ahead) - box.barrier(behind)) / 2e-6, within(1e-8));
        }
    }

    @Test
    void aStepStopsAtAFractionOfTheWayToTheNearestBound() {
        assertThat(box.maxPrimalStep(w, new double[] {-1, 0, 4}, 0.5)).isEqualTo(0.125);
        assertThat(box.maxPrimalStep(w, new double[] {-4, 0, 1}, 0.5)).isEqualTo(0.0625);
        assertThat(box.maxPrimalStep(w, new double[] {9, 0, -9}, 0.5)).isEqualTo(1);
    }
}
