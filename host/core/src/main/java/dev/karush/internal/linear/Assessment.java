package dev.karush.internal.linear;

import dev.karush.api.Multipliers;
import dev.karush.api.spi.Optimality;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.validate.Region;
import dev.karush.internal.verify.MultiplierFit;

/** The host's measures of a point and its multipliers, from the user's own matrices. */
final class Assessment {
    /** This fraction of the terms of a gradient is put down to rounding, in it or in the last digits of x. */
    private static final double ROUNDING = 1e-14;

    final MatrixForm form;
    final double[] x;
    final double[] y;
    final double[] rows;

    /** To compare with {@code ConstraintTolerance}. */
    final double violation;

    /** To compare with {@code OptimalityTolerance}. */
    final double error;

    /** An estimate of the distance of the objective from its optimum, relative to the larger of it and 1. */
    final double gap;

    private final MatrixObjective objective;
    private final Region region;

    private final double[] lagrangianGradient;

    Assessment(MatrixForm form, double[] x, double[] multipliers) {
        this.form = form;
        objective = form.objective();
        region = form.region();
        this.x = x;
        rows = Algebra.product(region.matrix(), x);
        y = withPossibleSigns(multipliers);
        double[] gradient = objective.gradient(x);
        double[] terms = objective.gradientTerms(x);
        lagrangianGradient = gradient.clone();
        region.matrix().addTransposeProduct(y, lagrangianGradient);
        double[] boundMultipliers = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double noise = Math.max(-ROUNDING * terms[j], Math.min(ROUNDING * terms[j], lagrangianGradient[j]));
            gradient[j] -= noise;
            boundMultipliers[j] = noise - lagrangianGradient[j];
        }
        var measures = new Optimality(region);
        violation = measures.violation(x, rows);
        error = measures.error(x, gradient, rows, region.matrix(), y);
        double products = complementarity(boundMultipliers, x, region.lower(), region.upper())
                + complementarity(y, rows, region.rowLower(), region.rowUpper());
        double noise = ROUNDING * Algebra.dot(terms, Algebra.sizes(x));
        gap = Math.max(0, products - noise) / Math.max(1, Math.abs(objective.value(x)));
    }

    private double[] withPossibleSigns(double[] multipliers) {
        double[] rowLower = region.rowLower();
        double[] rowUpper = region.rowUpper();
        double[] signed = multipliers.clone();
        for (int i = 0; i < signed.length; i++) {
            signed[i] = Double.isInfinite(signed[i] > 0 ? rowUpper[i] : rowLower[i]) ? 0 : signed[i] + 0.0;
        }
        return signed;
    }

    /**
     * The duality gap is the sum of each multiplier times the distance to its limit. A missing or distant limit is taken
     * to be as far away as the value is large. A broken one counts too: it buys a lower objective than any feasible point.
     */
    private static double complementarity(double[] multipliers, double[] values, double[] least, double[] most) {
        double slack = 0;
        double overshoot = 0;
        for (int k = 0; k < values.length; k++) {
            double distance = multipliers[k] > 0 ? most[k] - values[k] : values[k] - least[k];
            double product = Math.abs(multipliers[k]) * Math.min(distance, Math.max(1, Math.abs(values[k])));
            if (least[k] == most[k] || distance < 0) {
                overshoot += product;
            } else {
                slack += product;
            }
        }
        return slack + Math.abs(overshoot);
    }

    /** The same point with multipliers fitted by least squares, if those are better. */
    Assessment withFittedMultipliers() {
        double[] fitted = new MultiplierFit(region, x, objective.gradient(x), rows, region.matrix()).multipliers();
        var other = form.assess(x, fitted);
        return other.error < error ? other : this;
    }

    Multipliers multipliers() {
        double toUser = 1 / objective.magnification();
        return region.multipliers(x, Algebra.times(toUser, y), Algebra.times(toUser, lagrangianGradient));
    }
}
