package org.asterixjedi.internal.spill;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts entries, such as those of an index, within a memory budget. An entry is a key and its owner: any bytes that stand for a
 * document, such as its primary key.
 *
 * <p>The sort is stable, so owners that come in their own order need no comparing, and it is a radix sort of longs.
 */
public final class EntrySorter implements AutoCloseable {
    private static final int BYTES_PER_ENTRY = 2 * (Long.BYTES + Integer.BYTES);
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
    private static final int FIRST_CAPACITY = 256;

    private final RunFile runs;
    private final long budget;
    private final int maxEntries;
    private IdList owners = new IdList();
    private long[] keys = new long[0];
    private int[] ownerIds = new int[0];
    private long[] spareKeys = keys;
    private int[] spareIds = ownerIds;
    private int count;

    public EntrySorter(Path scratchFile, long budget) {
        this.runs = new RunFile(scratchFile);
        this.budget = Math.min(budget, Integer.MAX_VALUE / 2);
        this.maxEntries = (int) (this.budget / BYTES_PER_ENTRY) + 1;
    }

    /** Adds an entry for each of the first keys, all with a copy of this owner. */
    public void add(long[] ownerKeys, int keyCount, byte[] owner, int start, int length) throws IOException {
        int ownerId = store(owner, start, length);
        for (int i = 0; i < keyCount; i++) {
            if (spillIfFull()) {
                ownerId = store(owner, start, length);
            }
            add(ownerKeys[i], ownerId);
        }
    }

    public void add(long key, byte[] owner, int start, int length) throws IOException {
        spillIfFull();
        add(key, store(owner, start, length));
    }

    private boolean spillIfFull() throws IOException {
        boolean full = count > 0 && heldBytes() > budget;
        if (full) {
            spill();
        }
        return full;
    }

    private void add(long key, int ownerId) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, Math.min(maxEntries, Math.max(FIRST_CAPACITY, 2 * count)));
            ownerIds = Arrays.copyOf(ownerIds, keys.length);
        }
        keys[count] = key;
        ownerIds[count++] = ownerId;
    }

    /** Ends the input and gives the entries in the index's order. */
    public SortedEntries sorted() throws IOException {
        if (runs.isEmpty()) {
            sort();
            return inMemory();
        }
        spill();
        owners = new IdList();
        release();
        return new MergedRuns(runs.read(budget));
    }

    @Override
    public void close() throws IOException {
        owners = new IdList();
        release();
        runs.close();
    }

    private void release() {
        keys = new long[0];
        ownerIds = new int[0];
        spareKeys = keys;
        spareIds = ownerIds;
    }

    private SortedEntries inMemory() {
        final class InMemory implements SortedEntries, SortedEntries.Entry {
            private int at = -1;

            @Override
            public @Nullable Entry next() {
                return ++at < count ? this : null;
            }

            @Override
            public long key() {
                return keys[at];
            }

            @Override
            public byte[] ownerBytes() {
                return owners.bytes();
            }

            @Override
            public int ownerStart() {
                return owners.start(ownerIds[at]);
            }

            @Override
            public int ownerLength() {
                return owners.length(ownerIds[at]);
            }
        }
        return new InMemory();
    }

    private long heldBytes() {
        return (long) count * BYTES_PER_ENTRY + (long) owners.count() * Integer.BYTES + owners.byteCount();
    }

    private int store(byte[] owner, int start, int length) {
        owners.append(owner, start, length);
        owners.finishId();
        return owners.count() - 1;
    }

    private void spill() throws IOException {
        sort();
        runs.write(keys, ownerIds, count, owners);
        count = 0;
        owners.clear();
    }

    private void sort() {
        if (spareKeys.length < keys.length) {
            spareKeys = new long[keys.length];
            spareIds = new int[keys.length];
        }
        long differing = 0;
        for (int i = 1; i < count; i++) {
            differing |= keys[i] ^ keys[0];
        }
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            if (((differing >>> shift) & DIGIT_MASK) != 0) {
                sortByDigit(shift);
            }
        }
    }

    private void sortByDigit(int shift) {
        long[] fromKeys = keys;
        int[] fromIds = ownerIds;
        int[] next = new int[DIGIT_MASK + 2];
        for (int i = 0; i < count; i++) {
            next[digit(fromKeys[i], shift) + 1]++;
        }
        for (int digit = 1; digit < next.length; digit++) {
            next[digit] += next[digit - 1];
        }
        for (int i = 0; i < count; i++) {
            int to = next[digit(fromKeys[i], shift)]++;
            spareKeys[to] = fromKeys[i];
            spareIds[to] = fromIds[i];
        }
        keys = spareKeys;
        ownerIds = spareIds;
        spareKeys = fromKeys;
        spareIds = fromIds;
    }

    // Flipping the sign bit puts negative keys first, as the B-tree has them.
    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & DIGIT_MASK;
    }
}
