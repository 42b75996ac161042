package org.asterixjedi.internal.steps;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs a chain of steps within one process, with a thread for each step of each partition. */
public final class LocalSteps {
    private static final int BLOCKS_IN_FLIGHT = 16;
    private static final byte[] END = {};

    /** Makes the steps. The last one's outbox has no receivers. */
    public interface Chain {
        Step step(int partition, int position, Outbox next) throws IOException;
    }

    /** Sends the messages for the first step. It may ask for an outbox for each of its own threads. */
    public interface Input {
        void send(Supplier<Outbox> outboxes) throws IOException;
    }

    private LocalSteps() {}

    /**
     * Returns when the last step has finished on all partitions.
     *
     * @throws CancellationException if this thread is interrupted
     */
    public static void run(int partitions, int steps, Chain chain, Input input) throws IOException {
        List<List<BlockingQueue<byte[]>>> queues = Stream.generate(
                        () -> Stream.<BlockingQueue<byte[]>>generate(() -> new ArrayBlockingQueue<>(BLOCKS_IN_FLIGHT))
                                .limit(partitions)
                                .toList())
                .limit(steps)
                .toList();
        List<Callable<Boolean>> tasks = new ArrayList<>();
        tasks.add(() -> sendInput(input, queues.get(0)));
        for (int position = 0; position < steps; position++) {
            List<BlockingQueue<byte[]>> following = position + 1 < steps ? queues.get(position + 1) : List.of();
            int senders = position == 0 ? 1 : partitions;
            for (int partition = 0; partition < partitions; partition++) {
                Outbox next = outboxTo(following);
                Step step = chain.step(partition, position, next);
                BlockingQueue<byte[]> queue = queues.get(position).get(partition);
                tasks.add(() -> {
                    receiveAll(queue, senders, step);
                    step.finish();
                    return end(next, following);
                });
            }
        }
        runAll(tasks);
    }

    private static boolean sendInput(Input input, List<BlockingQueue<byte[]>> first) throws IOException {
        List<Outbox> outboxes = new CopyOnWriteArrayList<>();
        input.send(() -> {
            Outbox outbox = outboxTo(first);
            outboxes.add(outbox);
            return outbox;
        });
        for (Outbox outbox : outboxes) {
            outbox.flush();
        }
        return end(outboxTo(first), first);
    }

    private static void receiveAll(BlockingQueue<byte[]> queue, int senders, Step step)
            throws IOException, InterruptedException {
        for (int open = senders; open > 0; ) {
            byte[] block = queue.take();
            open -= block.length == 0 ? 1 : 0;
            step.receive(ByteBuffer.wrap(block));
        }
    }

    private static Outbox outboxTo(List<BlockingQueue<byte[]>> queues) {
        return new Outbox(
                queues.size(), (receiver, block, length) -> put(queues.get(receiver), Arrays.copyOf(block, length)));
    }

    private static boolean end(Outbox next, List<BlockingQueue<byte[]>> queues) throws IOException {
        next.flush();
        queues.forEach(queue -> put(queue, END));
        return true;
    }

    private static void put(BlockingQueue<byte[]> queue, byte[] block) {
        try {
            queue.put(block);
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** The first failure stops the other tasks, and none outlives the call. */
    private static void runAll(List<Callable<Boolean>> tasks) throws IOException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            CompletionService<Boolean> results = new ExecutorCompletionService<>(threads);
            tasks.forEach(results::submit);
            for (int done = 0; done < tasks.size(); done++) {
                results.take().get();
            }
        } catch (InterruptedException e) {
            throw interrupted();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            stop(threads);
        }
    }

    private static void stop(ExecutorService threads) {
        threads.shutdownNow();
        boolean interrupted = Thread.interrupted();
        while (!threads.isTerminated()) {
            try {
                threads.awaitTermination(1, TimeUnit.MINUTES);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("the work was interrupted");
    }
}
