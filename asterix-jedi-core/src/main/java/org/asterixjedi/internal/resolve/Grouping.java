package org.asterixjedi.internal.resolve;

import java.io.Closeable;
import java.io.IOException;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.spill.Scratch;
import org.jspecify.annotations.Nullable;

/** Turns scored pairs of one collection's rows, which come in any order and from any thread, into groups. */
public final class Grouping implements Closeable {
    private final Groups groups;
    /** Each pair as its later and its earlier row, if there are to be no chains. */
    private final @Nullable PairSorter waiting;

    /**
     * Rows count from 1.
     *
     * @param chains whether a group is all that pairs connect. If not, each row in turn joins the first kept row that it
     *     matches, or is kept.
     */
    public Grouping(int lastRow, boolean chains, Scratch scratch, long memory) throws IOException {
        groups = new Groups(lastRow);
        waiting = chains ? null : new PairSorter(scratch, memory);
    }

    public void add(int one, int other) {
        if (waiting == null) {
            groups.connect(one, other);
        } else {
            waiting.add(Math.max(one, other), Math.min(one, other), 0);
        }
    }

    /** Before any pair, a row's copies may be put into its group here. They then go where it goes. */
    Groups groups() {
        return groups;
    }

    /** Ends the adding. */
    public Groups finish() throws IOException {
        if (waiting != null) {
            waiting.forEachByRows((later, earlier, rankKey) -> {
                if (groups.isFirst(later) && groups.isFirst(earlier)) {
                    groups.connect(later, earlier);
                }
            });
        }
        return groups;
    }

    @Override
    public void close() throws IOException {
        if (waiting != null) {
            waiting.close();
        }
    }
}
