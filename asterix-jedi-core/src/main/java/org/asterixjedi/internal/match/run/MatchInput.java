package org.asterixjedi.internal.match.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.Tree;

/** Takes rows from one thread, and sends them to the matcher's first step, in the order of their fingerprints. */
public final class MatchInput {
    /** Rows are numbered from 1 up to this. */
    public static final int LAST_ROW = Integer.MAX_VALUE / 2 - 8;

    /** Added to a path's hash, the key of its name. Those sort before the fingerprints. */
    static final long NAMES = Long.MIN_VALUE / 2;

    private final Map<Integer, String> names = new HashMap<>();
    private final RowMaker rows = new RowMaker(names::put);
    private final RowLayout layout = new RowLayout();
    private final Outbox next;

    /** Some fingerprints that have been sent. A copy of those goes as its number alone. */
    private final long[] sent = new long[1 << 12];

    public MatchInput(Outbox next) {
        this.next = next;
    }

    /**
     * Adds a row, whose number no other of its side has.
     *
     * @param agreed a hash for each path on which rows must agree, or 0 where this one has nothing
     */
    public void add(boolean right, int number, Tree document, long[] agreed) throws IOException {
        long fingerprint = Fingerprints.of(document, right, agreed);
        int slot = (int) (fingerprint % sent.length);
        ByteBuffer bytes = ByteBuffer.allocate(0);
        if (sent[slot] != fingerprint + 1) {
            Row row = rows.read(document, agreed);
            bytes = layout.write(row);
            sent[slot] = fingerprint + 1;
        }
        // By the highest bits, so that the partitions, one after another, have the rows in one order.
        next.keyed(
                        next.receiverOf((int) (fingerprint >> (Integer.SIZE - 1))),
                        fingerprint,
                        Integer.BYTES + bytes.remaining())
                .putInt(number)
                .put(bytes);
        for (Map.Entry<Integer, String> name : names.entrySet()) {
            next.send(0, NAMES + name.getKey(), UTF_8.encode(name.getValue()));
        }
        names.clear();
    }
}
