package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.solvers.linalg.Vectors;

/**
 * One iteration of Mehrotra's (1992) predictor-corrector method, with the centrality correctors of Gondzio (1996).
 * Primal and dual variables take steps of different lengths where the Hessian allows it.
 */
final class PredictorCorrector {
    private static final int MOST_CORRECTORS = 2;
    /** Gondzio's box: products within this factor of the target are left alone. */
    private static final double CENTRAL_BAND = 10;
    /** Beyond this multiple of the harmless error, a direction would not reduce the residuals. */
    private static final double USELESS_ERROR = 50;
    /** The range of tau, the fraction to the boundary. */
    private static final double LEAST_TAU = 0.9;

    private static final double MOST_TAU = 0.9999;
    /** A step this long is not worth a centrality corrector. */
    private static final double LONG_STEP = 0.9;
    /** The least centring parameter. */
    private static final double LEAST_CENTRING = 1e-8;
    /** Complementarity below this share of the gap has run ahead of the residuals. */
    private static final double SMALL_GAP_SHARE = 1e-3;
    /** The least centring parameter then. */
    private static final double STRONG_CENTRING = 0.5;
    /** A corrector aims at this multiple of the step length, plus the increment. */
    private static final double TRIAL_STEP_FACTOR = 1.5;
    /** Gives a very short step a useful aim too. */
    private static final double TRIAL_STEP_INCREMENT = 0.1;
    /** The growth in the product of the two step lengths for which a corrector is kept. */
    private static final double GAIN_TO_KEEP = 1.01;
    /** The growth for which another is tried. */
    private static final double GAIN_TO_CONTINUE = 1.1;
    /** The share of the mean complementarity at which the blocking product stops. */
    private static final double BLOCKING_SHARE = 0.1;

    private final ScaledProgram program;
    private final Sides sides;
    private final RegularisedKktSystem matrix;
    private final Point point;
    private final Residuals residuals;
    private final NewtonSystem system;
    private final double[] curvature;
    private Candidate best;
    private Candidate trial;
    private double primalLength = Double.NaN;
    private double dualLength;

    PredictorCorrector(
            ScaledProgram program, Sides sides, RegularisedKktSystem matrix, Point point, Residuals residuals) {
        this.program = program;
        this.sides = sides;
        this.matrix = matrix;
        this.point = point;
        this.residuals = residuals;
        system = new NewtonSystem(program, sides, matrix, point, residuals);
        curvature = new double[program.variables];
        best = new Candidate();
        trial = new Candidate();
    }

    /** The direction of the last step. */
    Point direction() {
        return best.direction;
    }

    /** The shorter of the last step's two lengths, or NaN before the first. */
    double length() {
        return Math.min(primalLength, dualLength);
    }

    void step() {
        system.factor();
        if (!(findDirection() < USELESS_ERROR) && matrix.factorMoreAccurately()) {
            findDirection();
        }
        chooseLengths();
        point.move(best.direction, program.variables, primalLength, dualLength);
    }

    /** Returns the error of the direction, as a multiple of what is harmless. */
    private double findDirection() {
        predict();
        if (sides.count() > 0) {
            double target = targetComplementarity();
            correct(target);
            int correctors = 0;
            while (correctors < MOST_CORRECTORS && best.shorterLength() < LONG_STEP && improveCentrality(target)) {
                correctors++;
            }
        }
        double error = system.refine(best.productChange, best.direction);
        best.measure();
        return error;
    }

    private void predict() {
        for (int s = 0; s < sides.count(); s++) {
            best.productChange[s] = -point.slack()[s] * point.dual()[s];
        }
        best.solve();
    }

    /** The product to aim at: small if the predictor alone would get far. */
    private double targetComplementarity() {
        double ratio = best.complementarityAfter(best.maxPrimalStep(), best.maxDualStep()) / residuals.complementarity;
        // Products that run far ahead of the residuals pin the point to the wrong face.
        double least = residuals.complementarity < SMALL_GAP_SHARE * residuals.gap ? STRONG_CENTRING : LEAST_CENTRING;
        return Math.min(1, Math.max(least, ratio * ratio * ratio)) * residuals.complementarity / sides.count();
    }

    private void correct(double target) {
        for (int s = 0; s < sides.count(); s++) {
            best.productChange[s] +=
                    target - best.direction.slack()[s] * best.direction.dual()[s];
        }
        best.solve();
    }

    /** Moves the products that would block a longer step towards the target, and keeps the result if it is longer. */
    private boolean improveCentrality(double target) {
        double primal = Math.min(1, TRIAL_STEP_FACTOR * best.maxPrimalStep() + TRIAL_STEP_INCREMENT);
        double dual = Math.min(1, TRIAL_STEP_FACTOR * best.maxDualStep() + TRIAL_STEP_INCREMENT);
        for (int s = 0; s < sides.count(); s++) {
            double product = best.product(s, primal, dual);
            double change = 0;
            if (product < target / CENTRAL_BAND) {
                change = target / CENTRAL_BAND - product;
            } else if (product > target * CENTRAL_BAND) {
                change = Math.max(target * CENTRAL_BAND - product, -target * CENTRAL_BAND);
            }
            trial.productChange[s] = best.productChange[s] + change;
        }
        trial.solve();
        double gain = trial.maxPrimalStep() * trial.maxDualStep() / (best.maxPrimalStep() * best.maxDualStep());
        if (gain > GAIN_TO_KEEP) {
            Candidate beaten = best;
            best = trial;
            trial = beaten;
        }
        return gain > GAIN_TO_CONTINUE;
    }

    /** Mehrotra's rule (section 6): the blocking product stops at a share of the mean that the full steps would give. */
    private void chooseLengths() {
        double floor = BLOCKING_SHARE
                * best.complementarityAfter(best.maxPrimalStep(), best.maxDualStep())
                / Math.max(1, sides.count());
        Point d = best.direction;
        primalLength = length(
                best.primalBlock,
                best.primalStepToBoundary,
                point.slack(),
                point.dual(),
                d.dual(),
                best.maxDualStep(),
                floor);
        dualLength = length(
                best.dualBlock,
                best.dualStepToBoundary,
                point.dual(),
                point.slack(),
                d.slack(),
                best.maxPrimalStep(),
                floor);
        if (!program.isLinear() && unequalStepsHarm()) {
            primalLength = Math.min(primalLength, dualLength);
            dualLength = primalLength;
        }
    }

    private static double length(
            int block,
            double reach,
            double[] own,
            double[] other,
            double[] otherChange,
            double otherLength,
            double floor) {
        if (block < 0) {
            return 1;
        }
        double partner = other[block] + otherLength * otherChange[block];
        double tau = partner > 0 ? 1 - floor / (partner * own[block]) : 0;
        return Math.min(1, reach * Math.max(LEAST_TAU, Math.min(MOST_TAU, tau)));
    }

    /** Unequal lengths leave their difference times {@code H dx} in the dual residual. */
    private boolean unequalStepsHarm() {
        program.hessian.multiplySymmetric(best.direction.xy(), curvature);
        for (int j = 0; j < curvature.length; j++) {
            curvature[j] = (1 - dualLength) * residuals.stationary[j] + (primalLength - dualLength) * curvature[j];
        }
        double common = Math.min(primalLength, dualLength);
        double harmless = NewtonSystem.HARMLESS_SHARE * residuals.complementarity / (1 + residuals.variableSum);
        return Vectors.normInf(curvature) > (1 - common) * Math.max(residuals.dualNorm, harmless);
    }

    /** A direction, the change of the products that it aims at, and how far it can be followed. */
    private final class Candidate {
        final Point direction = new Point(program, sides);
        final double[] productChange = new double[sides.count()];
        int primalBlock;
        int dualBlock;
        double primalStepToBoundary;
        double dualStepToBoundary;

        void solve() {
            system.solve(productChange, direction);
            measure();
        }

        void measure() {
            primalBlock = blocking(point.slack(), direction.slack());
            dualBlock = blocking(point.dual(), direction.dual());
            primalStepToBoundary = primalBlock < 0
                    ? 1
                    : -point.slack()[primalBlock] / direction.slack()[primalBlock];
            dualStepToBoundary =
                    dualBlock < 0 ? 1 : -point.dual()[dualBlock] / direction.dual()[dualBlock];
        }

        /** The entry that reaches zero first, or -1 if none does within twice the full step. */
        private static int blocking(double[] values, double[] changes) {
            int block = -1;
            double reach = 2;
            for (int s = 0; s < values.length; s++) {
                if (values[s] + reach * changes[s] < 0) {
                    reach = -values[s] / changes[s];
                    block = s;
                }
            }
            return block;
        }

        double maxPrimalStep() {
            return Math.min(1, primalStepToBoundary);
        }

        double maxDualStep() {
            return Math.min(1, dualStepToBoundary);
        }

        double shorterLength() {
            return Math.min(maxPrimalStep(), maxDualStep());
        }

        double product(int s, double primal, double dual) {
            return (point.slack()[s] + primal * direction.slack()[s])
                    * (point.dual()[s] + dual * direction.dual()[s]);
        }

        double complementarityAfter(double primal, double dual) {
            double sum = 0;
            for (int s = 0; s < productChange.length; s++) {
                sum += product(s, primal, dual);
            }
            return sum;
        }
    }
}
