package org.asterixjedi.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.paper.Baseline;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each option against Algorithm 1 on documents that this test transforms by other means. */
class OptionsAgainstBaselineTest {
    private static final List<String> GLOB_STEPS = List.of("/a", "/b", "/A", "/*", "/*", "/**");

    private final Baseline baseline = new Baseline(new Budget(Distances.DEFAULT_MEMORY_BUDGET));
    private final Distances distances = new Distances();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ignore_glob",
                "arrays",
                "text",
                "decimals",
                "only",
                "ignore_glob arrays text decimals",
                "only ignore_glob text decimals"
            })
    void theDistanceIsThatOfTheTransformedDocuments(String names) throws IOException {
        int changed = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Map<String, Object> options = new HashMap<>(Map.of(
                    "ignore_glob",
                    List.of(glob(random), glob(random) + "/a"),
                    "only",
                    List.of(List.of("/a", "/A/b", "/a/a").get(seed % 3), "/b/a"),
                    "arrays",
                    "unordered",
                    "text",
                    "folded",
                    "decimals",
                    random.nextInt(3)));
            options.keySet().retainAll(List.of(names.split(" ")));
            JsonTreeReader reader = new JsonTreeReader(TreeOptions.read(options));
            Tree a = new Tree();
            Tree b = new Tree();
            for (int round = 0; round < 8; round++) {
                String first = RandomJson.messy(random, 3);
                String second = RandomJson.messy(random, 3);
                reader.read(new StringReader(first), a);
                reader.read(new StringReader(second), b);
                Tree plainA = new Transformation(first, options).result();
                Tree plainB = new Transformation(second, options).result();
                String what = first + " and " + second + " with " + options;

                int expected = baseline.distance(plainA, plainB);
                assertThat(distances.distance(a, plainA)).as(what).isZero();
                assertThat(distances.distance(a, b)).as(what).isEqualTo(expected);
                assertThat(distances.within(a, b, expected - 1)).as(what).isFalse();
                assertThat(distances.order(a, b)).as(what).isEqualTo(baseline.order(plainA, plainB));
                assertThat(distances.diff(a, b)).as(what).hasSize(expected);
                changed += expected == distances.distance(JsonTreeReader.parse(first), JsonTreeReader.parse(second))
                        ? 0
                        : 1;
            }
        }
        assertThat(changed).as("pairs to which the options make a difference").isGreaterThan(10);
    }

    private static String glob(Random random) {
        return random.ints(1 + random.nextInt(3), 0, GLOB_STEPS.size())
                .mapToObj(GLOB_STEPS::get)
                .collect(Collectors.joining());
    }

    /** Copies a plain tree. A node's path has each key above it, and # for each array. */
    private static final class Transformation {
        private final Tree source;
        private final Map<String, Object> options;
        private final TreeBuilder builder = new TreeBuilder(TreeOptions.NONE);

        Transformation(String json, Map<String, Object> options) {
            this.source = JsonTreeReader.parse(json);
            this.options = options;
        }

        Tree result() {
            builder.begin(new Tree());
            copy(source.root(), "");
            return builder.finish();
        }

        private void copy(int node, String path) {
            if (node != source.root() && !isWanted(node, path)) {
                return;
            }
            Object label = source.label(node);
            switch (source.kind(node)) {
                case OBJECT -> {
                    builder.startObject();
                    children(node).forEach(key -> copy(key, path));
                    builder.end();
                }
                case ARRAY -> {
                    Runnable start = options.containsKey("arrays") ? builder::startMultiset : builder::startArray;
                    start.run();
                    children(node).stream()
                            .filter(item -> isKept(path + "/#"))
                            .forEach(item -> copy(item, path + "/#"));
                    builder.end();
                }
                case KEY -> {
                    String key = text(label);
                    if (isKept(path + "/" + key)) {
                        builder.key(key);
                        copy(node - 1, path + "/" + key);
                    }
                }
                case LITERAL -> literal(label);
            }
        }

        private void literal(Object label) {
            if (label instanceof Number number) {
                builder.number(new BigDecimal(number.toString())
                        .setScale((Integer) options.getOrDefault("decimals", 9), RoundingMode.HALF_EVEN)
                        .doubleValue());
            } else if (label instanceof Boolean truth) {
                builder.bool(truth);
            } else {
                builder.string(text(label));
            }
        }

        private String text(Object label) {
            return !options.containsKey("text")
                    ? label.toString()
                    : Normalizer.normalize(label.toString(), Normalizer.Form.NFD)
                            .replaceAll("\\p{M}", "")
                            .toLowerCase(Locale.ROOT)
                            .replaceAll(" +", " ")
                            .strip();
        }

        /** Whether the node is at or below a path of only, or has such a node below it that is not ignored. */
        private boolean isWanted(int node, String above) {
            Kind kind = source.kind(node);
            String path = kind == Kind.KEY ? above + "/" + text(source.label(node)) : above;
            String below = kind == Kind.ARRAY ? path + "/#" : path;
            return !(options.get("only") instanceof List<?> only)
                    || (isKept(path)
                            && (only.stream()
                                            .anyMatch(
                                                    kept -> (path.replace("/#", "") + "/").startsWith(text(kept) + "/"))
                                    || (isKept(below)
                                            && children(node).stream().anyMatch(child -> isWanted(child, below)))));
        }

        private boolean isKept(String path) {
            return ((List<?>) options.getOrDefault("ignore_glob", List.of()))
                    .stream()
                            .noneMatch(glob -> path.matches(Stream.of(
                                            text(glob).substring(1).split("/"))
                                    .map(step ->
                                            step.equals("**") ? "(/[^/]+)*" : "(/#)*/" + step.replace("*", "[^/]+"))
                                    .collect(Collectors.joining())));
        }

        private List<Integer> children(int node) {
            List<Integer> children = new ArrayList<>();
            for (int child = node - 1; child > node - source.subtreeSize(node); child -= source.subtreeSize(child)) {
                children.add(0, child);
            }
            return children;
        }
    }
}
