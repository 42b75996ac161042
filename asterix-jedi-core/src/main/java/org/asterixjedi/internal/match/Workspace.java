package org.asterixjedi.internal.match;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** What the steps of one partition share: its number, its temporary files, and helpers to send messages. */
final class Workspace implements Closeable {
    /** Messages that go to every partition, such as word counts. A step reads them first, in this order. */
    enum Summary {
        TOTALS,
        ANSWERED_ROWS,
        FIELDS,
        WORDS,
        TALLY,
        ANSWERED_PAIRS,
        LAST_ID;

        @SuppressWarnings("EnumOrdinal") // Their order is their meaning.
        long key() {
            return Long.MIN_VALUE + ordinal();
        }
    }

    final MatchSpec spec;
    final int number;
    private final Scratch scratch;
    private final List<Closeable> files = new CopyOnWriteArrayList<>();

    Workspace(MatchSpec spec, int number, Scratch scratch) {
        this.spec = spec;
        this.number = number;
        this.scratch = scratch;
    }

    /** One is read while the next fills, and a sorter's arrays grow by doubling. */
    Inbox newInbox() throws IOException {
        Inbox inbox = new Inbox(scratch, spec.memory() / 4);
        files.add(inbox);
        return inbox;
    }

    Shelf newShelf() {
        Shelf shelf = new Shelf(scratch, spec.memory() / 16);
        files.add(shelf);
        return shelf;
    }

    /** The partition that keeps a document. */
    static int home(int id, Outbox next) {
        return next.receiverOf((int) mix(id));
    }

    /** Room for a message to a document's partition. */
    static ByteBuffer to(int id, int bytes, Outbox next) throws IOException {
        return next.keyed(home(id, next), id, bytes);
    }

    /** Sends numbers to all partitions, each of which can then {@link #sum} those of all. */
    static void share(Summary summary, long[] numbers, Outbox next) throws IOException {
        int used = (int) Arrays.stream(numbers).filter(number -> number != 0).count();
        ByteBuffer message = ByteBuffer.allocate(used * (Integer.BYTES + Long.BYTES));
        for (int at = 0; at < numbers.length; at++) {
            if (numbers[at] != 0) {
                message.putInt(at).putLong(numbers[at]);
            }
        }
        next.broadcast(summary.key(), message.flip());
    }

    static long[] sum(Summary summary, long[] sums, Inbox inbox) throws IOException {
        for (ByteBuffer message : inbox.take(summary.key())) {
            while (message.hasRemaining()) {
                sums[message.getInt()] += message.getLong();
            }
        }
        return sums;
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : files) {
            file.close();
        }
    }
}
