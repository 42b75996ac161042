package org.asterixjedi.index.storage.write;

import java.nio.ByteBuffer;
import org.apache.asterix.runtime.operators.LSMPrimaryInsertOperatorNodePushable;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.jspecify.annotations.Nullable;

/** The engine's INSERT, with {@link Upkeep}. */
final class InsertRuntime extends LSMPrimaryInsertOperatorNodePushable {
    private final Upkeep upkeep;

    /** The engine's INSERT writes the dataset's primary key index itself, if there is one: hence {@code keyIndex}. */
    InsertRuntime(
            IHyracksTaskContext task,
            int partition,
            RecordDescriptor input,
            PrimaryWrite write,
            @Nullable IIndexDataflowHelperFactory keyIndex)
            throws HyracksDataException {
        super(
                task,
                partition,
                write.files(),
                keyIndex,
                write.fields(),
                input,
                write.log(),
                write.locks(),
                write.keyFields(),
                write.filter() == null ? new int[0] : new int[] {write.fields()[write.fields().length - 1]},
                null);
        upkeep = new Upkeep(write.upkeep(), task, partition);
    }

    @Override
    public void open() throws HyracksDataException {
        writer = new CommitPath(writer);
        super.open();
        upkeep.open(index, this);
    }

    @Override
    public void nextFrame(ByteBuffer frame) throws HyracksDataException {
        accessor.reset(frame);
        upkeep.prepare(accessor, tuple);
        ((CommitPath) writer).write(this, () -> super.nextFrame(frame));
    }

    /** The engine's method would send records twice if it were called again after a failure. */
    @Override
    public void flushPartialFrame() throws HyracksDataException {
        ((CommitPath) writer).send(super::flushPartialFrame);
    }

    @Override
    protected void beforeModification(ITupleReference next) {
        upkeep.beforeWrite(tuple);
    }

    @Override
    public void close() throws HyracksDataException {
        try (upkeep) {
            super.close();
        }
    }
}
