package org.asterixjedi.index.storage.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.asterix.dataflow.data.nontagged.MissingWriterFactory;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.runtime.operators.LSMPrimaryUpsertOperatorNodePushable;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleBuilder;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleReference;
import org.apache.hyracks.storage.am.lsm.common.api.IFrameOperationCallbackFactory;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.storage.FieldReader;
import org.jspecify.annotations.Nullable;

/** The engine's write that locks a record and reads its stored version first, with an {@link Upkeep} at hand. */
@SuppressWarnings("deprecation") // ArrayTupleBuilder, which has no successor.
abstract class ReplacingRuntime extends LSMPrimaryUpsertOperatorNodePushable {
    final Upkeep upkeep;
    private final @Nullable FieldReader filter;
    private final ArrayTupleBuilder storedAndFilter;
    private final ArrayTupleReference storedWithFilter = new ArrayTupleReference();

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
                /* filterItemType= */ null,
                /* filterFieldIndex= */ write.filter() == null ? -1 : 0,
                frameCallbacks,
                MissingWriterFactory.INSTANCE,
                /* hasSecondaries= */ true);
        upkeep = new Upkeep(write.upkeep(), task, partition);
        FieldAccess filterAccess = write.filter();
        filter = filterAccess == null ? null : new FieldReader(filterAccess, task);
        storedAndFilter = new ArrayTupleBuilder(write.fields().length);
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

    /** The engine's method takes the first step of the filter's path for the whole: of {@code m.ts}, the object m. */
    @Override
    protected final void appendFilterToPrevTuple() throws HyracksDataException {
        if (filter != null) {
            storedAndFilter.reset();
            for (int field = 0; field < prevTuple.getFieldCount(); field++) {
                storedAndFilter.addField(
                        prevTuple.getFieldData(field), prevTuple.getFieldStart(field), prevTuple.getFieldLength(field));
            }
            storedAndFilter.addField(filter.read(prevTuple, numOfPrimaryKeys));
            storedWithFilter.reset(storedAndFilter.getFieldEndOffsets(), storedAndFilter.getByteArray());
            prevTuple = storedWithFilter;
        }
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
