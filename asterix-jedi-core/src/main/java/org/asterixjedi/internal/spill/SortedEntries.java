package org.asterixjedi.internal.spill;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Entries in the order of their keys, and among equal keys in the order in which they came. */
public interface SortedEntries {
    /** A key, and a slice of an array that holds its owner. */
    interface Entry {
        long key();

        byte[] ownerBytes();

        int ownerStart();

        int ownerLength();
    }

    /** The next entry, which is valid until the next call, or null after the last. */
    @Nullable
    Entry next() throws IOException;
}
