package dev.karush.internal.validate;

import dev.karush.api.ConstraintSet;
import dev.karush.api.KarushException;
import dev.karush.api.Matrix;
import dev.karush.api.Multipliers;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The checked bounds and constraint limits of a problem, with every kind of row in one list: linear rows first, as
 * {@link RowGroup} orders them. It knows the way back to the user's names and multipliers.
 */
public final class Region implements Model {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int NAMED_VIOLATIONS = 3;

    /** A bound farther away than this, relative to the variable, gets no multiplier. */
    private static final double NEAR_BOUND = 0.1;

    private record Block(RowGroup group, double[] lower, double[] upper, List<String> names) {}

    private final double[] start;
    private final double[] lower;
    private final double[] upper;
    private final List<String> variableNames;
    private final SparseMatrix matrix;
    private final List<Block> blocks;
    private final double[] rowLower;
    private final double[] rowUpper;

    private Region(
            double[] start,
            double[] lower,
            double[] upper,
            List<String> variableNames,
            SparseMatrix matrix,
            List<Block> blocks) {
        this.start = start;
        this.lower = lower;
        this.upper = upper;
        this.variableNames = variableNames;
        this.matrix = matrix;
        this.blocks = blocks;
        rowLower = join(blocks, Block::lower);
        rowUpper = join(blocks, Block::upper);
    }

    /** Checks the bounds and linear constraints of a problem with this start point. */
    public static Region check(ConstraintSet given, double[] x0) {
        int n = x0.length;
        double[] lower = Inputs.perVariable("lb", Inputs.notNaN("lb", given.lower()), n, -INFINITY);
        double[] upper = Inputs.perVariable("ub", Inputs.notNaN("ub", given.upper()), n, INFINITY);
        if (!given.variableNames().isEmpty()) {
            Inputs.length("variableNames", given.variableNames().size(), n, "variables");
        }
        List<Block> blocks = new ArrayList<>();
        List<SparseMatrix> matrices = new ArrayList<>();
        given.inequalities().ifPresent(rows -> {
            double[] b = Inputs.notNaN("b", rows.rightHandSide());
            matrices.add(rowsOf("A", rows.matrix(), "b", b.length, n));
            blocks.add(new Block(RowGroup.LINEAR_INEQUALITIES, filled(b.length, -INFINITY), b, List.of()));
        });
        given.equalities().ifPresent(rows -> {
            double[] beq = Inputs.finite("beq", rows.rightHandSide());
            matrices.add(rowsOf("Aeq", rows.matrix(), "beq", beq.length, n));
            blocks.add(new Block(RowGroup.LINEAR_EQUALITIES, beq, beq, List.of()));
        });
        given.linearRanges().ifPresent(ranges -> {
            matrices.add(rowsOf("linearRanges", ranges.rows(), "rowLower", ranges.lower().length, n));
            blocks.add(ranges(RowGroup.LINEAR_RANGES, ranges, ranges.rows().rows()));
        });
        return new Region(x0, lower, upper, given.variableNames(), stack(matrices, n), blocks);
    }

    private static SparseMatrix rowsOf(String name, Matrix matrix, String limitName, int limits, int variables) {
        if (matrix.rows() > 0 && matrix.columns() != variables) {
            throw new KarushException(name + " has " + matrix.columns() + " columns, but the number of variables is "
                    + variables + ". Give it one column for each.");
        }
        Inputs.length(limitName, limits, matrix.rows(), "rows of " + name);
        return Inputs.finite(name, matrix);
    }

    private static Block ranges(RowGroup group, ConstraintSet.Ranges<?> ranges, int rows) {
        double[] least = Inputs.notNaN("rowLower", ranges.lower());
        double[] most = Inputs.notNaN("rowUpper", ranges.upper());
        Inputs.length("rowLower", least.length, rows, "rows");
        Inputs.length("rowUpper", most.length, rows, "rows");
        if (!ranges.names().isEmpty()) {
            Inputs.length("names", ranges.names().size(), rows, "rows");
        }
        return new Block(group, least, most, ranges.names());
    }

    private static SparseMatrix stack(List<SparseMatrix> matrices, int columns) {
        if (matrices.size() == 1 && matrices.get(0).columns() == columns) {
            return matrices.get(0);
        }
        var triplets =
                new Triplets(matrices.stream().mapToInt(SparseMatrix::rows).sum(), columns);
        int row = 0;
        for (SparseMatrix block : matrices) {
            triplets.addBlock(row, 0, block);
            row += block.rows();
        }
        return triplets.toMatrix();
    }

    /** This region with the rows c &lt;= 0 and ceq = 0 after its own. */
    public Region withNonlinear(int inequalities, int equalities) {
        double[] zeros = new double[equalities];
        return with(new Block(
                        RowGroup.NONLINEAR_INEQUALITIES,
                        filled(inequalities, -INFINITY),
                        new double[inequalities],
                        List.of()))
                .with(new Block(RowGroup.NONLINEAR_EQUALITIES, zeros, zeros, List.of()));
    }

    /** This region with so many nonlinear rows between limits after its own. */
    public Region withNonlinearRanges(ConstraintSet.Ranges<?> ranges, int rows) {
        return with(ranges(RowGroup.NONLINEAR_RANGES, ranges, rows));
    }

    /** This region with a row &lt;= 0 for each name after its own. Their multipliers are not among the user's. */
    public Region withDerived(List<String> names) {
        return with(new Block(RowGroup.DERIVED, filled(names.size(), -INFINITY), new double[names.size()], names));
    }

    /** This region with more variables, which start at these values, are free and are in no linear row. */
    public Region withFreeVariables(double... values) {
        int n = start.length;
        double[] longer = Arrays.copyOf(start, n + values.length);
        double[] least = Arrays.copyOf(lower, longer.length);
        double[] most = Arrays.copyOf(upper, longer.length);
        System.arraycopy(values, 0, longer, n, values.length);
        Arrays.fill(least, n, longer.length, -INFINITY);
        Arrays.fill(most, n, longer.length, INFINITY);
        return new Region(longer, least, most, variableNames, stack(List.of(matrix), longer.length), blocks);
    }

    public Region startingAt(double[] x) {
        return new Region(x, lower, upper, variableNames, matrix, blocks);
    }

    /** This region with some variables fixed at their start. */
    public Region holding(IntPredicate held) {
        double[] x = start();
        double[] least = new double[x.length];
        double[] most = new double[x.length];
        Arrays.setAll(least, j -> held.test(j) ? x[j] : lower[j]);
        Arrays.setAll(most, j -> held.test(j) ? x[j] : upper[j]);
        return new Region(x, least, most, variableNames, matrix, blocks);
    }

    /** This region of linear rows, with x in units of these sizes and its rows times these factors. */
    public Region in(double[] sizes, double[] rowFactors) {
        double[] inverse = Arrays.stream(sizes).map(size -> 1 / size).toArray();
        var scaled = new SparseMatrix(matrix.pattern(), matrix.values().clone());
        List<Block> rows = new ArrayList<>();
        int first = 0;
        for (Block block : blocks) {
            double[] factors = Arrays.copyOfRange(rowFactors, first, first + block.lower.length);
            rows.add(new Block(
                    block.group,
                    Algebra.times(factors, block.lower),
                    Algebra.times(factors, block.upper),
                    block.names));
            first += factors.length;
        }
        return new Region(
                Algebra.times(inverse, start),
                Algebra.times(inverse, lower),
                Algebra.times(inverse, upper),
                variableNames,
                Algebra.scale(scaled, rowFactors, sizes),
                rows);
    }

    public Region withoutRows() {
        return new Region(start, lower, upper, variableNames, stack(List.of(), start.length), List.of());
    }

    /** The variables that their bounds do not fix. */
    public int[] freeVariables() {
        return IntStream.range(0, start.length).filter(j -> lower[j] < upper[j]).toArray();
    }

    /** These bounds with the given linear rows alone, which keep the names that they have here. */
    public Region withLinearRows(int[] rows, SparseMatrix entries, double[] least, double[] most) {
        List<String> names = Arrays.stream(rows).mapToObj(this::rowName).toList();
        return new Region(
                start,
                lower,
                upper,
                variableNames,
                entries,
                List.of(new Block(RowGroup.LINEAR_RANGES, least, most, names)));
    }

    private Region with(Block block) {
        List<Block> more = new ArrayList<>(blocks);
        more.add(block);
        return new Region(start, lower, upper, variableNames, matrix, more);
    }

    /** The linear rows, which come first. Not a copy. */
    public SparseMatrix matrix() {
        return matrix;
    }

    /** The kinds of constraints that there are. */
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        for (int j = 0; j < lower.length; j++) {
            if (lower[j] > -INFINITY || upper[j] < INFINITY) {
                features.add(Feature.BOUNDS);
            }
        }
        for (Block block : blocks) {
            boolean linear = block.group.isLinear();
            for (int i = 0; i < block.lower.length; i++) {
                if (block.lower[i] == block.upper[i]) {
                    features.add(linear ? Feature.LINEAR_EQUALITIES : Feature.NONLINEAR_EQUALITIES);
                } else {
                    features.add(linear ? Feature.LINEAR_INEQUALITIES : Feature.NONLINEAR_INEQUALITIES);
                }
            }
        }
        return features;
    }

    /** The message for a bound or limit that no number can meet, if there is one. */
    public Optional<String> contradiction() {
        return contradiction(lower, upper, this::variableName)
                .or(() -> contradiction(rowLower, rowUpper, this::rowName));
    }

    /** The outcome of a problem with a {@link #contradiction}: x0 as it was given, and no function called. */
    public Outcome contradicted(double[] x0) {
        return new Outcome(
                x0,
                Double.NaN,
                violation(x0, new double[0]),
                Double.NaN,
                StopReason.INFEASIBLE,
                Verdict.INFEASIBLE,
                -2,
                contradiction().orElseThrow());
    }

    private static Optional<String> contradiction(double[] least, double[] most, IntFunction<String> name) {
        for (int i = 0; i < least.length; i++) {
            if (least[i] > most[i] || least[i] == INFINITY || most[i] == -INFINITY) {
                return Optional.of("No feasible point exists: " + name.apply(i) + " must be at least "
                        + Messages.number(least[i]) + " and at most " + Messages.number(most[i])
                        + ". Correct one of the two.");
            }
        }
        return Optional.empty();
    }

    /** The nearest point within the bounds, as a new array. */
    public double[] clamp(double[] x) {
        double[] inside = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            inside[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
        }
        return inside;
    }

    public String variableName(int j) {
        return j >= variableNames.size() ? "x[" + j + "]" : variableNames.get(j);
    }

    public String rowName(int row) {
        int index = row;
        for (Block block : blocks) {
            if (index < block.lower.length) {
                return block.names.isEmpty() ? block.group.rowName(index) : block.names.get(index);
            }
            index -= block.lower.length;
        }
        throw new IndexOutOfBoundsException(row);
    }

    /** The largest absolute violation of a bound or limit. */
    public double violation(double[] x, double[] rowValues) {
        double worst = 0;
        for (int j = 0; j < x.length; j++) {
            worst = Math.max(worst, Math.max(lower[j] - x[j], x[j] - upper[j]));
        }
        for (int i = 0; i < rowValues.length; i++) {
            worst = Math.max(worst, excess(i, rowValues[i]));
        }
        return worst;
    }

    private double excess(int row, double value) {
        return Math.max(rowLower[row] - value, value - rowUpper[row]);
    }

    /** A sentence, with a space before it, that names the rows that are broken the most; empty if none is. */
    public String worstRows(double[] rowValues, double tolerance) {
        String named = IntStream.range(0, rowValues.length)
                .filter(i -> excess(i, rowValues[i]) > tolerance)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -excess(i, rowValues[i])))
                .limit(NAMED_VIOLATIONS)
                .map(i -> rowName(i) + " by " + Messages.number(excess(i, rowValues[i])))
                .collect(Collectors.joining(", "));
        return named.isEmpty() ? "" : " Most violated: " + named + ".";
    }

    /** The multipliers of the rows by kind, with those of the bounds taken from the gradient of the Lagrangian. */
    public Multipliers multipliers(double[] x, double[] y, double[] lagrangianGradient) {
        double[] atLower = new double[x.length];
        double[] atUpper = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double near = NEAR_BOUND * Math.max(1, Math.abs(x[j]));
            if (lagrangianGradient[j] > 0 && x[j] - lower[j] <= near) {
                atLower[j] = lagrangianGradient[j];
            } else if (lagrangianGradient[j] < 0 && upper[j] - x[j] <= near) {
                atUpper[j] = -lagrangianGradient[j];
            }
        }
        return new Multipliers(
                atLower,
                atUpper,
                slice(y, RowGroup.LINEAR_INEQUALITIES),
                slice(y, RowGroup.LINEAR_EQUALITIES),
                slice(y, RowGroup.NONLINEAR_INEQUALITIES),
                slice(y, RowGroup.NONLINEAR_EQUALITIES),
                slice(y, RowGroup.LINEAR_RANGES),
                slice(y, RowGroup.NONLINEAR_RANGES));
    }

    /** Multipliers that are all zero. */
    public Multipliers noMultipliers() {
        return multipliers(start, new double[rows()], new double[variables()]);
    }

    private double[] slice(double[] y, RowGroup group) {
        int first = 0;
        for (Block block : blocks) {
            if (block.group == group) {
                return Arrays.copyOfRange(y, first, first + block.lower.length);
            }
            first += block.lower.length;
        }
        return new double[0];
    }

    @Override
    public int variables() {
        return start.length;
    }

    @Override
    public int rows() {
        return rowLower.length;
    }

    @Override
    public double[] start() {
        return clamp(start);
    }

    @Override
    public double[] lower() {
        return lower.clone();
    }

    @Override
    public double[] upper() {
        return upper.clone();
    }

    @Override
    public double[] rowLower() {
        return rowLower.clone();
    }

    @Override
    public double[] rowUpper() {
        return rowUpper.clone();
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private static double[] join(List<Block> blocks, Function<Block, double[]> part) {
        double[] joined = {};
        for (Block block : blocks) {
            double[] next = part.apply(block);
            joined = Arrays.copyOf(joined, joined.length + next.length);
            System.arraycopy(next, 0, joined, joined.length - next.length, next.length);
        }
        return joined;
    }
}
