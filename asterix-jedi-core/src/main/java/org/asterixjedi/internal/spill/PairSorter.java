package org.asterixjedi.internal.spill;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;

/** Sorts scored pairs of rows within a memory budget. Threads may add at once, and the pairs can be read once. */
public final class PairSorter implements Closeable {
    private final Scratch scratch;
    private final long budget;
    private final EntrySorter byRows;
    private final byte[] owner = new byte[Long.BYTES];

    public PairSorter(Scratch scratch, long memory) throws IOException {
        this.scratch = scratch;
        budget = memory / 2;
        byRows = new EntrySorter(scratch.newFile(), budget);
    }

    /** Rows are not negative. It throws {@link UncheckedIOException}, so that it can serve as a {@link PairSink}. */
    public synchronized void add(int left, int right, double rankKey) {
        try {
            add(byRows, (long) left << Integer.SIZE | right, Double.doubleToLongBits(rankKey));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By the left row, and then the right. */
    public synchronized void forEachByRows(PairSink sink) throws IOException {
        SortedEntries sorted = byRows.sorted();
        for (SortedEntries.Entry entry = sorted.next(); entry != null; entry = sorted.next()) {
            give(sink, entry.key(), valueOf(entry));
        }
    }

    /** The closest first, and ties by their rows, as the second sort is stable. */
    public synchronized void forEachClosestFirst(PairSink sink) throws IOException {
        try (EntrySorter byRankKey = new EntrySorter(scratch.newFile(), budget)) {
            SortedEntries sorted = byRows.sorted();
            for (SortedEntries.Entry entry = sorted.next(); entry != null; entry = sorted.next()) {
                add(byRankKey, ordered(valueOf(entry)), entry.key());
            }
            sorted = byRankKey.sorted();
            for (SortedEntries.Entry entry = sorted.next(); entry != null; entry = sorted.next()) {
                give(sink, valueOf(entry), ordered(entry.key()));
            }
        }
    }

    private void add(EntrySorter sorter, long key, long value) throws IOException {
        ByteBuffer.wrap(owner).putLong(value);
        sorter.add(key, owner, 0, owner.length);
    }

    private static long valueOf(SortedEntries.Entry entry) {
        return ByteBuffer.wrap(entry.ownerBytes()).getLong(entry.ownerStart());
    }

    private static void give(PairSink sink, long rows, long rankKey) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the work was interrupted");
        }
        sink.accept((int) (rows >> Integer.SIZE), (int) rows, Double.longBitsToDouble(rankKey));
    }

    /** Turns a double's bits into a long that sorts as the double does, and back. */
    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    @Override
    public synchronized void close() throws IOException {
        byRows.close();
    }
}
