package org.asterixjedi.internal.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.join.JoinSpec.Inputs;
import org.asterixjedi.internal.join.JoinSpec.Output;
import org.asterixjedi.internal.search.EditScoring;
import org.asterixjedi.internal.search.Nearest;
import org.asterixjedi.internal.search.OverlapScoring;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.testing.RandomJson;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The join and the nearest rows against a nested loop. */
class JoinTest {
    private static final int ROUNDS = Integer.getInteger("jedi.rounds", 180);
    /** Among more rows than this, only a sample of the left ones is checked. */
    private static final int MANY_ROWS = 2_000;

    private static final int SAMPLE_ONE_IN = 50;
    private static final long SPILLING_MEMORY = 20_000;
    private static final long AMPLE_MEMORY = 32 << 20;
    private static final Scoring DISTANCE = new EditScoring(Measure.DISTANCE);

    private static final Distances DISTANCES = new Distances();

    private final AtomicInteger files = new AtomicInteger();

    @TempDir
    Path folder;

    /** A row's bytes are its position in the list of all rows. A null document is an unknown one. */
    private record Row(int id, @Nullable Tree document, double limit) {}

    private record Pair(int left, int right, double farness) {}

    @Test
    void joinsEqualANestedLoop() throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            Random random = new Random(round);
            Scoring scoring = scoring(round);
            Output output = Output.values()[random.nextInt(3)];
            Inputs inputs = output == Output.PAIRS ? Inputs.ONE_WITH_ONE_LIMIT : Inputs.values()[random.nextInt(3)];
            double common = limit(random, scoring);
            boolean oneLimit = inputs == Inputs.ONE_WITH_ONE_LIMIT || random.nextBoolean();
            List<Row> rows = rows(random, scoring, () -> oneLimit ? common : limit(random, scoring));
            JoinSpec spec = new JoinSpec(scoring, inputs, output, null, false, memory(random));

            List<Pair> expected = new ArrayList<>();
            for (Row left : side(rows, spec, Side.LEFT)) {
                List<Pair> pairs = side(rows, spec, Side.RIGHT).stream()
                        .filter(right -> left.document() != null && right.document() != null)
                        .filter(right ->
                                output == Output.PAIRS ? left.id() < right.id() : accepts(left.id(), right.id()))
                        .map(right -> new Pair(left.id(), right.id(), farness(scoring, left, right)))
                        .filter(pair -> pair.farness() <= left.limit())
                        .toList();
                expected.addAll(
                        pairs.isEmpty() && output == Output.LEFT_OUTER ? List.of(new Pair(left.id(), -1, 0)) : pairs);
            }
            assertSame(run(spec, rows, 1 + random.nextInt(4)), expected, "round " + round + ": " + spec);
        }
    }

    @Test
    void theNearestRowsHoldTheFirstKAndTheirTies() throws IOException {
        for (int round = 0; round < ROUNDS / 2; round++) {
            Random random = new Random(round);
            Scoring scoring = scoring(round);
            Nearest nearest = new Nearest(1 + random.nextInt(round % 10 == 0 ? 200 : 4), random.nextBoolean());
            List<Row> rows = rows(random, scoring, () -> 0);
            JoinSpec spec = new JoinSpec(
                    scoring,
                    random.nextBoolean() ? Inputs.ONE : Inputs.TWO,
                    Output.LEFT_OUTER,
                    nearest,
                    false,
                    memory(random));

            Map<Integer, List<Pair>> found =
                    run(spec, rows, 1 + random.nextInt(4)).stream().collect(Collectors.groupingBy(Pair::left));
            for (Row left : side(rows, spec, Side.LEFT)) {
                List<Pair> all = side(rows, spec, Side.RIGHT).stream()
                        .filter(right -> accepts(left.id(), right.id()))
                        .map(right -> new Pair(
                                left.id(),
                                right.id(),
                                left.document() == null || (right.document() == null && !nearest.unknownFirst())
                                        ? Double.POSITIVE_INFINITY
                                        : right.document() == null
                                                ? Double.NEGATIVE_INFINITY
                                                : farness(scoring, left, right)))
                        .toList();
                assertSame(
                        firstK(found.get(left.id()), nearest.k()),
                        all.isEmpty() ? List.of(new Pair(left.id(), -1, 0)) : firstK(all, nearest.k()),
                        "round " + round + ": " + spec);
            }
        }
    }

    /** A grid of three columns makes signatures of several labels. Two unique columns beside one common make tiles. */
    @ParameterizedTest
    @CsvSource({"1, ONE_WITH_ONE_LIMIT, 12000", "1, ONE, 12000", "2, ONE_WITH_ONE_LIMIT, 2200", "2, TWO, 4400"})
    void commonLabelsLoseNoPair(int tau, Inputs inputs, int count) throws IOException {
        List<int[]> values = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (int id = 0; id < count; id++) {
            boolean common = inputs == Inputs.TWO ? id % 2 == 0 || id % 100 == 1 : id % 20 != 1;
            int[] row = tau == 1 ? new int[] {id % 30, id / 30 % 30, id / 900} : new int[] {id, id, common ? 0 : id};
            values.add(row);
            String json = "{\"a\": \"a%d\", \"b\": \"b%d\", \"c\": \"c%d\"}".formatted(row[0], row[1], row[2]);
            rows.add(new Row(id, JsonTreeReader.parse(json), tau));
        }
        JoinSpec spec = new JoinSpec(DISTANCE, inputs, Output.INNER, null, false, 1 << 20);
        List<Row> lefts = side(rows, spec, Side.LEFT);
        List<Pair> found = run(spec, rows, 3);

        List<Pair> expected = new ArrayList<>();
        for (Row left :
                lefts.stream().filter(row -> row.id() % SAMPLE_ONE_IN == 0).toList()) {
            for (Row right : side(rows, spec, Side.RIGHT)) {
                int[] one = values.get(left.id());
                int[] other = values.get(right.id());
                int distance =
                        (one[0] == other[0] ? 0 : 1) + (one[1] == other[1] ? 0 : 1) + (one[2] == other[2] ? 0 : 1);
                if (distance <= tau && accepts(left.id(), right.id())) {
                    expected.add(new Pair(left.id(), right.id(), distance));
                }
            }
        }
        assertThat(expected).isNotEmpty();
        assertSame(found, expected, spec.toString());
    }

    @Test
    void copiesAreHandedBackAndNeverPaired() throws IOException {
        List<Row> rows = IntStream.range(0, 1_000)
                .mapToObj(id -> new Row(id, JsonTreeReader.parse("[1, " + id % 2 + "]"), 1))
                .toList();
        JoinSpec spec = new JoinSpec(
                DISTANCE, Inputs.ONE_WITH_ONE_LIMIT, Output.PAIRS_WITHOUT_COPIES, null, false, AMPLE_MEMORY);
        Results results = new Results(rows, spec);
        try (LocalJoin join = new LocalJoin(spec, 1, AMPLE_MEMORY, this::newFile)) {
            JoinInput input = join.newInput(0, Side.LEFT, results);
            for (Row row : rows) {
                ByteBuffer original = add(input, row);
                assertThat(original == null ? -1 : idOf(original)).isEqualTo(row.id() < 2 ? -1 : row.id() % 2);
            }
            join.run(() -> results);
        }
        assertThat(results.pairs).containsExactly(new Pair(0, 1, 1));
    }

    @Test
    void aFailureEndsEveryThreadAndLeavesNoFile() throws IOException {
        List<Row> rows = IntStream.range(0, 2_000)
                .mapToObj(id -> new Row(id, JsonTreeReader.parse("[" + id + "]"), 1))
                .toList();
        JoinSpec spec = new JoinSpec(DISTANCE, Inputs.ONE, Output.INNER, null, false, SPILLING_MEMORY);
        try (LocalJoin join = new LocalJoin(spec, 2, AMPLE_MEMORY, this::newFile)) {
            JoinInput input = join.newInput(0, Side.LEFT, new Results(rows, spec));
            for (Row row : rows) {
                add(input, row);
            }
            assertThatThrownBy(() -> join.run(() -> new Results(rows, spec) {
                        @Override
                        public void pair(ByteBuffer left, ByteBuffer right, double farness) throws IOException {
                            throw new IOException("No space left on device");
                        }
                    }))
                    .hasMessage("No space left on device");
        }

        assertThat(folder).isEmptyDirectory();
    }

    private List<Pair> run(JoinSpec spec, List<Row> rows, int partitions) throws IOException {
        Results results = new Results(rows, spec);
        try (LocalJoin join = new LocalJoin(spec, partitions, AMPLE_MEMORY, this::newFile)) {
            for (Side side : spec.inputs() == Inputs.TWO ? List.of(Side.values()) : List.of(Side.LEFT)) {
                for (int partition = 0; partition < partitions; partition++) {
                    JoinInput input = join.newInput(partition, side, results);
                    for (Row row : side(rows, spec, side)) {
                        if (row.id() / 2 % partitions == partition) {
                            add(input, row);
                        }
                    }
                }
            }
            join.run(() -> results);
        }
        return List.copyOf(results.pairs);
    }

    private static class Results implements JoinRows {
        final Queue<Pair> pairs = new ConcurrentLinkedQueue<>();
        private final List<Row> rows;
        private final boolean unordered;

        Results(List<Row> rows, JoinSpec spec) {
            this.rows = rows;
            this.unordered = spec.output() != Output.INNER && spec.output() != Output.LEFT_OUTER;
            // Threads may share a tree once its views exist.
            rows.stream().map(Row::document).filter(Objects::nonNull).forEach(tree -> {
                tree.sorted();
                tree.labels();
            });
        }

        @Override
        public Tree document(Side side, ByteBuffer row) {
            return rows.get(idOf(row)).document();
        }

        @Override
        public boolean accepts(ByteBuffer left, ByteBuffer right) {
            return unordered || JoinTest.accepts(idOf(left), idOf(right));
        }

        @Override
        public void pair(ByteBuffer left, ByteBuffer right, double farness) throws IOException {
            if (rows.size() > MANY_ROWS && idOf(left) % SAMPLE_ONE_IN != 0) {
                return;
            }
            boolean swap = unordered && idOf(left) > idOf(right);
            pairs.add(new Pair(idOf(swap ? right : left), idOf(swap ? left : right), farness));
        }

        @Override
        public void unmatched(ByteBuffer left) {
            pairs.add(new Pair(idOf(left), -1, 0));
        }
    }

    /** A condition that tells copies apart, and the two ways round. */
    private static boolean accepts(int left, int right) {
        return (left + 2 * right) % 5 != 0;
    }

    /** Tiny documents on few labels, with many copies and some unknown ones. */
    private static List<Row> rows(Random random, Scoring scoring, DoubleSupplier limits) {
        int depth = 1 + random.nextInt(3);
        int unknownOneIn = random.nextBoolean() ? 20 : Integer.MAX_VALUE;
        return IntStream.range(0, random.nextInt(120))
                .mapToObj(id -> new Row(
                        id,
                        random.nextInt(unknownOneIn) == 0
                                ? null
                                : JsonTreeReader.parse(
                                        scoring instanceof OverlapScoring
                                                ? RandomJson.messy(random, depth)
                                                : RandomJson.document(random, depth)),
                        limits.getAsDouble()))
                .toList();
    }

    private static Scoring scoring(int round) {
        return switch (round % 9) {
            case 0, 3 -> new EditScoring(Measure.SIMILARITY);
            case 1 -> new OverlapScoring(WordFrequencies.NONE);
            case 4, 7 ->
                new OverlapScoring(WordFrequencies.read(
                        Map.of("documents", 100, "words", Map.of("cafe", 100, "2", 40, "red", 5))));
            default -> DISTANCE;
        };
    }

    private static double limit(Random random, Scoring scoring) {
        if (random.nextInt(25) == 0) {
            return random.nextBoolean() ? Double.POSITIVE_INFINITY : -2;
        }
        if (scoring instanceof OverlapScoring) {
            // Many pairs have just one of these overlaps.
            return -List.of(1.0, 0.75, 1 / Math.sqrt(2), 1 / Math.sqrt(3), 0.5, 0.1, Double.MIN_VALUE, 0.0)
                    .get(random.nextInt(8));
        }
        return scoring.measure() == Measure.DISTANCE ? random.nextInt(7) : -(8 - random.nextInt(5)) / 8.0;
    }

    private static long memory(Random random) {
        return random.nextBoolean() ? SPILLING_MEMORY : AMPLE_MEMORY;
    }

    private static List<Row> side(List<Row> rows, JoinSpec spec, Side side) {
        return rows.stream()
                .filter(row -> spec.inputs() != Inputs.TWO || (row.id() % 2 == 0) == (side == Side.LEFT))
                .toList();
    }

    private static double farness(Scoring scoring, Row left, Row right) {
        if (scoring instanceof OverlapScoring overlap) {
            return -new CachedWords(overlap.frequencies())
                    .of(left.document())
                    .overlap(new CachedWords(overlap.frequencies()).of(right.document()));
        }
        int distance = DISTANCES.distance(left.document(), right.document());
        return scoring.measure() == Measure.DISTANCE
                ? distance
                : -Distances.similarity(
                        distance, left.document().size(), right.document().size());
    }

    private static List<Pair> firstK(List<Pair> pairs, int k) {
        double last = pairs.stream()
                .mapToDouble(Pair::farness)
                .sorted()
                .limit(k)
                .max()
                .orElseThrow();
        return pairs.stream().filter(pair -> pair.farness() <= last).toList();
    }

    private static void assertSame(List<Pair> found, List<Pair> expected, String what) {
        Set<Pair> extra = new HashSet<>(found);
        Set<Pair> missing = new HashSet<>(expected);
        missing.removeAll(extra);
        expected.forEach(extra::remove);
        assertThat(missing).as("missing in %s", what).isEmpty();
        assertThat(extra).as("extra in %s", what).isEmpty();
        assertThat(found.size()).as("the count in %s", what).isEqualTo(expected.size());
    }

    /** Padded, so that a few rows fill a page. */
    private static ByteBuffer add(JoinInput input, Row row) throws IOException {
        byte[] bytes =
                ByteBuffer.allocate(row.id() < 200 ? 700 : 4).putInt(row.id()).array();
        return input.add(row.document(), row.limit(), ByteBuffer.wrap(bytes));
    }

    private static int idOf(ByteBuffer row) {
        return row.getInt(row.position());
    }

    private Path newFile() {
        return folder.resolve("spill-" + files.incrementAndGet());
    }
}
