package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.asterixjedi.JsonIndex.By;
import org.asterixjedi.JsonIndex.Match;
import org.asterixjedi.JsonIndex.Pair;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The index against a scan with the calls that compare two documents. */
class JsonIndexTest {
    private static final Jedi PLAIN = Jedi.create();

    /** A tiny alphabet, so that ties, copies and documents without words are common. */
    private static Map<Integer, JsonTree> documents(Jedi jedi, long seed, int count) {
        Random random = new Random(seed);
        Map<Integer, JsonTree> documents = new LinkedHashMap<>();
        for (int id = 0; id < count; id++) {
            String text = random.ints(random.nextInt(4), 0, 12)
                    .mapToObj(word -> "w" + word * word)
                    .collect(Collectors.joining(" "));
            String json = RandomJson.document(random, 3).replace("\"a\"]", "\"" + text + "\"]");
            documents.put(-id, jedi.parse(random.nextBoolean() ? json : "[\"" + text + "\"," + json + "]"));
        }
        return documents;
    }

    private static double score(Jedi jedi, By measure, JsonTree a, JsonTree b) {
        return switch (measure) {
            case DISTANCE -> jedi.distance(a, b);
            case SIMILARITY -> jedi.similarity(a, b);
            case OVERLAP -> jedi.overlap(a, b);
        };
    }

    private static boolean isWithin(By measure, double score, double threshold) {
        return measure == By.DISTANCE ? score <= threshold : score >= threshold;
    }

    private static List<Match<Integer>> scan(Jedi jedi, Map<Integer, JsonTree> documents, JsonTree query, By measure) {
        return documents.entrySet().stream()
                .map(entry -> new Match<>(entry.getKey(), score(jedi, measure, query, entry.getValue())))
                .sorted(Comparator.comparingDouble(match -> measure == By.DISTANCE ? match.score() : -match.score()))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void threadsFindWhatAScanFinds(By measure) {
        Jedi unordered = PLAIN.withUnorderedArrays();
        for (Jedi jedi : List.of(
                PLAIN,
                unordered.withFrequencies(
                        Frequencies.count(documents(unordered, 1, 300).values())))) {
            Map<Integer, JsonTree> documents = documents(jedi, 1, 300);
            JsonIndex<Integer> index = jedi.index(documents);
            documents(jedi, 2, 40).values().parallelStream().forEach(query -> {
                List<Match<Integer>> all = scan(jedi, documents, query, measure);
                for (int k : new int[] {1, 3, 20, 299, 300}) {
                    assertThat(index.nearest(query, measure, k)).isEqualTo(all.subList(0, k));
                    double threshold = all.get(k - 1).score();
                    assertThat(index.within(query, measure, threshold))
                            .isEqualTo(all.stream()
                                    .filter(match -> isWithin(measure, match.score(), threshold))
                                    .toList());
                }
            });
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DISTANCE, 0, 1100",
        "DISTANCE, 2.5, 200",
        "SIMILARITY, 0.75, 200",
        "OVERLAP, 0.5, 200",
        "OVERLAP, 1, 200",
        "OVERLAP, 0, 40"
    })
    void pairsAreThoseOfANestedLoop(By measure, double threshold, int count) {
        Map<Integer, JsonTree> documents = documents(PLAIN, 3, count);
        List<JsonTree> trees = List.copyOf(documents.values());
        List<Pair<Integer>> expected = new ArrayList<>();
        for (int left = 0; left < count; left++) {
            for (int right = left + 1; right < count; right++) {
                if (measure != By.DISTANCE || PLAIN.within(trees.get(left), trees.get(right), (int) threshold)) {
                    double score = score(PLAIN, measure, trees.get(left), trees.get(right));
                    if (isWithin(measure, score, threshold)) {
                        expected.add(new Pair<>(-left, -right, score));
                    }
                }
            }
        }
        assertThat(PLAIN.index(documents).pairs(measure, threshold))
                .isNotEmpty()
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource
    void anEmptyIndexFindsNothing(By measure) {
        JsonIndex<String> index = PLAIN.index(Map.of());
        assertThat(index.within(PLAIN.parse("1"), measure, 1)).isEmpty();
        assertThat(index.nearest(PLAIN.parse("1"), measure, 1)).isEmpty();
        assertThat(index.pairs(measure, 1)).isEmpty();
    }

    @Test
    void wrongArgumentsAreNamed() {
        JsonTree one = PLAIN.parse("1");
        JsonIndex<String> index = PLAIN.index(Map.of("one", one));
        Jedi other = PLAIN.ignoring("/id");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.nearest(one, By.DISTANCE, 0))
                .withMessage("k must be at least 1, but is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.within(one, By.OVERLAP, 80))
                .withMessage("a threshold by OVERLAP must be from 0 to 1, but is 80.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.pairs(By.DISTANCE, Double.NaN))
                .withMessageContaining("at least 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> other.index(Map.of("one", one)))
                .withMessageContaining("parse it with this one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.within(other.parse("1"), By.DISTANCE, 1))
                .withMessageContaining("parse it with this one");
    }

    @Test
    void anInterruptEndsASearchAndLeavesTheIndexFitForUse() {
        JsonTree one = PLAIN.parse("1");
        JsonIndex<String> index = PLAIN.index(Map.of("one", one));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> index.nearest(one, By.DISTANCE, 1)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(index.nearest(one, By.DISTANCE, 1)).containsExactly(new Match<>("one", 0));
    }
}
