package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.steps.Outbox;

/**
 * A right row on its way to the partition of the left rows that it may match: the first of its copies, for the tokens;
 * the ids of those left rows; and some of its copies. Many copies or many left rows make several shipments.
 */
final class Shipment implements Copies {
    private static final int MOST_LEFT_ROWS = 1_024;
    private static final int MOST_COPY_BYTES = 8 << 10;

    final StoredRow first;
    private final StoredRow copy;
    private ByteBuffer message = ByteBuffer.allocate(0);
    private boolean withFirst;
    private int leftRows;
    private int leftStart;
    private int copyStart;
    private int end;

    Shipment(JoinSpec spec, Scorer scorer) {
        first = new StoredRow(spec, scorer);
        copy = new StoredRow(spec, scorer);
    }

    /** Reads a message, whose bytes must last while this is used. */
    void receive(ByteBuffer block) {
        first.readFrom(block);
        withFirst = block.get() != 0;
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
        return withFirst && copyStart == end;
    }

    @Override
    public void forEachRow(Visitor visitor) throws IOException {
        boolean goOn = !withFirst || visitor.visit(first);
        for (message.position(copyStart); goOn && message.position() < end; ) {
            goOn = visitor.visit(copy.readFrom(message));
        }
    }

    /** Sends rows from one partition's inputs. */
    static final class Sender {
        private final List<JoinInput> inputs;
        private final Outbox next;
        private final StoredRow first;
        private final StoredRow copy;
        private ByteBuffer copies = ByteBuffer.allocate(MOST_COPY_BYTES);

        Sender(JoinSpec spec, Scorer scorer, List<JoinInput> inputs, Outbox next) {
            this.inputs = inputs;
            this.next = next;
            this.first = new StoredRow(spec, scorer);
            this.copy = new StoredRow(spec, scorer);
        }

        /** The left ids must be sorted, which puts those of one partition together. */
        void send(long rightId, long[] leftIds, int count) throws IOException {
            PagedFile file = inputs.get(RowId.input(rightId)).file();
            long position = first.read(file, RowId.position(rightId)).nextCopy();
            boolean withFirst = true;
            do {
                Message.stopIfInterrupted();
                for (copies.clear();
                        position != StoredRow.NO_COPY && copies.position() < MOST_COPY_BYTES;
                        position = copy.nextCopy()) {
                    if (copy.read(file, position).length() > copies.remaining()) {
                        copies = ByteBuffer.allocate(MOST_COPY_BYTES + copy.length())
                                .put(copies.flip());
                    }
                    copy.writeTo(copies);
                }
                sendToPartitions(leftIds, count, withFirst);
                withFirst = false;
            } while (position != StoredRow.NO_COPY);
        }

        private void sendToPartitions(long[] leftIds, int count, boolean withFirst) throws IOException {
            for (int from = 0, to = 0; from < count; from = to) {
                int receiver = RowId.partition(leftIds[from]);
                while (to < count && to - from < MOST_LEFT_ROWS && RowId.partition(leftIds[to]) == receiver) {
                    to++;
                }
                int bytes = 2 + first.length() + 2 * Integer.BYTES + (to - from) * Long.BYTES + copies.position();
                ByteBuffer message = next.message(receiver, bytes).put(Message.SHIPMENT);
                first.writeTo(message);
                message.put((byte) (withFirst ? 1 : 0)).putInt(to - from).putInt(copies.position());
                for (int i = from; i < to; i++) {
                    message.putLong(leftIds[i]);
                }
                message.put(copies.array(), 0, copies.position());
            }
        }
    }
}
