package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Jumps from a nearly optimal point to the face it is nearing (Mehrotra and Ye 1993): the sides whose slacks fall faster
 * than their multipliers become equalities and the others are dropped. If the guess is right, the result is exact to
 * rounding, even where the path itself converges only as the root of the gap.
 */
final class Polish {
    /** A diagonal entry that holds an unknown still. */
    private static final double FIXING_DIAGONAL = 1e40;
    /** Refinement goes on to this relative residual, since the result is final. */
    private static final double ROUNDING = 1e-16;

    private final ScaledProgram program;
    private final Sides sides;
    private final RegularisedKktSystem matrix;
    private final Residuals residuals;
    private final Point face;
    /** For each quantity, the limit that it is held at, or NaN. */
    private final double[] held;

    Polish(ScaledProgram program, Sides sides, RegularisedKktSystem matrix, Residuals residuals) {
        this.program = program;
        this.sides = sides;
        this.matrix = matrix;
        this.residuals = residuals;
        face = new Point(program, sides);
        held = new double[program.quantities()];
    }

    /** The point on the face, with the residuals updated for it. The caller must judge whether it is better. */
    Point projectOntoFace(Point earlier, Point near, boolean fullAccuracy) {
        face.copyFrom(near);
        guessActiveSides(earlier);
        matrix.factor();
        if (fullAccuracy && matrix.isIllConditioned()) {
            matrix.factorExactly();
        }
        solveOnFace();
        recoverSides();
        return face;
    }

    private void guessActiveSides(Point earlier) {
        Arrays.fill(held, Double.NaN);
        for (int k : sides.equalities()) {
            held[k] = program.lower[k];
        }
        for (int s = 0; s < sides.count(); s++) {
            if (face.slack()[s] * earlier.dual()[s] < face.dual()[s] * earlier.slack()[s]) {
                held[sides.quantity()[s]] = sides.limit()[s];
            }
        }
        Arrays.fill(face.dual(), 0);
        for (int k = 0; k < held.length; k++) {
            matrix.diagonal[k] = isKnown(k) ? FIXING_DIAGONAL : 0;
        }
        setKnownEntries();
    }

    /** A variable at its bound and the multiplier of an inactive row need not be solved for. */
    private boolean isKnown(int k) {
        return Double.isNaN(held[k]) == (k >= program.variables);
    }

    private void setKnownEntries() {
        for (int k = 0; k < held.length; k++) {
            if (isKnown(k)) {
                face.xy()[k] = k < program.variables ? held[k] : 0;
            }
        }
    }

    private void solveOnFace() {
        residuals.update(face);
        double[] rhs = new double[held.length];
        for (int k = 0; k < rhs.length; k++) {
            if (!isKnown(k)) {
                rhs[k] = k < program.variables ? -residuals.stationary[k] : held[k] - residuals.value[k];
            }
        }
        double[] step = rhs.clone();
        matrix.solve(step);
        var refinement = new Refinement(matrix, program.variables);
        refinement.tolerate(ROUNDING * residuals.multiplierSize(), ROUNDING * residuals.variableSize());
        refinement.refine(rhs, step);
        Vectors.axpy(1, step, face.xy());
        setKnownEntries();
    }

    /** Gives each side its true slack and multiplier where those are not negative; the residuals show where they are. */
    private void recoverSides() {
        residuals.update(face);
        for (int s = 0; s < sides.count(); s++) {
            int k = sides.quantity()[s];
            boolean active = held[k] == sides.limit()[s];
            double multiplier = k < program.variables ? residuals.stationary[k] : -face.xy()[k];
            face.slack()[s] = active ? 0 : Math.max(0, sides.sign()[s] * (residuals.value[k] - sides.limit()[s]));
            face.dual()[s] = active ? Math.max(0, sides.sign()[s] * multiplier) : 0;
        }
        sides.deriveRowMultipliers(face, program.variables);
        residuals.update(face);
    }
}
