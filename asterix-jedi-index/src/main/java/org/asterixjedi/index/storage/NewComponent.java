package org.asterixjedi.index.storage;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.asterix.common.ioopcallbacks.LSMIOOperationCallback;
import org.apache.asterix.common.utils.StorageConstants;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMComponentId;
import org.apache.hyracks.storage.am.lsm.common.impls.LSMIndexDiskComponentBulkLoader;
import org.apache.hyracks.storage.common.IIndexBulkLoader;
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.index.engine.Uninterrupted;

/** Writes a disk component of an LSM index whole, or leaves nothing of it. */
public final class NewComponent {
    /** A cancelled job waits for at most this many. */
    private static final int ENTRIES_AT_A_TIME = 50_000;

    private NewComponent() {}

    public static void write(LSMBTree index, ILSMComponentId id, TupleSorter.Sorted entries) throws IOException {
        Map<String, Object> parameters = new HashMap<>(Map.of(LSMIOOperationCallback.KEY_FLUSHED_COMPONENT_ID, id));
        IIndexBulkLoader loader = Uninterrupted.call(
                () -> index.createBulkLoader(StorageConstants.DEFAULT_TREE_FILL_FACTOR, false, 0, false, parameters));
        boolean filled = false;
        try {
            for (boolean more = true; more; ) {
                more = Uninterrupted.call(() -> addSome(entries, loader));
                Cancellation.check();
            }
            filled = true;
        } finally {
            if (!filled) {
                discard(loader);
            }
        }
        Uninterrupted.run(loader::end);
    }

    /** Returns whether entries may be left. */
    private static boolean addSome(TupleSorter.Sorted entries, IIndexBulkLoader loader) throws IOException {
        for (int count = 0; count < ENTRIES_AT_A_TIME; count++) {
            ITupleReference entry = entries.next();
            if (entry == null) {
                return false;
            }
            loader.add(entry);
        }
        return true;
    }

    /** Ends a load without adding its component to the index. The engine's operators keep what was loaded so far. */
    public static void discard(IIndexBulkLoader loader) throws HyracksDataException {
        Uninterrupted.run(() -> {
            if (loader.hasFailed()) {
                // It has deleted its files already, and only needs to be signed off.
                loader.end();
            } else {
                loader.abort();
                ((LSMIndexDiskComponentBulkLoader) loader).getComponent().deactivateAndDestroy();
            }
        });
    }
}
