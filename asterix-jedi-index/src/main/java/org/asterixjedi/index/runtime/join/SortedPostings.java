package org.asterixjedi.index.runtime.join;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.index.runtime.Cancellation;
import org.asterixjedi.internal.jsim.IdList;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.SortedEntries;

/** The entries of a transient JSIM, in sorted pages under a directory of each page's first key. */
final class SortedPostings implements Postings<HyracksDataException> {
    /** A key and the position of a row. */
    private static final int ENTRY_BYTES = 2 * Long.BYTES;

    private static final int ENTRIES_PER_PAGE = PagedBytes.PAGE / ENTRY_BYTES;
    private static final Costs COSTS = new Costs(500, 15, 800);

    private final PagedBytes pages;
    private final LongArrayList firstKeys = new LongArrayList();
    private final long scanCost;
    private long count;
    private long position;
    private long high;
    private ByteBuffer page = ByteBuffer.allocate(ENTRY_BYTES);
    private long pageNumber = -1;
    private int offset;

    SortedPostings(SortedEntries entries, PagedBytes pages, long scanCost) throws IOException {
        this.pages = pages;
        this.scanCost = scanCost;
        ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES);
        for (SortedEntries.Entry next = entries.next(); next != null; next = entries.next()) {
            long key = next.key();
            if (count++ % ENTRIES_PER_PAGE == 0) {
                Cancellation.check();
                firstKeys.add(key);
            }
            entry.clear().putLong(key).put(next.ownerBytes(), next.ownerStart(), Long.BYTES);
            pages.append(entry.array(), 0, ENTRY_BYTES);
        }
    }

    @Override
    public void seek(long lowKey, long highKey) throws HyracksDataException {
        high = highKey;
        int pagesBelow = 0;
        for (int notBelow = firstKeys.size(); pagesBelow < notBelow; ) {
            int middle = (pagesBelow + notBelow) >>> 1;
            if (firstKeys.getLong(middle) < lowKey) {
                pagesBelow = middle + 1;
            } else {
                notBelow = middle;
            }
        }
        position = (long) Math.max(0, pagesBelow - 1) * ENTRIES_PER_PAGE;
        for (long end = Math.min(count, (long) pagesBelow * ENTRIES_PER_PAGE); position < end; ) {
            long middle = (position + end) >>> 1;
            moveTo(middle);
            if (key() < lowKey) {
                position = middle + 1;
            } else {
                end = middle;
            }
        }
    }

    @Override
    public boolean next() throws HyracksDataException {
        if (position == count) {
            return false;
        }
        moveTo(position++);
        return key() <= high;
    }

    private void moveTo(long entry) throws HyracksDataException {
        long number = entry / ENTRIES_PER_PAGE;
        if (number != pageNumber) {
            page = pages.page(number);
            pageNumber = number;
        }
        offset = (int) (entry % ENTRIES_PER_PAGE) * ENTRY_BYTES;
    }

    @Override
    public long key() {
        return page.getLong(offset);
    }

    /** An id is the row's position, in eight bytes. */
    @Override
    public void copyId(IdList ids) {
        ids.append(page.array(), offset + Long.BYTES, Long.BYTES);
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
        return scanCost;
    }
}
