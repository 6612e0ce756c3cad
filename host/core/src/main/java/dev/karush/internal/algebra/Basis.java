package dev.karush.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orthonormal vectors, grown by Gram-Schmidt with a second pass. */
public final class Basis {
    private final List<double[]> vectors = new ArrayList<>();

    /**
     * Adds the part of a vector that the basis lacks, unless that is below a share of its length.
     *
     * @return the new member, or null
     */
    public double @Nullable [] add(double[] vector, double leastShare) {
        double length = Algebra.length(vector);
        double[] rest = vector.clone();

        double after = removeFrom(rest);
        if (after < length / 2 && after > leastShare * length) {
            after = removeFrom(rest);
        }
        if (!(after > leastShare * length) || Double.isInfinite(after)) {
            return null;
        }
        double[] member = Algebra.times(1 / after, rest);
        vectors.add(member);
        return member;
    }

    /** Takes from a vector its part in the span, and returns the length of the rest. */
    public double removeFrom(double[] vector) {
        for (double[] member : vectors) {
            Algebra.addMultiple(-Algebra.dot(member, vector), member, vector);
        }
        return Algebra.length(vector);
    }

    public List<double[]> vectors() {
        return vectors;
    }
}
