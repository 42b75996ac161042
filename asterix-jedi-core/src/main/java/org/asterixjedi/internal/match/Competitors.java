package org.asterixjedi.internal.match;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/**
 * Tells each pair how far it leads the best other pair of each of its rows, in three steps. The partition that holds the pair {@link #ask}s
 * both rows' partitions, they {@link #answer}, and it {@link #read}s the answers in the order in which it asked.
 */
final class Competitors {
    private static final int ADDRESS_BYTES = Integer.BYTES + Long.BYTES;

    /** A right row's partners are usually about as near as each other, so one that lags far behind is in doubt. */
    private static final float LAG_WEIGHT = 0.5f;

    private long pairs;

    void ask(int partition, Pair pair, Outbox next) throws IOException {
        for (int end = 0; end < 2; end++) {
            Workspace.to(end == 0 ? pair.one : pair.other, ADDRESS_BYTES + Float.BYTES, next)
                    .putInt(partition)
                    .putLong(2 * pairs + end)
                    .putFloat(pair.strength());
        }
        pairs++;
    }

    static void answer(Inbox inbox, Outbox next) throws IOException {
        while (inbox.hasNext()) {
            List<ByteBuffer> asks = inbox.take(inbox.nextKey());
            float best = 0;
            float second = 0;
            for (ByteBuffer ask : asks) {
                float strength = ask.getFloat(ask.position() + ADDRESS_BYTES);
                second = Math.max(second, Math.min(best, strength));
                best = Math.max(best, strength);
            }
            for (ByteBuffer ask : asks) {
                ByteBuffer reply = next.keyed(ask.getInt(), ask.getLong(), Float.BYTES);
                float strength = ask.getFloat();
                float rival = strength == best ? second : best;
                reply.putFloat((strength - rival) / (strength + rival));
            }
        }
    }

    /**
     * Fills in the leads of the next pair. The instance must be another than the one that asked.
     *
     * @param rightIsFree whether the right row may have any number of partners, so that a pair need not lead there
     */
    void read(Inbox inbox, Pair pair, boolean rightIsFree) throws IOException {
        float left = inbox.take(2 * pairs).get(0).getFloat();
        float right = inbox.take(2 * pairs + 1).get(0).getFloat();
        if (rightIsFree) {
            right = left + LAG_WEIGHT * Math.min(0, right);
        }
        pair.measures[Pair.LESS_LEAD] = Math.min(left, right);
        pair.measures[Pair.MORE_LEAD] = Math.max(left, right);
        pairs++;
    }
}
