package org.asterixjedi.internal.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.Reason;
import org.asterixjedi.internal.match.run.Answers;
import org.asterixjedi.internal.match.run.LocalMatch;
import org.asterixjedi.internal.match.run.MatchInput;
import org.asterixjedi.internal.match.run.MatchResults;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/** One run of the matcher on JSON texts, with all that it reported. */
final class Run implements MatchResults {
    final Map<List<Integer>, Double> pairs = new HashMap<>();
    final Map<List<Integer>, List<Reason>> evidence = new HashMap<>();
    final Set<List<Integer>> groups = new HashSet<>();
    final List<List<Integer>> questions = new ArrayList<>();
    final List<Model.Trust> trusted = new ArrayList<>();
    int answersUnused;
    Model model;

    private final MatchSpec.Task task;
    private final List<List<String>> sides;
    private final List<Answers.Answer> answers = new ArrayList<>();
    private ToLongFunction<String> agreed = json -> 0;
    private double cut = MatchSpec.USUAL_CUT;
    private int wantedQuestions;
    private int partitions = 1;
    private long memory = 1 << 26;

    private Run(MatchSpec.Task task, List<List<String>> sides) {
        this.task = task;
        this.sides = sides;
    }

    static Run toGroup(List<String> rows) {
        return new Run(MatchSpec.Task.GROUPS, List.of(rows));
    }

    static Run toLink(MatchSpec.Task task, List<String> left, List<String> right) {
        return new Run(task, List.of(left, right));
    }

    Run answer(int left, int right, boolean same) {
        return answer(sides.get(0).get(left - 1), sides.get(sides.size() - 1).get(right - 1), same);
    }

    Run answer(String left, String right, boolean same) {
        answers.add(Answers.Answer.of(
                tree(left),
                agreedOf(left),
                tree(right),
                agreedOf(right),
                sides.size() == 2,
                same,
                "line " + (answers.size() + 1)));
        return this;
    }

    Run agreeing(ToLongFunction<String> hash) {
        agreed = hash;
        return this;
    }

    Run cut(double probability) {
        cut = probability;
        return this;
    }

    Run asking(int count) {
        wantedQuestions = count;
        return this;
    }

    Run on(int partitionCount, long bytes) {
        partitions = partitionCount;
        memory = bytes;
        return this;
    }

    /** The rows arrive in another order for each number of partitions. */
    Run go() throws IOException {
        MatchSpec spec = new MatchSpec(task, cut, Answers.of(answers, task), wantedQuestions, List.of(), memory);
        LocalMatch.Input input = inputs -> {
            List<MatchInput> all = Stream.generate(inputs).limit(partitions).toList();
            for (int side = 0; side < sides.size(); side++) {
                List<Integer> rows = new ArrayList<>(
                        IntStream.rangeClosed(1, sides.get(side).size()).boxed().toList());
                Collections.shuffle(rows, new Random(partitions));
                for (int row : rows) {
                    String json = sides.get(side).get(row - 1);
                    all.get(row % partitions).add(side == 1, row, tree(json), agreedOf(json));
                }
            }
        };
        LocalMatch.run(spec, partitions, Scratch::inTemporaryFolder, input, this, done -> {});
        return this;
    }

    List<String> trustedWeights() {
        return trusted.stream()
                .map(trust -> trust.field().name() + " " + trust.ifEqual() + " " + trust.ifDifferent())
                .toList();
    }

    double probability(int left, int right) {
        return pairs.getOrDefault(List.of(left, right), 0.0);
    }

    private long[] agreedOf(String json) {
        return new long[] {agreed.applyAsLong(json)};
    }

    static Tree tree(String json) {
        try {
            return new JsonTreeReader(TreeOptions.NONE).read(new StringReader(json), new Tree());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void learned(Model learned, int unused, int oneSided) {
        model = learned;
        trusted.addAll(learned.trust());
        answersUnused = unused;
    }

    @Override
    public void pair(int left, int right, double probability, Supplier<List<Reason>> why) {
        assertThat(pairs.put(List.of(left, right), probability)).isNull();
        evidence.put(List.of(left, right), why.get());
    }

    @Override
    public void group(int[] rows) {
        groups.add(Arrays.stream(rows).boxed().toList());
    }

    @Override
    public void question(int left, int right, double probability) {
        questions.add(List.of(left, right));
    }
}
