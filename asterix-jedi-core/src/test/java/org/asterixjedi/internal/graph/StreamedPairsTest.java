package org.asterixjedi.internal.graph;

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

    private record Scored(int left, int right, double farness) {}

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
        try (PairSorter sorter = new PairSorter(Scratch::inTemporaryFolder, memory)) {
            pairs.forEach(pair -> sorter.add(pair.left, pair.right, pair.farness));
            GreedyPairing.choose(sorter, many, (left, right, farness) -> links.add(new Scored(left, right, farness)));
        }
        pairs.sort(Comparator.comparingDouble(Scored::farness)
                .thenComparingInt(Scored::left)
                .thenComparingInt(Scored::right));
        List<Scored> expected = new ArrayList<>();
        for (Scored pair : pairs) {
            if (expected.stream().noneMatch(taken -> taken.left == pair.left || (!many && taken.right == pair.right))) {
                expected.add(pair);
            }
        }
        assertThat(links).isEqualTo(expected);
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
