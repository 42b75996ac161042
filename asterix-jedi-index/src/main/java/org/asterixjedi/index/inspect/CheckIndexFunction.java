package org.asterixjedi.index.inspect;

import java.util.List;
import org.apache.asterix.common.api.IMetadataLockManager;
import org.apache.asterix.common.exceptions.AsterixException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.asterixjedi.index.catalog.JsimIndex;

/** {@code jsim_check("dataverse", "dataset", "index")}: compares an index with the records of its dataset. */
public final class CheckIndexFunction extends IndexCountsFunction {
    public CheckIndexFunction() {
        super("jsim_check", 0, List.of("documents", "missing", "extra"));
    }

    /** Holds writers back, as an index build does: a write during the check would count as damage. */
    @Override
    protected void lock(MetadataProvider provider, DataverseName dataverse, String dataset) throws AlgebricksException {
        IMetadataLockManager locks = provider.getApplicationContext().getMetadataLockManager();
        locks.acquireDataverseReadLock(provider.getLocks(), dataverse);
        try {
            locks.acquireDatasetCreateIndexLock(provider.getLocks(), dataverse, dataset);
        } catch (AsterixException e) {
            // The statement reads the dataset as well and has locked it for that. The engine cannot raise that lock.
            if (!e.matches(ErrorCode.LOCK_WAS_ACQUIRED_DIFFERENT_OPERATION)) {
                throw e;
            }
        }
    }

    @Override
    protected PartitionCounter counter(MetadataProvider provider, JsimIndex index, List<Argument> more)
            throws AlgebricksException {
        return new IndexCheck(provider, index)::count;
    }
}
