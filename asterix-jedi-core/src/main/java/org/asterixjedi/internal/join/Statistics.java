package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.internal.steps.Outbox;

/**
 * What all partitions must agree on before they choose signatures: how common each token is, and how far the left rows
 * look. Its size does not depend on the input's. Any counts give the same result; good ones give it sooner.
 */
final class Statistics {
    /** Tokens are counted by their highest bits. */
    private static final int COUNTER_BITS = 16;

    private static final int COUNTERS = 1 << COUNTER_BITS;
    private static final int EXACT_SIZES = 16;
    private static final int SIZE_CLASSES = sizeClass(Integer.MAX_VALUE) + 1;
    private static final byte WANTS_SEEDS = 1;
    private static final byte HAS_UNKNOWN = 2;

    private int[] counts = new int[0];
    private long documents;
    private long tokens;
    /** What a counter holds by chance, from the many rare tokens that share it. */
    private int noise = -1;

    /** For right documents of each class of sizes: the loosest limit of a left row that they could match. */
    private final double[] loosest = new double[SIZE_CLASSES];

    private float mostSlack;
    private int flags;

    Statistics() {
        Arrays.fill(loosest, Double.NEGATIVE_INFINITY);
    }

    void count(StoredRow row) {
        flags |= row.is(StoredRow.FINDABLE) && row.is(StoredRow.UNKNOWN) ? HAS_UNKNOWN : 0;
        int[] table = counts();
        documents++;
        for (int i = 0, count = row.tokenCount(); i < count; i++) {
            table[counterOf(row.token(i))]++;
        }
    }

    void noteLimit(StoredRow row, JoinMeasure measure) {
        boolean seeks = row.is(StoredRow.SEEKS) && !row.is(StoredRow.UNKNOWN);
        float slack = seeks ? measure.slack(row.limit(), row.size()) : -1;
        if (slack >= 0 && slack < Float.POSITIVE_INFINITY) {
            mostSlack = Math.max(mostSlack, slack);
            int gap = (int) slack;
            for (int at = sizeClass(Math.max(0, row.size() - gap)); at <= sizeClass(row.size() + gap); at++) {
                loosest[at] = Math.max(loosest[at], row.limit());
            }
        }
    }

    void sendCounts(Outbox next) throws IOException {
        int used = (int) Arrays.stream(counts).filter(count -> count != 0).count();
        ByteBuffer message =
                ByteBuffer.allocate(1 + Long.BYTES + Integer.BYTES + used * (Character.BYTES + Integer.BYTES));
        message.put(Message.COUNTS).putLong(documents).putInt(used);
        for (int counter = 0; counter < counts.length; counter++) {
            if (counts[counter] != 0) {
                message.putChar((char) counter).putInt(counts[counter]);
            }
        }
        next.broadcast(message.flip());
    }

    synchronized void receiveCounts(ByteBuffer message) {
        int[] table = counts();
        documents += message.getLong();
        for (int left = message.getInt(); left > 0; left--) {
            int counter = message.getChar();
            long count = Integer.toUnsignedLong(message.getInt());
            table[counter] = (int) Math.min(Integer.MAX_VALUE, table[counter] + count);
            tokens += count;
        }
    }

    void sendLimits(Outbox next) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(2 + Float.BYTES + SIZE_CLASSES * Double.BYTES);
        message.put(Message.LIMITS).put((byte) flags).putFloat(mostSlack);
        Arrays.stream(loosest).forEach(message::putDouble);
        next.broadcast(message.flip());
    }

    synchronized void receiveLimits(ByteBuffer message) {
        flags |= message.get();
        mostSlack = Math.max(mostSlack, message.getFloat());
        for (int at = 0; at < SIZE_CLASSES; at++) {
            loosest[at] = Math.max(loosest[at], message.getDouble());
        }
    }

    long documents() {
        return documents;
    }

    /** Those of all documents together. */
    long tokens() {
        return tokens;
    }

    /** At least the number of documents that have a token. */
    int count(int token) {
        return counts[counterOf(token)];
    }

    /** Orders tokens from the rarest, with the token in its low half. */
    long rank(int token) {
        return (long) counts[counterOf(token)] << Integer.SIZE | Integer.toUnsignedLong(token);
    }

    /** About how many documents have the token with a rank. */
    int documentsWith(long rank) {
        if (noise < 0) {
            noise = Arrays.stream(counts, 0, COUNTERS / 256).sorted().toArray()[COUNTERS / 512];
        }
        return Math.max(1, (int) (rank >> Integer.SIZE) - noise);
    }

    double loosestLimitFor(int size) {
        return loosest[sizeClass(size)];
    }

    float mostSlack() {
        return mostSlack;
    }

    void wantSeeds() {
        flags |= WANTS_SEEDS;
    }

    boolean wantsSeeds() {
        return (flags & WANTS_SEEDS) != 0;
    }

    /** Whether some right row takes part without a document. */
    boolean hasUnknown() {
        return (flags & HAS_UNKNOWN) != 0;
    }

    private int[] counts() {
        if (counts.length == 0) {
            counts = new int[COUNTERS];
        }
        return counts;
    }

    private static int counterOf(int token) {
        return token >>> (Integer.SIZE - COUNTER_BITS);
    }

    /** Four classes for each doubling. */
    private static int sizeClass(int size) {
        int shift = Integer.SIZE - 3 - Integer.numberOfLeadingZeros(size);
        return size < EXACT_SIZES ? size : EXACT_SIZES + 4 * (shift - 2) + ((size >> shift) & 3);
    }
}
