package org.asterixjedi.index.storage;

import java.util.List;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.storage.am.common.impls.NoOpIndexAccessParameters;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMComponentId;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMDiskComponent;

/**
 * Cures an index in which two disk components have one id, as a build or a crash could leave it in version 0.1.0. The engine never merges
 * such an index by itself, nor sends its components to a replica. A merge of all components gives them one id.
 */
public final class RepeatedComponentIds {
    private RepeatedComponentIds() {}

    /** Starts that merge in the background, if it is needed and not under way. */
    public static void mergeAway(LSMBTree index) throws HyracksDataException {
        if (hasRepeatedId(index)) {
            index.createAccessor(NoOpIndexAccessParameters.INSTANCE).scheduleFullMerge();
        }
    }

    private static boolean hasRepeatedId(LSMBTree index) throws HyracksDataException {
        synchronized (index.getOperationTracker()) {
            List<ILSMDiskComponent> newestFirst = index.getDiskComponents();
            for (int i = 1; i < newestFirst.size(); i++) {
                ILSMComponentId.IdCompareResult order = newestFirst
                        .get(i - 1)
                        .getId()
                        .compareTo(newestFirst.get(i).getId());
                if (order != ILSMComponentId.IdCompareResult.GREATER_THAN
                        && order != ILSMComponentId.IdCompareResult.UNKNOWN) {
                    return true;
                }
            }
            return false;
        }
    }
}
