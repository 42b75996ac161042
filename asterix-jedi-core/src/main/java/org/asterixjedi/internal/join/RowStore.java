package org.asterixjedi.internal.join;

import java.io.IOException;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;

/** The rows of one side on one partition. All its {@link JoinInput}s share it, and so its memory, under its lock. */
final class RowStore {
    /** Sees the first of some copies. */
    interface Visitor {
        void visit(long id, StoredRow row) throws IOException;
    }

    final long firstId;
    final PagedFile file;
    Statistics statistics = new Statistics();
    RecentDocuments recent = new RecentDocuments(0);
    volatile boolean hasCopies;

    private final long recentMemory;
    private int openInputs;

    RowStore(JoinSpec spec, long firstId, Scratch scratch) {
        this.firstId = firstId;
        this.file = new PagedFile(scratch, spec.memory() / (spec.inputs() == JoinSpec.Inputs.TWO ? 4 : 2));
        this.recentMemory = spec.memory() / 4;
    }

    synchronized void openInput() {
        if (openInputs++ == 0) {
            recent = new RecentDocuments(recentMemory);
        }
    }

    /** The last input to end sends the statistics of all. */
    synchronized void closeInput(Outbox next) throws IOException {
        if (--openInputs == 0) {
            statistics.sendCounts(next);
            statistics.sendLimits(next);
            statistics = new Statistics();
            recent = new RecentDocuments(0);
        }
    }

    void forEachDocument(StoredRow buffer, Visitor visitor) throws IOException {
        forEachRow(buffer, (id, row) -> {
            if (!row.is(StoredRow.COPY)) {
                visitor.visit(id, row);
            }
        });
    }

    void forEachRow(StoredRow buffer, Visitor visitor) throws IOException {
        for (long at = 0, end = file.size(); at < end; ) {
            Message.stopIfInterrupted();
            long id = firstId + at;
            at += buffer.read(file, at).length();
            visitor.visit(id, buffer);
        }
    }
}
