package dev.karush.script.internal.callbacks;

import dev.karush.api.Located;
import dev.karush.api.Rejection;
import dev.karush.api.spi.Confinable;
import dev.karush.autodiff.Traceable;
import java.util.Optional;

/** What the adapters from a script's function to the API's callbacks share. */
abstract class ScriptCallback implements Located, Confinable {
    final GuestFunction function;

    ScriptCallback(GuestFunction function) {
        this.function = function;
    }

    @Override
    public final boolean isConfined() {
        return function.isConfined();
    }

    @Override
    public final Rejection locate(String cause, double[] x) {
        return function.locate(cause, x);
    }

    /** Implements {@link Traceable#kinkBetween} for those adapters that can be traced. */
    public final Optional<Rejection> kinkBetween(double[] from, double[] to) {
        return function.kinkBetween(from, to);
    }
}
