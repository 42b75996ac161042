package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asterixjedi.internal.distance.YardstickPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JediTest {
    private final Jedi jedi = Jedi.create();

    @Test
    void anEditScriptShowsTheDocumentsOwnKeysValuesAndPositions() {
        Jedi lenient = Jedi.create()
                .ignoringGlobs("/**/etag")
                .withUnorderedArrays()
                .withFoldedText()
                .withDecimals(0);
        JsonTree a = lenient.parse("{\"Größe \": [7.25, \"É\", 1.75], \"ETag\": 1, \"N\": \" \"}");
        JsonTree b = lenient.parse("{\"GROSSE\": [\"e\", 2, 8.5], \"n\": \"Öl\"}");
        assertThat(lenient.diff(a, b))
                .containsExactly(
                        new Edit(Edit.Op.RENAME, Edit.Node.LITERAL, "/Größe /0", "/GROSSE/2", "7.25", "8.5"),
                        new Edit(Edit.Op.RENAME, Edit.Node.LITERAL, "/N", "/n", "\" \"", "\"Öl\""));
        assertThatThrownBy(() -> Jedi.create().distance(a, b)).hasMessageContaining("text=folded");
    }

    @Test
    void rareWordsCountMoreInTheOverlap() {
        Jedi plain = Jedi.create();
        List<JsonTree> films = Stream.of("\"The Thing\"", "\"The Fly\"", "\"The Birds\"", "[\"Fly, A\"]")
                .map(plain::parse)
                .toList();
        Frequencies counted = Frequencies.count(films);
        Jedi weighted = plain.withFrequencies(counted);
        assertThat(plain.words(films.get(1))).containsExactly("fly", "the");
        assertThat(counted.words()).isEqualTo(Map.of("the", 3L, "fly", 2L));
        assertThat(weighted.overlap(films.get(1), films.get(0)))
                .isLessThan(weighted.overlap(films.get(1), films.get(3)));
        assertThat(plain.overlap(films.get(1), films.get(0))).isEqualTo(0.5);
    }

    @Test
    void figure1() {
        JsonTree a = jedi.parse("""
                {"title": "Star Wars - A New Hope", "running time": 125, "cast": {"Han": "Ford", "Leia": "Fisher"}}""");
        JsonTree b = jedi.parse("""
                {"cast": ["Ford", "Fisher"], "running time": 125, "name": "Star Wars - A New Hope"}""");
        assertThat(jedi.distance(a, b)).isEqualTo(5);
        assertThat(jedi.order(a, b)).isEqualTo(8);
        assertThat(jedi.similarity(a, b)).isEqualTo(0.75);
        assertThat(jedi.diff(a, b))
                .containsExactly(
                        new Edit(Edit.Op.DELETE, Edit.Node.OBJECT, "/cast", null, null, null),
                        new Edit(Edit.Op.DELETE, Edit.Node.KEY, "/cast/Han", null, "\"Han\"", null),
                        new Edit(Edit.Op.DELETE, Edit.Node.KEY, "/cast/Leia", null, "\"Leia\"", null),
                        new Edit(Edit.Op.RENAME, Edit.Node.KEY, "/title", "/name", "\"title\"", "\"name\""),
                        new Edit(Edit.Op.INSERT, Edit.Node.ARRAY, null, "/cast", null, null));
    }

    @Test
    void yardstickPairsFromSeveralThreads() throws IOException {
        List<YardstickPair> pairs = YardstickPair.all();
        assertThat(pairs).hasSize(300);
        pairs.parallelStream().forEach(pair -> {
            JsonTree a = jedi.parse(pair.a());
            JsonTree b = jedi.parse(pair.b());
            assertThat(jedi.distance(a, b)).as(pair.name()).isEqualTo(pair.jedi());
            assertThat(jedi.order(a, b)).as(pair.name()).isEqualTo(pair.jediOrder());
            assertThat(jedi.diff(a, b)).as(pair.name()).hasSize(pair.jedi());
            assertThat(jedi.within(a, b, pair.jedi())).as(pair.name()).isTrue();
            assertThat(jedi.within(a, b, pair.jedi() - 1)).as(pair.name()).isFalse();
            assertThat(jedi.within(a, b, Integer.MAX_VALUE)).isTrue();
            assertThat(jedi.within(a, b, Integer.MIN_VALUE)).isFalse();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    1                    | 1.0                  | 0
                    100                  | 1e2                  | 0
                    -0.0                 | 0                    | 0
                    0e-999               | 0                    | 0
                    9007199254740993     | 9007199254740992     | 1
                    9007199254740993     | 9007199254740992.0   | 1
                    18446744073709551617 | 18446744073709551616 | 1
                    18446744073709551616 | 18446744073709551616.0 | 0
                    1                    | "1"                  | 1
                    1                    | true                 | 1
                    null                 | "null"               | 1
                    "\\ud800"            | "\\ud801"            | 1
                    "\\u00e9"            | "é"                  | 0
                    {"a":{}}             | ["a"]                | 5
                    """)
    void labelsCompareExactly(String a, String b, int distance) {
        assertThat(jedi.distance(jedi.parse(a), jedi.parse(b))).isEqualTo(distance);
    }

    @Test
    void editsShowLargeIntegersInFull() {
        assertThat(jedi.diff(jedi.parse("18446744073709551616"), jedi.parse("18446744073709551617")))
                .containsExactly(new Edit(
                        Edit.Op.RENAME, Edit.Node.LITERAL, "", "", "18446744073709551616", "18446744073709551617"));
    }

    @Test
    void keysSortByCodePoint() {
        JsonTree values = jedi.parse("[\"first\",\"second\"]");
        assertThat(jedi.order(jedi.parse("{\"😀\":\"second\",\"\\uff5e\":\"first\"}"), values))
                .isEqualTo(4);
    }

    @Test
    void editsPointIntoTheOriginalDocuments() {
        Jedi ignoring = jedi.ignoring("/id").ignoring("/a~1b/at");
        JsonTree a = ignoring.parse("{\"id\":1,\"a/b\":[0,{\"at\":5,\"~\":7}],\"z\":null}");
        JsonTree b = ignoring.parse("{\"z\":\"\\ud800\\n\",\"a/b\":[{\"~\":\"7\"}],\"id\":2}");
        assertThat(a.size()).isEqualTo(9);
        assertThat(ignoring.diff(a, b).stream().map(Edit::toJson))
                .containsExactlyElementsOf("""
                        {"op":"delete","node":"literal","from":"/a~1b/0","old":0}
                        {"op":"rename","node":"literal","from":"/a~1b/1/~0","to":"/a~1b/0/~0","old":7,"new":"7"}
                        {"op":"rename","node":"literal","from":"/z","to":"/z","old":null,"new":"\\ud800\\n"}
                        """.lines().toList());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> jedi.distance(a, b))
                .withMessageContaining("/id");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"a":1,"a":2} | the key "a" is repeated
                    [1e999]       | line 1, column 2: the number 1e999 is beyond the range
                    1e-999        | beyond the range
                    {} {}         | more text follows
                    ' '           | the end of the text
                    [1,           | end-of-input
                    {"a":[1}      | starting at line: 1, column: 6
                    """)
    void badTextGetsItsCause(String json, String message) {
        assertThatThrownBy(() -> jedi.parse(json))
                .isInstanceOf(InvalidJsonException.class)
                .hasMessageContaining(message);
    }

    @Test
    void ourLimitsApplyAndNotJacksons() {
        assertThat(jedi.parse("[".repeat(1_000) + "]".repeat(1_000)).size()).isEqualTo(1_000);
        assertThat(jedi.parse("{\"" + "k".repeat(60_000) + "\":" + "7".repeat(2_000) + "}")
                        .size())
                .isEqualTo(3);
        assertThatThrownBy(() -> jedi.parse("[".repeat(1_001) + "]".repeat(1_001)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("1,000 levels");
        assertThatThrownBy(() -> jedi.withMemoryBudget(10).distance(jedi.parse("[1]"), jedi.parse("[2]")))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("memory budget of 10 bytes");
    }

    @Test
    void readsValueAfterValueFromAParser() throws IOException {
        List<Integer> sizes = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser("{\"a\":1} 2 [3]")) {
            sizes.add(jedi.parse(parser).size());
            while (parser.nextToken() != null) {
                sizes.add(jedi.parse(parser).size());
            }
        }
        assertThat(sizes).containsExactly(3, 1, 2);
    }
}
