package org.asterixjedi.index.sort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hyracks.data.std.util.ByteArrayAccessibleOutputStream;
import org.apache.hyracks.util.encoding.VarLenIntEncoderDecoder;
import org.asterixjedi.index.keys.DocumentKeys;

/**
 * Sorts the entries of one index partition within a memory budget.
 *
 * <p>Records must come in primary key order. A stable sort by the 64-bit key alone then gives the index's order, so
 * this radix-sorts longs and never compares a primary key, where the engine's sort would compare whole tuples.
 */
public final class EntrySorter implements AutoCloseable {
    private static final int BYTES_PER_ENTRY = 2 * (Long.BYTES + Integer.BYTES);
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
    private static final int FIRST_CAPACITY = 256;

    private final RunFile runs;
    private final long budget;
    private final int maxEntries;
    private final int ownerFields;
    private final ByteArrayAccessibleOutputStream owners = new ByteArrayAccessibleOutputStream();
    private final byte[] lengthBytes = new byte[RunFile.MAX_LENGTH_BYTES];
    private long[] keys = new long[0];
    private int[] ownerStarts = new int[0];
    private long[] spareKeys = keys;
    private int[] spareStarts = ownerStarts;
    private int count;

    public EntrySorter(Path scratchFile, long budget, int ownerFields) throws IOException {
        this.runs = new RunFile(scratchFile);
        this.budget = Math.min(budget, Integer.MAX_VALUE / 2);
        this.maxEntries = (int) (this.budget / BYTES_PER_ENTRY) + 1;
        this.ownerFields = ownerFields;
    }

    /** Adds an entry for each key, with the owner that {@code owner} has now. */
    public void add(DocumentKeys recordKeys, IndexEntry owner) throws IOException {
        int ownerStart = store(owner);
        for (int i = 0; i < recordKeys.count(); i++) {
            if (count > 0 && (long) count * BYTES_PER_ENTRY + owners.size() > budget) {
                spill();
                ownerStart = store(owner);
            }
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, Math.min(maxEntries, Math.max(FIRST_CAPACITY, 2 * count)));
                ownerStarts = Arrays.copyOf(ownerStarts, keys.length);
            }
            keys[count] = recordKeys.key(i);
            ownerStarts[count++] = ownerStart;
        }
    }

    /** Ends the input and gives the entries in the index's order. */
    public SortedEntries sorted() throws IOException {
        spill();
        keys = new long[0];
        ownerStarts = new int[0];
        spareKeys = keys;
        spareStarts = ownerStarts;
        return new SortedEntries(runs.read(budget), ownerFields);
    }

    @Override
    public void close() throws IOException {
        runs.close();
    }

    /** Stores an owner as {@link RunFile} has it, and returns where. */
    private int store(IndexEntry owner) {
        int start = owners.size();
        int total = 0;
        for (int field = 1; field <= ownerFields; field++) {
            total +=
                    VarLenIntEncoderDecoder.getBytesRequired(owner.getFieldLength(field)) + owner.getFieldLength(field);
        }
        storeLength(total);
        for (int field = 1; field <= ownerFields; field++) {
            storeLength(owner.getFieldLength(field));
            owners.write(owner.getFieldData(field), owner.getFieldStart(field), owner.getFieldLength(field));
        }
        return start;
    }

    private void storeLength(int length) {
        owners.write(lengthBytes, 0, VarLenIntEncoderDecoder.encode(length, lengthBytes, 0));
    }

    private void spill() throws IOException {
        if (spareKeys.length < keys.length) {
            spareKeys = new long[keys.length];
            spareStarts = new int[keys.length];
        }
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            sortByDigit(shift);
        }
        runs.write(keys, ownerStarts, count, owners.getByteArray());
        count = 0;
        owners.reset();
    }

    private void sortByDigit(int shift) {
        long[] fromKeys = keys;
        int[] fromStarts = ownerStarts;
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
            spareStarts[to] = fromStarts[i];
        }
        keys = spareKeys;
        ownerStarts = spareStarts;
        spareKeys = fromKeys;
        spareStarts = fromStarts;
    }

    // Flipping the sign bit puts negative keys first, as the B-tree has them.
    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & DIGIT_MASK;
    }
}
