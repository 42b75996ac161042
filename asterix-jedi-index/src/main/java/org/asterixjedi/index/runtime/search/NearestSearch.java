package org.asterixjedi.index.runtime.search;

import java.util.List;
import java.util.Objects;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.PermutingTupleReference;
import org.apache.hyracks.dataflow.common.utils.TupleUtils;
import org.apache.hyracks.storage.am.common.tuples.ReferenceFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.jsim.Probe;
import org.jspecify.annotations.Nullable;

/**
 * The second step of top-k. It sees the {@link NearestSeeds} of all partitions, passes on its own, and then finds the
 * rest of its rows that can be among the k nearest. The seeds are results themselves, so their bound holds even if they
 * are deleted meanwhile. An output row is an input row followed by a stored row.
 */
public final class NearestSearch extends PartitionProcessor {
    /** {@code seedFields} says where the input row has a seed's stored row, partition and distance. */
    public record Spec(NearestRows.Spec rows, List<Integer> seedFields) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task, RowWriter output) throws HyracksDataException {
            return new NearestSearch(this, task, output);
        }
    }

    private final Spec spec;
    private final PermutingTupleReference seed;
    private @Nullable NearestRows nearest;
    private @Nullable IFrameTupleReference queryRow;

    private NearestSearch(Spec spec, Task task, RowWriter output) throws HyracksDataException {
        super(spec.rows().index(), task, output);
        this.spec = spec;
        this.seed = new PermutingTupleReference(
                spec.seedFields().stream().mapToInt(field -> field).toArray());
    }

    @Override
    public void open() throws HyracksDataException {
        nearest = new NearestRows(spec.rows(), partition, task.evaluatorContext());
    }

    @Override
    public void process(IFrameTupleReference row) throws HyracksDataException {
        NearestRows rows = Objects.requireNonNull(nearest);
        seed.reset(row);
        int storedFields = seed.getFieldCount() - NearestSeeds.EXTRA_FIELDS;
        boolean own = AdmValues.bigintAt(seed, storedFields) == task.partition();
        int distance = (int) AdmValues.bigintAt(seed, storedFields + 1);
        if (!RowWriter.isPadding(seed, 0)) {
            rows.count(distance);
            if (own) {
                rows.exclude(seed);
                output.add(row).add(seed, storedFields).endRow();
            }
        } else if (own) {
            rows.resumeAfter(distance);
            ReferenceFrameTupleReference copy = new ReferenceFrameTupleReference();
            copy.reset(TupleUtils.copyTuple(row));
            queryRow = copy;
        }
    }

    @Override
    public void finish() throws HyracksDataException {
        if (queryRow == null) {
            return;
        }
        NearestRows rows = Objects.requireNonNull(nearest);
        NearestRows.Sink sink = (pair, distance) -> output.add(pair).endRow();
        if (!rows.widen(queryRow, Probe.Effort.FULL, sink)) {
            rows.scanRest(queryRow, sink);
        }
    }
}
