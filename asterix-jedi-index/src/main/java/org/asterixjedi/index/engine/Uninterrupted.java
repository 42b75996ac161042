package org.asterixjedi.index.engine;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.util.ThrowingAction;

/**
 * Runs the steps of a bulk load where no interrupt reaches them. A job that fails or is cancelled interrupts its tasks.
 * That closes any file that a task is writing, and if it is at a B-tree's first or last page, the engine halts the node.
 */
public final class Uninterrupted {
    private static final Executor THREADS = Executors.newCachedThreadPool(new BasicThreadFactory.Builder()
            .namingPattern("jsim-load-%d")
            .daemon(true)
            .build());

    private Uninterrupted() {}

    /** Waits for the step, and keeps an interrupt for afterwards. So the step must be short. */
    public static <T> T call(Callable<T> step) throws HyracksDataException {
        CompletableFuture<T> result = new CompletableFuture<>();
        THREADS.execute(() -> {
            try {
                result.complete(step.call());
            } catch (Exception | Error failure) {
                result.completeExceptionally(new CompletionException(failure));
            }
        });
        try {
            return result.join();
        } catch (CompletionException e) {
            throw HyracksDataException.create(e.getCause());
        }
    }

    public static void run(ThrowingAction step) throws HyracksDataException {
        call(() -> {
            step.run();
            return true;
        });
    }
}
