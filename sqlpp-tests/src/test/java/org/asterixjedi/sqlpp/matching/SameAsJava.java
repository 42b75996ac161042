package org.asterixjedi.sqlpp.matching;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonIndex;
import org.asterixjedi.Matching;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.internal.tree.LabelHash;
import org.asterixjedi.sqlpp.harness.Rows;
import org.asterixjedi.sqlpp.storage.Documents;

/** Stores two collections, and holds both functions on them to the Java API, which the commands print. */
public final class SameAsJava {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Matching MATCHER = Jedi.create().matching();

    private final Documents dataverse;
    private final Map<Integer, String> left = new LinkedHashMap<>();
    private final Map<Integer, String> right = new LinkedHashMap<>();

    public SameAsJava(QueryClient client, String name, List<String> lefts, List<String> rights) {
        dataverse = Documents.create(client, name);
        store(client, "L", lefts, left);
        store(client, "R", rights, right);
    }

    private void store(QueryClient client, String dataset, List<String> documents, Map<Integer, String> byId) {
        documents.forEach(document -> byId.put(byId.size() + 1, document));
        client.execute(dataverse
                .query(
                        "CREATE DATASET %1$s(`Row`) PRIMARY KEY id; INSERT INTO %1$s (SELECT n AS id, parse_json(d) AS doc FROM $all d AT n);"
                                .formatted(dataset))
                .with("all", documents));
    }

    /** People from few enough names that there are ties. A seed makes copies of some, misspells some, and leaves out lands. */
    public static List<String> people(long seed) {
        Random noise = new Random(seed);
        return IntStream.range(0, 300)
                .mapToObj(row -> {
                    Random person = new Random(LabelHash.mix(noise.nextInt(200)));
                    Map<String, Object> members = new LinkedHashMap<>();
                    members.put("name", word(person) + " " + word(person) + (noise.nextInt(4) == 0 ? "x" : ""));
                    members.put(
                            "street", word(person) + " road " + (noise.nextInt(4) == 0 ? noise : person).nextInt(9));
                    members.put("born", 1950 + person.nextInt(20));
                    if (noise.nextInt(4) > 0) {
                        members.put("land", noise.nextInt(5) == 0 ? "FR" : "de");
                    }
                    return JSON.valueToTree(members).toString();
                })
                .toList();
    }

    private static String word(Random random) {
        List<String> syllables = List.of("ka", "lo", "mi", "nur", "pe", "sa", "tor");
        return syllables.get(random.nextInt(7)) + syllables.get(random.nextInt(7));
    }

    public static List<String> read(String file) throws IOException {
        try (GZIPInputStream in = new GZIPInputStream(Files.newInputStream(Path.of(file)))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    public void byTheMatcher() {
        groups(Map.of(), MATCHER);
        links(Map.of(), MATCHER, "probability");
    }

    public void byOverlap() {
        Matching half = MATCHER.within(JsonIndex.By.OVERLAP, 0.5);
        groups(Map.of("overlap", 0.5, "chains", false), half.withoutChains());
        links(Map.of("overlap", 0.5), half, "overlap");
    }

    void withOptions() {
        Matching folded = Jedi.create()
                .withFoldedText()
                .keepingOnly("/name", "/born")
                .matching()
                .agreeingOn("/land");
        Map<String, Object> options =
                Map.of("text", "folded", "only", List.of("/name", "/born"), "agree", List.of("/land"));
        groups(with(options, "probability", 0.8), folded.withProbability(0.8));
        scores(options, folded, "probability", Math::max);
        scores(with(options, "tau", 1), folded.within(JsonIndex.By.DISTANCE, 1), "distance", Math::min);
        links(with(options, "many", true), folded.keepingBest(1), "probability");
        groups(with(options, "tau", 1), folded.within(JsonIndex.By.DISTANCE, 1));
        links(with(options, "tau", 1), folded.within(JsonIndex.By.DISTANCE, 1), "distance");
        Matching similar = MATCHER.within(JsonIndex.By.SIMILARITY, 0.85);
        groups(Map.of("similarity", 0.85, "chains", false), similar.withoutChains());
        links(Map.of("similarity", 0.85, "many", true), similar.keepingBest(1), "similarity");
    }

    /** Answers the questions, the first with yes. */
    void withQuestionsAndAnswers(boolean links) {
        Map<Integer, String> other = links ? right : left;
        List<Matching.Pair<Integer, Integer>> asked =
                links ? MATCHER.asking(4).link(left, right) : MATCHER.asking(4).pairs(left);
        List<Matching.Answer> answers = new ArrayList<>();
        List<Map<String, Object>> questions = new ArrayList<>();
        List<Map<String, Object>> given = new ArrayList<>();
        for (Matching.Pair<Integer, Integer> pair : asked) {
            String one = Objects.requireNonNull(left.get(pair.left()));
            String two = Objects.requireNonNull(other.get(pair.right()));
            questions.add(
                    with(with(row(pair, "probability"), "left_document", tree(one)), "right_document", tree(two)));
            given.add(with(questions.get(answers.size()), "same", answers.isEmpty()));
            answers.add(new Matching.Answer(one, two, answers.isEmpty(), "an answer"));
        }
        assertRows(links, Map.of("questions", 4), questions);
        if (links) {
            links(Map.of("answers", given), MATCHER.withAnswers(answers), "probability");
        } else {
            groups(Map.of("answers", given), MATCHER.withAnswers(answers));
        }
    }

    private void groups(Map<String, ?> options, Matching matching) {
        Map<Integer, Integer> firsts = new HashMap<>();
        matching.groups(left).forEach(group -> group.forEach(id -> firsts.put(id, group.get(0))));
        assertRows(
                false,
                options,
                left.keySet().stream()
                        .map(id -> Map.of("id", id, "group_id", firsts.getOrDefault(id, id)))
                        .toList());
    }

    private void scores(Map<String, Object> options, Matching matching, String score, BinaryOperator<Double> better) {
        Map<Integer, Integer> firsts = new HashMap<>();
        matching.groups(left).forEach(group -> group.forEach(id -> firsts.put(id, group.get(0))));
        Map<Integer, Double> best = new HashMap<>();
        for (Matching.Pair<Integer, Integer> pair : matching.pairs(left)) {
            if (firsts.getOrDefault(pair.left(), -1).equals(firsts.get(pair.right()))) {
                best.merge(pair.left(), pair.score(), better);
                best.merge(pair.right(), pair.score(), better);
            }
        }
        assertRows(
                false,
                with(options, "scores", true),
                left.keySet().stream()
                        .map(id -> with(Map.of("id", id, "group_id", firsts.getOrDefault(id, id)), score, best.get(id)))
                        .toList());
    }

    private void links(Map<String, ?> options, Matching matching, String score) {
        assertRows(
                true,
                options,
                matching.link(left, right).stream()
                        .map(pair -> row(pair, score))
                        .toList());
    }

    /** The memory is so little that everything spills. */
    private void assertRows(boolean links, Map<String, ?> options, List<?> expected) {
        String call = (links ? "jedi_link(L, R, " : "jedi_dedup(L, ") + JSON.valueToTree(options) + ")";
        assertThat(expected).as(call).isNotEmpty();
        Rows.assertSame(
                call,
                dataverse
                        .run("SET `compiler.joinmemory` \"256KB\"; SELECT VALUE g FROM " + call + " g;")
                        .rows(),
                expected.stream().<JsonNode>map(JSON::valueToTree).toList(),
                false);
    }

    private static Map<String, Object> row(Matching.Pair<Integer, Integer> pair, String score) {
        return Map.of("left_id", pair.left(), "right_id", pair.right(), score, pair.score());
    }

    private static Map<String, Object> with(Map<String, Object> members, String name, Object value) {
        Map<String, Object> more = new HashMap<>(members);
        more.put(name, value);
        return more;
    }

    private static JsonNode tree(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
