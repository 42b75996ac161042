package org.asterixjedi.internal.match.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.asterixjedi.internal.match.compare.Comparison;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Profile;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.learn.Learner;
import org.asterixjedi.internal.match.learn.Sample;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.jspecify.annotations.Nullable;

/** The steps that learn the model on partition 0, and then score the candidates on all. */
final class Judging {
    /** A pair with lower log odds, of about one in a thousand, is no match, no competitor and no question. */
    private static final double LEAST_ODDS = -7;

    /** Rows that are strangers by greater log odds than these have too little in common for a third row to join them. */
    private static final double LEAST_TO_CONTRADICT = -15;

    private final Workspace workspace;
    private final MatchSpec spec;
    private final Census census;
    private final Search search;

    /** For each row, those that it is to be compared with. */
    private @Nullable Inbox guests;

    private @Nullable Model model;

    Judging(Workspace workspace, Census census, Search search) {
        this.workspace = workspace;
        this.spec = workspace.spec;
        this.census = census;
        this.search = search;
    }

    Model model() {
        return Objects.requireNonNull(model);
    }

    /** Reads the sample, and leaves the rest of the inbox to {@link #score}. */
    void learn(Inbox inbox, Outbox next) throws IOException {
        guests = inbox;
        Map<Integer, ByteBuffer> candidates = new HashMap<>();
        try (Shelf sampled = workspace.newShelf()) {
            while (inbox.hasNext() && inbox.nextKey() < 0) {
                int id = (int) -inbox.nextKey();
                List<ByteBuffer> rows = inbox.take(-id);
                ByteBuffer all = ByteBuffer.allocate(
                        rows.stream().mapToInt(ByteBuffer::remaining).sum());
                rows.forEach(row -> all.put(row.position(row.position() + Integer.BYTES)));
                all.flip();
                if (search.isSampled(id)) {
                    sampled.add(all);
                }
                if (search.needsCandidates(id)) {
                    candidates.put(id, all);
                }
            }
            if (workspace.number == 0) {
                int side = search.sampledSide();
                int others = census.documents(spec.links() ? 1 - side : side);
                Sample sample = new Sample(
                        spec.links(), others, visitor -> sampled.forEach(bytes -> visitor.accept(agreeing(bytes))));
                List<Learner.Example> examples = spec.answers().examples(fingerprint -> {
                    ByteBuffer rows = candidates.get(census.answered.getOrDefault(fingerprint, 0));
                    return rows == null
                            ? List.of()
                            : agreeing(rows.duplicate()).stream().skip(1).toList();
                });
                Workspace.share(Learner.learn(census.survey, sample, examples, spec.named()), next);
            }
        }
    }

    private static List<Row> agreeing(ByteBuffer bytes) {
        List<Row> rows = new ArrayList<>();
        while (bytes.hasRemaining()) {
            rows.add(RowLayout.read(bytes));
        }
        long[] agreed = rows.get(0).agreed();
        rows.removeIf(row -> !AverageLinkage.agree(agreed, row.agreed()));
        return rows;
    }

    void score(Inbox inbox, Outbox next) throws IOException {
        model = Workspace.shared(Model.class, inbox);
        Map<Long, Boolean> answers = new HashMap<>();
        spec.answers()
                .known(census.answered)
                .forEach(known -> answers.put(keyOf(known.one(), known.other()), known.same()));
        try (Inbox others = Objects.requireNonNull(guests)) {
            census.forEach((id, bytes) -> {
                List<ByteBuffer> rows = others.take(id);
                Profile own = rows.isEmpty() ? null : new Profile(RowLayout.read(bytes), model().schema());
                for (ByteBuffer row : rows) {
                    int otherId = row.getInt();
                    Profile other = new Profile(RowLayout.read(row), model().schema());
                    Boolean answer = answers.isEmpty() ? null : answers.get(keyOf(id, otherId));
                    // The left row comes first, or else the one with the lower id.
                    if (spec.links() ? id % 2 == 0 : id < otherId) {
                        judge(id, Objects.requireNonNull(own), otherId, other, answer, next);
                    } else {
                        judge(otherId, other, id, Objects.requireNonNull(own), answer, next);
                    }
                }
            });
        }
        census.sendRoster(next);
    }

    private void judge(int id, Profile one, int otherId, Profile other, @Nullable Boolean answer, Outbox next)
            throws IOException {
        if (!AverageLinkage.agree(one.agreed(), other.agreed())) {
            return;
        }
        List<Finding> findings = new Comparison(model().schema(), one, other).findings();
        Score score = model().weights().score(findings);
        double odds = answer == null ? score.odds() : answer ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        boolean matters = odds >= LEAST_ODDS
                || (spec.cut() < Score.probability(LEAST_ODDS) && Score.probability(odds) >= spec.cut());
        boolean contradicts = answer == null ? score.contradicts() && Score.probability(odds) < spec.cut() : !answer;
        if (matters
                || (contradicts && !spec.links() && (answer != null || score.againstChance() >= LEAST_TO_CONTRADICT))) {
            float[] weights = matters && answer == null ? model().weights().byField(findings) : new float[0];
            Verdict verdict =
                    new Verdict(id / 2, otherId / 2, (float) odds, contradicts, one.agreed(), other.agreed(), weights);
            next.send(0, id, verdict.bytes());
        }
    }

    private static long keyOf(int one, int other) {
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }
}
