package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.IntegerPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.common.tuples.ReferenceFrameTupleReference;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.asterixjedi.index.runtime.search.NearestRows;
import org.asterixjedi.index.runtime.search.PartitionProcessor;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.search.NearestSearch;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The right rows of a join in one partition of an indexed dataset: all, or those that match the left rows it is sent. */
public final class IndexedRightRows extends PartitionProcessor {
    /** The filter and the fields read a stored row, and make a right row of it. */
    public record Spec(
            JoinJob job,
            IndexedPartition.Spec index,
            List<IScalarEvaluatorFactory> filter,
            List<IScalarEvaluatorFactory> fields)
            implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new IndexedRightRows(
                    this,
                    new Projection(this, task.evaluatorContext()),
                    new PairRows(job.rows(), task),
                    job.newInput(Side.RIGHT, task),
                    task);
        }
    }

    private final JoinSpec join;
    private final Projection projection;
    private final PairRows rows;
    private final JoinInput input;
    private final Outbox next;
    private final Scorer scorer;
    private final Probe<IOException> probe;
    private boolean scans;

    private IndexedRightRows(Spec spec, Projection projection, PairRows rows, JoinInput input, Task task)
            throws HyracksDataException {
        super(spec.index(), task);
        this.join = spec.job().spec();
        this.projection = projection;
        this.rows = rows;
        this.input = input;
        this.next = spec.job().outbox(task.output());
        this.scorer = join.scoring().newScorer(DistanceMemory.budget());
        this.probe = partition.newProbe(join.scoring());
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        for (ByteBuffer block = Blocks.of(row); block.hasRemaining(); ) {
            long id = block.getLong();
            if (id == ProbeChoice.SCAN) {
                scans = true;
            } else {
                int end = block.getInt() + block.position();
                search(id, block.duplicate().limit(end));
                block.position(end);
            }
        }
    }

    @Override
    public void finish() throws IOException {
        if (scans) {
            partition.scan(stored -> {
                ByteBuffer right = projection.of(stored);
                if (right != null) {
                    input.add(rows.document(Side.RIGHT, right), 0, right);
                }
            });
        }
        input.finish(next);
        next.flush();
    }

    private void search(long leftId, ByteBuffer left) throws IOException {
        Tree query = rows.document(Side.LEFT, left);
        Threshold threshold = rows.threshold(left);
        // Of the rows within a threshold, the join's last step picks the nearest.
        NearestSearch<IOException> nearest = join.nearest() == null || threshold.rankKey() < Double.POSITIVE_INFINITY
                ? null
                : new NearestSearch<>(join.scoring().measure(), scorer, probe, join.nearest());
        IndexedPartition.Visitor keep = stored -> {
            ByteBuffer right = projection.of(stored);
            if (right != null
                    && rows.accepts(left, right)
                    && (nearest == null || !Double.isNaN(nearest.offer(query, rows.document(Side.RIGHT, right))))) {
                input.addFound(leftId, right, next);
            }
        };
        if (nearest == null) {
            partition.visit(probe.find(Objects.requireNonNull(query), threshold, Probe.Effort.FULL), keep);
        } else {
            new NearestRows(partition, nearest, query, keep).complete();
        }
    }

    private static final class Projection {
        private final RowFilter filter;
        private final List<IScalarEvaluator> fields = new ArrayList<>();
        private final ReferenceFrameTupleReference current = new ReferenceFrameTupleReference();
        private final IPointable value = new VoidPointable();
        private final ArrayBackedValueStorage packed = new ArrayBackedValueStorage();

        Projection(Spec spec, IEvaluatorContext context) throws HyracksDataException {
            filter = new RowFilter(spec.filter(), context);
            for (IScalarEvaluatorFactory field : spec.fields()) {
                fields.add(field.createScalarEvaluator(context));
            }
        }

        /** A {@link PackedRow} until the next call, or null for a stored row that the filter drops. */
        @Nullable
        ByteBuffer of(ITupleReference stored) throws HyracksDataException {
            current.reset(stored);
            if (!filter.accepts(current)) {
                return null;
            }
            int headerBytes = fields.size() * Integer.BYTES;
            packed.setSize(headerBytes);
            for (int field = 0; field < fields.size(); field++) {
                fields.get(field).evaluate(current, value);
                packed.append(value);
                IntegerPointable.setInteger(
                        packed.getByteArray(), field * Integer.BYTES, packed.getLength() - headerBytes);
            }
            return ByteBuffer.wrap(packed.getByteArray(), 0, packed.getLength());
        }
    }
}
