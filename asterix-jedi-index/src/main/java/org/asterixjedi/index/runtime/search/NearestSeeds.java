package org.asterixjedi.index.runtime.search;

import java.io.IOException;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.jsim.Probe;

/**
 * The first step of top-k: the near rows that each partition finds with little effort. Together they bound the k-th
 * rank key, which spares a partition with no near rows from looking for k of its own.
 *
 * <p>An output row is the one input row, a stored row, the number of this partition and the bits of the rank key. The
 * last row has no stored row, and gives the rank key up to which this partition has searched.
 */
public final class NearestSeeds extends PartitionProcessor {
    public static final int EXTRA_FIELDS = 2;

    /** The part that the compiler sends to the nodes. */
    public record Spec(NearestRows.Spec rows) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws HyracksDataException {
            return new NearestSeeds(rows, task);
        }
    }

    private final NearestRows.Spec spec;

    private NearestSeeds(NearestRows.Spec spec, Task task) throws HyracksDataException {
        super(spec.index(), task);
        this.spec = spec;
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        NearestRows rows = spec.create(partition, row, task.evaluatorContext(), this::emit);
        rows.widen(Probe.Effort.LIGHT);
        emit(row, rows.search().searched());
    }

    private void emit(ITupleReference leadingFields, double rankKey) throws HyracksDataException {
        task.output()
                .add(leadingFields)
                .pad(ATypeTag.MISSING, EXTRA_FIELDS)
                .add(task.partition())
                .add(Double.doubleToLongBits(rankKey))
                .endRow();
    }
}
