package org.asterixjedi.index.storage;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.SortedEntries;
import org.jspecify.annotations.Nullable;

/** Sorts the tuples of one partition of an index. Records must come in the order of their primary keys. */
public final class TupleSorter implements AutoCloseable {
    private final EntrySorter entries;
    private final int ownerFields;

    public TupleSorter(Path scratchFile, long budget, int ownerFields) throws IOException {
        this.entries = new EntrySorter(scratchFile, budget);
        this.ownerFields = ownerFields;
    }

    /** Adds a tuple for each key, with the owner that {@code owner} has now. */
    public void add(DocumentKeys keys, IndexEntry owner) throws IOException {
        owner.addTo(entries, keys);
    }

    /** Ends the input and gives the tuples in the index's order. */
    public Sorted sorted() throws IOException {
        SortedEntries sorted = entries.sorted();
        IndexEntry tuple = new IndexEntry(ownerFields);
        return () -> {
            SortedEntries.Entry entry = sorted.next();
            return entry == null ? null : tuple.set(entry);
        };
    }

    @Override
    public void close() throws IOException {
        entries.close();
    }

    public interface Sorted {
        /** The next tuple, which is valid until the next call, or null after the last. */
        @Nullable
        ITupleReference next() throws IOException;
    }
}
