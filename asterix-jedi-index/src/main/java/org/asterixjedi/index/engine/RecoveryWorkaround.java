package org.asterixjedi.index.engine;

import java.io.IOException;
import java.util.Set;
import org.apache.asterix.app.nc.RecoveryManager;
import org.apache.asterix.common.api.INcApplicationContext;
import org.apache.asterix.common.storage.DatasetResourceReference;
import org.apache.asterix.common.storage.IIndexCheckpointManager;
import org.apache.asterix.common.storage.ResourceReference;
import org.apache.asterix.common.transactions.ILogReader;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.storage.am.lsm.common.api.IVirtualBufferCache;
import org.apache.hyracks.storage.common.LocalResource;

/**
 * Corrects the replay of a node's log, which it runs as it starts after a crash, and as it takes over a partition of which
 * it was a replica. Both faults need a flush at the wrong moment, and an index of many keys a record flushes often.
 */
final class RecoveryWorkaround extends RecoveryManager {
    private static final String FLUSH_THRESHOLD = "flushPageBudget";

    private RecoveryWorkaround(INcApplicationContext node) {
        super(node.getServiceContext(), node.getTransactionSubsystem());
    }

    /** Replaces the node's recovery manager. */
    static void install(INcApplicationContext node) {
        // If the field is gone, that should show now and not after a crash.
        Reflection.read(node.getVirtualBufferCache(), FLUSH_THRESHOLD);
        Reflection.write(node.getTransactionSubsystem(), "recoveryManager", new RecoveryWorkaround(node));
    }

    /**
     * Allows no flush for lack of memory. The engine marks such a flush as holding the whole log, though it holds only
     * what was replayed so far. If the log goes on to a flush of its own, the node fails to start, and the start after
     * that skips the rest of the log. Replay repeats the flushes in the log, so it takes no more memory than the writes did.
     */
    @Override
    public synchronized void replayPartitionsLogs(
            Set<Integer> partitions, ILogReader log, long firstLsn, boolean closeOnFlushRedo) throws IOException {
        skipComponentIds(partitions);
        IVirtualBufferCache memory = appCtx.getVirtualBufferCache();
        Object threshold = Reflection.read(memory, FLUSH_THRESHOLD);
        Reflection.write(memory, FLUSH_THRESHOLD, Integer.MAX_VALUE);
        try {
            super.replayPartitionsLogs(partitions, log, firstLsn, closeOnFlushRedo);
        } finally {
            Reflection.write(memory, FLUSH_THRESHOLD, threshold);
        }
    }

    /**
     * Reserves the ids of flushes that the crash may have cut short. If component 7 is the last on disk, the engine
     * repeats the flush of 8, gives the writes after it the id 8 as well, and then never merges the dataset again.
     */
    private void skipComponentIds(Set<Integer> partitions) throws HyracksDataException {
        int mostUnfinished = appCtx.getStorageProperties().getMemoryComponentsNum();
        for (LocalResource resource :
                localResourceRepository.getResources(any -> true, partitions).values()) {
            ResourceReference index = DatasetResourceReference.of(resource);
            // All indexes of a dataset take their ids from the primary one.
            if (index.getIndex().equals(index.getDataset())) {
                IIndexCheckpointManager checkpoints =
                        appCtx.getIndexCheckpointManagerProvider().get(index);
                if (checkpoints.getCheckpointCount() > 0) {
                    checkpoints.setLastComponentId(
                            Math.max(checkpoints.getLatest().getLastComponentId(), 0) + mostUnfinished);
                }
            }
        }
    }
}
