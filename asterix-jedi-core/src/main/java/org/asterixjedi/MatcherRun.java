package org.asterixjedi;

import static org.asterixjedi.MatchingSettings.PARTITION_MEMORY;
import static org.asterixjedi.MatchingSettings.SCRATCH;
import static org.asterixjedi.MatchingSettings.STORE_MEMORY;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.Reason;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.match.run.LocalMatch;
import org.asterixjedi.internal.match.run.MatchInput;
import org.asterixjedi.internal.match.run.MatchResults;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.search.OverlapScoring;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.spill.RowBytes;
import org.asterixjedi.internal.steps.OrderedWork;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.CommonWords;
import org.asterixjedi.internal.words.FrequencyCounter;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Matching} by the matcher, whose results it puts in order. */
final class MatcherRun implements MatchResults {
    private final MatchingSettings settings;
    private final Matching.Listener listener;
    private final PairSorter pairs;
    private final List<Matching.Pair<Integer, Integer>> questions = new ArrayList<>();
    private final FrequencyCounter counter = new FrequencyCounter();
    private Groups groups = new Groups(0);
    private volatile double done;

    MatcherRun(MatchingSettings settings, Matching.Listener listener) throws IOException {
        this.settings = settings;
        this.listener = listener;
        pairs = new PairSorter(SCRATCH, STORE_MEMORY);
    }

    Groups dedup(Reading rows, @Nullable Consumer<Matching.Pair<Integer, Integer>> sink) throws IOException {
        try (pairs) {
            run(MatchSpec.Task.GROUPS, rows, rows, inputs -> {
                rows.read(() -> {
                    MatchInput input = inputs.get();

                    return (row, document, agreed) -> {
                        input.add(false, row, document, agreed);
                        if (settings.modelSink != null) {
                            counter.add(document);
                        }
                    };
                });
                groups = new Groups(rows.lastRow());
                Reading.checkPaths(listener, rows);
            });
            if (sink != null) {
                questions.forEach(sink);
                pairs.forEachByRows((left, right, probability) ->
                        sink.accept(new Matching.Pair<>(left, right, probability, OptionalDouble.empty())));
            }
            return groups;
        }
    }

    void link(Reading left, Reading right, Consumer<Matching.Pair<Integer, Integer>> sink) throws IOException {
        try (pairs;
                Overlaps overlaps = new Overlaps()) {
            run(settings.best == 0 ? MatchSpec.Task.ONE_TO_ONE : MatchSpec.Task.MANY_TO_ONE, left, right, inputs -> {
                addSide(false, left, inputs, overlaps);
                addSide(true, right, inputs, overlaps);
                Reading.checkPaths(listener, left, right);
            });
            questions.forEach(sink);
            pairs.forEachByRows((one, other, probability) -> sink.accept(
                    new Matching.Pair<>(one, other, probability, OptionalDouble.of(overlaps.of(one, other)))));
        }
    }

    private void addSide(boolean isRight, Reading rows, Supplier<MatchInput> inputs, Overlaps overlaps)
            throws IOException {
        rows.read(() -> {
            MatchInput input = inputs.get();
            TreePacker packer = new TreePacker();
            return (row, document, agreed) -> {
                input.add(isRight, row, document, agreed);
                if (settings.questions == 0) {
                    overlaps.add(isRight, row, document, packer);
                }
            };
        });
    }

    private void run(MatchSpec.Task task, Reading left, Reading right, LocalMatch.Input input) throws IOException {
        MatchSpec spec = new MatchSpec(
                task,
                settings.cut(),
                settings.answers(left, right, task),
                settings.questions,
                Stream.of(settings.options.onlyPaths(), settings.leftAgreed, settings.rightAgreed)
                        .flatMap(List::stream)
                        .toList(),
                PARTITION_MEMORY);
        LocalMatch.Input announced = inputs -> {
            input.addRows(inputs);
            listener.comparing(() -> done);
        };
        LocalMatch.run(spec, OrderedWork.THREADS, SCRATCH, announced, this, fraction -> done = fraction);
    }

    @Override
    public void learned(Model model, int unusedAnswers, int oneSided) {
        if (settings.modelSink != null) {
            CommonWords words = CommonWords.of(counter.documents(), counter.commonest());
            settings.modelSink.accept(new MatchModel(
                    new SavedModel(model, settings.options, settings.leftAgreed, settings.cut(), words)));
        }
        listener.learned(MatchModel.trust(model), unusedAnswers);
        listener.oneSided(oneSided);
        listener.leftOut(model.leftOut());
    }

    @Override
    public void doubt(String reason, String path) {
        listener.doubted(new Matching.Doubt(reason, path));
    }

    @Override
    public void pair(int left, int right, double probability, Supplier<List<Reason>> reasons) {
        pairs.add(left, right, probability);
        listener.found(left, right, probability, 1, () -> MatchModel.evidence(reasons.get()));
    }

    @Override
    public void group(int[] rows) {
        for (int row : rows) {
            groups.connect(rows[0], row);
        }
    }

    @Override
    public void question(int left, int right, double probability) {
        questions.add(new Matching.Pair<>(left, right, probability, OptionalDouble.empty()));
    }

    /** Keeps both collections' trees and counts their words, so as to weigh the words of only those rows that get a link. */
    private static final class Overlaps implements Closeable {
        private final FrequencyCounter counter = new FrequencyCounter();
        /** Left and right rows take turns. */
        private final RowBytes trees = new RowBytes(SCRATCH, STORE_MEMORY);

        private final TreePacker unpacker = new TreePacker();
        private final Tree left = new Tree();
        private final Tree right = new Tree();
        private @Nullable Scorer scorer;

        @SuppressWarnings("ByteBufferBackingArray") // The packer wraps an array of its own.
        void add(boolean isRight, int row, Tree document, TreePacker packer) throws IOException {
            counter.add(document);
            ByteBuffer packed = packer.pack(document, 0);
            trees.put(2 * row + (isRight ? 1 : 0), packed.array(), packed.limit());
        }

        double of(int leftRow, int rightRow) {
            if (scorer == null) {
                scorer = new OverlapScoring(WordFrequencies.read(counter.value())).newScorer(0);
            }
            return -scorer.rankKey(tree(2 * leftRow, left), tree(2 * rightRow + 1, right), 0);
        }

        private Tree tree(int place, Tree target) {
            try {
                return unpacker.unpack(ByteBuffer.wrap(Objects.requireNonNull(trees.get(place))), 0, target);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            trees.close();
        }
    }
}
