package org.asterixjedi.index.storage.write;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.TypeTagUtil;
import org.apache.asterix.transaction.management.opcallbacks.AbstractIndexModificationOperationCallback;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.common.impls.IndexAccessParameters;
import org.apache.hyracks.storage.am.common.impls.NoOpOperationCallback;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMIndexAccessor;
import org.apache.hyracks.storage.common.IModificationOperationCallback;
import org.asterixjedi.index.storage.EntryLimits;
import org.asterixjedi.index.storage.IndexEntry;
import org.asterixjedi.index.storage.IndexHandle;
import org.asterixjedi.index.storage.OpenIndex;
import org.asterixjedi.index.storage.RecordKeys;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.jspecify.annotations.Nullable;

/** Changes the entries of one index partition, through the log, in the transaction of the records they belong to. */
final class IndexWriter implements AutoCloseable {
    private final int recordField;
    private final RecordKeys recordKeys;
    private final EntryLimits limits;
    private final IndexEntry entry;
    private final OpenIndex index;
    private final AbstractIndexModificationOperationCallback log;
    private final ILSMIndexAccessor accessor;

    /** The new keys of all records in the frame, and where each record's keys start. */
    private final LongArrayList frameKeys = new LongArrayList();

    private final IntArrayList recordStarts = new IntArrayList();

    /** The keys that the current record's last version has and its new version has not. */
    private final LongArrayList staleKeys = new LongArrayList();

    /** Takes over the open index. */
    IndexWriter(IndexHandle handle, OpenIndex index, IModificationOperationCallback log, IHyracksTaskContext task)
            throws HyracksDataException {
        this.recordField = handle.keyFields();
        this.recordKeys = handle.keys().create(task);
        this.limits = handle.limitsOf(index);
        this.entry = new IndexEntry(handle.ownerFields());
        this.index = index;
        this.log = (AbstractIndexModificationOperationCallback) log;
        this.accessor = index.tree().createAccessor(new IndexAccessParameters(log, NoOpOperationCallback.INSTANCE));
    }

    void startFrame() {
        frameKeys.clear();
        recordStarts.clear();
        recordStarts.add(0);
    }

    /** Computes the keys of the frame's next record. A change feed deletes by writing MISSING, which has none. */
    void prepare(ITupleReference next) throws HyracksDataException {
        if (!TypeTagUtil.isType(next, recordField, ATypeTag.SERIALIZED_MISSING_TYPE_TAG)) {
            DocumentKeys keys = recordKeys.of(next, recordField);
            entry.setOwner(next, recordField);
            limits.require(keys, entry);
            for (int i = 0; i < keys.count(); i++) {
                frameKeys.add(keys.key(i));
            }
        }
        recordStarts.add(frameKeys.size());
    }

    /** Adds the keys of the frame's record that its previous version lacks, and notes those that it loses. */
    void addNew(int position, ITupleReference next, @Nullable ITupleReference previous) throws HyracksDataException {
        replace(recordStarts.getInt(position), recordStarts.getInt(position + 1), next, previous);
    }

    /** Notes that the record loses all its keys. */
    void addNone(ITupleReference previous) throws HyracksDataException {
        replace(0, 0, previous, previous);
    }

    void removeStale(ITupleReference previous) throws HyracksDataException {
        entry.setOwner(previous, recordField);
        log.setOp(AbstractIndexModificationOperationCallback.Operation.DELETE);
        for (int i = 0; i < staleKeys.size(); i++) {
            entry.setKey(staleKeys.getLong(i));
            accessor.forceDelete(entry);
        }
    }

    @Override
    public void close() throws HyracksDataException {
        try (index) {
            accessor.destroy();
        }
    }

    /** Walks the old and the new keys, both sorted, side by side. */
    private void replace(int from, int to, ITupleReference next, @Nullable ITupleReference previous)
            throws HyracksDataException {
        entry.setOwner(next, recordField);
        staleKeys.clear();
        int at = from;
        if (previous != null) {
            DocumentKeys old = recordKeys.of(previous, recordField);
            for (int i = 0; i < old.count(); i++) {
                while (at < to && frameKeys.getLong(at) < old.key(i)) {
                    insert(frameKeys.getLong(at++));
                }
                if (at < to && frameKeys.getLong(at) == old.key(i)) {
                    at++;
                } else {
                    staleKeys.add(old.key(i));
                }
            }
        }
        while (at < to) {
            insert(frameKeys.getLong(at++));
        }
    }

    private void insert(long key) throws HyracksDataException {
        entry.setKey(key);
        log.setOp(AbstractIndexModificationOperationCallback.Operation.INSERT);
        try {
            accessor.forceInsert(entry);
        } catch (HyracksDataException e) {
            // An extra entry must not block its record for ever.
            if (!e.matches(org.apache.hyracks.api.exceptions.ErrorCode.DUPLICATE_KEY)) {
                throw e;
            }
        }
    }
}
