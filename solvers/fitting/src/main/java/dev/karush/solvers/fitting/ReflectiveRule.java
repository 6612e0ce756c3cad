package dev.karush.solvers.fitting;

import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.subproblem.HessianOperator;
import dev.karush.solvers.descent.subproblem.MoreSorensen;
import dev.karush.solvers.descent.subproblem.NormalMatrix;
import dev.karush.solvers.descent.subproblem.Reflection;
import dev.karush.solvers.descent.subproblem.ScaledModel;
import dev.karush.solvers.descent.subproblem.SubproblemOptions;
import dev.karush.solvers.descent.subproblem.SubspaceStep;
import org.jspecify.annotations.Nullable;

/** The trust-region step of More (1978), in the scaling of Coleman and Li and reflected at the bounds. */
final class ReflectiveRule extends TrustRegionRule {
    private final NormalMatrix curvature;
    private final ScaledModel model;
    private final Reflection reflection;
    private final MoreSorensen search = new MoreSorensen();
    private final @Nullable SubspaceStep subspace;

    ReflectiveRule(ResidualPoint start, Bounds bounds, Run run) {
        super(start);
        curvature = new NormalMatrix(start.jacobian());
        model = new ScaledModel(step.length, bounds, curvature);
        reflection = new Reflection(model);
        int bandwidth = SubproblemOptions.bandwidth(run);
        subspace = bandwidth == HessianOperator.FULL_BANDWIDTH ? null : new SubspaceStep(model, bandwidth, run);
    }

    @Override
    public void centre(ResidualPoint next, double[] nextUnits) {
        super.centre(next, nextUnits);
        curvature.update(next.jacobian());
    }

    @Override
    public void propose(double[] trial) {
        model.centre(point.x, point.gradient, units, radius.value());
        if (subspace != null) {
            subspace.find(radius.value(), step);
        } else {
            system().scale(model.scale(), model.diagonal());
            search.find(system(), model.gradient(), 0, radius.value(), step);
        }
        reflection.confine(step, radius.value());
        model.pointAfter(step, trial);
    }

    @Override
    public Iterate describe(Iterate iterate) {
        return super.describe(iterate).cgIterations(subspace == null ? 0 : subspace.takeIterations());
    }
}
