package dev.karush.solvers.fitting;

import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method with full steps. It does not require the sum of squares to decrease, so it can escape the local
 * minima that stop a descent method (Deuflhard 2004, section 2.1). It may also diverge, so its steps are limited and a
 * descent method continues from its best point.
 */
final class NewtonSteps {
    private static final int MAX_STEPS = 100;
    /** How often a step to an undefined point is halved. */
    private static final int MAX_HALVINGS = 20;

    private NewtonSteps() {}

    static Solution iterate(
            SmoothFunction function,
            ResidualPoint start,
            ConvergenceTest convergence,
            Run run,
            Function<ResidualPoint, Solution> descent) {
        ResidualPoint best = start;
        ResidualPoint current = start;
        DampedSystem system = null;
        double[] step = new double[start.x.length];
        for (int count = 0; count < MAX_STEPS && !convergence.holdsAt(current); count++) {
            if (!run.proceed(Iterate.at(current.x, current.squares).optimality(convergence.error(current)))) {
                return Solution.of(run.stopReason(), best.x);
            }
            ResidualPoint rowScaled = current.rowScaled();
            double[] units = Arrays.stream(rowScaled.columnNorms)
                    .map(norm -> norm > 0 ? 1 / norm : 1)
                    .toArray();
            system = DampedSystem.suiting(rowScaled.jacobian(), system);
            system.load(rowScaled);
            system.scale(units, new double[step.length]);
            system.factor(0);
            system.newtonStep(step);
            Arrays.setAll(step, j -> units[j] * step[j]);
            current = whereDefined(function, current.x, step);
            if (current == null) {
                break;
            }
            best = current.squares < best.squares ? current : best;
        }
        return descent.apply(best);
    }

    private static @Nullable ResidualPoint whereDefined(SmoothFunction function, double[] x, double[] step) {
        for (int halving = 0; halving < MAX_HALVINGS && Vectors.allFinite(step); halving++) {
            var next = new ResidualPoint(function, x.clone());
            Vectors.axpy(Math.scalb(1.0, -halving), step, next.x);
            if (Arrays.equals(next.x, x)) {
                break;
            }
            if (next.evaluate() && next.linearise()) {
                return next;
            }
        }
        return null;
    }
}
