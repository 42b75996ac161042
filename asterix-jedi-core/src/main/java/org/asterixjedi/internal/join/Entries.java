package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.steps.Outbox;

/**
 * Documents that have one signature, with just enough about each to rule out most pairs.
 *
 * <p>A document's <i>sketch</i> has 128 bits, and each token flips one. Shared tokens cancel out, so two sketches differ
 * in at most as many bits as their documents do in tokens.
 */
final class Entries {
    static final int ENTRY_BYTES = 3 * Long.BYTES + 4 * Integer.BYTES;
    static final int CAPACITY = 2_048;
    static final int NOTHING_SKIPPED = 0;
    /** The low bits of an entry's sort key, which put similar documents side by side within a signature. */
    static final int NEIGHBOURHOOD_BITS = 11;

    private static final int SIGNATURE_BITS = 33;
    private static final long FINDABLE = Long.MIN_VALUE;
    private static final int SLACK_OFFSET = Long.BYTES;

    final long[] ids = new long[CAPACITY];
    /** Negative for a document that is not looking for others here. */
    final float[] slacks = new float[CAPACITY];

    final long[] lowSketches = new long[CAPACITY];
    final long[] highSketches = new long[CAPACITY];
    final int[] sizes = new int[CAPACITY];
    /** The number of the document's tokens that are rarer than the signature's last, and not in it. */
    final float[] skipped = new float[CAPACITY];
    /** The commonest of those tokens. */
    final int[] lastSkipped = new int[CAPACITY];

    int count;

    static boolean seeks(ByteBuffer entry, int at) {
        return entry.getFloat(at + SLACK_OFFSET) >= 0;
    }

    static boolean isFindable(ByteBuffer entry, int at) {
        return (entry.getLong(at) & FINDABLE) != 0;
    }

    void set(int number, ByteBuffer entry, int at) {
        ids[number] = entry.position(at).getLong() & ~FINDABLE;
        slacks[number] = entry.getFloat();
        lowSketches[number] = entry.getLong();
        highSketches[number] = entry.getLong();
        sizes[number] = entry.getInt();
        skipped[number] = entry.getFloat();
        lastSkipped[number] = entry.getInt();
    }

    void writeTo(ByteBuffer out) {
        out.putInt(count);
        for (int i = 0; i < count; i++) {
            out.putLong(ids[i]).putFloat(slacks[i]).putLong(lowSketches[i]).putLong(highSketches[i]);
            out.putInt(sizes[i]).putFloat(skipped[i]).putInt(lastSkipped[i]);
        }
    }

    void readFrom(ByteBuffer in) {
        count = in.getInt();
        for (int i = 0; i < count; i++) {
            set(i, in, in.position());
        }
    }

    /** Sends one document's entries, each to the partition of its signature. */
    static final class Writer {
        private final long[] sketch = new long[2];
        private long id;
        private int size;
        private int neighbourhood;
        private float skipped;
        private int lastSkipped;

        void start(long rowId, StoredRow row) {
            long low = 0;
            long high = 0;
            for (int i = 0, count = row.tokenCount(); i < count; i++) {
                int token = row.token(i);
                long half = (token >> 6) & 1;
                low ^= (1 - half) << token;
                high ^= half << token;
            }
            sketch[0] = low;
            sketch[1] = high;
            id = rowId;
            size = row.size();
            skip(0, NOTHING_SKIPPED);
        }

        /** Sorts the entries that follow by a hash that near documents tend to share: that of their least token. */
        void placeAmongNeighbours(StoredRow row) {
            long least = Long.MAX_VALUE;
            for (int i = 0; i < row.tokenCount(); i++) {
                least = Math.min(least, mix(row.token(i)));
            }
            // The lower bits mix the left and right rows of one neighbourhood.
            neighbourhood = (int) ((least & 0x7E0) | (mix(id) & 0x1F));
        }

        void skip(float cost, int last) {
            skipped = cost;
            lastSkipped = last;
        }

        void send(long signature, float slack, boolean findable, Outbox next) throws IOException {
            if (slack >= 0 || findable) {
                int receiver = (int) (((signature & Integer.MAX_VALUE) * next.receivers()) >>> (Integer.SIZE - 1));
                next.message(receiver, 1 + Long.BYTES + ENTRY_BYTES)
                        .put(Message.ENTRY)
                        .putLong(((signature >>> (Long.SIZE - SIGNATURE_BITS)) << NEIGHBOURHOOD_BITS) | neighbourhood)
                        .putLong(findable ? id | FINDABLE : id)
                        .putFloat(slack)
                        .putLong(sketch[0])
                        .putLong(sketch[1])
                        .putInt(size)
                        .putFloat(skipped)
                        .putInt(lastSkipped);
            }
        }
    }
}
