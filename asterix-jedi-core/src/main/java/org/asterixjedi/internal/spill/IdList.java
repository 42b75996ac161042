package org.asterixjedi.internal.spill;

import java.util.Arrays;

/** Document ids, which are short byte strings, packed into one reused array. */
public final class IdList {
    private byte[] bytes = new byte[256];
    private int[] bounds = new int[33];
    private int[] spare = new int[0];
    private int count;
    private int end;

    /** Adds bytes to the id that {@link #finishId} will close. */
    public void append(byte[] source, int offset, int length) {
        if (end + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (end + length));
        }
        System.arraycopy(source, offset, bytes, end, length);
        end += length;
    }

    public void finishId() {
        if (count + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[++count] = end;
    }

    public void clear() {
        count = 0;
        end = 0;
    }

    public int count() {
        return count;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start(int id) {
        return bounds[id];
    }

    public int length(int id) {
        return bounds[id + 1] - bounds[id];
    }

    public int byteCount() {
        return end;
    }

    public int hash(int id) {
        int hash = 0;
        for (int i = bounds[id]; i < bounds[id + 1]; i++) {
            hash = (hash + bytes[i]) * 0x9E3779B1;
        }
        return hash ^ hash >>> 15;
    }

    /** Puts the first {@code length} of these ids into the order of their bytes. The JDK sorts no ints by a comparator. */
    public void sort(int[] ids, int length) {
        if (spare.length < length) {
            spare = new int[ids.length];
        }
        mergeSort(ids, 0, length);
    }

    private void mergeSort(int[] ids, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(ids, from, middle);
        mergeSort(ids, middle, to);
        if (compare(ids[middle - 1], ids[middle]) <= 0) {
            return;
        }
        System.arraycopy(ids, from, spare, from, middle - from);
        for (int left = from, right = middle, at = from; left < middle; at++) {
            ids[at] = right < to && compare(ids[right], spare[left]) < 0 ? ids[right++] : spare[left++];
        }
    }

    private int compare(int id, int otherId) {
        return Arrays.compareUnsigned(bytes, bounds[id], bounds[id + 1], bytes, bounds[otherId], bounds[otherId + 1]);
    }

    public boolean same(int id, IdList other, int otherId) {
        return Arrays.equals(
                bytes, bounds[id], bounds[id + 1], other.bytes, other.bounds[otherId], other.bounds[otherId + 1]);
    }
}
