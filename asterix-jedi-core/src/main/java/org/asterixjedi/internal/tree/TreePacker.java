package org.asterixjedi.internal.tree;

import java.nio.ByteBuffer;

/**
 * Turns a tree into bytes and back, several times faster than its JSON is parsed. For one thread, and for temporary
 * files only: the layout may change. Each node is its tag, its size, its depth and its label's length, and the label.
 */
public final class TreePacker {
    private static final int MAX_HEADER_BYTES = 1 + 3 * 5;

    private byte[] bytes = new byte[256];
    private int at;

    /** Packs the tree after some bytes that are left to the caller. The buffer lasts until the next call. */
    public ByteBuffer pack(Tree tree, int reserved) {
        long most = reserved;
        for (int node = 0; node < tree.size; node++) {
            most += MAX_HEADER_BYTES + tree.labelEnds[node] - tree.labelStarts[node];
        }
        if (most > bytes.length) {
            bytes = new byte[Math.toIntExact(most + most / 8)];
        }
        at = reserved;
        for (int node = 0; node < tree.size; node++) {
            int length = tree.labelEnds[node] - tree.labelStarts[node];
            bytes[at++] = tree.tags[node];
            put(tree.sizes[node]);
            put(tree.depths[node]);
            put(length);
            System.arraycopy(tree.labelBytes, tree.labelStarts[node], bytes, at, length);
            at += length;
        }
        return ByteBuffer.wrap(bytes, 0, at);
    }

    /** Refills the target from the buffer's bytes between an index and its limit, and returns it. */
    public Tree unpack(ByteBuffer packed, int from, Tree target) {
        int end = packed.limit() - from;
        target.clear();
        target.reserveLabelBytes(end);
        byte[] source = target.labelBytes;
        packed.get(from, source, 0, end);
        at = 0;
        while (at < end) {
            byte tag = source[at++];
            int size = get(source);
            int depth = get(source);
            int length = get(source);
            target.append(tag, target.size - size + 1, depth, at, at + length);
            at += length;
        }
        return target;
    }

    /** Seven bits a byte, the lowest first. */
    private void put(int number) {
        int rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at++] = (byte) rest;
    }

    private int get(byte[] source) {
        int number = 0;
        int shift = 0;
        for (; source[at] < 0; shift += 7) {
            number |= (source[at++] & 0x7F) << shift;
        }
        return number | (source[at++] << shift);
    }
}
