package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonTree;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code dedup} and {@code search} against every pair, on tiny documents with many copies and ties. */
class NestedLoopTest {
    private static final Jedi JEDI = Jedi.create();

    private final List<String> documents = new ArrayList<>();
    private final List<JsonTree> trees = new ArrayList<>();
    private String file = "";
    private boolean bySimilarity;
    private double threshold;

    static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    /** The padding spreads the rows over several batches, and so over the threads. */
    private void generate(int seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < 90; row++) {
            boolean copy = row > 0 && random.nextInt(3) == 0;
            documents.add(
                    copy
                            ? documents.get(random.nextInt(row))
                            : Json.MAPPER
                                    .readTree(RandomJson.document(random, 1 + seed % 3))
                                    .toString());
            trees.add(JEDI.parse(documents.get(row)));
            text.append('[')
                    .append(" ".repeat(random.nextInt(8_000)))
                    .append(documents.get(row))
                    .append("]\n");
        }
        // Each document is the one item of an array.
        file = text.toString().replaceAll("\\[( *)([\\[{])", "[$2$1");
        bySimilarity = seed % 2 == 1;
        threshold = bySimilarity ? (8 - random.nextInt(4)) / 8.0 : random.nextInt(4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void dedupFindsThePairsAndTheirGroups(int seed) throws IOException {
        generate(seed);
        List<String> pairs = new ArrayList<>();
        int[] chained = IntStream.range(0, trees.size()).toArray();
        int[] kept = chained.clone();
        for (int left = 0; left < trees.size(); left++) {
            for (int right = left + 1; right < trees.size(); right++) {
                if (matches(left, right)) {
                    pairs.add("{\"left\":" + (left + 1) + ",\"right\":" + (right + 1) + "," + score(left, right) + "}");
                    int from = Math.max(chained[left], chained[right]);
                    int to = Math.min(chained[left], chained[right]);
                    Arrays.setAll(chained, row -> chained[row] == from ? to : chained[row]);
                    kept[right] = kept[left] == left && kept[right] == right ? left : kept[right];
                }
            }
        }
        assertThat(withThreshold("dedup").results()).isEqualTo(pairs);
        Outcome groups = withThreshold("dedup", "--groups");
        assertThat(groups.results()).isEqualTo(groups(chained));
        assertThat(groups.err()).contains("; " + Text.count(pairs.size(), "pair") + ";");
        assertThat(withThreshold("dedup", "--groups", "--no-chains").results()).isEqualTo(groups(kept));
        assertThat(withThreshold("dedup", "--unique", "--no-chains").results())
                .isEqualTo(IntStream.range(0, kept.length)
                        .filter(row -> kept[row] == row)
                        .mapToObj(documents::get)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void searchFindsTheNearestRows(int seed) throws IOException {
        generate(seed);
        List<Integer> nearest = IntStream.range(0, trees.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> bySimilarity ? -value(seed, row) : value(seed, row)))
                .toList();
        IntFunction<String> line =
                row -> "{\"row\":" + (row + 1) + "," + score(seed, row) + ",\"document\":" + documents.get(row) + "}";
        String query = "--query=" + documents.get(seed);
        assertThat(withThreshold("search", query).results())
                .isEqualTo(nearest.stream()
                        .filter(row -> matches(seed, row))
                        .map(line::apply)
                        .toList());
        int top = 1 + seed * seed / 5;
        assertThat(jedi("search", query, "--top", "" + top, "--by", bySimilarity ? "similarity" : "distance")
                        .results())
                .isEqualTo(nearest.stream().limit(top).map(line::apply).toList());
    }

    private static List<String> groups(int[] firsts) {
        return IntStream.range(0, firsts.length)
                .mapToObj(first -> IntStream.range(0, firsts.length)
                        .filter(row -> firsts[row] == first)
                        .mapToObj(row -> "" + (row + 1))
                        .toList())
                .filter(rows -> rows.size() > 1)
                .map(rows -> "{\"rows\":[" + String.join(",", rows) + "]}")
                .toList();
    }

    private double value(int one, int other) {
        return bySimilarity
                ? JEDI.similarity(trees.get(one), trees.get(other))
                : JEDI.distance(trees.get(one), trees.get(other));
    }

    private boolean matches(int one, int other) {
        return bySimilarity ? value(one, other) >= threshold : value(one, other) <= threshold;
    }

    private String score(int one, int other) {
        return bySimilarity ? "\"similarity\":" + value(one, other) : "\"distance\":" + (int) value(one, other);
    }

    private Outcome withThreshold(String... arguments) {
        return jedi(ArrayUtils.addAll(arguments, bySimilarity ? "--similarity" : "--tau", "" + threshold));
    }

    private Outcome jedi(String... arguments) {
        return InProcess.run(file, ArrayUtils.addAll(arguments, "-", "--records", ""));
    }
}
