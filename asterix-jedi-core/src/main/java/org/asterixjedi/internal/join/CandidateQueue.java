package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.SortedEntries;
import org.asterixjedi.internal.steps.Outbox;

/**
 * The candidate pairs whose right rows a partition holds. They are sorted by that row, so that repeats of a pair fall
 * away, and the row is read once and sent once to each partition that has a use for it.
 */
final class CandidateQueue implements Closeable {
    private final EntrySorter sorter;
    private long[] leftIds = new long[64];
    private int count;
    private long received;
    private volatile double progress;

    CandidateQueue(JoinSpec spec, Scratch scratch) throws IOException {
        sorter = new EntrySorter(scratch.newFile(), spec.memory() / 6);
    }

    static void send(long leftId, long rightId, Outbox next) throws IOException {
        next.message(RowId.partition(rightId), 1 + 2 * Long.BYTES)
                .put(Message.CANDIDATE)
                .putLong(rightId)
                .putLong(leftId);
    }

    /** Sends two documents that have met. A document meets itself on its own partition. */
    static void sendPair(JoinSpec spec, long leftId, long rightId, Outbox next) throws IOException {
        if (leftId != rightId) {
            boolean swap = goesOtherWay(spec, leftId, rightId);
            send(swap ? rightId : leftId, swap ? leftId : rightId, next);
        }
    }

    /** A symmetric pair always goes the same way round, so that its repeats meet, but half of all go each way. */
    static boolean goesOtherWay(JoinSpec spec, long leftId, long rightId) {
        return spec.isSymmetric() && (leftId < rightId) == (mix(leftId + rightId) < 0);
    }

    /** Several steps of a partition get candidates, and may do so at once. */
    synchronized void receive(ByteBuffer message) throws IOException {
        long rightId = message.getLong();
        sorter.add(rightId, message.array(), message.arrayOffset() + message.position(), Long.BYTES);
        message.position(message.position() + Long.BYTES);
        received++;
    }

    synchronized void ship(Shipment.Sender shipments) throws IOException {
        SortedEntries sorted = sorter.sorted();
        long rightId = -1;
        long done = 0;
        for (SortedEntries.Entry entry = sorted.next(); entry != null; entry = sorted.next()) {
            if (entry.key() != rightId) {
                shipRow(rightId, shipments);
                rightId = entry.key();
                progress = (double) done / received;
            }
            if (count == leftIds.length && dropRepeats() > leftIds.length / 2) {
                leftIds = Arrays.copyOf(leftIds, 2 * leftIds.length);
            }
            leftIds[count++] = ByteBuffer.wrap(entry.ownerBytes()).getLong(entry.ownerStart());
            done++;
        }
        shipRow(rightId, shipments);
        progress = 1;
    }

    double progress() {
        return progress;
    }

    private void shipRow(long rightId, Shipment.Sender shipments) throws IOException {
        Message.stopIfInterrupted();
        if (dropRepeats() > 0) {
            shipments.send(rightId, leftIds, count);
        }
        count = 0;
    }

    private int dropRepeats() {
        Arrays.sort(leftIds, 0, count);
        int all = count;
        count = Math.min(1, all);
        for (int i = 1; i < all; i++) {
            if (leftIds[i] != leftIds[count - 1]) {
                leftIds[count++] = leftIds[i];
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        sorter.close();
    }
}
