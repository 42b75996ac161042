package org.asterixjedi.internal.match;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.graph.AverageLinkage;
import org.asterixjedi.internal.match.Workspace.Summary;
import org.asterixjedi.internal.overlap.HeavyWords;
import org.asterixjedi.internal.overlap.Neighbours;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** The steps that find the pairs worth comparing, bring their profiles together, and compare them. */
final class Candidates {
    /** A row's background is the overlap of the last of this many nearest. */
    private static final int NEAREST = 20;

    private static final int NEAREST_TO_LINK = 6;
    private static final int NEAREST_TO_GROUP = 10;
    private static final int SPREAD = 8;
    private static final float FAIRLY_NEAR = 0.3f;

    /** Up to about this many documents, each is searched for with full effort. Beyond, the effort falls to a floor. */
    private static final long FULL_SEARCH = 20_000;

    /** The same for the number of neighbours that it is compared with, which matters more to the result. */
    private static final long FULL_COMPARISON = 40_000;

    /** A neighbour with this overlap is compared however large the collection is. */
    private static final float CLOSE = 0.7f;

    private static final int SAMPLED_ROWS = 2_000;
    private static final int ROWS_IN_DRAW = 8;

    /** The keys of the draws, which are the rows that are compared at random, lie between the summaries and the ids. */
    private static final long DRAWS = Integer.MIN_VALUE;

    private final Workspace workspace;
    private final Census census;

    /** The weighed profiles; and the same after their backgrounds. */
    private final Shelf weighed;

    private final Shelf placed;

    /** Profiles with their backgrounds: a row's, followed by those that it is to be compared with. */
    private final Shelf meetings;

    private final Shelf draws;
    private Fields fields = new Fields(List.of());
    private float greatestRarity;

    Candidates(Workspace workspace, Census census) {
        this.workspace = workspace;
        this.census = census;
        weighed = workspace.newShelf();
        placed = workspace.newShelf();
        meetings = workspace.newShelf();
        draws = workspace.newShelf();
    }

    Fields fields() {
        return fields;
    }

    /** Falls from {@code most} to {@code least} as the collection grows. */
    private int effort(int least, int most, long fullUpTo) {
        return (int) Math.max(least, Math.min(most, most * fullUpTo / Math.max(1, census.documents())));
    }

    void enterLists(Inbox inbox, Outbox next) throws IOException {
        fields = census.readFields(inbox);
        Vocabulary vocabulary = census.readVocabulary(inbox);
        greatestRarity = vocabulary.greatestRarity();
        Profile profile = new Profile();
        HeavyWords heavy = new HeavyWords();
        census.distinct.forEach(bytes -> {
            fields.number(profile.read(bytes));
            weighed.add(vocabulary.weigh(profile, heavy));
            int kind = 1 << (profile.id & 1);
            Neighbours.Role role =
                    new Neighbours.Role(kind, workspace.spec.links() ? 3 - kind : kind, circleOf(profile.agreed));
            heavy.send(profile.id, role, effort(8, 20, FULL_SEARCH), effort(16, HeavyWords.MOST, FULL_SEARCH), next);
        });
        census.distinct.close();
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
        new Neighbours(effort(24, 256, FULL_SEARCH), effort(3, NEAREST, FULL_SEARCH), (id, others, overlaps, count) -> {
                    ByteBuffer message = Workspace.to((int) id, count * (Integer.BYTES + Character.BYTES), next);
                    for (int i = 0; i < count; i++) {
                        message.putChar((char) (overlaps[i] * Character.MAX_VALUE))
                                .putInt((int) others[i]);
                    }
                })
                .search(inbox);
    }

    void chooseNearest(Inbox inbox, Outbox next) throws IOException {
        int most = workspace.spec.links() ? NEAREST_TO_LINK : NEAREST_TO_GROUP;
        int least = effort(2, most, FULL_COMPARISON);
        weighed.forEach(profile -> {
            int id = profile.getInt(0);
            long[] nearest = nearest(id, inbox.take(id));
            for (int rank = 0; rank < nearest.length; rank++) {
                float overlap = overlapOf(nearest[rank]);
                // Beyond the nearest, a few that are evenly spread tie a large group together.
                boolean isSpread = !workspace.spec.links()
                        && rank >= most
                        && (rank - most) % (1 + (nearest.length - most) / SPREAD) == 0;
                if (rank < least
                        || (rank < most && overlap >= CLOSE)
                        || (isSpread && overlap >= (least < most ? CLOSE : FAIRLY_NEAR))) {
                    ask(id, (int) nearest[rank], next);
                }
            }
            float background = nearest.length < NEAREST ? 0 : overlapOf(nearest[NEAREST - 1]);
            placed.add(ByteBuffer.allocate(Float.BYTES + profile.remaining())
                    .putFloat(background)
                    .put(profile)
                    .flip());
        });
        weighed.close();
        if (workspace.number == 0) {
            for (Answers.Known answer : workspace.spec.answers().known(census.answered)) {
                ask(answer.one(), answer.other(), next);
            }
        }
    }

    /** The best first, each as its negated overlap, some bits that break ties by chance, and its id. */
    private static long[] nearest(int id, List<ByteBuffer> lists) {
        int count = 0;
        for (ByteBuffer list : lists) {
            count += list.remaining() / (Integer.BYTES + Character.BYTES);
        }
        long[] found = new long[count];
        count = 0;
        for (ByteBuffer list : lists) {
            while (list.hasRemaining()) {
                long overlap = list.getChar();
                int other = list.getInt();
                found[count++] = -overlap << 47 | (mix((long) id + other) & 0x7FFF) << Integer.SIZE | other;
            }
        }
        Arrays.sort(found);
        int distinct = Math.min(1, count);
        for (int i = 1; i < count; i++) {
            found[distinct] = found[i];
            distinct += found[i] == found[distinct - 1] ? 0 : 1;
        }
        return Arrays.copyOf(found, distinct);
    }

    private static float overlapOf(long neighbour) {
        return (float) -(neighbour >> 47) / Character.MAX_VALUE;
    }

    /** Asks one row for its profile. It is the same one whichever asks, so that a pair is compared once. */
    private static void ask(int id, int other, Outbox next) throws IOException {
        boolean swap = id < other == mix((long) id + other) < 0;
        if (id != other) {
            Workspace.to(swap ? id : other, Integer.BYTES, next).putInt(swap ? other : id);
        }
    }

    void sendProfiles(Inbox inbox, Outbox next) throws IOException {
        long sampled = Math.min(SAMPLED_ROWS, census.documents());
        placed.forEach(profile -> {
            int id = profile.getInt(Float.BYTES);
            int last = -1;
            for (ByteBuffer request : inbox.take(id)) {
                int asker = request.getInt();
                if (asker != last) {
                    next.send(Workspace.home(asker, next), asker, profile);
                }
                last = asker;
            }
            if (isSampled(id)) {
                int draw = Math.floorMod(mix(~id), (int) Math.max(1, sampled / ROWS_IN_DRAW));
                next.send(Workspace.home(draw, next), DRAWS + draw, profile);
            }
        });
    }

    /** Each side has its own share of the sample, however small it is. */
    private boolean isSampled(int id) {
        return Math.floorMod(mix(id + 1L), Math.max(1, census.documents(id & 1)))
                < SAMPLED_ROWS / (workspace.spec.links() ? 2 : 1);
    }

    void learnFields(Inbox inbox, Outbox next) throws IOException {
        while (inbox.hasNext() && inbox.nextKey() < 0) {
            draws.add(joined(ByteBuffer.allocate(0), inbox.take(inbox.nextKey())));
        }
        long[] tally = Fields.newTally();
        Meeting meeting = new Meeting();
        placed.forEach(profile -> {
            int id = profile.getInt(Float.BYTES);
            List<ByteBuffer> others = inbox.take(id);
            if (!others.isEmpty()) {
                ByteBuffer profiles = joined(profile, others);
                meetings.add(profiles);
                if (isSampled(id) && (census.documents() < SAMPLED_ROWS / 2 || mix(-id) < 0)) {
                    meeting.firstWithRest(profiles, () -> meeting.comparison.tally(meeting.one, meeting.other, tally));
                }
            }
        });
        placed.close();
        Workspace.share(Summary.TALLY, tally, next);
    }

    private static ByteBuffer joined(ByteBuffer first, List<ByteBuffer> rest) {
        int bytes = first.remaining();
        for (ByteBuffer part : rest) {
            bytes += part.remaining();
        }
        ByteBuffer all = ByteBuffer.allocate(bytes).put(first);
        rest.forEach(all::put);
        return all.flip();
    }

    /** Takes a pair, which lasts for the call only. */
    interface PairSink {
        void accept(Pair pair) throws IOException;
    }

    /** Gives the candidates, and some pairs that were drawn at random. */
    void compare(Inbox inbox, PairSink candidates, PairSink random) throws IOException {
        fields.learn(Workspace.sum(Summary.TALLY, Fields.newTally(), inbox));
        Meeting meeting = new Meeting();
        meetings.forEach(profiles -> meeting.firstWithRest(profiles, () -> candidates.accept(meeting.compare())));
        draws.forEach(profiles -> {
            while (profiles.hasRemaining()) {
                profiles.position(meeting.firstWithRest(profiles, () -> random.accept(meeting.compare())));
            }
        });
        meetings.close();
        draws.close();
    }

    private interface Action {
        void run() throws IOException;
    }

    private final class Meeting {
        final Comparison comparison = new Comparison(fields, greatestRarity);
        final Profile one = new Profile();
        final Profile other = new Profile();
        private final Pair pair = new Pair();
        private float background;
        private float otherBackground;

        /** Acts on the first profile with each other that could be the same thing, and returns where the first ends. */
        int firstWithRest(ByteBuffer profiles, Action action) throws IOException {
            background = profiles.getFloat();
            one.read(profiles);
            int end = profiles.position();
            while (profiles.hasRemaining()) {
                otherBackground = profiles.getFloat();
                other.read(profiles);
                if (workspace.spec.links() == ((one.id ^ other.id) % 2 != 0)
                        && AverageLinkage.agree(one.agreed, other.agreed)) {
                    action.run();
                }
            }
            return end;
        }

        /** The left row comes first, or else the earlier one. */
        Pair compare() {
            boolean swap = workspace.spec.links() ? one.id % 2 != 0 : one.id > other.id;
            Profile first = swap ? other : one;
            Profile second = swap ? one : other;
            pair.one = first.id;
            pair.other = second.id;
            pair.agreed[0] = first.agreed;
            pair.agreed[1] = second.agreed;
            pair.measures[Pair.BACKGROUND] = (background + otherBackground) / 2;
            comparison.compare(first, second, pair);
            return pair;
        }
    }
}
