package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.asterixjedi.JsonIndex.By;
import org.asterixjedi.Matching.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Thresholds and {@code agreeingOn} against all pairs of tiny documents with many copies, and the API's errors. */
class MatchingTest {
    private static final int ROWS = 60;

    private final Jedi jedi = Jedi.create().ignoring("/k");
    private final Map<Integer, String> documents = new TreeMap<>();
    private final List<Integer> kinds = new ArrayList<>();

    private void generate(int seed) {
        Random random = new Random(seed);
        List<List<String>> spellings = List.of(
                List.of("", "\"k\": null,", "\"k\": \" \","),
                List.of("\"k\": 7,", "\"k\": \"7\",", "\"k\": [7],"),
                List.of("\"k\": \"Öst\",", "\"k\": \"OST \",", "\"K\": null, \"k\": \"ost\","));
        for (int id = 0; id < ROWS; id++) {
            kinds.add(random.nextInt(3));
            documents.put(
                    id,
                    "{" + spellings.get(kinds.get(id)).get(random.nextInt(3)) + "\"a\": " + random.nextInt(3)
                            + ", \"b\": " + random.nextInt(4) + ", \"c\": " + random.nextInt(2) + "}");
        }
    }

    /** In order, of the rows that agree and are at most one edit apart. */
    private List<Pair<Integer, Integer>> allPairs(BiPredicate<Integer, Integer> wanted) {
        List<Pair<Integer, Integer>> pairs = new ArrayList<>();
        documents.forEach((left, one) -> documents.forEach((right, other) -> {
            int distance = jedi.distance(jedi.parse(one), jedi.parse(other));
            if (wanted.test(left, right) && distance <= 1 && kinds.get(left) * kinds.get(right) != 2) {
                pairs.add(new Pair<>(left, right, distance, OptionalDouble.empty()));
            }
        }));
        return pairs;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void copiesThatDisagreeAreNoPair(int seed) {
        generate(seed);
        Matching matching = jedi.matching().within(By.DISTANCE, 1).agreeingOn("/k");
        List<Pair<Integer, Integer>> expected = allPairs((left, right) -> left < right);
        assertThat(matching.<Integer>pairs(documents)).isEqualTo(expected);

        Map<Integer, List<Integer>> kept = new TreeMap<>();
        for (int id : documents.keySet()) {
            int first = expected.stream()
                    .filter(pair -> pair.right() == id && kept.containsKey(pair.left()))
                    .mapToInt(Pair::left)
                    .min()
                    .orElse(id);
            kept.computeIfAbsent(first, _ -> new ArrayList<>()).add(id);
        }
        assertThat(matching.withoutChains().<Integer>groups(documents))
                .isEqualTo(
                        kept.values().stream().filter(group -> group.size() > 1).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aLinkIsTheBestOfThoseThatAgree(int seed) {
        generate(seed);
        Map<Integer, String> left = new TreeMap<>(documents).headMap(ROWS / 2);
        Map<Integer, String> right = new TreeMap<>(documents).tailMap(ROWS / 2);
        List<Pair<Integer, Integer>> all = allPairs((one, other) -> left.containsKey(one) && right.containsKey(other));
        all.sort(Comparator.comparingDouble(Pair::score));
        Matching matching = jedi.matching().within(By.DISTANCE, 1).agreeingOn("/k");
        for (boolean many : List.of(false, true)) {
            List<Pair<Integer, Integer>> expected = new ArrayList<>();
            for (Pair<Integer, Integer> pair : all) {
                if (expected.stream()
                        .noneMatch(taken -> taken.left().equals(pair.left())
                                || (!many && taken.right().equals(pair.right())))) {
                    expected.add(pair);
                }
            }
            expected.sort(Comparator.comparing(Pair::left));
            assertThat((many ? matching.keepingBest(1) : matching).<Integer, Integer>link(left, right))
                    .isNotEmpty()
                    .isEqualTo(expected);
        }
    }

    @Test
    void wrongInputIsNamed() {
        Map<String, String> rows = Map.of("a", "{\"n\": 1}");
        Matching matching = jedi.matching().within(By.DISTANCE, 1);
        assertThatThrownBy(() -> matching.groups(Map.of("x7", "{")))
                .isInstanceOf(InvalidJsonException.class)
                .hasMessageContaining("x7");
        assertThatThrownBy(() -> matching.agreeingOn("/n", "/m").link(rows, rows))
                .isInstanceOf(UnknownPathException.class)
                .hasMessageContaining("no right row has the path \"/m\"");
        assertThatThrownBy(() -> jedi.keepingOnly("/n", "/m").matching().groups(rows))
                .hasMessageContaining("no row has the path \"/m\"");
        assertThatThrownBy(() -> matching.asking(3).pairs(rows)).hasMessageContaining("do not go with a threshold");
        assertThatThrownBy(() -> matching.withProbability(Double.NaN)).hasMessageContaining("from 0 to 1");
        assertThatThrownBy(() -> matching.agreeingOn("n").groups(rows)).hasMessageContaining("must start with");
        assertThat(matching.agreeingOn("/m").groups(Map.of())).isEmpty();
    }
}
