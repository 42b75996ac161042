package org.asterixjedi.internal.jsim;

/** A set of keys that a probe reads as one list. A document with no entry in it misses its {@link #weight}. */
interface PostingList {
    long firstKey();

    long lastKey();

    /** The least key of the list at or above {@code key}, or one above {@link #lastKey} if there is none. */
    long ceiling(long key);

    int weight();

    /** Equal for lists with the same keys. */
    long fingerprint();

    /** All keys in a range. */
    record KeyRange(long firstKey, long lastKey, int weight) implements PostingList {
        @Override
        public long ceiling(long key) {
            return Math.max(key, firstKey);
        }

        @Override
        public long fingerprint() {
            return (firstKey << Integer.SIZE) ^ lastKey;
        }
    }
}
