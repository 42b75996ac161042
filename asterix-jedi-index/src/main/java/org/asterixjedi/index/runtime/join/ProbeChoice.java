package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.internal.join.JoinPartition;
import org.asterixjedi.internal.steps.Outbox;

/**
 * Adds up the {@link ProbeEstimate}s, which gives all partitions one answer. If probing saves time, it sends its left
 * rows to every {@link IndexedRightRows}, each with its id and its length. Otherwise it asks those for a scan.
 */
public final class ProbeChoice implements RowProcessor {
    /** In the place of a row's id. */
    static final long SCAN = -1;

    /** The part that the compiler sends to the nodes. With {@code always}, a hint has made the choice. */
    public record Spec(JoinJob job, int indexPartitions, boolean always) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new ProbeChoice(job.partitionOf(task), Blocks.outbox(task.output(), indexPartitions), always);
        }
    }

    private final JoinPartition partition;
    private final Outbox next;
    private final boolean always;
    /** Exact, as the estimates come in another order on each partition. */
    private BigDecimal saving = BigDecimal.ZERO;

    private ProbeChoice(JoinPartition partition, Outbox next, boolean always) {
        this.partition = partition;
        this.next = next;
        this.always = always;
    }

    @Override
    public void process(IFrameTupleReference row) {
        saving = saving.add(BigDecimal.valueOf(Blocks.of(row).getDouble()));
    }

    @Override
    public void finish() throws IOException {
        if (always || saving.signum() >= 0) {
            partition.probeInstead(
                    (id, row) -> next.broadcast(ByteBuffer.allocate(Long.BYTES + Integer.BYTES + row.remaining())
                            .putLong(id)
                            .putInt(row.remaining())
                            .put(row.duplicate())
                            .flip()));
        } else {
            next.broadcast(ByteBuffer.allocate(Long.BYTES).putLong(SCAN).flip());
        }
        next.flush();
    }
}
