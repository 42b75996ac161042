package org.asterixjedi.index.storage.write;

import java.io.IOException;
import org.apache.asterix.common.dataflow.NoOpFrameOperationCallbackFactory;
import org.apache.asterix.transaction.management.opcallbacks.AbstractIndexModificationOperationCallback;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.lsm.common.api.IFrameTupleProcessor;

/**
 * DELETE, with {@link Upkeep}.
 *
 * <p>The engine's DELETE takes a record's index entries from the version that its WHERE clause saw, which another
 * writer may have replaced since. This one reads the record again under its lock, as UPSERT does.
 */
final class DeleteRuntime extends ReplacingRuntime {
    DeleteRuntime(IHyracksTaskContext task, int partition, RecordDescriptor input, PrimaryWrite write)
            throws HyracksDataException {
        super(task, partition, input, write, NoOpFrameOperationCallbackFactory.INSTANCE);
    }

    @Override
    protected IFrameTupleProcessor createTupleProcessor(boolean hasSecondaries) {
        IFrameTupleProcessor upsert = super.createTupleProcessor(hasSecondaries);
        return new IFrameTupleProcessor() {
            @Override
            public void start() throws HyracksDataException {
                upsert.start();
            }

            @Override
            public void process(ITupleReference doomed, int position) throws HyracksDataException {
                try {
                    delete(doomed, position);
                } catch (IOException e) {
                    throw HyracksDataException.create(e);
                }
            }

            @Override
            public void finish() throws HyracksDataException {
                upsert.finish();
            }

            @Override
            public void fail(Throwable failure) {
                upsert.fail(failure);
            }
        };
    }

    private void delete(ITupleReference doomed, int position) throws IOException {
        boolean found = lockAndRead(position);
        if (found) {
            upkeep.beforeDelete();
            abstractModCallback.setOp(AbstractIndexModificationOperationCallback.Operation.DELETE);
            lsmAccessor.forceDelete(doomed);
            if (isFiltered) {
                lsmAccessor.updateFilter(prevTuple);
            }
        }
        tb.reset();
        writeOutput(position, false, found);
    }

    private boolean lockAndRead(int position) throws IOException {
        resetSearchPredicate(position);
        lsmAccessor.search(cursor, searchPred);
        try {
            if (!cursor.hasNext()) {
                return false;
            }
            cursor.next();
            prevTuple = cursor.getTuple();
            appendFilterToPrevTuple();
            upkeep.replaces(prevTuple);
            return true;
        } finally {
            cursor.close();
        }
    }
}
