package org.asterixjedi.index.engine;

import org.apache.asterix.common.api.IMetadataLockManager;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.common.metadata.LockList;
import org.apache.asterix.metadata.utils.MetadataLockUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.jspecify.annotations.Nullable;

/** Gives three statements the locks on their dataset that they need. */
final class DatasetLocksWorkaround extends MetadataLockUtil {
    private DatasetLocksWorkaround() {}

    static void install(ICcApplicationContext controller) {
        Reflection.write(controller, "mdLockUtil", new DatasetLocksWorkaround());
    }

    /** COMPACT waits for a build, as a write does. It would otherwise open the half-made index, or fail to find it. */
    @Override
    public void compactBegin(IMetadataLockManager manager, LockList locks, DataverseName dataverse, String dataset)
            throws AlgebricksException {
        if (Workaround.COMPACT_LOCK.isOn()) {
            insertDeleteUpsertBegin(manager, locks, dataverse, dataset);
        } else {
            super.compactBegin(manager, locks, dataverse, dataset);
        }
    }

    /** A feed that started during any build would write to an index that has no files yet, or skip it. */
    @Override
    public void createIndexBegin(
            IMetadataLockManager manager,
            LockList locks,
            DataverseName dataverse,
            String dataset,
            @Nullable String fullTextConfig)
            throws AlgebricksException {
        super.createIndexBegin(manager, locks, dataverse, dataset, fullTextConfig);
        if (Workaround.FEED_DURING_BUILD.isOn()) {
            FeedBarrier.raise(locks, dataverse, dataset, "an index is being built");
        }
    }

    /** LOAD has the dataset to itself. It locks no record, so another writer would not see the version it replaces. */
    @Override
    public void modifyDatasetBegin(
            IMetadataLockManager manager, LockList locks, DataverseName dataverse, String dataset)
            throws AlgebricksException {
        if (Workaround.LOAD_LOCK.isOn()) {
            manager.acquireDataverseReadLock(locks, dataverse);
            manager.acquireDatasetExclusiveModificationLock(locks, dataverse, dataset);
        } else {
            super.modifyDatasetBegin(manager, locks, dataverse, dataset);
        }
    }
}
