package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.Run;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * The conjugate-gradient step of Byrd, Hribar and Nocedal (1999, section 3): a dogleg towards the equations, then
 * projected CG on the barrier model. The radius is measured in the norm of I plus the barrier's curvature, which is also
 * the preconditioner, so that the barrier's ill-conditioning does not reach CG.
 */
final class TrustRegionStep {
    /** The share of the radius that the step towards the equations may use. */
    private static final double NORMAL_SHARE = 0.8;

    private final BarrierProblem problem;
    private final LagrangianHessian lagrangianHessian;
    private final Projector projector;
    private final Run run;
    private final int maxIterations;
    private final double relativeTolerance;
    private final double absoluteTolerance;
    private final double[] sigma;
    private final double[] residual;
    private final double[] search;
    private final double[] image;
    private final double[] rowImage;
    private final double[] modelPart;
    private final double[] modelImage;
    private final Direction projected;
    private int iterations;

    TrustRegionStep(BarrierProblem problem, LagrangianHessian lagrangianHessian, Projector projector, Run run) {
        this.problem = problem;
        this.lagrangianHessian = lagrangianHessian;
        this.projector = projector;
        this.run = run;
        maxIterations = run.options()
                .find(InteriorPointOptions.MAX_PROJ_CG_ITER)
                .orElse(2 * Math.max(1, problem.size - problem.m));
        relativeTolerance = run.option(InteriorPointOptions.TOL_PROJ_CG);
        absoluteTolerance = run.option(InteriorPointOptions.TOL_PROJ_CG_ABS);
        sigma = new double[problem.size];
        residual = new double[problem.size];
        search = new double[problem.size];
        image = new double[problem.size];
        rowImage = new double[problem.m];
        modelPart = new double[problem.n];
        modelImage = new double[problem.n];
        projected = new Direction(problem);
    }

    void moveTo(Point point) {
        problem.box.barrierHessian(point, sigma);
        projector.factor(point, sigma);
    }

    /** The CG iterations since the last call. */
    int takeIterations() {
        int count = iterations;
        iterations = 0;
        return count;
    }

    void compute(Point point, double mu, double radius, Direction step) {
        normalStep(point, NORMAL_SHARE * radius, step);
        problem.lagrangianGradient(point, mu, residual);
        Arrays.fill(step.y, 0);
        if (point.theta > 0) {
            multiply(step.w, image);
            Vectors.axpy(1, image, residual);
        }
        tangentialStep(point, radius, step);
    }

    private void normalStep(Point point, double radius, Direction step) {
        projector.towards(point.h, step);
        if (length(step.w) <= radius) {
            return;
        }
        Point.copy(step.w, search);
        Arrays.fill(step.w, 0);
        problem.addTransposeProduct(point, point.h, step.w);
        for (int j = 0; j < sigma.length; j++) {
            step.w[j] /= -(1 + sigma[j]);
        }
        problem.multiply(point, step.w, rowImage);
        double squared = inner(step.w, step.w);
        if (squared > 0) {
            Vectors.scale(Math.min(squared / Vectors.dot(rowImage, rowImage), radius / Math.sqrt(squared)), step.w);
        }
        Vectors.axpy(-1, step.w, search);
        Vectors.axpy(Math.min(1, toBoundary(step.w, search, radius)), search, step.w);
    }

    private void tangentialStep(Point point, double radius, Direction step) {
        double size = project(point, step);
        double enough = Math.max(absoluteTolerance, relativeTolerance * Math.sqrt(size));
        Point.copy(projected.w, search);
        for (int k = 0; k < maxIterations && Math.sqrt(size) > enough && !run.isInterrupted(); k++) {
            iterations++;
            multiply(search, image);
            double along = Vectors.dot(search, image);
            double limit = toBoundary(step.w, search, radius);
            double length = along > 0 ? Math.min(size / along, limit) : limit;
            Vectors.axpy(length, search, step.w);
            Vectors.axpy(length, image, residual);
            double previous = size;
            size = project(point, step);
            if (length == limit) {
                return;
            }
            Vectors.scale(size / previous, search);
            Vectors.axpy(1, projected.w, search);
        }
    }

    /** Projects the residual, and moves what the multipliers explain of it into them, which keeps rounding small. */
    private double project(Point point, Direction step) {
        projector.descend(residual, projected);
        Vectors.axpy(1, projected.y, step.y);
        problem.addTransposeProduct(point, projected.y, residual);
        return inner(projected.w, projected.w);
    }

    /** The product with the Hessian of the barrier Lagrangian. */
    private void multiply(double[] v, double[] product) {
        Point.copy(v, modelPart);
        lagrangianHessian.multiply(modelPart, modelImage);
        for (int j = 0; j < v.length; j++) {
            product[j] = sigma[j] * v[j] + (j < problem.n ? modelImage[j] + problem.proximalWeight[j] * v[j] : 0);
        }
    }

    /** The t &gt;= 0 at which {@code from + t along} has the length of the radius. */
    private double toBoundary(double[] from, double[] along, double radius) {
        double a = inner(along, along);
        double b = inner(from, along);
        double room = Math.max(0, radius * radius - inner(from, from));
        double root = Math.sqrt(b * b + a * room);
        return a == 0 ? 0 : b > 0 ? room / (b + root) : (root - b) / a;
    }

    double length(double[] v) {
        return Math.sqrt(inner(v, v));
    }

    private double inner(double[] u, double[] v) {
        double sum = 0;
        for (int j = 0; j < u.length; j++) {
            sum += (1 + sigma[j]) * u[j] * v[j];
        }
        return sum;
    }
}
