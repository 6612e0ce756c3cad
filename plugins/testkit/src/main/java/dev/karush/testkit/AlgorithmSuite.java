package dev.karush.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.karush.Karush;
import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.OutputFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.testkit.Trial.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;

/**
 * The tests that every algorithm should pass, for each function and kind of constraint that it declares. Return them
 * from a {@link org.junit.jupiter.api.TestFactory} method.
 */
public final class AlgorithmSuite {
    /** Loose enough for a method without derivatives. The host judges accuracy when it awards the flag. */
    private static final double ACCURACY = 2e-3;

    private static final int THREADS = 4;

    private final Karush karush;
    private final Options options;
    private final Trial trial;

    private AlgorithmSuite(Karush karush, Options options, Trial trial) {
        this.karush = karush;
        this.options = options;
        this.trial = trial;
    }

    /** The tests of an algorithm, whether or not it is on the class path as a service. */
    public static Stream<DynamicNode> of(Algorithm<?> algorithm) {
        AlgorithmInfo info = algorithm.info();
        boolean installed = false;
        for (Algorithm<?> service : ServiceLoader.load(Algorithm.class)) {
            installed |= service.getClass() == algorithm.getClass();
        }
        Karush karush = installed ? new Karush() : new Karush().withAlgorithm(algorithm);
        Options options = Options.defaults().with(StandardOptions.ALGORITHM, info.name());
        Stream<DynamicNode> trials = info.functions().stream()
                .flatMap(function -> Trials.of(function).stream()
                        .filter(trial -> info.features().containsAll(trial.needs()))
                        .map(trial -> new AlgorithmSuite(karush, options, trial)
                                .tests(function.id() + " by " + info.name() + " with " + trial.name())));
        return Stream.concat(Stream.of(dynamicTest("explains itself", () -> explainsItself(info))), trials);
    }

    private DynamicNode tests(String title) {
        if (!trial.isSolvable()) {
            return dynamicTest(title + ": claims no solution", () -> claimsNoSolution(title));
        }
        return dynamicContainer(
                title,
                List.of(
                        dynamicTest("finds the solution", () -> findsTheSolution(title)),
                        dynamicTest("keeps to the iteration limit", () -> keepsToTheLimit(title)),
                        dynamicTest("stops when asked", () -> stopsWhenAsked(title)),
                        dynamicTest("gives one answer on all threads", () -> givesOneAnswer(title))));
    }

    private static void explainsItself(AlgorithmInfo info) {
        assertTrue(info.name().matches("[a-z0-9]+(-[a-z0-9]+)*"), "the name should be lower-case words with hyphens");
        assertFalse(info.summary().isBlank(), "the summary is empty");
        for (Option<?> option : info.options()) {
            assertFalse(option.meaning().isBlank(), "the option " + option + " has no meaning");
        }
    }

    private void findsTheSolution(String title) {
        Outcome outcome = solve(options);
        assertTrue(outcome.result().exitFlag() > 0, story(title, outcome));
        assertArrayEquals(trial.answer(), outcome.x(), ACCURACY, story(title, outcome));
    }

    private void claimsNoSolution(String title) {
        Outcome outcome = solve(options);
        assertTrue(outcome.result().exitFlag() <= 0, story(title, outcome));
    }

    private void keepsToTheLimit(String title) {
        Outcome outcome = solve(options.with(StandardOptions.MAX_ITERATIONS, 1));
        assertTrue(outcome.result().output().iterations() <= 1, story(title, outcome));
        endsEarlyWith(0, title, outcome);
    }

    private void stopsWhenAsked(String title) {
        AtomicInteger reports = new AtomicInteger();
        OutputFunction stop =
                (x, progress, state) -> state == OutputFunction.State.ITER && reports.incrementAndGet() > 0;
        Outcome outcome = solve(options.with(StandardOptions.OUTPUT_FCN, stop));
        assertTrue(
                reports.get() <= 1 && outcome.result().output().iterations() <= 1,
                title + ": it went on after Run.proceed returned false");
        endsEarlyWith(-1, title, outcome);
    }

    /** So small a problem may be solved before the limit is reached. */
    private void endsEarlyWith(int exitFlag, String title, Outcome outcome) {
        if (outcome.result().exitFlag() > 0) {
            assertArrayEquals(trial.answer(), outcome.x(), ACCURACY, story(title, outcome));
        } else {
            assertEquals(exitFlag, outcome.result().exitFlag(), story(title, outcome));
            assertEquals(trial.answer().length, outcome.x().length, story(title, outcome));
            assertTrue(Arrays.stream(outcome.x()).allMatch(Double::isFinite), story(title, outcome));
        }
    }

    private void givesOneAnswer(String title) {
        double[] alone = solve(options).x();
        List<CompletableFuture<Outcome>> together = IntStream.range(0, THREADS)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> solve(options), task -> new Thread(task).start()))
                .toList();
        for (CompletableFuture<Outcome> outcome : together) {
            assertArrayEquals(alone, outcome.join().x(), title + ": solves share state, or draw unseeded numbers");
        }
    }

    private Outcome solve(Options settings) {
        return trial.solver().apply(karush, settings);
    }

    private static String story(String title, Outcome outcome) {
        return title + " gave flag " + outcome.result().exitFlag() + " at " + Arrays.toString(outcome.x()) + ": "
                + outcome.result().output().message();
    }
}
