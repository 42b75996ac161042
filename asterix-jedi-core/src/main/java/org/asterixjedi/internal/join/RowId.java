package org.asterixjedi.internal.join;

/** A stored row's id, which is never negative: its partition, its input there, and its position in that input's file. */
final class RowId {
    private static final int POSITION_BITS = 44;
    private static final int INPUT_BITS = 4;

    private RowId() {}

    /** The id of the row at position 0, to which the position of any other is added. */
    static long first(int partition, int input) {
        if (input >> INPUT_BITS != 0) {
            throw new IllegalStateException("a partition of a join has too many inputs");
        }
        return ((long) partition << INPUT_BITS | input) << POSITION_BITS;
    }

    static int partition(long id) {
        return (int) (id >> (POSITION_BITS + INPUT_BITS));
    }

    static int input(long id) {
        return (int) (id >> POSITION_BITS) & ((1 << INPUT_BITS) - 1);
    }

    static long position(long id) {
        return id & ((1L << POSITION_BITS) - 1);
    }
}
