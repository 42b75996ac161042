package org.asterixjedi.index.runtime.search;

import java.io.IOException;
import java.util.List;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.PermutingTupleReference;
import org.apache.hyracks.dataflow.common.utils.TupleUtils;
import org.apache.hyracks.storage.am.common.tuples.ReferenceFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.adm.AdmValues;
import org.jspecify.annotations.Nullable;

/**
 * The second step of top-k. It sees the {@link NearestSeeds} of all partitions, passes on its own, and then finds the
 * rest of its rows that can be among the k nearest. The seeds are results themselves, so their bound holds even if they
 * are deleted meanwhile. An output row is an input row followed by a stored row.
 */
public final class NearestRest extends PartitionProcessor {
    /** {@code seedFields} says where the input row has a seed's stored row, partition and rank key. */
    public record Spec(NearestRows.Spec rows, List<Integer> seedFields) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws HyracksDataException {
            return new NearestRest(this, task);
        }
    }

    private final Spec spec;
    private final PermutingTupleReference seed;
    private @Nullable NearestRows nearest;

    private NearestRest(Spec spec, Task task) throws HyracksDataException {
        super(spec.rows().index(), task);
        this.spec = spec;
        this.seed = new PermutingTupleReference(
                spec.seedFields().stream().mapToInt(field -> field).toArray());
    }

    @Override
    public void process(IFrameTupleReference row) throws HyracksDataException {
        if (nearest == null) {
            // Every input row has the one query.
            ReferenceFrameTupleReference copy = new ReferenceFrameTupleReference();
            copy.reset(TupleUtils.copyTuple(row));
            nearest = spec.rows()
                    .create(
                            partition,
                            copy,
                            task.evaluatorContext(),
                            (pair, rankKey) -> task.output().add(pair).endRow());
        }
        seed.reset(row);
        int storedFields = seed.getFieldCount() - NearestSeeds.EXTRA_FIELDS;
        boolean own = AdmValues.bigintAt(seed, storedFields) == task.partition();
        double rankKey = Double.longBitsToDouble(AdmValues.bigintAt(seed, storedFields + 1));
        if (!RowWriter.isPadding(seed, 0)) {
            nearest.search().count(rankKey);
            if (own) {
                nearest.exclude(seed);
                task.output().add(row).add(seed, storedFields).endRow();
            }
        } else if (own) {
            nearest.search().resumeAfter(rankKey);
        }
    }

    @Override
    public void finish() throws IOException {
        if (nearest != null) {
            nearest.complete();
        }
    }
}
