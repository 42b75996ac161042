package org.asterixjedi.internal.match.run;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.asterixjedi.internal.match.candidates.Effort;
import org.asterixjedi.internal.match.candidates.Neighbours;
import org.asterixjedi.internal.match.candidates.SearchKeys;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** The steps that find each row's candidates, and ask for the rows that are to be compared or learned from. */
final class Search {
    /** The model is learned from about this many rows with their candidates, or from fewer if they are long. */
    private static final long SAMPLED_ROWS = 1_500;

    private static final long SAMPLED_BYTES = 1_500_000;

    private static final int NEIGHBOUR_BYTES = Character.BYTES + Integer.BYTES;

    private final Workspace workspace;
    private final MatchSpec spec;
    private final Census census;
    private final Set<Integer> answered = new HashSet<>();

    Search(Workspace workspace, Census census) {
        this.workspace = workspace;
        this.spec = workspace.spec;
        this.census = census;
    }

    private Effort effort() {
        return new Effort(census.documents(), spec.links());
    }

    void enterLists(Inbox inbox, Outbox next) throws IOException {
        Effort effort = effort();
        SearchKeys keys = new SearchKeys(Workspace.shared(Schema.class, inbox), effort);
        census.forEach((id, bytes) -> {
            Row row = RowLayout.read(bytes);
            int kind = 1 << (id & 1);
            Neighbours.Role role = new Neighbours.Role(kind, effort.links() ? 3 - kind : kind, circleOf(row.agreed()));
            keys.of(row).send(id, role, effort.lists(), effort.wordsOfEntry(), next);
        });
    }

    /** Keeps the rows that cannot agree from crowding out those that can. */
    private static int circleOf(long[] agreed) {
        long hash = 0;
        for (long value : agreed) {
            if (value == 0) {
                return 0;
            }
            hash = mix(hash + value);
        }
        return (int) hash >>> Byte.SIZE;
    }

    void searchLists(Inbox inbox, Outbox next) throws IOException {
        Effort effort = effort();
        new Neighbours(
                        effort.blockSize(),
                        effort.nearestOfBlock(),
                        effort.leastOverlap(),
                        (id, others, overlaps, count) -> {
                            ByteBuffer message = next.keyed(census.home(id), id, count * NEIGHBOUR_BYTES);
                            for (int i = 0; i < count; i++) {
                                message.putChar((char) (overlaps[i] * Character.MAX_VALUE))
                                        .putInt(others[i]);
                            }
                        })
                .search(inbox);
    }

    void chooseNearest(Inbox inbox, Outbox next) throws IOException {
        Effort effort = effort();
        answered.addAll(census.answered.values());
        while (inbox.hasNext()) {
            int id = (int) inbox.nextKey();
            int[] candidates = effort.choose(neighbours(id, inbox.take(id)));
            for (int rank = 0; rank < candidates.length; rank++) {
                ask(id, candidates[rank], next);
                if (isLearnedFrom(id)) {
                    next.keyed(census.home(candidates[rank]), candidates[rank], 2 * Integer.BYTES)
                            .putInt(id)
                            .putInt(rank + 1);
                }
            }
        }
        if (workspace.number == 0) {
            for (Answers.Known answer : spec.answers().known(census.answered)) {
                ask(answer.one(), answer.other(), next);
            }
        }
    }

    private static long[] neighbours(int id, List<ByteBuffer> lists) {
        int count = 0;
        for (ByteBuffer list : lists) {
            count += list.remaining() / NEIGHBOUR_BYTES;
        }
        long[] found = new long[count];
        for (ByteBuffer list : lists) {
            while (list.hasRemaining()) {
                found[--count] = Effort.neighbour(id, list.getChar(), list.getInt());
            }
        }
        return found;
    }

    /** Asks one row to come to the other. It is the same one whichever asks, so that a pair is compared once. */
    private void ask(int id, int other, Outbox next) throws IOException {
        boolean swap = id < other == mix((long) id + other) < 0;
        int asked = swap ? id : other;
        if (id != other) {
            next.keyed(census.home(asked), asked, Integer.BYTES).putInt(swap ? other : id);
        }
    }

    /**
     * Sends each row to those that have asked for it. For the sample, it goes to partition 0 under the negated id of the
     * sampled row, after its rank among that row's candidates. The sampled row itself has the rank 0.
     */
    void sendRows(Inbox inbox, Outbox next) throws IOException {
        census.forEach((id, row) -> {
            int last = -1;
            for (ByteBuffer request : inbox.take(id)) {
                int asker = request.getInt();
                if (request.hasRemaining()) {
                    send(0, -asker, request.getInt(), row, next);
                } else if (asker != last) {
                    send(census.home(asker), asker, id, row, next);
                    last = asker;
                }
            }
            if (isLearnedFrom(id)) {
                send(0, -id, 0, row, next);
            }
        });
    }

    private static void send(int receiver, long key, int number, ByteBuffer row, Outbox next) throws IOException {
        next.keyed(receiver, key, Integer.BYTES + row.remaining())
                .putInt(number)
                .put(row.duplicate());
    }

    /** That whose rows have at most one partner each, and of two such the smaller, as more of its rows have one. */
    int sampledSide() {
        return spec.task() == MatchSpec.Task.ONE_TO_ONE && census.documents(1) < census.documents(0) ? 1 : 0;
    }

    /** An answer about a link is weighed against its rows' other candidates, where those compete with it. */
    boolean needsCandidates(int id) {
        return answered.contains(id) && (spec.task() == MatchSpec.Task.ONE_TO_ONE || (spec.links() && id % 2 == 0));
    }

    private boolean isLearnedFrom(int id) {
        return isSampled(id) || (!answered.isEmpty() && needsCandidates(id));
    }

    boolean isSampled(int id) {
        return (id & 1) == sampledSide()
                && Math.floorMod(mix(id), census.documents(id & 1))
                        < Math.min(SAMPLED_ROWS, SAMPLED_BYTES / (census.bytesOfDocument() + 1));
    }
}
