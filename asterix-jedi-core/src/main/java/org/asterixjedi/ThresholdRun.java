package org.asterixjedi;

import static org.asterixjedi.MatchingSettings.PARTITION_MEMORY;
import static org.asterixjedi.MatchingSettings.SCRATCH;
import static org.asterixjedi.MatchingSettings.STORE_MEMORY;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinRows;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.LocalJoin;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.resolve.AgreedRows;
import org.asterixjedi.internal.resolve.Duplicates;
import org.asterixjedi.internal.resolve.Grouping;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.resolve.Linker;
import org.asterixjedi.internal.resolve.OneToOne;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.steps.OrderedWork;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.FrequencyCounter;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Matching} by a threshold: a join to group, and searches in memory to link. */
final class ThresholdRun {
    private final MatchingSettings settings;
    private final Measure measure;
    private final Matching.Listener listener;
    private volatile double done;

    ThresholdRun(MatchingSettings settings, Measure measure, Matching.Listener listener) {
        this.settings = settings;
        this.measure = measure;
        this.listener = listener;
    }

    Groups dedup(Reading rows, @Nullable Consumer<Matching.Pair<Integer, Integer>> pairs) throws IOException {
        JoinSpec spec = new JoinSpec(
                Scoring.of(measure, frequencies(rows)),
                JoinSpec.Inputs.ONE_WITH_ONE_LIMIT,
                JoinSpec.Output.PAIRS_WITHOUT_COPIES,
                null,
                false,
                PARTITION_MEMORY);
        try (PairSorter matches = pairs == null ? null : new PairSorter(SCRATCH, 2 * STORE_MEMORY)) {
            Duplicates duplicates =
                    new Duplicates(measure.lowerIsCloser() ? 0 : measure.rankKey(1), matches, this::found);
            Groups groups = join(spec, rows, duplicates);
            if (pairs != null) {
                duplicates.forEachPair((left, right, rankKey) -> pairs.accept(pair(left, right, rankKey)));
            }
            return groups;
        }
    }

    private Groups join(JoinSpec spec, Reading rows, Duplicates duplicates) throws IOException {
        try (LocalJoin join = new LocalJoin(spec, OrderedWork.THREADS, settings.comparisonMemory, SCRATCH)) {
            AtomicInteger partitions = new AtomicInteger();
            rows.read(() -> {
                PackedRows packed = new PackedRows(duplicates);
                JoinInput input = join.newInput(partitions.getAndIncrement(), Side.LEFT, packed);
                return (row, document, agreed) -> {
                    ByteBuffer original = input.add(document, settings.limit, packed.pack(row, document));
                    duplicates.addRow(row, original == null ? 0 : PackedRows.numberOf(original), agreed);
                };
            });
            Reading.checkPaths(listener, rows);
            listener.comparing(join::progress);
            try (Grouping grouping = new Grouping(rows.lastRow(), settings.chains, SCRATCH, 2 * STORE_MEMORY)) {
                duplicates.start(rows.lastRow(), grouping);
                join.run(() -> new PackedRows(duplicates));
                return grouping.finish();
            }
        }
    }

    void link(Reading left, Reading right, Consumer<Matching.Pair<Integer, Integer>> links) throws IOException {
        Held lefts = new Held(left);
        Held rights = new Held(right);
        Linker.Allowed allowed = settings.leftAgreed.isEmpty()
                ? (one, other) -> true
                : (one, other) -> lefts.agreed.agree(lefts.rows[one], rights.agreed, rights.rows[other]);
        Linker linker;
        if (measure == Measure.OVERLAP) {
            WordFrequencies frequencies = frequencies(left, right);
            linker = Linker.byOverlap(lefts.vectors(frequencies), rights.vectors(frequencies), allowed);
        } else {
            linker = Linker.byEdits(measure, lefts.trees(), rights.trees(), allowed, settings.comparisonMemory);
        }
        Reading.checkPaths(listener, left, right);
        listener.comparing(() -> done);
        Linker.Sink sink = (one, partners) -> {
            for (Neighbour other : partners) {
                found(lefts.rows[one], rights.rows[other.document()], other.rankKey(), 1);
                links.accept(pair(lefts.rows[one], rights.rows[other.document()], other.rankKey()));
            }
            done = Math.max(done, (double) one / lefts.rows.length);
        };
        if (settings.best > 0) {
            // Every pair has a score of at least 0.
            boolean isOpen = settings.limit == 0 && !measure.lowerIsCloser();
            linker.nearest(settings.best, isOpen ? Double.POSITIVE_INFINITY : settings.limit, sink);
        } else {
            OneToOne pairing = new OneToOne(linker, settings.limit, fraction -> done = fraction);
            for (int one = 0; one < lefts.rows.length; one++) {
                sink.accept(one, pairing.partnerOf(one));
            }
        }
    }

    private WordFrequencies frequencies(Reading... collections) throws IOException {
        if (measure != Measure.OVERLAP) {
            return WordFrequencies.NONE;
        }
        FrequencyCounter counter = new FrequencyCounter();
        for (Reading rows : collections) {
            rows.read(() -> (row, document, agreed) -> counter.add(document));
        }
        return WordFrequencies.read(counter.value());
    }

    private void found(int left, int right, double rankKey, long pairs) {
        listener.found(left, right, measure.rankKey(rankKey), pairs, List::of);
    }

    private Matching.Pair<Integer, Integer> pair(int left, int right, double rankKey) {
        return new Matching.Pair<>(left, right, measure.rankKey(rankKey), OptionalDouble.empty());
    }

    /** One collection, read into memory. */
    private static final class Held {
        final Reading reading;
        final AgreedRows agreed = new AgreedRows();
        /** The row of each position. */
        int[] rows = {};

        Held(Reading reading) {
            this.reading = reading;
        }

        List<WordVector> vectors(WordFrequencies frequencies) throws IOException {
            return read(() -> {
                DocumentWords words = new DocumentWords();
                return document -> words.read(document).weigh(frequencies, new WordVector());
            });
        }

        List<Tree> trees() throws IOException {
            return read(() -> {
                TreePacker packer = new TreePacker();
                return document ->
                        packer.unpack(packer.pack(document, 0), 0, new Tree()).shareable();
            });
        }

        private <T> List<T> read(Supplier<Function<Tree, T>> converterOfOneThread) throws IOException {
            List<@Nullable T> byRow = new ArrayList<>();
            reading.read(() -> {
                Function<Tree, T> converter = converterOfOneThread.get();
                return (row, document, values) -> {
                    T converted = converter.apply(document);
                    agreed.put(row, values);
                    synchronized (byRow) {
                        while (byRow.size() <= row) {
                            byRow.add(null);
                        }
                        byRow.set(row, converted);
                    }
                };
            });
            rows = IntStream.range(0, byRow.size())
                    .filter(row -> byRow.get(row) != null)
                    .toArray();
            return IntStream.of(rows)
                    .<T>mapToObj(row -> Objects.requireNonNull(byRow.get(row)))
                    .toList();
        }
    }

    /** To the join, a row is its number and its packed tree. */
    private static final class PackedRows implements JoinRows {
        private final Duplicates duplicates;
        private final TreePacker packer = new TreePacker();
        private final Tree left = new Tree();
        private final Tree right = new Tree();

        PackedRows(Duplicates duplicates) {
            this.duplicates = duplicates;
        }

        static int numberOf(ByteBuffer row) {
            return row.getInt(row.position());
        }

        ByteBuffer pack(int row, Tree document) {
            return packer.pack(document, Integer.BYTES).putInt(0, row);
        }

        @Override
        public Tree document(Side side, ByteBuffer row) {
            return packer.unpack(row, row.position() + Integer.BYTES, side == Side.LEFT ? left : right);
        }

        @Override
        public void pair(ByteBuffer one, ByteBuffer other, double rankKey) {
            duplicates.addPair(numberOf(one), numberOf(other), rankKey);
        }
    }
}
