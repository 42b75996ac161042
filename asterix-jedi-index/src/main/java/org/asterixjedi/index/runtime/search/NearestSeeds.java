package org.asterixjedi.index.runtime.search;

import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.jsim.Probe;

/**
 * The first step of top-k: the near rows that each partition finds with little effort. Together they bound the k-th
 * distance, which spares a partition with no near rows from looking for k of its own.
 *
 * <p>An output row is the one input row, a stored row, the number of this partition and the distance. The last row has
 * no stored row, and gives the distance that this partition has covered.
 */
public final class NearestSeeds extends PartitionProcessor {
    public static final int EXTRA_FIELDS = 2;

    public record Spec(NearestRows.Spec rows) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task, RowWriter output) throws HyracksDataException {
            return new NearestSeeds(rows, task, output);
        }
    }

    private final NearestRows.Spec spec;

    private NearestSeeds(NearestRows.Spec spec, Task task, RowWriter output) throws HyracksDataException {
        super(spec.index(), task, output);
        this.spec = spec;
    }

    @Override
    public void process(IFrameTupleReference row) throws HyracksDataException {
        NearestRows nearest = new NearestRows(spec, partition, task.evaluatorContext());
        nearest.widen(
                row,
                Probe.Effort.LIGHT,
                (pair, distance) ->
                        output.add(pair).add(task.partition()).add(distance).endRow());
        output.add(row)
                .pad(ATypeTag.MISSING, EXTRA_FIELDS)
                .add(task.partition())
                .add(nearest.covered())
                .endRow();
    }
}
