package org.asterixjedi.internal.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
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
import java.util.function.Function;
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
    private static final int ALL_DIFFERENT = Integer.MAX_VALUE;
    private static final long SPILLING_MEMORY = 20_000;
    private static final long AMPLE_MEMORY = 32 << 20;
    private static final Scoring DISTANCE = new EditScoring(Measure.DISTANCE);

    private static final Distances DISTANCES = new Distances();

    private final AtomicInteger files = new AtomicInteger();

    @TempDir
    Path folder;

    /** A row's bytes are its position in the list of all rows. A null document is an unknown one. */
    private record Row(int id, @Nullable Tree document, double limit) {}

    private record Pair(int left, int right, double rankKey) {}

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
                        .map(right -> new Pair(left.id(), right.id(), rankKey(scoring, left, right)))
                        .filter(pair -> pair.rankKey() <= left.limit())
                        .toList();
                expected.addAll(
                        pairs.isEmpty() && output == Output.LEFT_OUTER ? List.of(new Pair(left.id(), -1, 0)) : pairs);
            }
            assertSame(run(spec, rows, 1 + random.nextInt(4)), expected, "round " + round + ": " + spec);
        }
    }

    /** With only a part of the order of ties, the join must leave those that it cannot tell apart. */
    @Test
    void theNearestRowsHoldTheFirstKAndTheirTies() throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            Random random = new Random(round);
            Scoring scoring = scoring(round);
            boolean limited = random.nextInt(3) == 0;
            Nearest nearest =
                    new Nearest(1 + random.nextInt(round % 10 == 0 ? 200 : 4), !limited && random.nextBoolean());
            List<Row> rows = rows(random, scoring, () -> limited ? limit(random, scoring) : Double.POSITIVE_INFINITY);
            JoinSpec spec = new JoinSpec(
                    scoring,
                    random.nextBoolean() ? Inputs.ONE : Inputs.TWO,
                    Output.LEFT_OUTER,
                    nearest,
                    false,
                    memory(random));
            Results results = new Results(rows, spec);
            results.tieClasses = List.of(1, 3, ALL_DIFFERENT).get(random.nextInt(3));
            Comparator<Pair> order =
                    Comparator.comparingDouble(Pair::rankKey).thenComparingInt(pair -> results.tieKey(pair.right()));

            Map<Integer, List<Pair>> found =
                    run(spec, results, 1 + random.nextInt(4)).stream().collect(Collectors.groupingBy(Pair::left));
            for (Row left : side(rows, spec, Side.LEFT)) {
                List<Pair> all = side(rows, spec, Side.RIGHT).stream()
                        .filter(right -> accepts(left.id(), right.id()))
                        .map(right -> new Pair(left.id(), right.id(), rankKeyInOrder(spec, left, right)))
                        .filter(pair -> left.limit() == Double.POSITIVE_INFINITY
                                || (left.document() != null && pair.rankKey() <= left.limit()))
                        .toList();
                List<Pair> pairs = found.get(left.id());
                assertSame(
                        results.knowsAllOfOrder() ? pairs : firstK(pairs, nearest.k(), order),
                        all.isEmpty() ? List.of(new Pair(left.id(), -1, 0)) : firstK(all, nearest.k(), order),
                        "round " + round + ": " + spec);
            }
        }
    }

    @Test
    void onePairIsEnoughForEachRowOfASide() throws IOException {
        for (int round = 0; round < ROUNDS / 3; round++) {
            Random random = new Random(round);
            Scoring scoring = scoring(round);
            double limit = limit(random, scoring);
            List<Row> rows = rows(random, scoring, () -> limit);
            Inputs inputs = Inputs.values()[random.nextInt(3)];
            Output output = Output.values()[random.nextInt(2)];
            Side side = output == Output.INNER && random.nextBoolean() ? Side.RIGHT : Side.LEFT;
            long memory = memory(random);

            List<Pair> all = run(new JoinSpec(scoring, inputs, output, null, false, memory), rows, 1);
            List<Pair> some =
                    run(new JoinSpec(scoring, inputs, output, null, false, side, memory), rows, 1 + random.nextInt(4));
            Function<Pair, Integer> row = side == Side.LEFT ? Pair::left : Pair::right;
            assertThat(new HashSet<>(all).containsAll(some))
                    .as("round %d", round)
                    .isTrue();
            assertThat(some.stream().map(row).collect(Collectors.toSet()))
                    .as("round %d", round)
                    .isEqualTo(all.stream().map(row).collect(Collectors.toSet()));
        }
    }

    /** Rows that are equal, that have no document, or that share no word, all tie. */
    @ParameterizedTest
    @CsvSource({
        "DISTANCE, equal, LEFT",
        "DISTANCE, equal, RIGHT",
        "DISTANCE, equal, ",
        "DISTANCE, unknown, ",
        "OVERLAP, equal, ",
        "OVERLAP, strangers, "
    })
    void tiesCostInProportionToTheirNumber(Measure measure, String kind, @Nullable Side onePairFor) throws IOException {
        int count = MANY_ROWS;
        List<Row> rows = IntStream.range(0, count)
                .mapToObj(id -> new Row(
                        id,
                        kind.equals("unknown")
                                ? null
                                : JsonTreeReader.parse("[" + (kind.equals("equal") ? 0 : id) + "]"),
                        onePairFor == null ? Double.POSITIVE_INFINITY : 0))
                .toList();
        JoinSpec spec = new JoinSpec(
                Scoring.of(measure, WordFrequencies.NONE),
                Inputs.ONE_WITH_ONE_LIMIT,
                Output.INNER,
                onePairFor == null ? new Nearest(2, false) : null,
                false,
                onePairFor,
                AMPLE_MEMORY);
        Results results = new Results(rows, spec);
        results.tieClasses = ALL_DIFFERENT;

        assertThat(run(spec, results, 2)).hasSizeBetween(count, 4 * count);
        assertThat(results.calls).hasValueLessThan(100 * count);
    }

    @Test
    void aPartitionTakesAnyNumberOfInputs() throws IOException {
        List<Row> rows = IntStream.range(0, 100)
                .mapToObj(id -> new Row(id, JsonTreeReader.parse("[" + id / 2 + "]"), 0))
                .toList();
        JoinSpec spec = new JoinSpec(DISTANCE, Inputs.ONE_WITH_ONE_LIMIT, Output.PAIRS, null, false, SPILLING_MEMORY);
        Results results = new Results(rows, spec);
        try (LocalJoin join = new LocalJoin(spec, 1, AMPLE_MEMORY, this::newFile)) {
            for (Row row : rows) {
                add(join.newInput(0, Side.LEFT, results), row);
            }
            assertThat(files)
                    .as("one file more than its two sorters name, as the inputs share their memory")
                    .hasValue(3);
            join.run(() -> results);
        }
        assertSame(
                List.copyOf(results.pairs),
                IntStream.range(0, 50)
                        .mapToObj(i -> new Pair(2 * i, 2 * i + 1, 0))
                        .toList(),
                spec.toString());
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
                        public void pair(ByteBuffer left, ByteBuffer right, double rankKey) throws IOException {
                            throw new IOException("No space left on device");
                        }
                    }))
                    .hasMessage("No space left on device");
        }

        assertThat(folder).isEmptyDirectory();
    }

    private List<Pair> run(JoinSpec spec, List<Row> rows, int partitions) throws IOException {
        return run(spec, new Results(rows, spec), partitions);
    }

    private List<Pair> run(JoinSpec spec, Results results, int partitions) throws IOException {
        List<Row> rows = results.rows;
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
        final AtomicInteger calls = new AtomicInteger();
        int tieClasses = 1;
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
            calls.incrementAndGet();
            return unordered || JoinTest.accepts(idOf(left), idOf(right));
        }

        @Override
        public boolean isMissing(Side side, ByteBuffer row) {
            return JoinTest.isMissing(rows.get(idOf(row)));
        }

        @Override
        public int compareTies(ByteBuffer right, ByteBuffer otherRight) {
            calls.incrementAndGet();
            return Integer.compare(tieKey(idOf(right)), tieKey(idOf(otherRight)));
        }

        @Override
        public boolean knowsAllOfOrder() {
            return tieClasses == ALL_DIFFERENT;
        }

        /** Against the order in which the rows come. */
        int tieKey(int id) {
            return -(id % tieClasses);
        }

        @Override
        public void pair(ByteBuffer left, ByteBuffer right, double rankKey) throws IOException {
            if (rows.size() > MANY_ROWS && idOf(left) % SAMPLE_ONE_IN != 0) {
                return;
            }
            boolean swap = unordered && idOf(left) > idOf(right);
            pairs.add(new Pair(idOf(swap ? right : left), idOf(swap ? left : right), rankKey));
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
        return List.of(SPILLING_MEMORY / 10, SPILLING_MEMORY, AMPLE_MEMORY).get(random.nextInt(3));
    }

    private static List<Row> side(List<Row> rows, JoinSpec spec, Side side) {
        return rows.stream()
                .filter(row -> spec.inputs() != Inputs.TWO || (row.id() % 2 == 0) == (side == Side.LEFT))
                .toList();
    }

    private static double rankKey(Scoring scoring, Row left, Row right) {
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

    private static boolean isMissing(Row row) {
        return row.document() == null && row.id() % 3 == 0;
    }

    /** A pair's place in SQL++'s order of MISSING, NULL and numbers, as the join reports it. */
    private static double rankKeyInOrder(JoinSpec spec, Row left, Row right) {
        if (left.document() != null && right.document() != null) {
            return rankKey(spec.scoring(), left, right);
        }
        double most = Double.MAX_VALUE;
        boolean ascending = spec.scoring().measure().lowerIsCloser();
        if (left.document() == null) {
            return isMissing(left) || !isMissing(right) ? most : (ascending ? -2 : 2) * most;
        }
        boolean early = isMissing(right) == ascending;
        return spec.nearest().unknownFirst() ? (early ? -2 : -1) * most : (early ? 1 : 2) * most;
    }

    private static List<Pair> firstK(List<Pair> pairs, int k, Comparator<Pair> order) {
        Pair last = pairs.stream().sorted(order).limit(k).max(order).orElseThrow();
        return pairs.stream().filter(pair -> order.compare(pair, last) <= 0).toList();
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
