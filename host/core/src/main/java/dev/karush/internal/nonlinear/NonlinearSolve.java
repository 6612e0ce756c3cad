package dev.karush.internal.nonlinear;

import dev.karush.api.Matrix;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.CheckedProblem;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.model.LagrangianHessian;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.StackedFunction;
import dev.karush.internal.model.SuppliedLagrangianHessian;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import dev.karush.internal.verify.Finding;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code fmincon}, {@code fminunc} and {@code fminsearch}: from the problem to a {@link NonlinearTask}, and to the result. */
public final class NonlinearSolve {
    private final Call call;

    private NonlinearSolve(Call call) {
        this.call = call;
    }

    public static NonlinearResult solve(Host host, SolverFunction function, NonlinearProblem problem, Options options) {
        var call = new Call(host, function, options);
        var solve = new NonlinearSolve(call);
        return CheckedProblem.solve(
                call,
                problem,
                UserFunction.objective(problem.objective(), options),
                checked -> checked.untilTrusted(call, derivatives -> solve.solve(checked, derivatives)),
                solve::contradicted);
    }

    private NonlinearResult solve(CheckedProblem checked, Derivatives derivatives) {
        Region region = checked.region();
        SmoothFunction objective = derivatives.of(checked.objective());
        List<SmoothFunction> parts = checked.constraints().parts(derivatives);
        SmoothFunction rows = StackedFunction.of(parts);
        LagrangianHessian curvature = SuppliedLagrangianHessian.orOwn(call, region, objective, rows);
        if (curvature.hasMatrix() || curvature.hasProduct()) {
            call.chooseForHessian();
        }
        var program = new Program(region, objective, rows, curvature, Units.given(region));
        var task = new NonlinearTask(call, derivatives, program, parts);
        Answer<Finding> answer = Driver.solve(call, task);
        return result(program.in(task.units()), answer.outcome(), answer.details());
    }

    private NonlinearResult contradicted(Region region, Outcome outcome) {
        double[] gradient = new double[region.variables()];
        Arrays.fill(gradient, Double.NaN);
        return new NonlinearResult(
                outcome.x(), Double.NaN, -2, call.finish(outcome), region.noMultipliers(), gradient, null);
    }

    private NonlinearResult result(Program program, Outcome outcome, Finding finding) {
        SparseMatrix hessian =
                finding.hessianEstimate() == null ? ownHessian(program, outcome, finding) : finding.hessianEstimate();
        Matrix whole = hessian == null ? null : Matrix.symmetric(hessian);
        return new NonlinearResult(
                outcome.x(),
                outcome.objective(),
                outcome.exitFlag(),
                call.finish(outcome),
                finding.lambda(),
                finding.gradient(),
                whole);
    }

    private @Nullable SparseMatrix ownHessian(Program program, Outcome outcome, Finding finding) {
        if (!program.curvature().hasMatrix()) {
            return call.function() == SolverFunction.FMINUNC && outcome.exitFlag() > 0
                    ? FinalHessian.of(
                            program,
                            outcome.x(),
                            finding.gradient(),
                            program.units().sizesAt(outcome.x()))
                    : null;
        }
        double[] weights = new double[1 + program.region().rows()];
        weights[0] = 1;
        System.arraycopy(finding.rowMultipliers(), 0, weights, 1, weights.length - 1);
        try {
            return program.curvature().matrix(outcome.x(), weights);
        } catch (Halt spent) {
            return null;
        }
    }
}
