package org.asterixjedi.index.storage;

import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.btree.impls.RangePredicate;
import org.apache.hyracks.storage.am.common.api.IPageManager;
import org.apache.hyracks.storage.am.common.api.ISearchOperationCallbackFactory;
import org.apache.hyracks.storage.am.common.api.ITreeIndex;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.am.common.impls.IndexAccessParameters;
import org.apache.hyracks.storage.am.common.impls.NoOpOperationCallback;
import org.apache.hyracks.storage.am.common.util.ResourceReleaseUtils;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMComponent;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMIndexAccessor;
import org.apache.hyracks.storage.common.IIndexCursor;
import org.apache.hyracks.storage.common.ISearchOperationCallback;
import org.apache.hyracks.storage.common.MultiComparator;
import org.jspecify.annotations.Nullable;

/** Searches an {@link OpenIndex}, which it holds open. */
public final class TreeSearcher {
    private final OpenIndex index;
    private final ILSMIndexAccessor accessor;
    private final IIndexCursor cursor;
    private final RangePredicate range = new RangePredicate();
    private final MultiComparator comparator;

    /** Searches compare the first {@code keyFields} fields. */
    public TreeSearcher(
            IIndexDataflowHelperFactory files,
            ISearchOperationCallbackFactory locking,
            int keyFields,
            IHyracksTaskContext task,
            int partition)
            throws HyracksDataException {
        index = new OpenIndex(files, task, partition);
        try {
            ISearchOperationCallback callback =
                    locking.createSearchOperationCallback(index.resource().getId(), task, null);
            accessor = index.tree().createAccessor(new IndexAccessParameters(NoOpOperationCallback.INSTANCE, callback));
            cursor = accessor.createSearchCursor(false);
        } catch (HyracksDataException | RuntimeException e) {
            index.close();
            throw e;
        }
        comparator = MultiComparator.create(index.tree().getComparatorFactories(), 0, keyFields);
    }

    /** A cursor over a range that includes its ends. Null leaves an end open. */
    public IIndexCursor search(@Nullable ITupleReference low, @Nullable ITupleReference high)
            throws HyracksDataException {
        cursor.close();
        range.reset(low, high, true, true, comparator, comparator);
        accessor.search(cursor, range);
        return cursor;
    }

    public IIndexCursor cursor() {
        return cursor;
    }

    /** The size of all pages, uncompressed. */
    public long bytes() throws HyracksDataException {
        // An open search keeps its components from being merged away.
        search(null, null);
        try {
            long bytes = 0;
            for (ILSMComponent component : accessor.getOpContext().getComponentHolder()) {
                ITreeIndex tree = (ITreeIndex) component.getIndex();
                IPageManager pages = tree.getPageManager();
                long count = Math.max(0, pages.getMaxPageId(pages.createMetadataFrame()));
                bytes += count * tree.getBufferCache().getPageSize();
            }
            return bytes;
        } finally {
            cursor.close();
        }
    }

    public void close() throws HyracksDataException {
        Throwable failure = ResourceReleaseUtils.close(cursor, null);
        failure = CleanupUtils.destroy(failure, cursor, accessor);
        failure = CleanupUtils.close(index, failure);
        if (failure != null) {
            throw HyracksDataException.create(failure);
        }
    }
}
