package dev.karush.solvers.linalg.kkt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InertiaCorrectionTest {
    private final InertiaCorrection correction = new InertiaCorrection(8, 100);

    @Test
    void growsFastWithoutAnEarlierShift() {
        assertThat(correction.next(0, 0.5, 1e-20)).isEqualTo(0.5);
        assertThat(correction.next(0.5, 0.5, 1e-20)).isEqualTo(50);
    }

    @Test
    void startsBelowTheLastShiftAndGrowsSlowlyNearIt() {
        correction.accept(6);
        correction.accept(0);
        assertThat(correction.next(0, 0.5, 1e-20)).isEqualTo(2);
        assertThat(correction.next(0, 0.5, 3)).isEqualTo(3);
        assertThat(correction.next(2, 0.5, 1e-20)).isEqualTo(16);
        assertThat(correction.next(1e6, 0.5, 1e-20)).isEqualTo(1e8);
    }

    @Test
    void resetForgetsTheLastShift() {
        correction.accept(6);
        assertThat(correction.hasShifted()).isTrue();
        correction.reset();
        assertThat(correction.next(0, 0.5, 1e-20)).isEqualTo(0.5);
    }
}
