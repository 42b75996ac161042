package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.steps.Outbox;
import org.jspecify.annotations.Nullable;

/** Hands the rows of one of a join's inputs to a partition on their node. */
public final class InputRows implements RowProcessor {
    /**
     * The part that the compiler sends to the nodes.
     *
     * @param indexPartitions those of an index on the right rows, to which a second output sends samples, or else 0
     */
    public record Spec(JoinJob job, Side side, int indexPartitions) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new InputRows(this, task);
        }
    }

    private final Side side;
    private final PairRows rows;
    private final JoinInput input;
    private final Outbox next;
    private final ProbeEstimate.@Nullable Sampler sampler;

    private InputRows(Spec spec, Task task) throws IOException {
        side = spec.side();
        rows = new PairRows(spec.job().rows(), task);
        input = spec.job().newInput(side, task);
        next = spec.job().outbox(task.output());
        sampler = spec.indexPartitions() == 0
                ? null
                : new ProbeEstimate.Sampler(Blocks.outbox(task.outputs().get(1), spec.indexPartitions()));
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        ByteBuffer bytes = PackedRow.bytesOf(row);
        double limit = side == Side.LEFT ? rows.threshold(bytes).rankKey() : 0;
        input.add(rows.document(side, bytes), limit, bytes);
        if (sampler != null) {
            sampler.see(bytes);
        }
    }

    @Override
    public void finish() throws IOException {
        input.finish(next);
        next.flush();
        if (sampler != null) {
            sampler.finish();
        }
    }
}
