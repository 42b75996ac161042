package org.asterixjedi.internal.jsim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.SortedEntries;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The entries of an index in two arrays. A document's id is its position in a list. Threads may share it, except while one adds. */
public final class MemoryEntries {
    private static final Postings.Costs COSTS = new Postings.Costs(300, 15, 100);
    private static final int SCAN_COST_PER_ENTRY = 10;

    private record Added(long key, int document) {}

    private final DocumentKeys documentKeys;
    private long[] keys;
    private int[] documents;

    /** The latest entries, which join the arrays when they are many. */
    private final NavigableSet<Added> added =
            new TreeSet<>(Comparator.comparingLong(Added::key).thenComparingInt(Added::document));

    /** Sorting more than some 40 million entries takes a temporary file. */
    public MemoryEntries(List<Tree> trees, IndexFormat format) {
        documentKeys = format.newKeys();
        try (EntrySorter sorter = new EntrySorter(Scratch.inTemporaryFolder(), Long.MAX_VALUE)) {
            ByteBuffer id = ByteBuffer.allocate(Integer.BYTES);
            int count = 0;
            for (int document = 0; document < trees.size(); document++) {
                documentKeys.fill(trees.get(document));
                documentKeys.addTo(sorter, id.putInt(0, document).array(), 0, Integer.BYTES);
                count = Math.addExact(count, documentKeys.count());
            }
            keys = new long[count];
            documents = new int[count];
            SortedEntries sorted = sorter.sorted();
            for (int at = 0; at < count; at++) {
                SortedEntries.Entry entry = Objects.requireNonNull(sorted.next());
                keys[at] = entry.key();
                documents[at] = ByteBuffer.wrap(entry.ownerBytes()).getInt(entry.ownerStart());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("building the index could not use its temporary file", e);
        }
    }

    public void add(Tree tree, int document) {
        documentKeys.fill(tree);
        IntStream.range(0, documentKeys.count()).forEach(at -> added.add(new Added(documentKeys.key(at), document)));
        if (added.size() > keys.length / 16) {
            long[] allKeys = new long[keys.length + added.size()];
            int[] allDocuments = new int[allKeys.length];
            Cursor all = new Cursor();
            all.seek(Long.MIN_VALUE, Long.MAX_VALUE);
            for (int at = 0; all.next(); at++) {
                allKeys[at] = all.key;
                allDocuments[at] = all.document;
            }
            keys = allKeys;
            documents = allDocuments;
            added.clear();
        }
    }

    /** The position that an id stands for. */
    public static int document(IdList ids, int id) {
        return ByteBuffer.wrap(ids.bytes()).getInt(ids.start(id));
    }

    /** A cursor for one thread. */
    public Postings<RuntimeException> newCursor() {
        return new Cursor();
    }

    private final class Cursor implements Postings<RuntimeException> {
        private final ByteBuffer id = ByteBuffer.allocate(Integer.BYTES);
        private int at;
        private long last;
        private @Nullable Added nextAdded;
        private long key;
        private int document;

        /** The JDK's binary search finds any of some equal keys, and this the first. */
        @Override
        public void seek(long low, long high) {
            int from = 0;
            for (int to = keys.length; from < to; ) {
                int middle = (from + to) >>> 1;
                if (keys[middle] < low) {
                    from = middle + 1;
                } else {
                    to = middle;
                }
            }
            at = from;
            nextAdded = added.isEmpty() ? null : added.ceiling(new Added(low, 0));
            last = high;
        }

        @Override
        public boolean next() {
            if (nextAdded != null && (at == keys.length || nextAdded.key < keys[at])) {
                key = nextAdded.key;
                document = nextAdded.document;
                nextAdded = added.higher(nextAdded);
            } else if (at < keys.length) {
                key = keys[at];
                document = documents[at++];
            } else {
                return false;
            }
            return key <= last;
        }

        @Override
        public long key() {
            return key;
        }

        @Override
        public void copyId(IdList ids) {
            ids.append(id.putInt(0, document).array(), 0, Integer.BYTES);
            ids.finishId();
        }

        @Override
        public void release() {}

        @Override
        public Costs costs() {
            return COSTS;
        }

        @Override
        public long scanCost() {
            return (long) SCAN_COST_PER_ENTRY * keys.length;
        }
    }
}
