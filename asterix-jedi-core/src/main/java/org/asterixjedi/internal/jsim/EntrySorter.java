package org.asterixjedi.internal.jsim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Sorts the entries of an index within a memory budget. An entry is a key and its owner: any bytes that stand for a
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
    private final IdList owners = new IdList();
    private long[] keys = new long[0];
    private int[] ownerIds = new int[0];
    private long[] spareKeys = keys;
    private int[] spareIds = ownerIds;
    private int count;

    public EntrySorter(Path scratchFile, long budget) throws IOException {
        this.runs = new RunFile(scratchFile);
        this.budget = Math.min(budget, Integer.MAX_VALUE / 2);
        this.maxEntries = (int) (this.budget / BYTES_PER_ENTRY) + 1;
    }

    /** Adds an entry for each key, all with a copy of this owner. */
    public void add(DocumentKeys documentKeys, byte[] owner, int start, int length) throws IOException {
        int ownerId = store(owner, start, length);
        for (int i = 0; i < documentKeys.count(); i++) {
            if (count > 0 && heldBytes() > budget) {
                spill();
                ownerId = store(owner, start, length);
            }
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, Math.min(maxEntries, Math.max(FIRST_CAPACITY, 2 * count)));
                ownerIds = Arrays.copyOf(ownerIds, keys.length);
            }
            keys[count] = documentKeys.key(i);
            ownerIds[count++] = ownerId;
        }
    }

    /** Ends the input and gives the entries in the index's order. */
    public SortedEntries sorted() throws IOException {
        spill();
        keys = new long[0];
        ownerIds = new int[0];
        spareKeys = keys;
        spareIds = ownerIds;
        return new SortedEntries(runs.read(budget));
    }

    @Override
    public void close() throws IOException {
        runs.close();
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
        if (spareKeys.length < keys.length) {
            spareKeys = new long[keys.length];
            spareIds = new int[keys.length];
        }
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            sortByDigit(shift);
        }
        runs.write(keys, ownerIds, count, owners);
        count = 0;
        owners.clear();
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
