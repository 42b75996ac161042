package org.asterixjedi.internal.match;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.asterixjedi.internal.match.Workspace.Summary;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;

/** The steps from the compared pairs to their {@link Verdict}s. A pair stays on the partition that compared it. */
final class Scores {
    /** Added to a row's id, the key under which its next copy goes to the {@link Decision}, after all verdicts. */
    static final long COPIES = 1L << Integer.SIZE;

    /** A pair below this has no effect on the result, and one below the second is not worth a question. */
    private static final double LEAST_PROBABILITY = 0.05;

    private static final double LEAST_TO_ASK = 0.001;

    /** The outlook of a file of 12 rows is a mean over those and this many imagined rows with the outlook below. */
    private static final int PRIOR_ROWS = 8;

    private static final Model.Outlook USUAL = new Model.Outlook(0.2, 0.1, 0.7, 0.5, 0);
    private static final double HALF_SMALL_ROWS = 20;
    private static final double UNIT = 1 << 24;

    private final Workspace workspace;
    private final MatchSpec spec;
    private final Census census;
    private final Candidates candidates;
    private final Shelf compared;
    private final Shelf guessed;
    private final Shelf judged;
    private final Pair pair = new Pair();
    private final long[] randomTally = FieldWeights.newTally();

    /** What the outlook is made of, each summed over all pairs. */
    private enum Sum {
        BY_TEXT,
        BY_FIELDS,
        BY_BOTH,
        LEAD,
        SQUARED_LEAD,
        SQUARED_LEAD_BY_LIKENESS;

        @SuppressWarnings("EnumOrdinal") // The sums travel as one array.
        int place() {
            return ordinal();
        }
    }

    private final long[] sums = new long[Sum.values().length];

    private FieldWeights weights = new FieldWeights(randomTally, 0);

    Scores(Workspace workspace, Census census, Candidates candidates) {
        this.workspace = workspace;
        this.spec = workspace.spec;
        this.census = census;
        this.candidates = candidates;
        compared = workspace.newShelf();
        guessed = workspace.newShelf();
        judged = workspace.newShelf();
    }

    void compare(Inbox inbox, Outbox next) throws IOException {
        Competitors rivals = new Competitors();
        candidates.compare(
                inbox,
                candidate -> {
                    compared.add(candidate.write());
                    rivals.ask(workspace.number, candidate, next);
                },
                random -> FieldWeights.tallyRandom(random, randomTally));
    }

    void guess(Inbox inbox, Outbox next) throws IOException {
        Competitors rivals = new Competitors();
        long[] tally = randomTally.clone();
        compared.forEach(bytes -> {
            rivals.read(inbox, pair.read(bytes), spec.task() == MatchSpec.Task.MANY_TO_ONE);
            pair.measures[Pair.FIRST_ODDS] =
                    (float) Logistic.sum(spec.model().first(), Model.firstInputs(pair, spec.links()));
            guessed.add(pair.write());
            double probability = Logistic.probability(pair.measures[Pair.FIRST_ODDS]);
            FieldWeights.tally(pair, probability * probability, tally);
        });
        compared.close();
        Workspace.share(Summary.TALLY, tally, next);
    }

    /** A pair teaches as a match only so far as both its text and its fields say so. */
    void reestimate(Inbox inbox, Outbox next) throws IOException {
        learnWeights(inbox);
        long[] tally = randomTally.clone();
        Arrays.fill(sums, 0);
        guessed.forEach(bytes -> {
            double byText = Logistic.probability(pair.read(bytes).measures[Pair.FIRST_ODDS]);
            double byFields = Logistic.probability(weights.odds(pair));
            double lead = Math.max(0, pair.measures[Pair.LESS_LEAD]);
            FieldWeights.tally(pair, byText * byFields, tally);
            add(Sum.BY_TEXT, byText);
            add(Sum.BY_FIELDS, byFields);
            add(Sum.BY_BOTH, byText * byFields);
            add(Sum.LEAD, lead);
            add(Sum.SQUARED_LEAD, lead * lead);
            add(Sum.SQUARED_LEAD_BY_LIKENESS, lead * lead * pair.likeness());
        });
        Workspace.share(Summary.TOTALS, sums, next);
        Workspace.share(Summary.TALLY, tally, next);
    }

    private void add(Sum sum, double amount) {
        sums[sum.place()] += (long) (UNIT * amount);
    }

    private void learnWeights(Inbox inbox) throws IOException {
        double left = (double) census.documents(0);
        weights = new FieldWeights(
                Workspace.sum(Summary.TALLY, FieldWeights.newTally(), inbox),
                spec.links() ? left * census.documents(1) : left * (left - 1) / 2);
    }

    void judge(Inbox inbox, Outbox next, MatchResults results) throws IOException {
        Model.Outlook outlook = outlook(Workspace.sum(Summary.TOTALS, new long[sums.length], inbox));
        learnWeights(inbox);
        Map<Long, Boolean> answers = answers();
        guessed.forEach(bytes -> {
            double[] inputs = Model.lastInputs(pair.read(bytes), weights, outlook, spec.links());
            results.inputs(pair.one / 2, pair.other / 2, Model.firstInputs(pair, spec.links()), inputs);
            double odds = Logistic.sum(spec.model().last(), inputs);
            pair.measures[Pair.ODDS] =
                    (float) (spec.links() ? odds : Math.max(odds, Model.leastOdds(pair, weights, outlook)));
            judged.add(pair.write());
            if (answers.containsKey(keyOf(pair.one, pair.other))) {
                next.broadcast(Summary.ANSWERED_PAIRS.key(), pair.write());
            }
        });
        guessed.close();
    }

    private Model.Outlook outlook(long[] totals) {
        ToDoubleFunction<Sum> total = sum -> totals[sum.place()] / UNIT;
        double rows = (double)
                (spec.task() == MatchSpec.Task.ONE_TO_ONE
                        ? Math.min(census.documents(0), census.documents(1))
                        : census.documents(0));
        return new Model.Outlook(
                (total.applyAsDouble(Sum.BY_TEXT) + PRIOR_ROWS * USUAL.matches()) / (rows + PRIOR_ROWS),
                (total.applyAsDouble(Sum.LEAD) + PRIOR_ROWS * USUAL.lead()) / (rows + PRIOR_ROWS),
                (total.applyAsDouble(Sum.SQUARED_LEAD_BY_LIKENESS) + USUAL.lead() * USUAL.likeness())
                        / (total.applyAsDouble(Sum.SQUARED_LEAD) + USUAL.lead()),
                (total.applyAsDouble(Sum.BY_BOTH) + USUAL.trust()) / (total.applyAsDouble(Sum.BY_FIELDS) + 1),
                HALF_SMALL_ROWS / (rows + HALF_SMALL_ROWS));
    }

    void correct(Inbox inbox, Outbox next) throws IOException {
        Map<Long, Boolean> answers = answers();
        Correction correction = new Correction(inbox.take(Summary.ANSWERED_PAIRS.key()).stream()
                .map(pair::read)
                .map(answered -> Correction.example(
                        answered,
                        answered.measures[Pair.ODDS],
                        answers.getOrDefault(keyOf(answered.one, answered.other), false)))
                .toList());
        double least = spec.questions() > 0 ? LEAST_TO_ASK : Math.min(LEAST_PROBABILITY, spec.cut());
        judged.forEach(bytes -> {
            Boolean same = answers.get(keyOf(pair.read(bytes).one, pair.other));
            double odds = same == null
                    ? pair.measures[Pair.ODDS] + correction.shift(pair)
                    : same ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            if (same != null || Logistic.probability(odds) >= least) {
                Verdict verdict = new Verdict(pair.one, pair.other, (float) odds, pair.agreed, evidence(correction));
                next.send(0, verdict.key(), verdict.bytes());
            }
        });
        judged.close();
        census.copies.forEach(
                copy -> next.keyed(0, COPIES + copy.getInt(), Integer.BYTES).putInt(copy.getInt()));
        next.keyed(0, Summary.LAST_ID.key(), Integer.BYTES).putInt(census.lastId);
    }

    private byte[] evidence(Correction correction) {
        ByteBuffer evidence = ByteBuffer.wrap(new byte[pair.levelCount * Verdict.EVIDENCE_BYTES]);
        double contrast = weights.contrast(pair);
        for (int at = 0; at < pair.levelCount; at++) {
            double weight = spec.model().partOf(pair, at, weights, contrast) + correction.partOf(pair, at);
            evidence.put((byte) pair.field(at)).put((byte) pair.level(at)).putFloat((float) weight);
        }
        return evidence.array();
    }

    private Map<Long, Boolean> answers() {
        Map<Long, Boolean> answers = new HashMap<>();
        spec.answers()
                .known(census.answered)
                .forEach(answer -> answers.put(keyOf(answer.one(), answer.other()), answer.same()));
        return answers;
    }

    private static long keyOf(int one, int other) {
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }

    List<MatchResults.Trust> trust() {
        return weights.trust(candidates.fields());
    }
}
