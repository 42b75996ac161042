package org.asterixjedi.internal.match;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asterixjedi.internal.graph.AverageLinkage;
import org.asterixjedi.internal.graph.Groups;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/**
 * The last step, which turns the likely pairs into groups, links or questions. It is the only one that one partition does
 * alone. It sees no document, and holds about 24 bytes for each row, and the pairs of one chain at a time.
 */
final class Decision {
    /** Two partners whose log odds are as close as this cannot be told apart, so neither is chosen. */
    private static final float TIE = 0.15f;

    private final Workspace workspace;
    private final MatchSpec spec;
    private final int lastRow;
    private final Fields fields;
    private final MatchResults results;
    private final Questions questions;

    /** For each id, the next row with the same document, or 0. */
    private final int[] nextCopies;

    Decision(Workspace workspace, int lastRow, Fields fields, MatchResults results) {
        this.workspace = workspace;
        this.spec = workspace.spec;
        this.lastRow = lastRow;
        this.fields = fields;
        this.results = results;
        questions = new Questions(spec.questions());
        nextCopies = new int[2 * lastRow + 2];
    }

    void run(Inbox inbox) throws IOException {
        Shelf verdicts = workspace.newShelf();
        while (inbox.hasNext()) {
            long key = inbox.nextKey();
            for (ByteBuffer message : inbox.take(key)) {
                if (key >= Scores.COPIES) {
                    nextCopies[(int) (key - Scores.COPIES)] = message.getInt();
                } else {
                    verdicts.add(message);
                }
            }
        }
        if (spec.links()) {
            link(verdicts);
        } else if (spec.questions() > 0) {
            verdicts.forEach(bytes -> questions.offer(Verdict.read(bytes)));
        } else {
            group(verdicts);
        }
        for (Verdict question : questions.chosen()) {
            results.question(question.one() / 2, question.other() / 2, question.probability());
        }
    }

    /** The likeliest pair first. The copies of a document take their partners in the order of their rows. */
    private void link(Shelf verdicts) throws IOException {
        boolean many = spec.task() == MatchSpec.Task.MANY_TO_ONE;
        BitSet undecided = undecided(verdicts, many);
        int[] free = new int[nextCopies.length];
        Arrays.setAll(free, id -> id);
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            int one = pair.one();
            int other = pair.other();
            if (free[one] == 0 || free[other] == 0 || pair.odds() == Float.NEGATIVE_INFINITY) {
                return;
            }
            questions.offer(pair);
            boolean isLink = spec.questions() == 0
                    && pair.probability() >= spec.cut()
                    && !undecided.get(one)
                    && !undecided.get(other);
            while (free[one] != 0 && free[other] != 0) {
                if (isLink) {
                    report(free[one], free[other], pair);
                }
                free[one] = nextCopies[free[one]];
                free[other] = many ? other : nextCopies[free[other]];
            }
        });
    }

    /** The rows whose two best partners tie. */
    private BitSet undecided(Shelf verdicts, boolean many) throws IOException {
        BitSet undecided = new BitSet();
        BitSet seen = new BitSet();
        float[] best = new float[nextCopies.length];
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            for (int id : many ? new int[] {pair.one()} : new int[] {pair.one(), pair.other()}) {
                if (!seen.get(id)) {
                    seen.set(id);
                    best[id] = pair.odds();
                } else if (best[id] - pair.odds() < TIE) {
                    undecided.set(id);
                }
            }
        });
        return undecided;
    }

    /** Only rows that a chain of likely pairs connects can end up in one group, so it takes one such chain at a time. */
    private void group(Shelf verdicts) throws IOException {
        Groups chains = new Groups(lastRow);
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            if (pair.odds() > Float.NEGATIVE_INFINITY && pair.probability() >= spec.cut()) {
                chains.connect(pair.one() / 2, pair.other() / 2);
            }
        });
        BitSet done = new BitSet();
        try (Inbox byChain = workspace.newInbox()) {
            Outbox sorter =
                    new Outbox(1, (receiver, block, length) -> byChain.receive(ByteBuffer.wrap(block, 0, length)));
            verdicts.forEach(bytes -> {
                int chain = chains.first(bytes.getInt(0) / 2);
                if (chain == chains.first(bytes.getInt(Integer.BYTES) / 2)) {
                    sorter.send(0, chain, bytes);
                }
            });
            sorter.flush();
            while (byChain.hasNext()) {
                groupChain(
                        byChain.take(byChain.nextKey()).stream()
                                .map(Verdict::read)
                                .toList(),
                        done);
            }
        }
        for (int row = 1; row <= lastRow; row++) {
            if (!done.get(row) && nextCopies[2 * row] != 0) {
                report(List.of(2 * row), done);
            }
        }
    }

    private void groupChain(List<Verdict> pairs, BitSet done) throws IOException {
        AverageLinkage linkage = new AverageLinkage();
        Set<Integer> ids = new TreeSet<>();
        for (Verdict pair : pairs) {
            ids.addAll(List.of(pair.one(), pair.other()));
            linkage.addRow(pair.one(), pair.agreed()[0]);
            linkage.addRow(pair.other(), pair.agreed()[1]);
            linkage.addPair(pair.one(), pair.other(), Float.isInfinite(pair.odds()) ? pair.odds() : pair.probability());
        }
        linkage.run(spec.cut());
        for (Verdict pair : pairs) {
            if (linkage.firstOf(pair.one()) == linkage.firstOf(pair.other())) {
                report(pair.one(), pair.other(), pair);
            }
        }
        for (List<Integer> group : ids.stream()
                .collect(Collectors.groupingBy(linkage::firstOf, TreeMap::new, Collectors.toList()))
                .values()) {
            report(group, done);
        }
    }

    private void report(int one, int other, Verdict pair) throws IOException {
        results.pair(one / 2, other / 2, pair.probability(), () -> pair.explain(fields));
    }

    private void report(List<Integer> group, BitSet done) throws IOException {
        IntStream.Builder all = IntStream.builder();
        for (int first : group) {
            all.add(first / 2);
            for (int copy = nextCopies[first]; copy != 0; copy = nextCopies[copy]) {
                all.add(copy / 2);
                results.pair(first / 2, copy / 2, 1, List::of);
            }
        }
        int[] rows = all.build().sorted().toArray();
        Arrays.stream(rows).forEach(done::set);
        if (rows.length > 1) {
            results.group(rows);
        }
    }
}
