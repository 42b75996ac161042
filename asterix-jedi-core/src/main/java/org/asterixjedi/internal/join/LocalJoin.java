package org.asterixjedi.internal.join;

import java.io.Closeable;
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

/** A join within one process, whose partitions are threads. Fill their inputs, each from one thread, and then run it. */
public final class LocalJoin implements Closeable {
    private static final int BLOCKS_IN_FLIGHT = 16;
    private static final byte[] END = {};

    private final JoinSpec spec;
    private final List<JoinPartition> partitions = new ArrayList<>();
    private final List<JoinInput> inputs = new CopyOnWriteArrayList<>();

    public LocalJoin(JoinSpec spec, int partitionCount, long comparisonMemory, Scratch scratch) throws IOException {
        this.spec = spec;
        for (int number = 0; number < partitionCount; number++) {
            partitions.add(new JoinPartition(spec, number, comparisonMemory, scratch));
        }
    }

    /** A partition takes one input for each side. */
    public JoinInput newInput(int partition, Side side, JoinRows rows) {
        JoinInput input = partitions.get(partition).newInput(side, rows);
        inputs.add(input);
        return input;
    }

    /**
     * Reports the results, from several threads at once and in no order.
     *
     * @param rows gives an instance for each thread
     * @throws CancellationException if this thread is interrupted
     */
    public void run(Supplier<JoinRows> rows) throws IOException {
        List<List<BlockingQueue<byte[]>>> queues = Stream.generate(
                        () -> Stream.<BlockingQueue<byte[]>>generate(() -> new ArrayBlockingQueue<>(BLOCKS_IN_FLIGHT))
                                .limit(partitions.size())
                                .toList())
                .limit(spec.steps())
                .toList();
        List<Callable<Boolean>> tasks = new ArrayList<>();
        tasks.add(() -> finishInputs(queues.get(0)));
        for (int position = 0; position < spec.steps(); position++) {
            List<BlockingQueue<byte[]>> following = position + 1 < spec.steps() ? queues.get(position + 1) : List.of();
            int senders = position == 0 ? 1 : partitions.size();
            for (int number = 0; number < partitions.size(); number++) {
                Outbox next = outboxTo(following);
                JoinPartition.Step step = partitions.get(number).step(position, rows.get(), next);
                BlockingQueue<byte[]> queue = queues.get(position).get(number);
                tasks.add(() -> {
                    receiveAll(queue, senders, step);
                    step.finish();
                    return end(next, following);
                });
            }
        }
        runAll(tasks);
    }

    /** Roughly, from 0 to 1. For any thread. */
    public double progress() {
        return partitions.stream()
                .mapToDouble(JoinPartition::progress)
                .average()
                .orElse(0);
    }

    @Override
    public void close() throws IOException {
        for (JoinPartition partition : partitions) {
            partition.close();
        }
    }

    private boolean finishInputs(List<BlockingQueue<byte[]>> first) throws IOException {
        Outbox next = outboxTo(first);
        for (JoinInput input : inputs) {
            input.finish(next);
        }
        return end(next, first);
    }

    private static void receiveAll(BlockingQueue<byte[]> queue, int senders, JoinPartition.Step step)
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
        return new CancellationException("the join was interrupted");
    }
}
