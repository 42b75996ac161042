package org.asterixjedi.index.storage.write;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.utils.StorageConstants;
import org.apache.asterix.runtime.operators.LSMIndexBulkLoadOperatorDescriptor;
import org.apache.asterix.runtime.operators.LSMIndexBulkLoadOperatorNodePushable;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.impls.LSMComponentId;
import org.apache.hyracks.storage.common.IIndexBulkLoader;
import org.asterixjedi.index.engine.Uninterrupted;
import org.asterixjedi.index.storage.EntryLimits;
import org.asterixjedi.index.storage.IndexEntry;
import org.asterixjedi.index.storage.IndexHandle;
import org.asterixjedi.index.storage.InterruptedLoad;
import org.asterixjedi.index.storage.NewComponent;
import org.asterixjedi.index.storage.OpenIndex;
import org.asterixjedi.index.storage.RecordKeys;
import org.asterixjedi.index.storage.TupleSorter;
import org.asterixjedi.internal.jsim.DocumentKeys;

/**
 * LOAD into a dataset with JSIM indexes. The engine loads secondary indexes in a later stage of the job, so a failure
 * leaves records that they lack. This loads both in one step, in the order that {@link InterruptedLoad} explains.
 */
final class LoadRuntime extends LSMIndexBulkLoadOperatorNodePushable {
    private final List<IndexHandle> handles;
    private final long sortBudget;
    private final List<Target> targets = new ArrayList<>();
    private final List<AutoCloseable> resources = new ArrayList<>();
    private boolean failed;

    LoadRuntime(IHyracksTaskContext task, int partition, RecordDescriptor input, PrimaryWrite write, Sizes sizes)
            throws HyracksDataException {
        super(
                write.files(),
                null,
                task,
                partition,
                write.fields(),
                StorageConstants.DEFAULT_TREE_FILL_FACTOR,
                /* verifyInput= */ true,
                sizes.expectedRecords(),
                /* checkIfEmptyIndex= */ true,
                input,
                LSMIndexBulkLoadOperatorDescriptor.BulkLoadUsage.LOAD,
                sizes.datasetId(),
                null);
        handles = write.upkeep().indexes();
        sortBudget = sizes.sortBudget() / handles.size();
    }

    @Override
    public void open() throws HyracksDataException {
        super.open();
        try {
            for (IndexHandle handle : handles) {
                OpenIndex jsim = new OpenIndex(handle.files(), ctx, partition);
                resources.add(jsim);
                InterruptedLoad.undo((LSMBTree) index, jsim.tree());
                TupleSorter sorter = handle.newSorter(ctx, sortBudget);
                resources.add(sorter);
                targets.add(new Target(jsim.tree(), handle.keys().create(ctx), handle.limitsOf(jsim), sorter));
            }
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        }
    }

    @Override
    protected void initializeBulkLoader() throws HyracksDataException {
        Uninterrupted.run(super::initializeBulkLoader);
    }

    @Override
    public void nextFrame(ByteBuffer frame) throws HyracksDataException {
        int keyFields = handles.get(0).keyFields();
        IndexEntry owner = new IndexEntry(handles.get(0).ownerFields());
        accessor.reset(frame);
        try {
            for (int position = 0; position < accessor.getTupleCount(); position++) {
                tuple.reset(accessor, position);
                owner.setOwner(tuple, keyFields);
                for (Target target : targets) {
                    DocumentKeys keys = target.keys().of(tuple, keyFields);
                    target.limits().require(keys, owner);
                    target.sorter().add(keys, owner);
                }
            }
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        }
        Uninterrupted.run(() -> super.nextFrame(frame));
    }

    @Override
    public void fail() throws HyracksDataException {
        failed = true;
        super.fail();
    }

    @Override
    public void close() throws HyracksDataException {
        Throwable failure = CleanupUtils.close(this::finish, null);
        failure = CleanupUtils.close(this::discardUnfinished, failure);
        failure = CleanupUtils.close(super::close, failure);
        for (AutoCloseable resource : resources) {
            failure = CleanupUtils.close(resource, failure);
        }
        if (failure != null) {
            throw HyracksDataException.create(failure);
        }
    }

    private void finish() throws IOException {
        if (failed || bulkLoader == null) {
            return;
        }
        synchronized (InterruptedLoad.lockOf((LSMBTree) index)) {
            for (Target target : targets) {
                NewComponent.write(
                        target.tree(),
                        LSMComponentId.DEFAULT_COMPONENT_ID,
                        target.sorter().sorted());
            }
            Uninterrupted.run(takeLoader()::end);
        }
    }

    private void discardUnfinished() throws HyracksDataException {
        if (bulkLoader != null) {
            NewComponent.discard(takeLoader());
            if (!failed) {
                fail();
            }
        }
    }

    /** Keeps the superclass from ending the load. */
    private IIndexBulkLoader takeLoader() {
        IIndexBulkLoader loader = bulkLoader;
        bulkLoader = null;
        return loader;
    }

    /** The figures that a load needs from the controller. */
    record Sizes(int datasetId, long expectedRecords, long sortBudget) implements Serializable {}

    private record Target(LSMBTree tree, RecordKeys keys, EntryLimits limits, TupleSorter sorter) {}
}
