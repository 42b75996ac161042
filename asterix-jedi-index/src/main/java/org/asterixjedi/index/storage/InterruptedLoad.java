package org.asterixjedi.index.storage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.replication.IReplicationJob;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMDiskComponent;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMIndex;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMMemoryComponent;
import org.apache.hyracks.storage.am.lsm.common.api.LSMOperationType;
import org.apache.hyracks.storage.am.lsm.common.impls.LSMComponentId;

/**
 * Makes a partition's LOAD all or nothing across the dataset and its JSIM indexes.
 *
 * <p>LOAD writes disk components and no log, and the engine cannot add two components at once. So the indexes get
 * theirs first. A crash in between leaves entries without records, which cannot change an answer, and which the next
 * write or check removes.
 */
public final class InterruptedLoad {
    private static final Map<ILSMIndex, Object> LOCKS = Collections.synchronizedMap(new WeakHashMap<>());
    private static final long READER_POLL_MILLIS = 10;

    private InterruptedLoad() {}

    /** Held by a LOAD from its first component to its last, so that it is not taken for an interrupted one. */
    public static Object lockOf(ILSMIndex primary) {
        return LOCKS.computeIfAbsent(primary, index -> new Object());
    }

    /** Empties the index if it holds nothing but a load that never reached the primary index. */
    public static void undo(LSMBTree primary, LSMBTree index) throws HyracksDataException {
        synchronized (lockOf(primary)) {
            synchronized (primary.getOperationTracker()) {
                if (!primary.isEmptyIndex()) {
                    return;
                }
            }
            Object tracker = index.getOperationTracker();
            synchronized (tracker) {
                if (holdsOnlyALoad(index)) {
                    awaitReaders(index.getDiskComponents().get(0), tracker);
                    ILSMDiskComponent load = index.getDiskComponents().remove(0);
                    if (index.getBufferCache().isReplicationEnabled()) {
                        index.scheduleReplication(
                                null,
                                List.of(load),
                                IReplicationJob.ReplicationOperation.DELETE,
                                LSMOperationType.LOAD);
                    }
                    load.deactivateAndDestroy();
                }
            }
        }
    }

    private static boolean holdsOnlyALoad(LSMBTree index) throws HyracksDataException {
        List<ILSMDiskComponent> components = index.getDiskComponents();
        return components.size() == 1
                && components.get(0).getId().equals(LSMComponentId.DEFAULT_COMPONENT_ID)
                && index.getMemoryComponents().stream().noneMatch(ILSMMemoryComponent::isModified);
    }

    private static void awaitReaders(ILSMDiskComponent component, Object tracker) throws HyracksDataException {
        try {
            while (component.getReaderCount() > 0) {
                tracker.wait(READER_POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HyracksDataException.create(e);
        }
    }
}
