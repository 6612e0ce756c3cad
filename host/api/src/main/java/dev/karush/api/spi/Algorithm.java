package dev.karush.api.spi;

import java.util.Optional;

/**
 * A solution method, found through {@link java.util.ServiceLoader}. One instance serves many solves, nested or on
 * several threads, so it keeps no state of its own. The host checks the input before and the answer after: an algorithm
 * says why it stopped and where, and the host awards the exit flag.
 *
 * @param <M> the form in which the functions it serves state their problems
 */
public interface Algorithm<M extends Model> {
    /** The version of this interface. The compiler copies it into a plugin that returns it from {@link #apiVersion}. The host runs plugins of this version and of all earlier ones. */
    int API_VERSION = 1;

    /** Returns {@link #API_VERSION}. */
    int apiVersion();

    AlgorithmInfo info();

    Class<M> modelType();

    /**
     * Why this model is beyond the algorithm although it has only the declared features, in words that complete "it
     * cannot solve this problem because ...".
     */
    default Optional<String> refusal(M model) {
        return Optional.empty();
    }

    Solution solve(M model, Run run);
}
