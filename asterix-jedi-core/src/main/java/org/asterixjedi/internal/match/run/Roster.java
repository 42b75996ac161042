package org.asterixjedi.internal.match.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** The row in each {@linkplain Census place}. A document's copies have the places after its own. */
final class Roster {
    /** A message has a place, and then the rows from there on, of which the copies are negative. */
    private static final long KEY = Integer.MIN_VALUE;

    private static final int MESSAGE_BYTES = 4_096;

    private final int[] rows;
    private final BitSet copies = new BitSet();

    /** Reads the messages with negative keys. */
    Roster(int places, Inbox inbox) throws IOException {
        rows = new int[places + 1];
        while (inbox.hasNext() && inbox.nextKey() < 0) {
            int place = (int) (inbox.nextKey() - KEY);
            for (ByteBuffer message = inbox.take(KEY + place).get(0); message.hasRemaining(); place++) {
                int row = message.getInt();
                rows[place] = Math.abs(row);
                copies.set(place, row < 0);
            }
        }
    }

    /** @param documents the numbers of each document's rows */
    static void send(Shelf documents, int firstPlace, Outbox next) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(MESSAGE_BYTES);
        int[] place = {firstPlace};
        documents.forEach(rows -> {
            for (int sign = 1; rows.hasRemaining(); sign = -1) {
                if (!message.putInt(sign * rows.getInt()).hasRemaining()) {
                    next.send(0, KEY + place[0], message.flip());
                    place[0] += MESSAGE_BYTES / Integer.BYTES;
                    message.clear();
                }
            }
        });
        if (message.position() > 0) {
            next.send(0, KEY + place[0], message.flip());
        }
    }

    int places() {
        return rows.length - 1;
    }

    int row(int place) {
        return rows[place];
    }

    /** The place of the first row with the same document. */
    int first(int place) {
        return copies.previousClearBit(place);
    }

    boolean hasCopies(int place) {
        return copies.get(place + 1);
    }

    /** A document's place, and those of its copies. */
    IntStream withCopies(int place) {
        return IntStream.range(place, copies.nextClearBit(place + 1));
    }
}
