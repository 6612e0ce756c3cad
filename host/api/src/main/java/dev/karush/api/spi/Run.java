package dev.karush.api.spi;

import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StopReason;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** An algorithm's link to the host during one solve. The host counts, prints, and keeps the budgets. */
public interface Run {
    /** The user's value, or else the default that the algorithm declared, or else the option's own. */
    <T> T option(Option<T> option);

    /** What the user set, for options without a default. */
    Options options();

    /**
     * Reports the start point, and then the point after each iteration. Test for convergence after this call: if it
     * returns false and the point is no solution, return it with {@link #stopReason()}.
     */
    boolean proceed(Iterate iterate);

    /**
     * Like {@link #proceed(Iterate)}, for iterations so cheap that describing each would cost more than making it. The
     * description is asked for only when somebody is watching.
     */
    boolean proceed(Supplier<Iterate> iterate);

    /** Whether time is up or a stop was asked for. Long steps call it from time to time; it counts no iteration. */
    boolean isInterrupted();

    /** Which budget or request ended the run, after {@code proceed} or {@code isInterrupted} said so. */
    StopReason stopReason();

    /** Tells the user something that does not end the solve. */
    void warn(String message);

    /**
     * Solves a problem of the algorithm's own making with another installed algorithm, silently and within this run's
     * time and evaluation budgets. The answer is that algorithm's, not verified. If this run is interrupted meanwhile,
     * the answer has its stop reason.
     *
     * @param options the settings of the inner solve, with {@code Algorithm} to choose other than the default
     */
    Solution solve(SolverFunction function, Model model, Options options);

    /**
     * Like {@link #solve}, but each inner iteration counts as one of this run and is reported as the given translation.
     */
    Solution delegate(SolverFunction function, Model model, Options options, UnaryOperator<Iterate> translation);

    /**
     * The algorithms that suit a problem of the algorithm's own making, for {@link #solve} and {@link #delegate}: the
     * best first, and then those to try if it fails.
     */
    default List<String> algorithmsFor(SolverFunction function, Model model) {
        return List.of();
    }
}
