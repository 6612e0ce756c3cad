package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.Run;
import dev.karush.solvers.quadratic.activeset.QpPoint;
import org.jspecify.annotations.Nullable;

/** Subproblems too large for dense factors: from a guess of the working set if that succeeds, else by an interior point. */
final class SparseQpSolver implements QpSolver {
    private final Run run;
    private final double feasibility;
    private @Nullable QpKktSystem ordinary;
    private @Nullable QpKktSystem elastic;

    SparseQpSolver(Run run, double feasibility) {
        this.run = run;
        this.feasibility = feasibility;
    }

    @Override
    public boolean solve(Problem problem, QpPoint point) {
        return solveIfCheap(problem, point)
                || new BarrierQp(problem, systemFor(problem)).solve(point, feasibility, run::isInterrupted);
    }

    @Override
    public boolean solveIfCheap(Problem problem, QpPoint point) {
        return problem.penalty() == null
                && new PrimalDualActiveSet(problem, systemFor(problem), feasibility, point.activity())
                        .solve(point, run);
    }

    private QpKktSystem systemFor(Problem problem) {
        QpKktSystem system = problem.penalty() == null ? ordinary : elastic;
        if (system == null || !system.fits(problem.hessian(), problem.rows())) {
            system = new QpKktSystem(problem.hessian(), problem.rows());
        }
        if (problem.penalty() == null) {
            ordinary = system;
        } else {
            elastic = system;
        }
        return system;
    }
}
