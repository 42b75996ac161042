package org.asterixjedi.internal.resolve;

import java.nio.LongBuffer;
import java.util.Arrays;

/** For each row of a collection, the hashes of the values on which rows must agree. It has 0 where a row has none. */
public final class AgreedRows {
    private long[] hashes = new long[0];
    private int paths;

    /** For any thread. */
    public void put(int row, long[] agreed) {
        if (agreed.length == 0) {
            return;
        }
        synchronized (this) {
            paths = agreed.length;
            int end = Math.multiplyExact(row + 1, paths);
            if (end > hashes.length) {
                hashes = Arrays.copyOf(hashes, Math.max(end, end + end / 2));
            }
            System.arraycopy(agreed, 0, hashes, end - paths, paths);
        }
    }

    synchronized LongBuffer of(int row) {
        return LongBuffer.wrap(Arrays.copyOfRange(hashes, row * paths, (row + 1) * paths));
    }

    /** Whether no value differs that both rows have. It is for when all rows have been put. */
    public boolean agree(int row, AgreedRows others, int otherRow) {
        for (int path = 0; path < paths; path++) {
            long one = hashes[row * paths + path];
            long other = others.hashes[otherRow * paths + path];
            if (one != other && one != 0 && other != 0) {
                return false;
            }
        }
        return true;
    }
}
