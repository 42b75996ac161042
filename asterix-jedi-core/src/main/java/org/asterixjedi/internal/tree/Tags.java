package org.asterixjedi.internal.tree;

/** A node's kind and its label's type in one byte. The values seed {@link LabelHash}, so they never change. */
final class Tags {
    static final byte OBJECT = 0;
    static final byte ARRAY = 1;
    static final byte MULTISET = 2;
    /** UTF-8. */
    static final byte KEY = 3;

    static final byte NULL = 4;
    static final byte FALSE = 5;
    static final byte TRUE = 6;
    /** Any number that a long holds exactly: big-endian with the sign bit flipped, so that bytes sort by value. */
    static final byte INTEGER = 7;
    /** Any other number that a double holds exactly: its bits, big-endian. */
    static final byte REAL = 8;
    /** Any other integer: two's complement, big-endian. */
    static final byte BIG_INTEGER = 9;
    /** UTF-8. */
    static final byte STRING = 10;
    /** The type's name in UTF-8, a zero byte, and the value's bytes. */
    static final byte OTHER = 11;

    private Tags() {}

    static Kind kind(byte tag) {
        return switch (tag) {
            case OBJECT -> Kind.OBJECT;
            case ARRAY, MULTISET -> Kind.ARRAY;
            case KEY -> Kind.KEY;
            default -> Kind.LITERAL;
        };
    }

    /** The tag as labels are compared: a multiset has an array's label. */
    static byte ofLabel(byte tag) {
        return tag == MULTISET ? ARRAY : tag;
    }
}
