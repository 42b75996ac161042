package org.asterixjedi.bench.matcher;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.asterixjedi.internal.match.Answers;
import org.asterixjedi.internal.match.LocalMatch;
import org.asterixjedi.internal.match.MatchInput;
import org.asterixjedi.internal.match.MatchResults;
import org.asterixjedi.internal.match.MatchSpec;
import org.asterixjedi.internal.match.Model;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/** Runs the matcher on a labelled collection, with any constants, and scores it. */
final class Trial {
    private static final int ROUNDS = 2;
    private static final int QUESTIONS_IN_ROUND = 10;

    /** No more of a collection's matches go into a fit, and about twice as many of its other pairs. */
    private static final int SAMPLE = 1_000;

    private static final long[] NOTHING_AGREED = {};

    /** A compared pair, with the inputs of both functions. It stands for 1 / chance pairs. */
    @SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
    record Sampled(double[] first, double[] last, boolean same, double chance) {}

    final Labelled collection;
    private final Set<Labelled.Rows> truth;
    private final MatchSpec.Task task;

    Trial(Labelled collection) {
        this.collection = collection;
        truth = Set.copyOf(collection.truth());
        task = collection.links() ? MatchSpec.Task.ONE_TO_ONE : MatchSpec.Task.GROUPS;
    }

    /** Some of the compared pairs. Of those that are no match, the ones that look like one are the likeliest to be drawn. */
    List<Sampled> sample(Model model) throws IOException {
        List<Sampled> all = new ArrayList<>();
        run(model, List.of(), 0, new MatchResults() {
            @Override
            public void inputs(int left, int right, double[] first, double[] last) {
                all.add(new Sampled(
                        first,
                        last,
                        truth.contains(new Labelled.Rows(left, right)),
                        Math.pow(first[1] * first[2], 1.5) + 0.002));
            }
        });
        double matches = all.stream().filter(Sampled::same).count();
        double others = all.stream()
                .filter(pair -> !pair.same)
                .mapToDouble(Sampled::chance)
                .sum();
        Random random = new Random(1);
        return all.stream()
                .map(pair -> new Sampled(
                        pair.first,
                        pair.last,
                        pair.same,
                        Math.min(1, pair.same ? SAMPLE / matches : 2 * SAMPLE * pair.chance / others)))
                .filter(pair -> random.nextDouble() < pair.chance)
                .toList();
    }

    double f1(Model model) throws IOException {
        return found(model, List.of()).f1();
    }

    /** The F1 after twenty questions, answered from the labels. */
    double f1WithAnswers(Model model) throws IOException {
        List<Answers.Answer> answers = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            run(model, List.copyOf(answers), QUESTIONS_IN_ROUND, new MatchResults() {
                @Override
                public void question(int left, int right, double probability) throws IOException {
                    answers.add(Answers.Answer.of(
                            tree(0, left),
                            NOTHING_AGREED,
                            tree(collection.sides().size() - 1, right),
                            NOTHING_AGREED,
                            collection.links(),
                            truth.contains(new Labelled.Rows(left, right)),
                            left + " and " + right));
                }
            });
        }
        return found(model, answers).f1();
    }

    /** The share of the rows that are linked, or dropped as duplicates. */
    double shareMatched(Model model) throws IOException {
        return (double) found(model, List.of()).matchedRows / collection.rows();
    }

    private Found found(Model model, List<Answers.Answer> answers) throws IOException {
        Found found = new Found();
        run(model, answers, 0, found);
        return found;
    }

    private Tree tree(int side, int row) throws IOException {
        return new JsonTreeReader(TreeOptions.NONE)
                .read(new StringReader(collection.sides().get(side).get(row - 1)), new Tree());
    }

    private void run(Model model, List<Answers.Answer> answers, int questions, MatchResults results)
            throws IOException {
        MatchSpec spec = new MatchSpec(task, MatchSpec.USUAL_CUT, Answers.of(answers, task), questions, model, 1 << 28);
        LocalMatch.Input rows = inputs -> {
            MatchInput input = inputs.get();
            for (int side = 0; side < collection.sides().size(); side++) {
                for (int row = 1; row <= collection.sides().get(side).size(); row++) {
                    input.add(side == 1, row, tree(side, row), NOTHING_AGREED);
                }
            }
        };
        LocalMatch.run(spec, 1, Scratch::inTemporaryFolder, rows, results, done -> {});
    }

    /** Every two rows of a group count as a pair. */
    private final class Found implements MatchResults {
        private long pairs;
        private long truePairs;
        private long matchedRows;

        @Override
        public void pair(int left, int right, double probability, Supplier<List<Evidence>> evidence) {
            if (collection.links()) {
                count(left, right);
                matchedRows++;
            }
        }

        @Override
        public void group(int[] rows) {
            matchedRows += rows.length - 1;
            for (int later = 1; later < rows.length; later++) {
                for (int earlier = 0; earlier < later; earlier++) {
                    count(rows[earlier], rows[later]);
                }
            }
        }

        private void count(int left, int right) {
            pairs++;
            truePairs += truth.contains(new Labelled.Rows(left, right)) ? 1 : 0;
        }

        double f1() {
            return 2.0 * truePairs / (pairs + truth.size());
        }
    }
}
