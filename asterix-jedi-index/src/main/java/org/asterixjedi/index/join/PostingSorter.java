package org.asterixjedi.index.join;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.index.probe.JsimProbe;

/** Sorts index entries, each a key and a row's position, within a memory budget. */
final class PostingSorter {
    static final int ENTRY_BYTES = 2 * Long.BYTES;
    static final int ENTRIES_PER_PAGE = PagedBytes.PAGE / ENTRY_BYTES;

    interface Sink {
        void accept(long key, long row) throws HyracksDataException;
    }

    private final LongArrayList keys = new LongArrayList();
    private final LongArrayList rows = new LongArrayList();
    private final int runLength;
    private final PagedBytes runs;
    private final ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES);

    PostingSorter(IHyracksTaskContext context, long budget) {
        this.runLength = (int) Math.min(1 << 26, Math.max(ENTRIES_PER_PAGE, budget / ENTRY_BYTES));
        this.runs = new PagedBytes(context, PagedBytes.PAGE);
    }

    void add(long key, long row) throws HyracksDataException {
        if (keys.size() == runLength) {
            spillRun();
        }
        keys.add(key);
        rows.add(row);
    }

    void drainInOrder(Sink sink) throws HyracksDataException {
        if (runs.length() == 0) {
            drainBuffer(sink);
        } else {
            spillRun();
            merge(sink);
        }
    }

    private void spillRun() throws HyracksDataException {
        drainBuffer((key, row) ->
                runs.append(entry.clear().putLong(key).putLong(row).array(), 0, ENTRY_BYTES));
    }

    private void drainBuffer(Sink sink) throws HyracksDataException {
        LongArrays.radixSort(keys.elements(), rows.elements(), 0, keys.size());
        for (int i = 0; i < keys.size(); i++) {
            sink.accept(keys.getLong(i), rows.getLong(i));
        }
        keys.clear();
        rows.clear();
    }

    private void merge(Sink sink) throws HyracksDataException {
        PriorityQueue<Run> heads = new PriorityQueue<>(Comparator.comparingLong(run -> run.key));
        long runBytes = (long) runLength * ENTRY_BYTES;
        for (long start = 0; start < runs.length(); start += runBytes) {
            Run run = new Run(start, Math.min(runs.length(), start + runBytes));
            run.advance();
            heads.add(run);
        }
        while (!heads.isEmpty()) {
            Run run = heads.remove();
            long key = run.key;
            boolean more;
            do {
                sink.accept(key, run.row);
                more = run.advance();
            } while (more && run.key == key);
            if (more) {
                heads.add(run);
            }
        }
    }

    private final class Run {
        private final ByteBuffer buffer = ByteBuffer.allocate(PagedBytes.PAGE).limit(0);
        private final long end;
        private long position;
        private long key;
        private long row;

        Run(long start, long end) {
            this.position = start;
            this.end = end;
        }

        boolean advance() throws HyracksDataException {
            if (!buffer.hasRemaining()) {
                if (position == end) {
                    return false;
                }
                JsimProbe.stopIfCancelled();
                int count = (int) Math.min(buffer.capacity(), end - position);
                runs.read(position, buffer.array(), count);
                position += count;
                buffer.clear().limit(count);
            }
            key = buffer.getLong();
            row = buffer.getLong();
            return true;
        }
    }
}
