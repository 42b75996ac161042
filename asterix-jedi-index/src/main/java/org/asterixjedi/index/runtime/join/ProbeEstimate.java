package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.asterixjedi.index.runtime.search.PartitionProcessor;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.Tree;

/**
 * Tries a few left rows on one partition of an index, and tells every {@link ProbeChoice} how much probing for all of
 * them would save over reading the partition into the join.
 */
public final class ProbeEstimate extends PartitionProcessor {
    /** The part that the compiler sends to the nodes. */
    public record Spec(JoinJob job, IndexedPartition.Spec index) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws HyracksDataException {
            return new ProbeEstimate(this, new PairRows(job.rows(), task), task);
        }
    }

    // The costs were fitted to the benchmarks' part "arrivals". They steer the choice, and never change an answer.

    /** A join on signatures takes a scan, and for each row as long again as scanning this many bytes. */
    private static final int JOIN_BYTES_FOR_ROW = 600;

    private static final int SCANS_IN_NEAREST = 32;

    /** The nanoseconds to send a left row to a partition and turn it into lists there, and those for each of its bytes. */
    private static final int COST_OF_ROW = 10_000;

    private static final int COST_OF_BYTE = 20;

    /** What a probe finds is also sent on and compared, which its own cost leaves out. */
    private static final int PROBES_IN_SEARCH = 2;

    /** A probe costs at most about a scan, so it is the choice for so few rows. */
    private static final int FEW_ROWS = 4;

    private static final int MOST_SAMPLES = 8;
    private static final int COUNT = -1;

    private final JoinJob job;
    private final PairRows rows;
    private final List<ByteBuffer> samples = new ArrayList<>();
    private long leftRows;
    private long leftBytes;

    private ProbeEstimate(Spec spec, PairRows rows, Task task) throws HyracksDataException {
        super(spec.index(), task);
        this.job = spec.job();
        this.rows = rows;
    }

    @Override
    public void process(IFrameTupleReference row) {
        for (ByteBuffer block = Blocks.of(row); block.hasRemaining(); ) {
            int length = block.getInt();
            if (length == COUNT) {
                leftRows += block.getLong();
                leftBytes += block.getLong();
            } else {
                byte[] sample = new byte[length];
                block.get(sample);
                if (samples.size() < MOST_SAMPLES) {
                    samples.add(ByteBuffer.wrap(sample));
                }
            }
        }
    }

    @Override
    public void finish() throws IOException {
        long scanCost = partition.scanCost();
        // Without a threshold, the nearest rows of one left row may take a scan.
        double saving = job.spec().nearest() == null
                        || (!samples.isEmpty() && rows.threshold(samples.get(0)).rankKey() < Double.POSITIVE_INFINITY)
                ? savingWithin(scanCost)
                : (double) (SCANS_IN_NEAREST - leftRows) * scanCost;
        Outbox next = job.outbox(task.output());
        next.broadcast(ByteBuffer.allocate(Double.BYTES)
                .putDouble(leftRows <= FEW_ROWS ? 0 : saving)
                .flip());
        next.flush();
    }

    /** The nanoseconds that the probes for some rows may take together, before a join would have been quicker. */
    public static double budgetOfProbes(long scanCost, long rows, long bytes) {
        double join = scanCost * (1 + (double) JOIN_BYTES_FOR_ROW * rows / Math.max(1, bytes));
        return (join - (double) COST_OF_ROW * rows - (double) COST_OF_BYTE * bytes) / PROBES_IN_SEARCH;
    }

    private double savingWithin(long scanCost) throws IOException {
        double saving = budgetOfProbes(scanCost, leftRows, leftBytes);
        return saving < 0 ? saving : saving - leftRows * meanCostOfProbe();
    }

    /** The trial takes a small share of what probing for all rows would. */
    private double meanCostOfProbe() throws IOException {
        List<ByteBuffer> tried = samples.subList(0, (int) Math.min(samples.size(), (leftRows + 1) / 4));
        Probe<IOException> probe = partition.newProbe(job.spec().scoring());
        double mean = 0;
        for (ByteBuffer sample : tried) {
            Tree query = rows.document(Side.LEFT, sample);
            if (query != null) {
                probe.find(query, rows.threshold(sample), Probe.Effort.FULL);
                mean += (double) probe.lastCost() / tried.size();
            }
        }
        return mean;
    }

    /** Sends the 1st, 4th, 16th… of an input's rows, and their count and size. */
    static final class Sampler {
        private final Outbox next;
        private long count;
        private long bytes;
        private long nextSample = 1;

        Sampler(Outbox next) {
            this.next = next;
        }

        void see(ByteBuffer row) throws IOException {
            bytes += row.remaining();
            if (++count == nextSample) {
                nextSample *= 4;
                next.broadcast(ByteBuffer.allocate(Integer.BYTES + row.remaining())
                        .putInt(row.remaining())
                        .put(row.duplicate())
                        .flip());
            }
        }

        void finish() throws IOException {
            next.broadcast(ByteBuffer.allocate(Integer.BYTES + 2 * Long.BYTES)
                    .putInt(COUNT)
                    .putLong(count)
                    .putLong(bytes)
                    .flip());
            next.flush();
        }
    }
}
