package org.asterixjedi.internal.match.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.resolve.GreedyPairing;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/**
 * The last step, on partition 0, which turns the scored pairs into groups, links or questions. It sees no document, and holds
 * about 24 bytes for each row, and the pairs of one chain at a time.
 */
final class Conclusion {
    /** A less likely pair within a group is not shown. */
    private static final double LEAST_SHOWN = 0.05;

    private final Workspace workspace;
    private final MatchSpec spec;
    private final Model model;
    private final Roster roster;
    private final MatchResults results;
    private final Shelf verdicts;

    Conclusion(Workspace workspace, Model model, Roster roster, MatchResults results) {
        this.workspace = workspace;
        this.spec = workspace.spec;
        this.model = model;
        this.roster = roster;
        this.results = results;
        verdicts = workspace.newShelf();
    }

    /** @param rows those that could have a partner */
    void run(Inbox inbox, int rows) throws IOException {
        while (inbox.hasNext()) {
            for (ByteBuffer verdict : inbox.take(inbox.nextKey())) {
                verdicts.add(verdict);
            }
        }
        inbox.close();
        ToDoubleFunction<Verdict> odds = spec.links()
                ? new Competition(verdicts, roster, spec.task() == MatchSpec.Task.MANY_TO_ONE)::logOdds
                : Verdict::odds;
        if (spec.questions() > 0) {
            ask(odds);
            return;
        }
        Doubts doubts = new Doubts();
        verdicts.forEach(bytes -> doubts.add(Score.probability(odds.applyAsDouble(Verdict.read(bytes)))));
        doubts.tell(model, rows, results);
        if (spec.links()) {
            link(odds);
        } else {
            report(groupPlaces());
        }
    }

    private void ask(ToDoubleFunction<Verdict> odds) throws IOException {
        Questions questions = new Questions(spec.questions());
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            // A pair without weights is answered, or far from a match.
            if (pair.weights().length > 0) {
                questions.offer(pair.one(), pair.other(), odds.applyAsDouble(pair));
            }
        });
        for (Questions.Question question : questions.chosen()) {
            int one = roster.row(question.one());
            int other = roster.row(question.other());
            boolean swap = !spec.links() && one > other;
            results.question(swap ? other : one, swap ? one : other, question.probability());
        }
    }

    private boolean isLikely(double odds) {
        return odds > Double.NEGATIVE_INFINITY && Score.probability(odds) >= spec.cut();
    }

    /** The likeliest pair first. The copies of a document take their partners in the order of their rows. */
    private void link(ToDoubleFunction<Verdict> odds) throws IOException {
        int[] partners = new int[roster.places() + 1];
        GreedyPairing pairing = new GreedyPairing(
                spec.task() == MatchSpec.Task.MANY_TO_ONE, (left, right, rankKey) -> partners[left] = right);
        try (PairSorter likely = new PairSorter(workspace.scratch, spec.memory() / 4)) {
            BitSet known = new BitSet();
            verdicts.forEach(bytes -> {
                Verdict pair = Verdict.read(bytes);
                if (isLikely(odds.applyAsDouble(pair))) {
                    likely.add(pair.one(), pair.other(), -odds.applyAsDouble(pair));
                    for (int place : new int[] {pair.one(), pair.other()}) {
                        if (!known.get(place)) {
                            known.set(place);
                            roster.withCopies(place)
                                    .skip(1)
                                    .forEach(copy -> pairing.addCopy(place == pair.other(), copy, place));
                        }
                    }
                }
            });
            pairing.choose(likely);
        }
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            for (int left : roster.withCopies(pair.one()).toArray()) {
                if (partners[left] >= pair.other() && roster.first(partners[left]) == pair.other()) {
                    report(roster.row(left), roster.row(partners[left]), pair, odds.applyAsDouble(pair));
                }
            }
        });
    }

    /** Only rows that a chain of likely pairs connects can end up in one group, so it takes one such chain at a time. */
    private Groups groupPlaces() throws IOException {
        Groups chains = new Groups(roster.places());
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            if (isLikely(pair.odds())) {
                chains.connect(pair.one(), pair.other());
            }
        });
        Groups groups = new Groups(roster.places());
        try (Inbox byChain = workspace.newInbox()) {
            Outbox sorter = new Outbox(1, (_, block, length) -> byChain.receive(ByteBuffer.wrap(block, 0, length)));
            verdicts.forEach(bytes -> {
                Verdict pair = Verdict.read(bytes.duplicate());
                if (chains.first(pair.one()) == chains.first(pair.other())) {
                    sorter.send(0, chains.first(pair.one()), bytes);
                }
            });
            sorter.flush();
            while (byChain.hasNext()) {
                List<Verdict> pairs = byChain.take(byChain.nextKey()).stream()
                        .map(Verdict::read)
                        .toList();
                AverageLinkage linkage = linkage(pairs);
                if (!linkage.run(spec.cut(), false)) {
                    linkage = linkage(pairs);
                    linkage.run(spec.cut(), true);
                }
                linkage.connect(groups);
            }
        }
        IntStream.rangeClosed(1, roster.places()).forEach(place -> groups.connect(roster.first(place), place));
        return groups;
    }

    private AverageLinkage linkage(List<Verdict> pairs) {
        AverageLinkage linkage = new AverageLinkage();
        for (Verdict pair : pairs) {
            linkage.addRow(pair.one(), pair.agreed());
            linkage.addRow(pair.other(), pair.otherAgreed());
            double probability = Float.isInfinite(pair.odds()) ? pair.odds() : Score.probability(pair.odds());
            if (pair.contradicts() || isShown(pair)) {
                linkage.addPair(pair.one(), pair.other(), probability, pair.contradicts());
            }
        }
        return linkage;
    }

    private boolean isShown(Verdict pair) {
        return Score.probability(pair.odds()) >= Math.min(LEAST_SHOWN, spec.cut());
    }

    private void report(Groups groups) throws IOException {
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            if (groups.first(pair.one()) == groups.first(pair.other()) && isShown(pair)) {
                int one = roster.row(pair.one());
                int other = roster.row(pair.other());
                report(Math.min(one, other), Math.max(one, other), pair, pair.odds());
            }
        });
        for (int place = 1; place <= roster.places(); place++) {
            if (roster.first(place) != place) {
                results.pair(roster.row(roster.first(place)), roster.row(place), 1, List::of);
            }
        }
        for (int[] places : groups) {
            results.group(IntStream.of(places).map(roster::row).sorted().toArray());
        }
    }

    private void report(int left, int right, Verdict pair, double odds) throws IOException {
        results.pair(left, right, Score.probability(odds), () -> model.reasons(pair.weights(), pair.odds(), odds));
    }
}
