package org.asterixjedi.internal.jsim;

/**
 * Remembers the least that lists cost to read, so that the probes of a join do not each find out anew that a common
 * label is common. A lost or confused memory costs time only.
 */
final class KnownCosts {
    private static final int FIRST_SLOT_BITS = 8;
    private static final int LAST_SLOT_BITS = 17;

    private int slotBits = FIRST_SLOT_BITS;
    private long[] fingerprints = new long[1 << FIRST_SLOT_BITS];
    private long[] costs = new long[1 << FIRST_SLOT_BITS];
    private int remembered;

    /** 0 for an unknown list. */
    long atLeast(long fingerprint) {
        int slot = slotOf(fingerprint);
        return fingerprints[slot] == fingerprint ? costs[slot] : 0;
    }

    void remember(long fingerprint, long cost) {
        // Starts small, as a single lookup has little to remember.
        if (slotBits < LAST_SLOT_BITS && ++remembered > costs.length) {
            slotBits += 3;
            fingerprints = new long[1 << slotBits];
            costs = new long[1 << slotBits];
        }
        int slot = slotOf(fingerprint);
        fingerprints[slot] = fingerprint;
        costs[slot] = cost;
    }

    private int slotOf(long fingerprint) {
        return (int) ((fingerprint * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - slotBits));
    }
}
