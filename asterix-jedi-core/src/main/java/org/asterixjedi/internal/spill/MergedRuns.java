package org.asterixjedi.internal.spill;

import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges runs into the index's order. Among equal keys an earlier run holds the earlier owners. */
final class MergedRuns implements SortedEntries {

    private final PriorityQueue<RunFile.Run> waiting = new PriorityQueue<>((left, right) -> left.key() != right.key()
            ? Long.compare(left.key(), right.key())
            : Integer.compare(left.number(), right.number()));
    private RunFile.@Nullable Run current;

    MergedRuns(List<RunFile.Run> runs) throws IOException {
        for (RunFile.Run run : runs) {
            if (run.nextGroup()) {
                waiting.add(run);
            }
        }
    }

    @Override
    public @Nullable Entry next() throws IOException {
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
        }
        run.nextOwner();
        return run;
    }
}
