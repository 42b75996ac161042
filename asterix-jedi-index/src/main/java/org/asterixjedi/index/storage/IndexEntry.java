package org.asterixjedi.index.storage;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hyracks.data.std.primitive.IntegerPointable;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.internal.adm.TaggedScalar;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.SortedEntries;

/**
 * A reused tuple of the index: a key, then its owner, which is the record's primary key fields and, if the dataset has
 * a filter, its filter value.
 *
 * <p>All fields lie in one array. The engine's log takes the primary key from the array of field 0, so an entry that
 * spans two arrays is logged under a wrong key, and neither redone nor committed with its record.
 */
public final class IndexEntry implements ITupleReference {
    private static final int KEY_BYTES = TaggedScalar.NUMBER_BYTES;

    private final int[] ends;
    private byte[] bytes = new byte[64];
    private int fields = 1;

    public IndexEntry(int ownerFields) {
        ends = new int[1 + ownerFields];
        ends[0] = KEY_BYTES;
        setKey(0);
    }

    public void setKey(long key) {
        TaggedScalar.putBigint(bytes, key);
    }

    /** Starts a new owner with the first fields of a tuple. */
    public void setPrimaryKey(ITupleReference source, int keyFields) {
        clearOwner();
        for (int field = 0; field < keyFields; field++) {
            append(source.getFieldData(field), source.getFieldStart(field), source.getFieldLength(field));
        }
    }

    /** Takes the owner from a tuple as the primary index is written: keys first, any filter value last. */
    public void setOwner(ITupleReference source, int keyFields) {
        setPrimaryKey(source, keyFields);
        if (fields < ends.length) {
            int filter = source.getFieldCount() - 1;
            append(source.getFieldData(filter), source.getFieldStart(filter), source.getFieldLength(filter));
        }
    }

    public void clearOwner() {
        fields = 1;
    }

    /** Adds the owner's next field. */
    public void append(byte[] source, int start, int length) {
        int from = ends[fields - 1];
        reserve(from + length);
        System.arraycopy(source, start, bytes, from, length);
        ends[fields++] = from + length;
    }

    /** To the sorter, an owner is its fields' bytes, followed by the end of each field but the last. */
    void addTo(EntrySorter sorter, DocumentKeys keys) throws IOException {
        int end = ends[ends.length - 1];
        reserve(end + ends.length * Integer.BYTES);
        for (int field = 1; field < ends.length - 1; field++, end += Integer.BYTES) {
            IntegerPointable.setInteger(bytes, end, ends[field]);
        }
        keys.addTo(sorter, bytes, KEY_BYTES, end - KEY_BYTES);
    }

    /** Becomes an entry that {@link #addTo} has added. */
    IndexEntry set(SortedEntries.Entry sorted) {
        int end = KEY_BYTES + sorted.ownerLength();
        reserve(end);
        setKey(sorted.key());
        System.arraycopy(sorted.ownerBytes(), sorted.ownerStart(), bytes, KEY_BYTES, sorted.ownerLength());
        for (int field = ends.length - 2; field >= 1; field--) {
            end -= Integer.BYTES;
            ends[field] = IntegerPointable.getInteger(bytes, end);
        }
        ends[ends.length - 1] = end;
        fields = ends.length;
        return this;
    }

    private void reserve(int length) {
        if (length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
    }

    @Override
    public int getFieldCount() {
        return ends.length;
    }

    @Override
    public byte[] getFieldData(int field) {
        return bytes;
    }

    @Override
    public int getFieldStart(int field) {
        return field == 0 ? 0 : ends[field - 1];
    }

    @Override
    public int getFieldLength(int field) {
        return ends[field] - getFieldStart(field);
    }
}
