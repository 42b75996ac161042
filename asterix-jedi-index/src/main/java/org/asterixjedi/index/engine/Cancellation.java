package org.asterixjedi.index.engine;

import org.apache.hyracks.api.exceptions.HyracksDataException;

/** Hyracks cancels a task by interrupting its thread, so a long loop has to look. */
public final class Cancellation {
    private Cancellation() {}

    public static void check() throws HyracksDataException {
        if (Thread.currentThread().isInterrupted()) {
            throw HyracksDataException.create(new InterruptedException());
        }
    }
}
