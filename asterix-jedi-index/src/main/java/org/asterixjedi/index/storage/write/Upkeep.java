package org.asterixjedi.index.storage.write;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.asterix.common.dataflow.LSMIndexUtil;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.utils.MetadataUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAccessor;
import org.apache.hyracks.dataflow.common.data.accessors.FrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.dataflow.common.utils.TupleUtils;
import org.apache.hyracks.storage.am.common.api.IModificationOperationCallbackFactory;
import org.apache.hyracks.storage.am.common.ophelpers.IndexOperation;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.common.IIndex;
import org.apache.hyracks.storage.common.IModificationOperationCallback;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.storage.IndexHandle;
import org.asterixjedi.index.storage.InterruptedLoad;
import org.asterixjedi.index.storage.OpenIndex;
import org.asterixjedi.index.storage.RepeatedComponentIds;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all JSIM indexes of one partition in step with the operator that writes its records.
 *
 * <p>This runs inside that operator, under the record's lock, and not behind it as the engine's indexes do. That
 * allows an order in which the index never lacks a key of the stored record, for a concurrent reader and at every
 * point of the log: compute the keys, add the new ones, write the record, remove the old ones. Keys that both versions
 * have are not touched.
 */
final class Upkeep implements AutoCloseable {
    private final Factory factory;
    private final IHyracksTaskContext task;
    private final int partition;
    private final List<IndexWriter> writers = new ArrayList<>();
    private @Nullable ITupleReference previous;

    Upkeep(Factory factory, IHyracksTaskContext task, int partition) {
        this.factory = factory;
        this.task = task;
        this.partition = partition;
    }

    void open(IIndex primary, IOperatorNodePushable operator) throws HyracksDataException {
        INcApplicationContext node = (INcApplicationContext)
                task.getJobletContext().getServiceContext().getApplicationContext();
        RepeatedComponentIds.mergeAway((LSMBTree) primary);
        for (IndexHandle handle : factory.indexes()) {
            OpenIndex index = new OpenIndex(handle.files(), task, partition);
            try {
                InterruptedLoad.undo((LSMBTree) primary, index.tree());
                RepeatedComponentIds.mergeAway(index.tree());
                // Keeps a checkpoint from dropping log records that the index has not flushed.
                LSMIndexUtil.checkAndSetFirstLSN(
                        index.tree(), node.getTransactionSubsystem().getLogManager());
                IModificationOperationCallback log =
                        factory.log().createModificationOperationCallback(index.resource(), task, operator);
                writers.add(new IndexWriter(handle, index, log, task));
            } catch (HyracksDataException | RuntimeException e) {
                index.close();
                throw e;
            }
        }
    }

    /** Computes the keys of a whole frame, so that a record past a limit is refused before any of it is written. */
    void prepare(FrameTupleAccessor frame, FrameTupleReference tuple) throws HyracksDataException {
        for (IndexWriter writer : writers) {
            writer.startFrame();
            for (int position = 0; position < frame.getTupleCount(); position++) {
                tuple.reset(frame, position);
                try {
                    writer.prepare(tuple);
                } catch (HyracksDataException e) {
                    // In this form a feed logs the record, skips it and carries on.
                    throw HyracksDataException.create(
                            org.apache.hyracks.api.exceptions.ErrorCode.ERROR_PROCESSING_TUPLE, e, position);
                }
            }
        }
    }

    /** Copies the version that the next write replaces, whose page may change once the cursor is closed. */
    void replaces(ITupleReference stored) throws HyracksDataException {
        previous = TupleUtils.copyTuple(stored);
    }

    /** For the engine's hook, which allows no checked exception. */
    void beforeWrite(FrameTupleReference next) {
        try {
            for (IndexWriter writer : writers) {
                writer.addNew(next.getTupleIndex(), next, previous);
            }
        } catch (HyracksDataException e) {
            throw new UncheckedIOException(e);
        }
    }

    void beforeDelete() throws HyracksDataException {
        for (IndexWriter writer : writers) {
            writer.addNone(Objects.requireNonNull(previous));
        }
    }

    void afterWrite() throws HyracksDataException {
        ITupleReference replaced = previous;
        previous = null;
        if (replaced != null) {
            for (IndexWriter writer : writers) {
                writer.removeStale(replaced);
            }
        }
    }

    @Override
    public void close() throws HyracksDataException {
        Throwable failure = null;
        for (IndexWriter writer : writers) {
            failure = CleanupUtils.close(writer, failure);
        }
        if (failure != null) {
            throw HyracksDataException.create(failure);
        }
    }

    /** Travels to the nodes with a job. */
    record Factory(List<IndexHandle> indexes, IModificationOperationCallbackFactory log) implements Serializable {
        static Factory of(MetadataProvider provider, List<JsimIndex> indexes) throws AlgebricksException {
            List<IndexHandle> handles = new ArrayList<>();
            for (JsimIndex index : indexes) {
                handles.add(IndexHandle.of(provider, index));
            }
            Dataset dataset = indexes.get(0).dataset();
            // The primary key follows the bigint key. The engine's ARRAY indexes tell the log that it comes first, so
            // recovery and rollback take their entries for uncommitted ones of some other record.
            int[] primaryKeyFields =
                    IntStream.rangeClosed(1, dataset.getPrimaryKeys().size()).toArray();
            return new Factory(
                    handles,
                    dataset.getModificationCallbackFactory(
                            provider.getStorageComponentProvider(),
                            indexes.get(0).entry(MetadataUtil.PENDING_NO_OP),
                            IndexOperation.UPSERT,
                            primaryKeyFields));
        }
    }
}
