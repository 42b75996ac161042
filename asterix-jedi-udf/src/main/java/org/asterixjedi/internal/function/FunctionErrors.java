package org.asterixjedi.internal.function;

import java.util.concurrent.CancellationException;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.IError;
import org.apache.hyracks.api.exceptions.IWarningCollector;
import org.apache.hyracks.api.exceptions.Warning;
import org.asterixjedi.internal.adm.UnreadableValueException;
import org.asterixjedi.internal.tree.LimitException;

/**
 * Turns failures into query errors. The errors have no cause of ours: AsterixDB would show the cause's class to the
 * user, and a controller without the extension could not load it.
 */
public final class FunctionErrors {
    private FunctionErrors() {}

    /** The query error for an exception from reading or comparing trees, such as a limit or a cancellation. */
    public static HyracksDataException wrap(RuntimeException failure) {
        if (failure instanceof LimitException) {
            return of("JEDI limit: " + failure.getMessage());
        }
        if (failure instanceof UnreadableValueException) {
            return of(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof CancellationException) {
            // The engine knows a task that it stopped by this cause.
            return HyracksDataException.create(new InterruptedException(failure.getMessage()));
        }
        return HyracksDataException.create(failure);
    }

    /** Adds a warning to the statement's result. */
    public static void warn(IWarningCollector warnings, String message) {
        if (warnings.shouldWarn()) {
            warnings.warn(Warning.of(null, new Wording("JEDI", 1, "%1$s"), message));
        }
    }

    private record Wording(String component, int intValue, String errorMessage) implements IError {}

    /** A query error with exactly this message. */
    @SuppressWarnings("deprecation") // The other constructors take only the engine's own messages.
    public static HyracksDataException of(String message) {
        return new HyracksDataException(message.replace("%", "%%"));
    }
}
