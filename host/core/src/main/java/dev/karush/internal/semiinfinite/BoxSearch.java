package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.derivatives.Derivatives;
import java.util.ArrayList;
import java.util.List;

/** A constraint in the function form. Its peaks are the local maxima on a grid, polished on the function itself. */
final class BoxSearch implements PeakSearch {
    /** The points of a scan, by dimensions. */
    private static final int[] SCAN_POINTS = {0, 256, 900, 1728, 2401};
    /** A function that is linear in n variables can turn n times; each turn gets this many points. */
    private static final int SCAN_POINTS_PER_VARIABLE = 16;
    /** A tape is held against its function at about so many points across the box, besides the peaks. */
    private static final int SPOT_CHECKS = 12;
    /** A check's logarithmic grid has one point for so many of its even one. */
    private static final int LOGARITHMIC_SHARE = 8;

    private record Table(Grid grid, double[] values) {
        Table(Grid grid) {
            this(grid, new double[grid.size()]);
        }
    }

    private final BoxFunction box;
    private final int dimensions;
    private final int checkPoints;
    private final Grid scanGrid;
    private final BoxPiece whole;
    private final List<BoxPiece> pieces = new ArrayList<>();
    /** The peaks of the latest check that a scan would miss. */
    private List<Peak> narrow = List.of();

    private final List<Table> checked = new ArrayList<>();
    private final boolean traced;
    private int checks;

    /** @param firstIndex the number of its first piece among those of all constraints */
    BoxSearch(int firstIndex, BoxFunction box, Derivatives ofVariables, int checkPoints) {
        this.box = box;
        this.checkPoints = checkPoints;
        dimensions = box.lower.length;
        Derivatives derivatives = ofVariables.withParameters(box.lower, box.upper);
        SmoothFunction function = derivatives.of(box.callback);
        traced = derivatives.areAllTraced();
        int points = Math.max(SCAN_POINTS[dimensions], SCAN_POINTS_PER_VARIABLE * (function.inputs() - dimensions));
        scanGrid = Grid.shifted(dimensions, Math.min(points, checkPoints / 2), 0);
        whole = new BoxPiece(firstIndex, box, derivatives, function, scanGrid.cell());
        for (SmoothFunction piece : Derivatives.pieces(function)) {
            pieces.add(new BoxPiece(firstIndex + pieces.size(), box, derivatives, piece, scanGrid.cell()));
        }
    }

    List<BoxPiece> pieces() {
        return pieces;
    }

    /** Requires a value all over the box at the start point, and a tape that follows the function there. */
    BoxSearch vetted(double[] start) {
        for (double[] u : spots()) {
            box.requireDefinedAtStart(u);
            whole.confirm(start, u);
        }
        for (Peak peak : scan(start)) {
            if (Double.isNaN(peak.value())) {
                box.requireDefinedAtStart(peak.w());
            }
        }
        return this;
    }

    @Override
    public List<Peak> scan(double[] x) {
        List<Peak> peaks = search(x, scanGrid, new double[scanGrid.size()]);
        for (Peak known : narrow) {
            peaks.add(onHighestPiece(x, whole.climb(x, known.w())));
        }
        return peaks;
    }

    @Override
    public List<Peak> check(double[] x) {
        List<Peak> scanned = scan(x);
        List<Peak> peaks = new ArrayList<>();
        checks++;
        checked.clear();
        checked.add(new Table(Grid.shifted(dimensions, checkPoints, checks)));
        Grid.logarithmic(box.lower, box.upper, checkPoints / LOGARITHMIC_SHARE, checks)
                .map(Table::new)
                .ifPresent(checked::add);
        checked.forEach(table -> peaks.addAll(search(x, table.grid, table.values)));
        spots().forEach(u -> whole.confirm(x, u));
        List<Peak> missed = new ArrayList<>(narrow);
        for (Peak peak : peaks) {
            if (peak.value() > 0 && scanned.stream().noneMatch(seen -> Peaks.coincide(seen, peak))) {
                missed.add(peak);
            }
        }
        narrow = missed;
        peaks.addAll(scanned);
        return peaks;
    }

    @Override
    public void audit(double[] x) {
        for (Table table : traced ? checked : List.<Table>of()) {
            box.worstMismatch(x, table.grid, table.values).ifPresent(u -> whole.confirm(x, u));
        }
    }

    private List<double[]> spots() {
        Grid grid = Grid.shifted(dimensions, SPOT_CHECKS, checks);
        List<double[]> spots = new ArrayList<>();
        for (int k = 0; k < grid.size(); k += 1 + grid.size() / (2 * SPOT_CHECKS)) {
            spots.add(grid.point(k, new double[dimensions]));
        }
        return spots;
    }

    private List<Peak> search(double[] x, Grid grid, double[] values) {
        List<Peak> peaks = new ArrayList<>();
        double[] u = new double[dimensions];
        int undefined = whole.tabulate(x, grid, values);
        if (undefined >= 0) {
            peaks.add(new Peak(whole.index, grid.point(undefined, u), Double.NaN, 0));
            return peaks;
        }
        for (int summit : grid.summits(values, Peaks.worthPolishing(x.length))) {
            peaks.add(onHighestPiece(x, whole.climb(x, grid.point(summit, u), grid.cellAt(summit))));
        }
        return peaks;
    }

    private Peak onHighestPiece(double[] x, Peak peak) {
        if (pieces.size() == 1 || Double.isNaN(peak.value())) {
            return peak;
        }
        int index = whole.index;
        double highest = Double.NEGATIVE_INFINITY;
        for (BoxPiece piece : pieces) {
            double value = piece.value(x, peak.w());
            index = value > highest ? piece.index : index;
            highest = Math.max(highest, value);
        }
        return new Peak(index, peak.w(), peak.value(), 0);
    }
}
