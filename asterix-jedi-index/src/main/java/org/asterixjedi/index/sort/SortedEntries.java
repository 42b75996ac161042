package org.asterixjedi.index.sort;

import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.jspecify.annotations.Nullable;

/** Merges runs into the index's order. Among equal keys an earlier run holds the smaller primary keys. */
public final class SortedEntries {
    private final PriorityQueue<RunFile.Run> waiting = new PriorityQueue<>((left, right) -> left.key() != right.key()
            ? Long.compare(left.key(), right.key())
            : Integer.compare(left.number(), right.number()));
    private final IndexEntry entry;
    private RunFile.@Nullable Run current;

    SortedEntries(List<RunFile.Run> runs, int ownerFields) throws IOException {
        entry = new IndexEntry(ownerFields);
        for (RunFile.Run run : runs) {
            if (run.nextGroup()) {
                waiting.add(run);
            }
        }
    }

    /** The next entry, which is valid until the next call, or null after the last. */
    public @Nullable ITupleReference next() throws IOException {
        RunFile.Run run = current;
        if (run == null || !run.hasOwner()) {
            if (run != null && run.nextGroup()) {
                waiting.add(run);
            }
            run = waiting.poll();
            current = run;
            if (run == null) {
                return null;
            }
            entry.setKey(run.key());
        }
        run.nextOwner(entry);
        return entry;
    }
}
