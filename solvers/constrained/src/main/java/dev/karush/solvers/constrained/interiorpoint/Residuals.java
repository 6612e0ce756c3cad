package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Vectors;

/** The residuals of the primal-dual equations at a point (Waechter and Biegler 2006, eq. 4). */
final class Residuals {
    /** Multipliers above this on average scale the error down (eq. 6). */
    private static final double LARGE_MULTIPLIER = 100;

    private final BarrierProblem problem;
    private final Box box;
    private final double[] dual;
    private double dualNorm;
    private double primalNorm;
    private double dualSquares;
    private double primalSquares;
    private double productSquares;
    private double smallestProduct;
    private double largestProduct;
    private double productSum;
    private double multiplierScale;

    Residuals(BarrierProblem problem) {
        this.problem = problem;
        box = problem.box;
        dual = new double[problem.size];
    }

    void measure(Point point) {
        for (int j = 0; j < dual.length; j++) {
            dual[j] = point.gradient[j] - point.zLower[j] + point.zUpper[j];
        }
        problem.addTransposeProduct(point, point.y, dual);
        dualNorm = Vectors.normInf(dual);
        primalNorm = Vectors.normInf(point.h);
        dualSquares = Vectors.dot(dual, dual) / dual.length;
        primalSquares = Vectors.dot(point.h, point.h) / Math.max(1, problem.m);
        smallestProduct = Double.POSITIVE_INFINITY;
        largestProduct = 0;
        productSum = 0;
        productSquares = 0;
        for (int j : box.below) {
            addProduct(point.zLower[j] * box.fromLower(point.w, j));
        }
        for (int j : box.above) {
            addProduct(point.zUpper[j] * box.fromUpper(point.w, j));
        }
        double multipliers = Vectors.norm1(point.y) + Vectors.norm1(point.zLower) + Vectors.norm1(point.zUpper);
        multiplierScale = Math.max(1, multipliers / Math.max(1, problem.m + box.count()) / LARGE_MULTIPLIER);
    }

    private void addProduct(double product) {
        smallestProduct = Math.min(smallestProduct, product);
        largestProduct = Math.max(largestProduct, product);
        productSum += product;
        productSquares += product * product / box.count();
    }

    /** The optimality error of the barrier problem (eq. 5). */
    double error(double mu) {
        double centrality = Math.max(largestProduct - mu, mu - smallestProduct);
        return Math.max(primalNorm, Math.max(dualNorm, centrality) / multiplierScale);
    }

    /** The mean product of a bound's distance and its multiplier. */
    double meanComplementarity() {
        return productSum / Math.max(1, box.count());
    }

    /** The mean squares that would be left of the linear residuals after steps of these lengths. */
    double linearSquaresAfter(double primalLength, double dualLength) {
        return (1 - dualLength) * (1 - dualLength) * dualSquares
                + (1 - primalLength) * (1 - primalLength) * primalSquares;
    }

    double squares() {
        return dualSquares + primalSquares + productSquares;
    }
}
