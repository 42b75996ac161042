package org.asterixjedi.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The 64-bit hash of a label. Indexes store it, so any change here is a new index format. */
public final class LabelHash {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private LabelHash() {}

    /** Reads whole words: the array must reach {@link Long#BYTES} past {@code to}, with any content. */
    static long of(byte tag, byte[] bytes, int from, int to) {
        long hash = (((long) (to - from) << 8) + tag + 1) * GOLDEN_RATIO;
        int at = from;
        for (; to - at >= Long.BYTES; at += Long.BYTES) {
            hash = (hash ^ (long) WORDS.get(bytes, at)) * GOLDEN_RATIO;
            hash ^= hash >>> 29;
        }
        hash ^= (long) WORDS.get(bytes, at) & ((1L << (Byte.SIZE * (to - at))) - 1);
        return mix(hash);
    }

    /** The finaliser of SplitMix64. */
    public static long mix(long value) {
        long hash = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
        return hash ^ (hash >>> 31);
    }
}
