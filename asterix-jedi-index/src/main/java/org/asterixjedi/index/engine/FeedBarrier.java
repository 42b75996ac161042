package org.asterixjedi.index.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.asterix.active.IActiveEntityEventsListener;
import org.apache.asterix.app.active.ActiveNotificationHandler;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.common.metadata.IMetadataLock;
import org.apache.asterix.common.metadata.LockList;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.utils.DatasetUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;

/**
 * Keeps feeds away from a dataset for the rest of a statement. The engine's locks do not: a feed holds none as it runs.
 *
 * <p>A statement raises the barrier and then looks for feeds. A feed counts as active, then looks for a barrier, and
 * then reads the catalog. So of two that start together, at least one sees the other and is refused.
 */
public final class FeedBarrier implements IMetadataLock, IMetadataLock.LockKey {
    private static final List<FeedBarrier> RAISED = new CopyOnWriteArrayList<>();

    private final DataverseName dataverse;
    private final String dataset;
    private final String work;

    private FeedBarrier(DataverseName dataverse, String dataset, String work) {
        this.dataverse = dataverse;
        this.dataset = dataset;
        this.work = work;
    }

    /**
     * Raises a barrier that falls with the statement's locks, or fails if a feed is there first.
     *
     * @param work what a refused feed is told, such as "it is being loaded"
     */
    public static void raise(MetadataProvider provider, Dataset dataset, String work) throws AlgebricksException {
        raise(provider.getLocks(), dataset.getDataverseName(), dataset.getDatasetName(), work);
        ActiveNotificationHandler feeds =
                (ActiveNotificationHandler) provider.getApplicationContext().getActiveNotificationHandler();
        for (IActiveEntityEventsListener feed : feeds.getEventListeners()) {
            if (feed.isEntityUsingDataset(dataset)) {
                throw new CompilationException(
                        ErrorCode.COMPILATION_ERROR,
                        "Cannot fill a JSIM index on " + DatasetUtil.getFullyQualifiedDisplayName(dataset)
                                + ": the feed " + feed.getEntityId().getEntityName()
                                + " is writing to it. Stop the feed first");
            }
        }
    }

    /** For a statement that goes on to look for feeds by itself. */
    static void raise(LockList locks, DataverseName dataverse, String dataset, String work) throws AlgebricksException {
        locks.add(IMetadataLock.Mode.WRITE, new FeedBarrier(dataverse, dataset, work));
    }

    /** Call before a write reads the dataset's indexes. Only a feed can fail: other writes have waited for a lock. */
    public static void pass(Dataset dataset) throws CompilationException {
        for (FeedBarrier barrier : RAISED) {
            if (barrier.dataverse.equals(dataset.getDataverseName())
                    && barrier.dataset.equals(dataset.getDatasetName())) {
                throw new CompilationException(
                        ErrorCode.COMPILATION_ERROR,
                        "Cannot start a feed into " + DatasetUtil.getFullyQualifiedDisplayName(dataset) + " while "
                                + barrier.work + ". Start it afterwards");
            }
        }
    }

    @Override
    public void lock(IMetadataLock.Mode mode) {
        RAISED.add(this);
    }

    @Override
    public void unlock(IMetadataLock.Mode mode) {
        RAISED.remove(this);
    }

    @Override
    public LockKey getKey() {
        return this;
    }
}
