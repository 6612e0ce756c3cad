package dev.karush.internal.minimisation;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.derivatives.SplitFunction;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.Reindexed;
import dev.karush.internal.model.StackedFunction;
import dev.karush.internal.model.Units;
import dev.karush.internal.scaling.Scaling;
import dev.karush.internal.validate.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A program with the kinks that its tapes show split into smooth pieces: it has a further variable for each kink, and
 * further rows for the pieces. Its minima are those of the program.
 */
public final class Splitting {
    /** Beyond this the dense algorithms, and those that estimate the Hessian, would be the slower for it. */
    private static final int MOST_KINKS_WITHOUT_HESSIAN = 200;

    private final Program whole;
    private final List<SplitFunction> parts = new ArrayList<>();
    private final Program split;

    private Splitting(Program whole, List<SmoothFunction> functions, List<Optional<SplitFunction>> splits) {
        this.whole = whole;
        splits.forEach(part -> part.ifPresent(parts::add));
        Region region = whole.region();
        int n = region.variables();
        double[] start = extend(region.start());
        List<SmoothFunction> own = new ArrayList<>();
        List<SmoothFunction> pieces = new ArrayList<>();
        int next = n;
        for (int k = 0; k < functions.size(); k++) {
            SmoothFunction function =
                    splits.get(k).map(SmoothFunction.class::cast).orElse(functions.get(k));
            int shift = next - n;
            int[] places = IntStream.range(0, function.inputs())
                    .map(j -> j < n ? j : j + shift)
                    .toArray();
            int outputs = functions.get(k).outputs();
            own.add(new Reindexed(function, places, start.length, 0, outputs));
            pieces.add(new Reindexed(function, places, start.length, outputs, function.outputs() - outputs));
            next += function.inputs() - n;
        }
        SmoothFunction objective = own.remove(0);
        own.addAll(pieces);
        SmoothFunction rows = StackedFunction.of(own);
        Region larger = region.withFreeVariables(Arrays.copyOfRange(start, n, start.length))
                .withDerived(Collections.nCopies(rows.outputs() - region.rows(), "a piece of a max, min or abs"));
        split = Program.of(larger, objective, rows);
    }

    /**
     * Empty if there is nothing to split.
     *
     * @param objectiveSenses for each output of the objective, -1 if less is better, 1 if more is, and else 0
     * @param rows the functions that give the program's rows in turn
     */
    public static Optional<Splitting> of(Program program, int[] objectiveSenses, List<SmoothFunction> rows) {
        double[] lower = program.region().rowLower();
        double[] upper = program.region().rowUpper();
        List<SmoothFunction> functions = new ArrayList<>(List.of(program.objective()));
        List<Optional<SplitFunction>> splits = new ArrayList<>();
        splits.add(Derivatives.split(program.objective(), objectiveSenses));
        int row = 0;
        for (SmoothFunction function : rows) {
            int[] senses = new int[function.outputs()];
            for (int k = 0; k < senses.length; k++, row++) {
                senses[k] = Double.isInfinite(lower[row]) ? -1 : Double.isInfinite(upper[row]) ? 1 : 0;
            }
            functions.add(function);
            splits.add(Derivatives.split(function, senses));
        }
        int kinks = splits.stream()
                .flatMap(Optional::stream)
                .mapToInt(part -> part.inputs() - program.region().variables())
                .sum();
        return kinks > 0 && (program.curvature().hasMatrix() || kinks <= MOST_KINKS_WITHOUT_HESSIAN)
                ? Optional.of(new Splitting(program, functions, splits))
                : Optional.empty();
    }

    public Program program() {
        return split;
    }

    /** The user's variables of a point, followed by the values of the kinks there. */
    public double[] extend(double[] point) {
        double[] x = Arrays.copyOf(point, whole.region().variables());
        return DoubleStream.concat(
                        Arrays.stream(x), parts.stream().flatMapToDouble(part -> Arrays.stream(part.kinksAt(x))))
                .toArray();
    }

    /** The split program. The variable of a kink, and the rows of its pieces, are sized by the slopes of those at x. */
    public Program in(Units units, double[] x) {
        Units all = units.extendedTo(split.region());
        int n = whole.region().variables();
        double[] point = extend(x);
        SparseMatrix jacobian = split.rows().jacobian(point);
        if (jacobian == null) {
            return split.in(all);
        }
        double[] slopes = new double[jacobian.rows()];
        double[] sizes = new double[point.length];
        int first = whole.region().rows();
        jacobian.forEach(
                (i, j, value) -> slopes[i] = Math.max(slopes[i], j < n ? Math.abs(value) * units.sizes()[j] : 0));
        jacobian.forEach((i, j, value) -> sizes[j] = Math.max(sizes[j], i >= first ? slopes[i] : 0));
        for (int j = n; j < point.length; j++) {
            double size = Math.max(sizes[j], Math.min(1, Math.abs(point[j])));
            all.sizes()[j] =
                    size == 0 || (size >= Scaling.SMALL && size <= 1 / Scaling.SMALL) ? 1 : Units.powerOfTwo(size);
        }
        double[] rowSizes = new double[slopes.length];
        jacobian.forEach((i, j, value) -> rowSizes[i] = Math.max(rowSizes[i], j >= n ? all.sizes()[j] : 0));
        for (int i = first; i < slopes.length; i++) {
            all.rowFactors()[i] = 1 / Math.min(1, rowSizes[i]);
        }
        return split.in(all);
    }
}
