package org.asterixjedi.internal.join;

/** A stored row's id, which is never negative: its partition, its side, and its position in that side's file. */
final class RowId {
    private static final int POSITION_BITS = 44;

    /** In the place of a right row's position: each document of the partition. */
    static final long EVERY_DOCUMENT = (1L << POSITION_BITS) - 3;
    /** Likewise, the rows whose document is NULL or MISSING. */
    static final long UNKNOWN_DOCUMENTS = EVERY_DOCUMENT + 1;
    /** Likewise, all rows in the order of their ties, for the left rows to which most are equally far. */
    static final long TIES = EVERY_DOCUMENT + 2;

    private RowId() {}

    /** The id of the row at position 0, to which the position of any other is added. */
    static long first(int partition, Side side) {
        return ((long) partition << 1 | (side == Side.LEFT ? 0 : 1)) << POSITION_BITS;
    }

    static int partition(long id) {
        return (int) (id >> (POSITION_BITS + 1));
    }

    static long position(long id) {
        return id & ((1L << POSITION_BITS) - 1);
    }
}
