package org.asterixjedi.sqlpp.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The functions' limits, on nodes with 256 MB of heap and a budget of 24 MB for a distance. The nodes are
 * started by their services, so the budget has to reach them from the controller. */
class SmallHeapIT {
    private static Path folder;
    private static Distribution cluster;
    private static int datasets;

    @BeforeAll
    static void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        cluster = new Distribution(
                folder, Distribution.Nodes.BY_SERVICE, Distribution.extensionSections("jedi.distance.memory = 24MB"));
        cluster.start();
        cluster.client().execute("CREATE TYPE Pair AS {id: bigint};");
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
    }

    @AfterEach
    void everyProcessIsWell() throws IOException {
        assertThat(cluster.client()
                        .execute("SELECT VALUE jedi(x, [1]) FROM [[2]] x;")
                        .single()
                        .intValue())
                .isEqualTo(1);
        for (String node : Distribution.NODES) {
            assertThat(cluster.output(node)).doesNotContain("OutOfMemoryError", "StackOverflowError");
        }
    }

    @Test
    void longArraysWithOneChangeFit() throws IOException {
        String pair = load(array(50_000, i -> "" + i), array(50_000, i -> i == 25_000 ? "-1" : "" + i));

        assertThat(select("[jedi_within(a, b, 1), jedi_within(a, b, 0), jedi(a, b), jedi_diff(a, b)[0].`to`]", pair))
                .isEqualTo("[true,false,1,\"/25000\"]");
    }

    @Test
    void wideObjectsThatShareNoKeyFit() throws IOException {
        String pair = load(object(5_000, "a", i -> "" + i), object(5_000, "b", i -> "" + (i + 5_000)));

        assertThat(select("[jedi_within(a, b, 3), jedi(a, b)]", pair)).isEqualTo("[false,10000]");
    }

    @Test
    void aComputationPastTheBudgetNamesIt() throws IOException {
        Random random = new Random(1);
        IntFunction<String> digits = i -> array(6, j -> "" + random.nextInt(10));
        String pair = load(object(5_000, "a", digits), object(5_000, "b", digits));

        assertThat(select("jedi_within(a, b, 3)", pair)).isEqualTo("false");
        assertThatThrownBy(() -> select("jedi(a, b)", pair)).hasMessageContaining("the memory budget of 24 MB");
    }

    @Test
    void aMillionNodesAreTheLimit() throws IOException {
        String pair = load(grid(1_000_000, "true"), grid(1_000_001, "true"));

        assertThat(select("jedi_size(a)", pair)).isEqualTo("1000000");
        assertThatThrownBy(() -> select("jedi_size(b)", pair)).hasMessageContaining("limit of 1,000,000 nodes");
    }

    /** Whether these fit depends on the collector, but an OutOfMemoryError is never the answer. */
    @Test
    void theLargestDocumentsGiveTheirDistanceOrANamedLimit() throws IOException {
        String pair = load(grid(1_000_000, "true"), grid(999_999, "true"));

        for (String call : List.of("jedi(a, b)", "jedi_order(a, b)", "len(jedi_diff(a, b))")) {
            try {
                assertThat(select(call, pair)).isEqualTo("1");
            } catch (QueryException e) {
                assertThat(e).hasMessageStartingWith("JEDI limit: ");
            }
        }
    }

    @Test
    void anEditScriptStaysWithinTheBudget() throws IOException {
        String pair = load(grid(50_000, "true"), "{\"" + "k".repeat(1_000) + "\":" + grid(50_000, "true") + "}");

        assertThat(select("len(jedi_diff(a, []))", pair)).isEqualTo("49999");
        assertThatThrownBy(() -> select("jedi_diff(b, {})", pair)).hasMessageContaining("exceeds the memory budget");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jedi(%s)", "jedi_order(%s)", "len(jedi_diff(%s))", "to_bigint(jedi_within(%s, 1))"})
    void aThousandLevelsAreTheLimit(String call) throws IOException {
        String pair = load(nested(1_000, "1"), nested(1_000, "2"));
        String tooDeep = load(nested(1_000, "1"), nested(1_001, "1"));

        assertThat(select(call.formatted("a, b"), pair)).isEqualTo("1");
        assertThatThrownBy(() -> select(call.formatted("a, b"), tooDeep)).hasMessageContaining("limit of 1,000 levels");
    }

    private static String array(int length, IntFunction<String> item) {
        return IntStream.range(0, length).mapToObj(item).collect(joining(",", "[", "]"));
    }

    /** Rows of 1,000 nodes, because the engine takes minutes to parse one array of a million items. */
    private static String grid(int nodes, String item) {
        int belowRoot = nodes - 1;
        return array((belowRoot + 999) / 1_000, row -> array(Math.min(1_000, belowRoot - 1_000 * row) - 1, i -> item));
    }

    private static String object(int size, String prefix, IntFunction<String> value) {
        return IntStream.range(0, size)
                .mapToObj(i -> "\"" + prefix + i + "\":" + value.apply(i))
                .collect(joining(",", "{", "}"));
    }

    private static String nested(int levels, String innermost) {
        return "[".repeat(levels) + innermost + "]".repeat(levels);
    }

    /** Makes a dataset of one record with the fields a and b. It is external, so only the functions are on trial. */
    private static String load(String a, String b) throws IOException {
        String name = "Pair" + datasets++;
        Path file = Files.write(folder.resolve(name + ".json"), List.of("{\"id\":1,\"a\":" + a + ",\"b\":" + b + "}"));
        cluster.client()
                .execute(
                        "CREATE EXTERNAL DATASET %s(Pair) USING localfs ((\"path\" = \"nc1://%s\"), (\"format\" = \"json\"));"
                                .formatted(name, file));
        return name;
    }

    private static String select(String expression, String dataset) {
        return cluster.client()
                .execute(Query.of("SELECT VALUE " + expression + " FROM " + dataset + ";")
                        .withTimeout(Distribution.PATIENCE))
                .single()
                .toString();
    }
}
