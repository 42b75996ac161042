package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.Frequencies;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonTree;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code link}, and the overlap in the other commands, against all pairs of tiny documents with many copies and ties. */
class LinkTest {
    private static final int ROWS = 70;

    @TempDir
    Path folder;

    private final List<String> lefts = new ArrayList<>();
    private final List<String> rights = new ArrayList<>();
    private Jedi jedi = Jedi.create();

    private record Pair(int left, int right, String measure, double score) {
        double rankKey() {
            return measure.equals("distance") ? score : -score;
        }

        String field() {
            return "\"" + measure + "\":" + (measure.equals("distance") ? "" + (int) score : "" + score);
        }

        String line() {
            return "{\"left\":" + left + ",\"right\":" + right + "," + field() + "}";
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private void generate(int seed) throws IOException {
        Random random = new Random(seed);
        for (int row = 0; row < 2 * ROWS; row++) {
            String words = random.doubles(random.nextInt(5))
                    .mapToObj(share -> "" + (int) Math.pow(6 + 8 * seed, share))
                    .collect(Collectors.joining(" "));
            String document = "{\"w\":\"" + words + "\",\"x\":"
                    + (random.nextBoolean() ? "null" : RandomJson.document(random, 1)) + "}";
            (row < ROWS + 5 - seed ? lefts : rights)
                    .add(document.replace(": ", ":")
                            .replace(", ", ",")
                            .replace("{ ", "{")
                            .replace(" }", "}"));
        }
        Files.write(folder.resolve("l.jsonl"), lefts);
        Files.write(folder.resolve("r.jsonl"), rights);
    }

    /** Best first, with ties by the left and then the right row. */
    private List<Pair> allPairs(String measure, List<String> left, List<String> right, List<String> counted) {
        jedi = jedi.withFrequencies(
                Frequencies.count(counted.stream().map(jedi::parse).toList()));
        List<JsonTree> others = right.stream().map(jedi::parse).toList();
        List<Pair> pairs = new ArrayList<>();
        for (int l = 0; l < left.size(); l++) {
            JsonTree one = jedi.parse(left.get(l));
            for (int r = 0; r < others.size(); r++) {
                pairs.add(new Pair(
                        l + 1,
                        r + 1,
                        measure,
                        switch (measure) {
                            case "distance" -> jedi.distance(one, others.get(r));
                            case "similarity" -> jedi.similarity(one, others.get(r));
                            default -> jedi.overlap(one, others.get(r));
                        }));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::rankKey));
        return pairs;
    }

    private List<Pair> allPairs(String measure) {
        return allPairs(
                measure,
                lefts,
                rights,
                Stream.concat(lefts.stream(), rights.stream()).toList());
    }

    private static List<Pair> greedy(List<Pair> pairs) {
        Set<Integer> taken = new HashSet<>();
        List<Pair> kept = new ArrayList<>();
        for (Pair pair : pairs) {
            if (!taken.contains(pair.left) && !taken.contains(-pair.right)) {
                Collections.addAll(taken, pair.left, -pair.right);
                kept.add(pair);
            }
        }
        return kept;
    }

    private static List<String> byLeft(Stream<Pair> pairs) {
        return pairs.sorted(Comparator.comparingInt(Pair::left)).map(Pair::line).toList();
    }

    private static List<String> top(List<Pair> pairs, int k) {
        return byLeft(pairs.stream().collect(Collectors.groupingBy(Pair::left)).values().stream()
                .flatMap(ofRow -> ofRow.stream().limit(k)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachFormGivesWhatAllPairsGive(int seed) throws IOException {
        generate(seed);
        String measure = List.of("overlap", "distance", "similarity").get(seed % 3);
        List<Pair> all = allPairs(measure);
        // The thresholds lie on scores, and the last lets every pair through.
        for (Pair edge : List.of(all.get(30), all.get(all.size() / 5), all.get(all.size() - 1))) {
            String threshold = "--" + measure.replace("distance", "tau") + "=" + edge.score;
            List<Pair> within = all.stream()
                    .filter(pair -> pair.rankKey() <= edge.rankKey())
                    .toList();
            assertThat(link(threshold).results()).isEqualTo(byLeft(greedy(within).stream()));
            assertThat(link(threshold, "--all").results()).isEqualTo(byLeft(within.stream()));
            assertThat(link(threshold, "--many").results()).isEqualTo(top(within, 1));
            assertThat(link(threshold, "--top=2").results()).isEqualTo(top(within, 2));
        }
        assertThat(link("--top=" + (1 + seed * seed), "--by", measure).results())
                .isEqualTo(top(all, 1 + seed * seed));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 11})
    void theMatchersLinksCarryTheOverlapByBothFilesFrequencies(int seed) throws IOException {
        generate(seed);
        List<String> overlaps = allPairs("overlap").stream().map(Pair::line).toList();
        assertThat(link("--probability=0.01").results())
                .isNotEmpty()
                .map(line -> line.replaceFirst(",\"probability\":[^}]+", ""))
                .isSubsetOf(overlaps);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.7, 1})
    void dedupAndSearchGoByTheFrequenciesOfTheirFiles(double least) throws IOException {
        generate((int) (10 * least));
        List<Pair> all = allPairs("overlap", lefts, lefts, lefts);
        assertThat(jedi("dedup", "l.jsonl", "--overlap=" + least).results())
                .isNotEmpty()
                .isEqualTo(byLeft(all.stream()
                        .filter(pair -> pair.left < pair.right && pair.score >= least)
                        .sorted(Comparator.comparingInt(Pair::right))));
        int row = all.get(0).left;
        String query = "--query=" + lefts.get(row - 1);
        List<Pair> ofQuery = all.stream().filter(pair -> pair.left == row).toList();
        Function<Pair, String> line = pair ->
                "{\"row\":" + pair.right + "," + pair.field() + ",\"document\":" + lefts.get(pair.right - 1) + "}";
        assertThat(jedi("search", "l.jsonl", query, "--overlap=" + least).results())
                .isEqualTo(ofQuery.stream()
                        .filter(pair -> pair.score >= least)
                        .map(line)
                        .toList());
        assertThat(jedi("search", "l.jsonl", query, "--top=9", "--by=overlap").results())
                .isEqualTo(ofQuery.stream().limit(9).map(line).toList());
    }

    @Test
    void frequenciesCountsDocumentsAndNotRepeats() {
        Outcome outcome = InProcess.run(
                "{\"id\": \"x\", \"a\": \"Red red hat\"} {\"id\": \"x\", \"b\": [\"RED\", \"cap\"]}",
                "frequencies",
                "-",
                "--ignore",
                "/id");
        assertThat(outcome.results()).containsExactly("{\"documents\":2,\"words\":{\"red\":2}}");
        assertThat(outcome.err()).contains("read 2 documents; listed 1 word");
    }

    @Test
    void eachSideHasItsOwnIdsAndRecordsAndSkippedRowsCount() throws IOException {
        Files.writeString(folder.resolve("l.jsonl"), "{\"id\": 7, \"n\": \"felt\n{\"id\": 8, \"n\": \"tin kettle\"}\n");
        Files.writeString(
                folder.resolve("r.jsonl"),
                "{\"data\": [{\"sku\": \"a\", \"t\": \"hat\"}, {\"sku\": \"b\", \"t\": \"Kettle, tin\"}]}");
        String[] flags = {"--id=/id", "--right-id=/sku", "--right-records=/data"};
        assertThat(link(flags).error()).contains("l.jsonl, line 1", "--skip-bad");
        Outcome outcome = link(ArrayUtils.add(flags, "--skip-bad"));
        assertThat(outcome.results())
                .map(line -> line.replaceFirst(",\"probability\":[^,]+", ""))
                .containsExactly("{\"left\":2,\"right\":2,\"overlap\":1.0,\"left_id\":8,\"right_id\":\"b\"}");
        assertThat(outcome.err())
                .contains("left: read 1 document, skipped 1; right: read 2 documents")
                .doesNotContain("matched nothing");
    }

    @Test
    void anEmptyResultSaysWhatToTry() throws IOException {
        Files.writeString(folder.resolve("l.jsonl"), "\"kettle\"");
        Files.writeString(folder.resolve("r.jsonl"), "\"hat\"");
        assertThat(link("--quiet").lines()).isEmpty();
        assertThat(link("--ignore=/nmae").err()).contains("/nmae matched nothing", "0 pairs", "--top 1 --by overlap");
        Files.writeString(folder.resolve("r.jsonl"), "");
        assertThat(link().err()).contains("right: read 0 documents", "0 pairs");
        assertThat(link("--top=1").results()).isEmpty();
    }

    private Outcome link(String... flags) {
        return jedi(ArrayUtils.addAll(new String[] {"link", "l.jsonl", "r.jsonl"}, flags));
    }

    private Outcome jedi(String... arguments) {
        return InProcess.run(
                "",
                Stream.of(arguments)
                        .map(word ->
                                word.endsWith(".jsonl") ? folder.resolve(word).toString() : word)
                        .toArray(String[]::new));
    }
}
