package dev.karush.internal.linear;

import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.Units;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A matrix problem in some units: the user's x is sizes times its x, and its rows are the user's times factors.
 *
 * @param spread the largest power of two by which a size or a factor differs from 1
 */
record MatrixForm(MatrixObjective objective, Region region, double[] sizes, double[] rowFactors, double spread) {
    private static final int LARGEST_POWER = 200;
    private static final double UNEVEN = 1e6;

    static MatrixForm given(MatrixObjective objective, Region region) {
        Units ones = Units.given(region);
        return new MatrixForm(objective, region, ones.sizes(), ones.rowFactors(), 0);
    }

    /** The user's problem, which this must be, with all its data as near to 1 as units can bring them. */
    MatrixForm equilibrated() {
        var found = new Equilibration(objective, region);
        double[] newSizes = Arrays.stream(found.sizes).map(MatrixForm::power).toArray();
        double[] newFactors =
                Arrays.stream(found.rowFactors).map(MatrixForm::power).toArray();
        double root = power(found.objectiveFactor / 2);
        double largest = Math.max(
                Math.max(Algebra.largest(found.sizes), Algebra.largest(found.rowFactors)), found.objectiveFactor);
        return new MatrixForm(
                objective.in(newSizes, root), region.in(newSizes, newFactors), newSizes, newFactors, largest);
    }

    private static double power(double exponent) {
        return Math.scalb(1.0, (int) Math.rint(Math.max(-LARGEST_POWER, Math.min(LARGEST_POWER, exponent))));
    }

    /** Whether the largest entry of some row or column is far from 1, and not just some of the others. */
    boolean isUneven() {
        double[] ofRows = new double[rowFactors.length];
        double[] ofColumns = Arrays.stream(objective.curvatures())
                .map(curvature -> Math.sqrt(Math.abs(curvature)))
                .toArray();
        region.matrix().forEach((i, j, value) -> {
            ofRows[i] = Math.max(ofRows[i], Math.abs(value));
            ofColumns[j] = Math.max(ofColumns[j], Math.abs(value));
        });
        return DoubleStream.concat(Arrays.stream(ofRows), Arrays.stream(ofColumns))
                .anyMatch(size -> size > UNEVEN || (size > 0 && size < 1 / UNEVEN));
    }

    /** A point of this form in the user's variables. */
    double[] toUser(double[] x) {
        return Algebra.times(sizes, x);
    }

    Assessment assess(double[] x, double[] multipliers) {
        return new Assessment(this, x, multipliers);
    }

    /** A point of any form of the same problem, measured in this one. */
    Assessment assess(Assessment point) {
        MatrixForm other = point.form;
        if (other.equals(this)) {
            return point;
        }
        double[] x = new double[sizes.length];
        double[] y = new double[rowFactors.length];
        double ratio = objective.magnification() / other.objective.magnification();
        Arrays.setAll(x, j -> point.x[j] * other.sizes[j] / sizes[j]);
        Arrays.setAll(y, i -> point.y[i] * ratio * other.rowFactors[i] / rowFactors[i]);
        return assess(x, y);
    }
}
