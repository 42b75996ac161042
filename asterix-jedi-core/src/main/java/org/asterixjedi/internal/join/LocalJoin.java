package org.asterixjedi.internal.join;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.LocalSteps;
import org.asterixjedi.internal.steps.Outbox;

/** A join within one process, whose partitions are threads. Fill their inputs, each from one thread, and then run it. */
public final class LocalJoin implements Closeable {
    private final JoinSpec spec;
    private final List<JoinPartition> partitions = new ArrayList<>();
    private final List<JoinInput> inputs = new CopyOnWriteArrayList<>();

    public LocalJoin(JoinSpec spec, int partitionCount, long comparisonMemory, Scratch scratch) throws IOException {
        this.spec = spec;
        for (int number = 0; number < partitionCount; number++) {
            partitions.add(new JoinPartition(spec, number, comparisonMemory, scratch));
        }
    }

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
        LocalSteps.run(
                partitions.size(),
                spec.steps(),
                (partition, position, next) -> partitions.get(partition).step(position, rows.get(), next),
                outboxes -> {
                    Outbox next = outboxes.get();
                    for (JoinInput input : inputs) {
                        input.finish(next);
                    }
                });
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
}
