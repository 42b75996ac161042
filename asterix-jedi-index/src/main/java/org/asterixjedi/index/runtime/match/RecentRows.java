package org.asterixjedi.index.runtime.match;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Finds an earlier row with the same bytes, as far as its memory goes. To miss one only costs time. */
final class RecentRows {
    /** What the map takes for each row, beside its bytes. */
    private static final int ENTRY_BYTES = 128;

    private final long memory;
    private final Map<ByteBuffer, Integer> rows = new HashMap<>();
    private long bytes;

    RecentRows(long memory) {
        this.memory = memory;
    }

    /** Returns the earlier row, or else 0, and then keeps the key for this one. */
    int earlier(ByteBuffer key, int row) {
        if (bytes > memory) {
            clear();
        }
        Integer earlier = rows.putIfAbsent(key, row);
        bytes += earlier == null ? ENTRY_BYTES + key.capacity() : 0;
        return earlier == null ? 0 : earlier;
    }

    void clear() {
        rows.clear();
        bytes = 0;
    }
}
