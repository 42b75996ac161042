package org.asterixjedi.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.spill.Scratch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grouping and pairing on shuffled pairs with many ties, in memory and spilled, against their definitions. */
class StreamedPairsTest {
    private static final int ROWS = 2_000;

    private record Scored(int left, int right, double rankKey) {}

    private final List<Scored> pairs = new ArrayList<>();

    StreamedPairsTest() {
        Random random = new Random(1);
        for (int left = 1; left <= ROWS; left++) {
            for (int right = left + 1; right <= Math.min(ROWS, left + 6); right++) {
                if (random.nextInt(4) == 0) {
                    pairs.add(new Scored(left, right, random.nextInt(-3, 3) / 2.0));
                }
            }
        }
        Collections.shuffle(pairs, random);
    }

    @ParameterizedTest
    @CsvSource({"false, 4000", "true, 4000", "false, 9000000"})
    void theClosestFreePairIsTakenFirst(boolean many, long memory) throws IOException {
        List<Scored> links = new ArrayList<>();
        GreedyPairing pairing =
                new GreedyPairing(many, (left, right, rankKey) -> links.add(new Scored(left, right, rankKey)));
        List<List<Integer>> leftSets = withCopies(new Random(2), pairing, false);
        List<List<Integer>> rightSets = withCopies(new Random(3), pairing, true);
        List<Scored> all = new ArrayList<>();
        try (PairSorter sorter = new PairSorter(Scratch::inTemporaryFolder, memory)) {
            for (Scored pair : pairs) {
                for (int left : leftSets.get(pair.left)) {
                    rightSets.get(pair.right).forEach(right -> all.add(new Scored(left, right, pair.rankKey)));
                }
                if (!leftSets.get(pair.left).isEmpty()
                        && !rightSets.get(pair.right).isEmpty()) {
                    sorter.add(pair.left, pair.right, pair.rankKey);
                }
            }
            pairing.choose(sorter);
        }
        all.sort(Comparator.comparingDouble(Scored::rankKey)
                .thenComparingInt(Scored::left)
                .thenComparingInt(Scored::right));
        List<Scored> expected = new ArrayList<>();
        for (Scored pair : all) {
            if (expected.stream().noneMatch(taken -> taken.left == pair.left || (!many && taken.right == pair.right))) {
                expected.add(pair);
            }
        }
        assertThat(links).isEqualTo(expected);
    }

    /** Makes some rows copies of one shortly before. Returns the rows that each stands for, which a copy has none of. */
    private static List<List<Integer>> withCopies(Random random, GreedyPairing pairing, boolean isRight) {
        List<List<Integer>> sets = new ArrayList<>(List.of(List.of()));
        for (int row = 1; row <= ROWS; row++) {
            sets.add(new ArrayList<>());
            int first = Math.max(0, row - 1 - random.nextInt(8));
            boolean isCopy = random.nextInt(3) > 0 && !sets.get(first).isEmpty();
            sets.get(isCopy ? first : row).add(row);
            if (isCopy) {
                pairing.addCopy(isRight, row, first);
            }
        }
        return sets;
    }

    @ParameterizedTest
    @ValueSource(longs = {4_000, 9_000_000})
    void withoutChainsARowJoinsTheFirstKeptRowThatItMatches(long memory) throws IOException {
        try (Grouping grouping = new Grouping(ROWS, false, Scratch::inTemporaryFolder, memory)) {
            pairs.forEach(pair -> grouping.add(pair.left, pair.right));
            Groups groups = grouping.finish();
            for (int row = 1; row <= ROWS; row++) {
                int later = row;
                assertThat(groups.first(row))
                        .isEqualTo(pairs.stream()
                                .filter(pair -> pair.right == later && groups.isFirst(pair.left))
                                .mapToInt(Scored::left)
                                .min()
                                .orElse(row));
            }
            List<Integer> sizes = new ArrayList<>();
            groups.forEach(group -> sizes.add(group.length));
            assertThat(groups.census())
                    .isEqualTo(new Groups.Census(
                            sizes.size(),
                            Collections.max(sizes),
                            sizes.stream().mapToInt(size -> size - 1).sum()));
        }
    }
}
