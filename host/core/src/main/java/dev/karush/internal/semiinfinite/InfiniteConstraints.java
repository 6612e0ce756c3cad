package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All the semi-infinite constraints of a problem, as functions of all the user's variables. */
final class InfiniteConstraints {
    private final List<InfiniteConstraint> constraints;
    private final List<PeakSearch> searches;
    private final @Nullable SampledConstraints sampled;
    private double[] checkedAt = {};
    private List<Peak> checked = List.of();

    InfiniteConstraints(
            List<InfiniteConstraint> constraints, List<PeakSearch> searches, @Nullable SampledConstraints sampled) {
        this.searches = searches;
        this.constraints = constraints;
        this.sampled = sampled;
    }

    InfiniteConstraint of(Peak point) {
        return constraints.get(point.constraint());
    }

    int owner(int constraint) {
        return constraints.get(constraint).owner();
    }

    int[] dimensions() {
        return constraints.stream().mapToInt(InfiniteConstraint::dimensions).toArray();
    }

    /** Whether this is a point of one of the constraints. */
    boolean holds(Peak point) {
        return point.constraint() >= 0
                && point.constraint() < constraints.size()
                && point.w().length == of(point).dimensions()
                && Arrays.stream(point.w()).allMatch(u -> u >= 0 && u <= 1);
    }

    boolean values(double[] x, List<Peak> points, double[] values) {
        for (int k = 0; k < points.size(); k++) {
            values[k] = of(points.get(k)).value(x, points.get(k).w());
            if (Double.isNaN(values[k])) {
                return false;
            }
        }
        return true;
    }

    @Nullable
    SparseMatrix jacobian(double[] x, List<Peak> points) {
        var rows = new Triplets(points.size(), x.length);
        for (int k = 0; k < points.size(); k++) {
            if (!of(points.get(k)).addGradient(x, points.get(k).w(), k, rows)) {
                return null;
            }
        }
        return rows.toMatrix();
    }

    @Nullable
    SparseMatrix hessian(double[] x, List<Peak> points, double[] weights) {
        List<List<Peak>> weighted = new ArrayList<>();
        constraints.forEach(constraint -> weighted.add(new ArrayList<>()));
        for (int k = 0; k < points.size(); k++) {
            if (weights[k] != 0) {
                weighted.get(points.get(k).constraint()).add(Peaks.withMultiplier(points.get(k), weights[k]));
            }
        }
        var sum = new Triplets(x.length, x.length);
        for (int j = 0; j < weighted.size(); j++) {
            if (!weighted.get(j).isEmpty() && !constraints.get(j).addHessian(x, weighted.get(j), sum)) {
                return null;
            }
        }
        return sum.toMatrix();
    }

    boolean allSources(Predicate<SmoothFunction> property) {
        return constraints.stream().map(InfiniteConstraint::source).allMatch(property);
    }

    boolean sharpenDerivatives() {
        boolean changed = false;
        for (InfiniteConstraint constraint : constraints) {
            changed |= constraint.source().sharpenDerivatives();
        }
        return changed;
    }

    List<Peak> scan(double[] x) {
        return gather(constraint -> constraint.scan(x));
    }

    /** The algorithm's last check is also the host's, so it is kept. */
    List<Peak> check(double[] x) {
        if (!Arrays.equals(x, checkedAt)) {
            checked = gather(constraint -> constraint.check(x));
            checkedAt = x.clone();
        }
        return checked.stream()
                .map(peak -> new Peak(peak.constraint(), peak.w().clone(), peak.value(), 0))
                .toList();
    }

    /** The last word: a check whose grids are also gone over by the user's own functions, and not by their tapes. */
    List<Peak> checkOnFunctions(double[] x) {
        List<Peak> peaks = check(x);
        searches.forEach(search -> search.audit(x));
        return peaks;
    }

    boolean refine(double[] x) {
        boolean changed = sampled != null && sampled.refine(x);
        if (changed) {
            checkedAt = new double[0];
        }
        return changed;
    }

    String caveats() {
        return sampled == null ? "" : sampled.caveats();
    }

    private List<Peak> gather(Function<PeakSearch, List<Peak>> search) {
        List<Peak> peaks = new ArrayList<>();
        for (PeakSearch constraint : searches) {
            peaks.addAll(Peaks.distinct(search.apply(constraint)));
        }
        peaks.sort(Peaks.HIGHEST_FIRST);
        return peaks;
    }
}
