package org.asterixjedi.index.storage.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.lsm.common.api.IFrameOperationCallbackFactory;

/** The engine's UPSERT, with {@link Upkeep}. */
final class UpsertRuntime extends ReplacingRuntime {
    UpsertRuntime(
            IHyracksTaskContext task,
            int partition,
            RecordDescriptor input,
            PrimaryWrite write,
            IFrameOperationCallbackFactory frameCallbacks)
            throws HyracksDataException {
        super(task, partition, input, write, frameCallbacks);
    }

    @Override
    public void nextFrame(ByteBuffer frame) throws HyracksDataException {
        accessor.reset(frame);
        upkeep.prepare(accessor, tuple);
        super.nextFrame(frame);
    }

    @Override
    protected void appendPrevRecord() throws IOException {
        upkeep.replaces(prevTuple);
        super.appendPrevRecord();
    }

    @Override
    protected void beforeModification(ITupleReference next) {
        upkeep.beforeWrite(tuple);
    }
}
