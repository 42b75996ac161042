package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.util.Arrays;
import org.asterixjedi.internal.steps.Outbox;

/**
 * A prefix filter for edits. It chooses a document's signatures, so that two documents within τ have one in common.
 *
 * <p>Sort each document's tokens from the rarest. Two documents within τ = 1 differ in at most one token each, so for
 * {@code a b c d} the first token that they share is {@code a} or {@code b}: those are its signatures. If {@code b} is
 * common, its list would be long. The second shared token must then be {@code c}, so the pair {@code b c} takes its
 * place. Whether a signature is lengthened depends on its tokens alone, so both documents decide alike.
 */
final class Signatures {
    /** While seeding, all documents have this signature, so that each finds some others. */
    private static final long EVERY_ROW = 1;
    /** Ends a signature if the two documents may share no further token, as {@code 1} and {@code 2} do at τ = 1. */
    private static final long END = 3;

    private static final int MOST_FOR_A_DOCUMENT = 128;
    private static final int MOST_TOKENS = 8;
    /** Testing this many sketches costs about what one more signature does. */
    private static final int SHORT_LIST = 64;

    private static final int LONGEST_INSERTION_SORT = 32;

    private final JoinMeasure measure;
    private final Statistics statistics;
    private final Outbox next;
    private final int depthLimit;
    private final double shortList;
    private final Entries.Writer entry = new Entries.Writer();

    private long[] ranks = new long[64];
    private int count;
    private float seekingSlack;
    private float findableSlack;

    Signatures(JoinMeasure measure, Statistics statistics, Outbox next) {
        this.measure = measure;
        this.statistics = statistics;
        this.next = next;
        this.depthLimit = depthLimit((long) statistics.mostSlack());
        this.shortList = SHORT_LIST * (1.0 + statistics.mostSlack());
    }

    /** A document has up to (τ + depth) choose depth signatures. */
    private static int depthLimit(long tau) {
        int depth = 1;
        for (long most = (tau + 1) * (tau + 2) / 2; most <= MOST_FOR_A_DOCUMENT && depth < MOST_TOKENS; ) {
            depth++;
            most = most * (tau + depth + 1) / (depth + 1);
        }
        return depth;
    }

    void send(long id, StoredRow row) throws IOException {
        entry.start(id, row);
        seekingSlack = row.is(StoredRow.SEEKS) ? measure.slack(row.limit(), row.size()) : -1;
        // With an infinite slack, a row meets all others by another way.
        seekingSlack = seekingSlack == Float.POSITIVE_INFINITY ? -1 : seekingSlack;
        findableSlack =
                row.is(StoredRow.FINDABLE) ? measure.slack(statistics.loosestLimitFor(row.size()), row.size()) : -1;
        float slack = Math.max(seekingSlack, findableSlack);
        if (slack >= 0) {
            sortRarest(row, (int) Math.min(slack + depthLimit + 1, row.tokenCount()));
            extend(0, 0, 0, 0, Entries.NOTHING_SKIPPED, (double) statistics.documents());
        }
    }

    /**
     * For the first round of a search for the nearest rows, which only has to find near ones: signatures from the rarest
     * token to the commonest, two for each doubling of the rank.
     */
    void sendSeeds(long id, StoredRow row) throws IOException {
        entry.start(id, row);
        entry.placeAmongNeighbours(row);
        float slack = row.is(StoredRow.SEEKS) ? Float.POSITIVE_INFINITY : -1;
        boolean findable = row.is(StoredRow.FINDABLE);
        sortRarest(row, row.tokenCount());
        entry.send(mix(EVERY_ROW), slack, findable, next);
        for (int from = 0, to = 1; from < count; from = to, to += Math.max(1, Integer.highestOneBit(to) / 2)) {
            int least = Integer.MAX_VALUE;
            for (int at = from; at < Math.min(to, count); at++) {
                // Near documents tend to pick the same token, though its rank differs a little.
                least = Math.min(least, (int) ranks[at]);
            }
            entry.send(append(0, least), slack, findable, next);
        }
    }

    /**
     * Sends the signatures that start with one of {@code depth} tokens, all before position {@code from}.
     *
     * @param skipped the number of the other tokens before that position
     * @param documents about how many documents have the signature's tokens
     */
    private void extend(long signature, int depth, int from, float skipped, int lastSkipped, double documents)
            throws IOException {
        float slack = Math.max(seekingSlack, findableSlack);
        if (count - depth <= slack) {
            send(mix(signature + END), count - depth, from < count ? (int) ranks[count - 1] : lastSkipped);
        }
        float spent = skipped;
        for (int at = from; at < count && spent <= slack; at++, spent++) {
            int previous = at > from ? (int) ranks[at - 1] : lastSkipped;
            double share = (double) statistics.documentsWith(ranks[at]) / statistics.documents();
            long longer = append(signature, (int) ranks[at]);
            // After a token that half of the documents have, all others are as common.
            if (documents * share <= shortList || depth + 1 == depthLimit || share > 0.5) {
                send(longer, spent, previous);
            } else {
                extend(longer, depth + 1, at + 1, spent, previous, documents * share);
            }
        }
    }

    private void send(long signature, float skipped, int lastSkipped) throws IOException {
        entry.skip(skipped, lastSkipped);
        entry.send(signature, skipped <= seekingSlack ? seekingSlack : -1, skipped <= findableSlack, next);
    }

    /** Leaves the rarest tokens in {@link #ranks}, each once: all of them, or at least {@code wanted}. */
    private void sortRarest(StoredRow row, int wanted) {
        int tokens = row.tokenCount();
        if (ranks.length <= tokens) {
            ranks = new long[tokens + 1];
        }
        count = 0;
        if (wanted <= LONGEST_INSERTION_SORT) {
            for (int i = 0; i < tokens; i++) {
                insert(statistics.rank(row.token(i)), wanted);
            }
        } else {
            for (int i = 0; i < tokens; i++) {
                ranks[i] = statistics.rank(row.token(i));
            }
            Arrays.sort(ranks, 0, tokens);
            for (int i = 0; i < tokens; i++) {
                ranks[count] = ranks[i];
                count += count == 0 || ranks[count - 1] != ranks[i] ? 1 : 0;
            }
        }
    }

    private void insert(long rank, int wanted) {
        int at = count;
        while (at > 0 && ranks[at - 1] > rank) {
            at--;
        }
        if (at < wanted && (at == 0 || ranks[at - 1] != rank)) {
            count = Math.min(wanted, count + 1);
            for (int to = count - 1; to > at; to--) {
                ranks[to] = ranks[to - 1];
            }
            ranks[at] = rank;
        }
    }

    private static long append(long signature, int token) {
        return mix(signature ^ ((long) token << Byte.SIZE | 0xFF));
    }
}
