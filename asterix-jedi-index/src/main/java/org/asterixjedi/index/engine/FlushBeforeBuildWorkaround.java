package org.asterixjedi.index.engine;

import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.metadata.utils.MetadataUtil;
import org.apache.asterix.utils.FlushDatasetUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;

/**
 * Flushes a dataset before an index of it is created, for one statement.
 *
 * <p>A new index takes the id of the dataset's current memory component, say 1, and the engine flushes only afterwards.
 * The index is then built as component 1, flushes its first writes as component 1 again, and never merges. Rebalancing
 * does not flush at all, so a flush can also overtake the build, which fails with "Low watermark should always be
 * increasing". A dataset that has been flushed, and whose writers wait, has nothing more to flush.
 */
public final class FlushBeforeBuildWorkaround {
    private boolean flushed;

    /** Call whenever the statement asks where a secondary index's files are, as it must before it creates them. */
    public void beforeLocating(
            MetadataProvider provider, MetadataTransactionContext transaction, Dataset dataset, Index index)
            throws AlgebricksException {
        Dataset stored =
                MetadataManager.INSTANCE.getDataset(transaction, dataset.getDataverseName(), dataset.getDatasetName());
        // Rebalancing asks about its copy of the dataset both before and after it fills that.
        boolean isCopy = stored != null && dataset.getRebalanceCount() > stored.getRebalanceCount();
        boolean isNew = index.getPendingOp() == MetadataUtil.PENDING_ADD_OP && !flushed;
        if ((isCopy || isNew) && dataset.getDatasetType() == DatasetConfig.DatasetType.INTERNAL) {
            flushed = true;
            try {
                FlushDatasetUtil.flushDataset(provider.getApplicationContext().getHcc(), provider, dataset);
            } catch (Exception e) {
                throw new CompilationException(
                        ErrorCode.COMPILATION_ERROR,
                        e,
                        "Cannot flush " + dataset.getDatasetName() + ": " + e.getMessage());
            }
        }
    }
}
