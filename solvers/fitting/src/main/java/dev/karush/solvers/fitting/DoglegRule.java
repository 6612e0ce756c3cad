package dev.karush.solvers.fitting;

import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.descent.subproblem.MoreSorensen;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** Powell's (1970) dogleg: down the gradient to the Cauchy point, and from there towards the Newton point. */
final class DoglegRule extends TrustRegionRule {
    /** A Newton point so many radii away marks a nearly singular Jacobian, where the exact step does far better. */
    private static final double FAR = 100;

    private final MoreSorensen search = new MoreSorensen();
    private final double[] zeros;
    private final double[] newton;
    private final double[] gradient;
    private final double[] cauchy;
    private final double[] image;

    DoglegRule(ResidualPoint start) {
        super(start);
        zeros = new double[step.length];
        newton = new double[step.length];
        gradient = new double[step.length];
        cauchy = new double[step.length];
        image = new double[start.residual.length];
    }

    @Override
    public void centre(ResidualPoint next, double[] nextUnits) {
        super.centre(next, nextUnits);
        system().scale(units, zeros);
        system().factor(0);
        system().newtonStep(newton);
        Arrays.setAll(gradient, j -> units[j] * point.gradient[j]);
        Arrays.setAll(cauchy, j -> units[j] * gradient[j]);
        point.jacobian().multiply(cauchy, image);
        double quotient = Vectors.norm2(gradient) / Vectors.norm2(image);
        Arrays.setAll(cauchy, j -> -quotient * quotient * gradient[j]);
    }

    @Override
    public void propose(double[] trial) {
        double toNewton = Vectors.norm2(newton);
        if (toNewton <= radius.value()) {
            System.arraycopy(newton, 0, step, 0, step.length);
        } else if (toNewton <= FAR * radius.value() && Vectors.allFinite(cauchy)) {
            followPath();
        } else {
            search.find(system(), gradient, 0, radius.value(), step);
        }
        Arrays.setAll(trial, j -> point.x[j] + units[j] * step[j]);
    }

    private void followPath() {
        double toCauchy = Vectors.norm2(cauchy);
        if (toCauchy >= radius.value()) {
            Arrays.setAll(step, j -> cauchy[j] * radius.value() / toCauchy);
            return;
        }
        Steps.between(cauchy, newton, step);
        Vectors.scale(Steps.toBoundary(cauchy, step, radius.value()), step);
        Vectors.axpy(1, cauchy, step);
    }
}
