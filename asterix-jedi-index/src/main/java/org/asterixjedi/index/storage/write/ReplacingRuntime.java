package org.asterixjedi.index.storage.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.asterix.dataflow.data.nontagged.MissingWriterFactory;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.runtime.operators.LSMPrimaryUpsertOperatorNodePushable;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.storage.am.lsm.common.api.IFrameOperationCallbackFactory;

/** The engine's write that locks a record and reads its stored version first, with an {@link Upkeep} at hand. */
abstract class ReplacingRuntime extends LSMPrimaryUpsertOperatorNodePushable {
    final Upkeep upkeep;

    ReplacingRuntime(
            IHyracksTaskContext task,
            int partition,
            RecordDescriptor input,
            PrimaryWrite write,
            IFrameOperationCallbackFactory frameCallbacks)
            throws HyracksDataException {
        super(
                task,
                partition,
                write.files(),
                write.fields(),
                input,
                write.log(),
                write.locks(),
                write.keyFields(),
                Index.RECORD_INDICATOR,
                write.filterType(),
                write.filterField(),
                frameCallbacks,
                MissingWriterFactory.INSTANCE,
                /* hasSecondaries= */ true);
        upkeep = new Upkeep(write.upkeep(), task, partition);
    }

    @Override
    public final void open() throws HyracksDataException {
        writer = new CommitPath(writer);
        super.open();
        upkeep.open(index, this);
    }

    @Override
    public void nextFrame(ByteBuffer frame) throws HyracksDataException {
        ((CommitPath) writer).write(this, () -> super.nextFrame(frame));
    }

    @Override
    protected final void writeOutput(int position, boolean inserted, boolean deleted) throws IOException {
        // The output goes on to the record's commit.
        upkeep.afterWrite();
        super.writeOutput(position, inserted, deleted);
    }

    @Override
    public final void close() throws HyracksDataException {
        try (upkeep) {
            super.close();
        }
    }
}
