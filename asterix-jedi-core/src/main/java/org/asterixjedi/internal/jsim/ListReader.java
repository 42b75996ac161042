package org.asterixjedi.internal.jsim;

import java.util.Arrays;
import org.asterixjedi.internal.spill.IdList;

/** Reads one list at a time into reused buffers, and gives up on a list that costs more than it was allowed. */
final class ListReader<E extends Exception> {
    /** Bounds the heap that one list takes. */
    private static final int MAX_ID_BYTES = 4 << 20;

    private final Postings<E> postings;
    private final int stepsWorthASeek;
    private final IdList ids = new IdList();
    private int[] sizes = new int[64];
    private long cost;

    ListReader(Postings<E> postings) {
        this.postings = postings;
        this.stepsWorthASeek = postings.costs().seek() / postings.costs().entry();
    }

    /** Whether the list was read to its end. */
    boolean read(PostingList list, long allowance) throws E {
        ids.clear();
        cost = 0;
        Postings.Costs costs = postings.costs();
        long last = list.lastKey();
        try {
            seek(list.firstKey(), last);
            int passedOver = 0;
            while (postings.next()) {
                cost += costs.entry();
                if (cost > allowance || ids.byteCount() > MAX_ID_BYTES) {
                    return false;
                }
                long key = postings.key();
                long wanted = list.ceiling(key);
                if (wanted == key) {
                    keep(key);
                    passedOver = 0;
                } else if (++passedOver > stepsWorthASeek) {
                    seek(wanted, last);
                    passedOver = 0;
                }
            }
            return true;
        } finally {
            postings.release();
        }
    }

    private void seek(long low, long high) throws E {
        cost += postings.costs().seek();
        postings.seek(low, high);
    }

    private void keep(long key) {
        if (ids.count() == sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * sizes.length);
        }
        sizes[ids.count()] = JsimKey.leastDocumentSize(key);
        postings.copyId(ids);
    }

    /** What the last read cost, in the units of {@link Postings.Costs}. */
    long cost() {
        return cost;
    }

    /** A document stands here once for each of its entries in the list. */
    IdList ids() {
        return ids;
    }

    int leastDocumentSize(int entry) {
        return sizes[entry];
    }
}
