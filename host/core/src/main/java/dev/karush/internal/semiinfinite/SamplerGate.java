package dev.karush.internal.semiinfinite;

import dev.karush.api.CallbackException;
import dev.karush.api.KarushException;
import dev.karush.api.Located;
import dev.karush.api.Rejection;
import dev.karush.api.Sampler;
import dev.karush.api.Samples;
import dev.karush.api.spi.Confinable;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.Traceable;
import dev.karush.autodiff.TraceableSampler;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Failures;
import dev.karush.internal.solve.Messages;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The gate to a user's sampler. At any one spacing, it is an ordinary checked function of x. */
final class SamplerGate {
    /** Many more constraints than this are a mistaken argument, and each needs a row of spacings. */
    private static final int MOST_CONSTRAINTS = 100_000;

    /** The sampler at one spacing, with its answer at the start point. */
    record Level(double[][] spacing, SampleSet atStart, CheckedCallback callback) {}

    private final Sampler sampler;
    private final int ntheta;
    private final double[] start;
    private final Call call;
    private final double[][] firstSpacing;
    private final SampleSet first;

    /** Makes the first call, in which the sampler chooses its spacing. */
    SamplerGate(Sampler sampler, int ntheta, double[] start, Call call) {
        if (ntheta < 1 || ntheta > MOST_CONSTRAINTS) {
            throw new KarushException("ntheta is " + ntheta + ". Give the number of constraints that seminfcon samples,"
                    + " from 1 to " + MOST_CONSTRAINTS + ".");
        }
        this.sampler = sampler;
        this.ntheta = ntheta;
        this.start = start;
        this.call = call;
        double[][] unset = new double[ntheta][];
        Arrays.setAll(unset, j -> new double[] {Double.NaN, Double.NaN});
        var answer = new AtomicReference<Samples>();
        callback(
                sampler,
                x -> {
                    answer.set(sampler.sample(x, unset));
                    return SampleSet.of(answer.get(), ntheta);
                },
                new AtomicReference<>());
        first = SampleSet.of(answer.get(), ntheta);
        firstSpacing = checkedSpacing(Objects.requireNonNull(answer.get()).spacing());
    }

    double[][] firstSpacing() {
        return copy(firstSpacing);
    }

    SampleSet first() {
        return first;
    }

    /** The samples at the start point, whatever their values, or null if the sampler fails at this spacing. */
    @Nullable
    SampleSet probe(double[][] spacing) {
        try {
            return unchecked(start.clone(), spacing);
        } catch (RuntimeException exception) {
            if (Failures.passesThrough(exception) && !(exception instanceof KarushException)) {
                throw exception;
            }
            return null;
        }
    }

    /** The samples at a trial point, or null if it is rejected. */
    @Nullable
    SampleSet sample(double[] x, double[][] spacing) {
        call.budget().spend(false);
        try {
            return defined(unchecked(x.clone(), spacing), x);
        } catch (RuntimeException exception) {
            if (Failures.passesThrough(exception)) {
                throw exception;
            }
            call.budget().countRejection(() -> Failures.describe(exception));
            return null;
        }
    }

    /** It is an error for the sampler to be undefined at the start point, at any spacing. */
    Level level(double[][] spacing, boolean traced) {
        var atStart = new AtomicReference<SampleSet>();
        Object source =
                traced && sampler instanceof TraceableSampler traceable ? new AtSpacing(traceable, spacing) : sampler;
        CheckedCallback callback = callback(source, x -> unchecked(x, spacing), atStart);
        return new Level(spacing, Objects.requireNonNull(atStart.get()), callback);
    }

    /** Keeps the first answer as the model for the numbers of samples. */
    private CheckedCallback callback(
            Object callback, Function<double[], SampleSet> sampling, AtomicReference<SampleSet> model) {
        Function<double[], Evaluation> flattened = x -> {
            SampleSet samples = defined(sampling.apply(x.clone()), x);
            model.compareAndSet(null, samples);
            double[] values = samples.valuesLike(Objects.requireNonNull(model.get()));
            return new Evaluation(values, samples.inequalities(), null, null);
        };
        return new CheckedCallback(
                new UserFunction("seminfcon", UserFunction.Kind.ROWS, callback, flattened), start, call);
    }

    private SampleSet unchecked(double[] x, double[][] spacing) {
        return SampleSet.of(sampler.sample(x, copy(spacing)), ntheta);
    }

    /** Names an undefined sample as the user would, which the callback cannot once the samples lie in one row. */
    private SampleSet defined(SampleSet samples, double[] x) {
        String flaw = samples.flaw();
        if (flaw != null) {
            throw new CallbackException(
                    sampler instanceof Located located ? located.locate(flaw, x) : new Rejection(flaw, "", 0));
        }
        return samples;
    }

    /** A spacing that is left NaN belongs to a sampler that ignores it. */
    private double[][] checkedSpacing(double[][] spacing) {
        if (spacing.length != ntheta || Arrays.stream(spacing).anyMatch(row -> row.length != 2)) {
            throw new KarushException("seminfcon's s must be " + ntheta + " by 2, as ntheta is " + ntheta
                    + ". Return a row [s1, s2] for each constraint, with s2 = 0 for one dimension.");
        }
        for (int j = 0; j < ntheta; j++) {
            for (int k = 0; k < 2; k++) {
                double s = spacing[j][k];
                if (s < 0 || Double.isInfinite(s) || (s == 0 && k == 0)) {
                    throw new KarushException("seminfcon's s[" + j + "][" + k + "] is " + Messages.number(s)
                            + ". A spacing must be finite and above 0; only an unused second one may be 0.");
                }
            }
        }
        return copy(spacing);
    }

    static double[][] copy(double[][] spacing) {
        return Arrays.stream(spacing).map(double[]::clone).toArray(double[][]::new);
    }

    private record AtSpacing(TraceableSampler source, double[][] spacing) implements Traceable, Confinable {
        @Override
        public boolean isConfined() {
            return Confinable.isConfined(source);
        }

        @Override
        public Tape trace(double[] x) {
            return source.trace(x, copy(spacing));
        }
    }
}
