package org.asterixjedi.internal.steps;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs tasks on all cores, and hands their results to the submitting thread in the order of submission. Only so many
 * tasks wait at a time, so the input can be larger than the heap.
 */
public final class OrderedWork<R> implements AutoCloseable {
    public static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final int MAX_TASKS = 8 * THREADS;
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 64;

    private record Pending<R>(Future<R> result, long bytes) {}

    private final Consumer<R> results;
    private final Queue<Pending<R>> pending = new ArrayDeque<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private long pendingBytes;

    public OrderedWork(Consumer<R> results) {
        this.results = results;
    }

    /** {@code bytes} is the size of the task's input. */
    public void submit(Callable<R> task, long bytes) {
        while (!pending.isEmpty() && (pending.size() == MAX_TASKS || pendingBytes + bytes > MAX_BYTES)) {
            deliver();
        }
        pending.add(new Pending<>(threads.submit(task), bytes));
        pendingBytes += bytes;
    }

    /** Waits for all that has been submitted. */
    public void drain() {
        while (!pending.isEmpty()) {
            deliver();
        }
    }

    private void deliver() {
        Pending<R> oldest = pending.remove();
        pendingBytes -= oldest.bytes;
        try {
            results.accept(oldest.result.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        }
    }

    /** Stops the tasks that are left, and waits until they have let go of what they use. */
    @Override
    public void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
