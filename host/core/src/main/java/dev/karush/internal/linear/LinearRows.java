package dev.karush.internal.linear;

import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.Assembly;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Settles by a linear program whether the rows of a nonlinear problem that are known to be linear can all be met. */
public final class LinearRows {
    private LinearRows() {}

    /** The message that names a conflict among the linear rows and the bounds, if there is a proof of one. */
    public static Optional<String> conflict(Call call, Region region, SmoothFunction rows) {
        int[] linear = IntStream.range(0, region.rows()).filter(rows::isLinear).toArray();
        double[] x = region.start();
        double[] values = new double[region.rows()];
        SparseMatrix jacobian = linear.length > 0 && rows.values(x, values) ? rows.jacobian(x) : null;
        if (jacobian == null) {
            return Optional.empty();
        }
        int[] kept = new int[values.length];
        Arrays.fill(kept, -1);
        double[] terms = Algebra.product(jacobian, x);
        double[] rounding = Algebra.product(Algebra.sizes(jacobian), Algebra.sizes(x));
        double[] least = region.rowLower();
        double[] most = region.rowUpper();
        for (int k = 0; k < linear.length; k++) {
            int i = linear[k];
            kept[i] = k;
            // The constant of a traced row is known only to within the rounding of its terms.
            double slack = i < region.matrix().rows() ? 0 : 4 * Math.ulp(rounding[i] + Math.abs(values[i]));
            least[k] = least[i] - (values[i] - terms[i]) - slack;
            most[k] = most[i] - (values[i] - terms[i]) + slack;
        }
        SparseMatrix matrix = Assembly.ofSelection(
                        linear.length,
                        x.length,
                        kept,
                        IntStream.range(0, x.length).toArray())
                .of(jacobian);
        Region polyhedron = region.withLinearRows(
                linear, matrix, Arrays.copyOf(least, linear.length), Arrays.copyOf(most, linear.length));
        return call.solveAside(SolverFunction.LINPROG, ProofSearch.feasibilityModel(polyhedron), Options.defaults())
                .flatMap(found -> new Certificates(polyhedron).infeasibility(found.dualRay()))
                .map(weights -> Explanations.infeasible(polyhedron, weights));
    }
}
