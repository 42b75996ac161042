package org.asterixjedi.index.storage.build;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hyracks.api.application.INCServiceContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.AbstractLSMWithBloomFilterDiskComponent;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMDiskComponent;

/** How far one partition of a build has come. The build's thread counts, and any other may look. */
public final class BuildProgress {
    /** With the node of each, as an embedded cluster's nodes share this map. */
    private static final Map<BuildProgress, INCServiceContext> RUNNING = new ConcurrentHashMap<>();

    /** The names of an index. */
    public record Target(String dataverse, String dataset, String index) implements Serializable {}

    private final Target target;
    private final int partition;
    private final AtomicLong documents = new AtomicLong();
    private final AtomicLong entries = new AtomicLong();
    private final AtomicLong entriesWritten = new AtomicLong();
    private volatile long expectedDocuments;
    private volatile boolean done;

    private BuildProgress(Target target, int partition) {
        this.target = target;
        this.partition = partition;
    }

    /** It is listed until the whole job ends, so that a mean over the partitions never falls. */
    static BuildProgress start(Target target, IHyracksTaskContext task, int partition) {
        BuildProgress progress = new BuildProgress(target, partition);
        task.getJobletContext().registerDeallocatable(() -> RUNNING.remove(progress));
        RUNNING.put(progress, task.getJobletContext().getServiceContext());
        return progress;
    }

    public static List<BuildProgress> onNodeOf(IHyracksTaskContext task) {
        INCServiceContext node = task.getJobletContext().getServiceContext();
        return RUNNING.entrySet().stream()
                .filter(build -> build.getValue().equals(node))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The dataset has just been flushed. A record that was replaced counts once for each version on disk. */
    void expectRecordsOf(LSMBTree primary) throws HyracksDataException {
        long count = 0;
        synchronized (primary.getOperationTracker()) {
            for (ILSMDiskComponent component : primary.getDiskComponents()) {
                if (component instanceof AbstractLSMWithBloomFilterDiskComponent filtered) {
                    count += filtered.getBloomFilter().getNumElements();
                }
            }
        }
        expectedDocuments = count;
    }

    void read(int entriesOfDocument) {
        // With one writer, these need no fence, which would slow the build.
        documents.lazySet(documents.getPlain() + 1);
        entries.lazySet(entries.getPlain() + entriesOfDocument);
    }

    void written() {
        entriesWritten.lazySet(entriesWritten.getPlain() + 1);
    }

    void finish() {
        done = true;
    }

    public Target target() {
        return target;
    }

    public int partition() {
        return partition;
    }

    public long documents() {
        return documents.get();
    }

    /** From 0 to 1: the first half is reading the records, and the second writing their entries. */
    public double fraction() {
        if (done) {
            return 1;
        }
        long written = entriesWritten.get();
        return written > 0 ? 0.5 + half(written, entries.get()) : half(documents.get(), expectedDocuments);
    }

    private static double half(long count, long total) {
        return 0.5 * count / Math.max(1, Math.max(count, total));
    }
}
