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

/** Writes a disk component of an LSM index whole, or leaves nothing of it. */
public final class NewComponent {
    private NewComponent() {}

    public static void write(LSMBTree index, ILSMComponentId id, TupleSorter.Sorted entries) throws IOException {
        Map<String, Object> parameters = new HashMap<>(Map.of(LSMIOOperationCallback.KEY_FLUSHED_COMPONENT_ID, id));
        IIndexBulkLoader loader =
                index.createBulkLoader(StorageConstants.DEFAULT_TREE_FILL_FACTOR, false, 0, false, parameters);
        boolean filled = false;
        try {
            for (ITupleReference entry = entries.next(); entry != null; entry = entries.next()) {
                loader.add(entry);
            }
            filled = true;
        } finally {
            if (!filled) {
                discard(loader);
            }
        }
        loader.end();
    }

    /** Ends a load without adding its component to the index. The engine's operators keep what was loaded so far. */
    public static void discard(IIndexBulkLoader loader) throws HyracksDataException {
        // A cancelled task is interrupted, and that would close the files under the clean-up.
        boolean interrupted = Thread.interrupted();
        try {
            if (loader.hasFailed()) {
                // It has deleted its files already, and only needs to be signed off.
                loader.end();
            } else {
                loader.abort();
                ((LSMIndexDiskComponentBulkLoader) loader).getComponent().deactivateAndDestroy();
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
