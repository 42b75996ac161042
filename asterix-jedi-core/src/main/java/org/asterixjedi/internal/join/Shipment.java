package org.asterixjedi.internal.join;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.steps.Outbox;

/**
 * A right row on its way to the partition of the left rows that it may match: the first of its copies, for the tokens;
 * the ids of those left rows; and some of its copies, if it has any. Many copies or many left rows make several
 * shipments. For the nearest rows, copies are sorted in the order of ties, in <i>runs</i> as long as memory allows.
 */
final class Shipment implements EqualRows {
    static final int MOST_LEFT_ROWS = 1_024;

    private static final int MOST_COPY_BYTES = 8 << 10;
    private static final byte OF_TIES = 1;
    private static final byte STARTS_RUN = 2;

    final StoredRow first;
    private final StoredRow copy;
    private ByteBuffer message = ByteBuffer.allocate(0);
    private int flags;
    private int sender;
    private int leftRows;
    private int leftStart;
    private int copyStart;
    private int end;

    Shipment(JoinSpec spec) {
        first = new StoredRow(spec);
        copy = new StoredRow(spec);
    }

    /** Reads a message, whose bytes must last while this is used. */
    void receive(ByteBuffer block) {
        first.readFrom(block);
        flags = block.get();
        sender = block.getInt();
        leftRows = block.getInt();
        int copyBytes = block.getInt();
        leftStart = block.position();
        copyStart = leftStart + leftRows * Long.BYTES;
        end = copyStart + copyBytes;
        message = block.duplicate();
        block.position(end);
    }

    int leftRows() {
        return leftRows;
    }

    long leftId(int number) {
        return message.getLong(leftStart + number * Long.BYTES);
    }

    boolean isOneRow() {
        return copyStart == end;
    }

    /** Whether it answers {@link RowId#TIES}. Its rows then have any documents, and it names only one left row. */
    boolean isOfTies() {
        return (flags & OF_TIES) != 0;
    }

    boolean startsRun() {
        return (flags & STARTS_RUN) != 0;
    }

    int sender() {
        return sender;
    }

    @Override
    public void forEachRow(Visitor visitor) throws IOException {
        boolean goOn = !isOneRow() || visitor.visit(first);
        for (message.position(copyStart); goOn && message.position() < end; ) {
            goOn = visitor.visit(copy.readFrom(message));
        }
    }

    /** Sends the right rows of one partition. */
    static final class Sender {
        /** A row of a run, and the user's bytes within it. */
        private record Held(ByteBuffer stored, ByteBuffer row) {}

        private static final int HELD_BYTES = 160;

        private final JoinSpec spec;
        private final RowStore store;
        private final JoinRows rows;
        private final boolean sorts;
        private final Outbox next;
        private final StoredRow first;
        private final StoredRow copy;
        private final List<Held> run = new ArrayList<>();
        private long runBytes;
        private long[] leftIds = new long[0];
        private int count;
        private int kind;

        Sender(JoinSpec spec, RowStore store, JoinRows rows, boolean sorts, Outbox next) {
            this.spec = spec;
            this.store = store;
            this.rows = rows;
            this.sorts = sorts;
            this.next = next;
            this.first = new StoredRow(spec);
            this.copy = new StoredRow(spec);
        }

        /** The left ids must be sorted, which puts those of one partition together. */
        void send(long rightId, long[] ids, int idCount) throws IOException {
            long position = RowId.position(rightId);
            leftIds = ids;
            count = idCount;
            kind = position == RowId.TIES ? OF_TIES : 0;
            if (position < RowId.EVERY_DOCUMENT) {
                first.read(store.file, position);
                sendWithCopies();
            } else if (position == RowId.TIES) {
                store.forEachRow(first, (id, row) -> hold(row));
                sendRun();
            } else {
                leftIds = new long[idCount];
                store.forEachDocument(first, (id, row) -> {
                    if (row.is(StoredRow.FINDABLE) && (position == RowId.EVERY_DOCUMENT || row.is(StoredRow.UNKNOWN))) {
                        count = 0;
                        Arrays.stream(ids, 0, idCount)
                                .filter(left -> left != id && !CandidateQueue.goesOtherWay(spec, left, id))
                                .forEach(left -> leftIds[count++] = left);
                        sendWithCopies();
                    }
                });
            }
        }

        private void sendWithCopies() throws IOException {
            if (first.nextCopy() == StoredRow.NO_COPY) {
                sendToPartitions(List.of(), kind);
            } else {
                EqualRows.from(first, store.file, copy).forEachRow(this::hold);
                sendRun();
            }
        }

        private boolean hold(StoredRow row) throws IOException {
            ByteBuffer stored = ByteBuffer.allocate(row.length());
            row.writeTo(stored);
            run.add(new Held(
                    stored.flip(), stored.duplicate().position(row.row().position())));
            runBytes += HELD_BYTES + row.length();
            if (runBytes > spec.memory() / 8) {
                sendRun();
            }
            return true;
        }

        private void sendRun() throws IOException {
            if (sorts) {
                try {
                    run.sort(this::compare);
                } catch (UncheckedIOException e) {
                    throw e.getCause();
                }
            }
            for (int from = 0, to = 0; from < run.size(); from = to) {
                for (int bytes = 0; to < run.size() && bytes < MOST_COPY_BYTES; to++) {
                    bytes += run.get(to).stored().limit();
                }
                sendToPartitions(run.subList(from, to), kind | (from == 0 ? STARTS_RUN : 0));
            }
            run.clear();
            runBytes = 0;
        }

        private int compare(Held one, Held other) {
            try {
                return rows.compareTies(one.row(), other.row());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void sendToPartitions(List<Held> copies, int flags) throws IOException {
            Message.stopIfInterrupted();
            int copyBytes = 0;
            for (Held held : copies) {
                copyBytes += held.stored().limit();
            }
            for (int from = 0, to = 0; from < count; from = to) {
                int receiver = RowId.partition(leftIds[from]);
                while (to < count && to - from < MOST_LEFT_ROWS && RowId.partition(leftIds[to]) == receiver) {
                    to++;
                }
                int bytes = 2 + first.length() + 3 * Integer.BYTES + (to - from) * Long.BYTES + copyBytes;
                ByteBuffer message = next.message(receiver, bytes).put(Message.SHIPMENT);
                first.writeTo(message);
                message.put((byte) flags).putInt(RowId.partition(store.firstId));
                message.putInt(to - from).putInt(copyBytes);
                for (int i = from; i < to; i++) {
                    message.putLong(leftIds[i]);
                }
                for (Held held : copies) {
                    message.put(held.stored().duplicate());
                }
            }
        }
    }
}
