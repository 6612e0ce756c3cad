package dev.karush.internal.callback;

import dev.karush.api.KarushException;
import org.jspecify.annotations.Nullable;

/** A function has no value at the start point: the one kind of bad input that another start point may cure. */
public final class UndefinedStart extends KarushException {
    UndefinedStart(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
