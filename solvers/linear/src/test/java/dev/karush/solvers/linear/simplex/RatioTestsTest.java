package dev.karush.solvers.linear.simplex;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RatioTestsTest {
    @Test
    void dualTakesTheSmallestRatio() {
        DualRatioTest test = dual(new double[] {3, 2, 1}, new double[] {1, 4, -1}, POSITIVE_INFINITY);
        assertThat(test.choose(1, 1e-9)).isTrue();
        assertThat(test.entering).isEqualTo(1);
        assertThat(test.pivot).isEqualTo(4);
        assertThat(test.flipCount).isZero();
    }

    @Test
    void dualFlipsBoxedVariablesWhileTheSlopeLasts() {
        DualRatioTest test = dual(new double[] {3, 1, 2, 4}, new double[] {1, 1, 1, 1}, 1);
        assertThat(test.choose(2.5, 1e-9)).isTrue();
        assertThat(test.entering).isZero();
        assertThat(Arrays.copyOf(test.flips, test.flipCount)).containsExactly(1, 2);
    }

    @Test
    void dualPrefersTheLargerPivotInANearTie() {
        DualRatioTest test = dual(new double[] {0, 1e-8}, new double[] {1e-3, 1}, POSITIVE_INFINITY);
        assertThat(test.choose(1, 1e-9)).isTrue();
        assertThat(test.entering).isEqualTo(1);
    }

    @Test
    void dualFindsNothingAmongWrongSignsAndTinyPivots() {
        assertThat(dual(new double[] {1, 1}, new double[] {-1, 1e-10}, 1).choose(1, 1e-9))
                .isFalse();
    }

    @Test
    void primalStopsAtTheFirstBound() {
        PrimalRatioTest test = primal(new double[] {4, 9, 5}, new double[] {1, -2, 1}, 0);
        assertThat(test.leaving).isEqualTo(1);
        assertThat(test.leavesOnUpper).isTrue();
        assertThat(test.step).isEqualTo(0.5);
    }

    @Test
    void primalPrefersTheLargerPivotInANearTie() {
        assertThat(primal(new double[] {0, 1e-8}, new double[] {1e-3, 1}, 0).leaving)
                .isEqualTo(1);
    }

    @Test
    void primalIsNotBlockedByATinyPivot() {
        assertThat(primal(new double[] {0}, new double[] {1e-10}, 0).leaving).isEqualTo(-1);
    }

    @Test
    void primalPhaseOnePassesBoundsThatBecomeSatisfied() {
        PrimalRatioTest test = primal(new double[] {-1, -3, -2}, new double[] {-1, -1, -1}, 3);
        assertThat(test.leaving).isEqualTo(1);
        assertThat(test.leavesOnUpper).isFalse();
        assertThat(test.step).isEqualTo(3);
    }

    /** Every variable is nonbasic at zero, its lower bound. */
    private static DualRatioTest dual(double[] reducedCosts, double[] pivotRow, double upper) {
        Tableau tableau = tableau(1, pivotRow.length);
        for (int j = 0; j < pivotRow.length; j++) {
            tableau.upper[j] = upper;
            tableau.setNonbasic(j, false);
            tableau.reducedCost[j] = reducedCosts[j];
            tableau.pivotRow.variable[j] = j;
            tableau.pivotRow.value[j] = pivotRow[j];
        }
        tableau.pivotRow.count = pivotRow.length;
        return new DualRatioTest(tableau);
    }

    /** Basic variables with bounds 0 and 10 fall at the rates in the column. */
    private static PrimalRatioTest primal(double[] values, double[] rates, double slope) {
        Tableau tableau = tableau(values.length, 1);
        var column = new IndexedVector(values.length);
        for (int i = 0; i < values.length; i++) {
            tableau.setBasicBounds(i, 0, 10);
            tableau.basicValue[i] = values[i];
            column.put(i, rates[i]);
        }
        var test = new PrimalRatioTest(tableau);
        test.choose(column, 1, 1e-9, slope);
        return test;
    }

    private static Tableau tableau(int m, int n) {
        var model = new QuadraticModel(
                new Triplets(n, n).toMatrix(),
                new double[n],
                0,
                new Triplets(m, n).toMatrix(),
                new double[m],
                new double[m],
                new double[n],
                new double[n],
                new double[n]);
        var tableau = new Tableau(new ScaledModel(model));
        tableau.primalTolerance = 1e-7;
        tableau.dualTolerance = 1e-7;
        return tableau;
    }
}
