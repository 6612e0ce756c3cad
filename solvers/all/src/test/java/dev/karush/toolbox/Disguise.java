package dev.karush.toolbox;

import dev.karush.autodiff.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Other units, origins and an other order for the variables of a problem: x[order[j]] = origin[j] + size[j] u[j]. */
record Disguise(double[] sizes, double[] origins, int[] order) {
    /** Either units of up to nine decades or origins of up to a million, and any order. */
    static Disguise random(Random random, int variables, boolean withOrigins) {
        boolean shifted = withOrigins && random.nextBoolean();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, variables).boxed().toList());
        Collections.shuffle(order, random);
        return new Disguise(
                DoubleStream.generate(() -> shifted ? 1 : power(random, -9, 9))
                        .limit(variables)
                        .toArray(),
                DoubleStream.generate(() -> shifted ? power(random, 2, 6) : 0)
                        .limit(variables)
                        .toArray(),
                order.stream().mapToInt(j -> j).toArray());
    }

    static double power(Random random, double least, double most) {
        return Math.pow(10, random.nextDouble(least, most));
    }

    double[] posed(double... u) {
        double[] x = new double[u.length];
        for (int j = 0; j < u.length; j++) {
            x[order[j]] = origins[j] + sizes[j] * u[j];
        }
        return x;
    }

    double[] plain(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> (x[order[j]] - origins[j]) / sizes[j])
                .toArray();
    }

    Expr[] plain(Expr[] x) {
        return IntStream.range(0, x.length)
                .mapToObj(j -> x[order[j]].minus(origins[j]).dividedBy(sizes[j]))
                .toArray(Expr[]::new);
    }

    /** A linear form in u as one in x, times a factor. There must be no origins. */
    double[] row(double factor, double... entries) {
        double[] row = new double[entries.length];
        for (int j = 0; j < row.length; j++) {
            row[order[j]] = factor * entries[j] / sizes[j];
        }
        return row;
    }
}
