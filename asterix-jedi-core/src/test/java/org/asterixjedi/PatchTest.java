package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.flipkart.zjsonpatch.JsonPatch;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchTest {
    private static final Jedi JEDI = Jedi.create();
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void anIndependentLibraryArrivesAtTheSecondDocument() throws IOException {
        List<Jedi> options = List.of(
                JEDI,
                JEDI.ignoring("/a", "/b/c"),
                JEDI.ignoringGlobs("/**/b", "/a/*"),
                JEDI.keepingOnly("/a/b", "/c"),
                JEDI.withUnorderedArrays(),
                JEDI.withFoldedText().withDecimals(1),
                JEDI.withFoldedText().withUnorderedArrays().ignoring("/c"));
        Random random = new Random(1);
        for (int round = 0; round < Integer.getInteger("jedi.pairs", 20_000); round++) {
            Jedi jedi = options.get(round % 2 == 0 ? 0 : random.nextInt(options.size()));
            int depth = 1 + random.nextInt(5);
            boolean messy = random.nextBoolean();
            String a = messy ? RandomJson.messy(random, depth) : RandomJson.document(random, depth);
            String other = messy ? RandomJson.messy(random, depth) : RandomJson.document(random, depth);
            String b = List.of(other, "[" + a + "," + other + "]", "{\"a\":" + a + ",\"b\":" + other + "}")
                    .get(random.nextInt(3));
            for (List<String> pair : List.of(List.of(a, b), List.of(b, a))) {
                String patch = jedi.patch(pair.get(0), pair.get(1));
                JsonNode theirs = JsonPatch.apply(JSON.readTree(patch), JSON.readTree(pair.get(0)));
                assertThat(JSON.readTree(jedi.apply(pair.get(0), patch)))
                        .as("%s by %s", pair, patch)
                        .isEqualTo(theirs);
                assertThat(jedi.distance(jedi.parse(theirs.toString()), jedi.parse(pair.get(1))))
                        .as("%s by %s", pair, patch)
                        .isZero();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a":1} | {"a":1.0} | []
            {"a":[1,2,3]} | {"a":[1,3,4.50]} | [{"op":"add","path":"/a/3","value":4.50},{"op":"remove","path":"/a/1"}]
            {"title":"M"} | {"name":"M"} | [{"op":"move","from":"/title","path":"/name"}]
            {"x":1,"y":2} | {"m":{"x":1},"y":2} | [{"op":"add","path":"/m","value":{}},{"op":"move","from":"/x","path":"/m/x"}]
            {"old":{"a":1,"b":2}} | {"n/w":{"a":1,"b":3}} | [{"op":"move","from":"/old","path":"/n~1w"},{"op":"replace","path":"/n~1w/b","value":3}]
            {"a":1,"b":2} | {"a":2,"b":1} | [{"op":"replace","path":"/a","value":2},{"op":"replace","path":"/b","value":1}]
            """)
    void whatWasRenamedOrNestedIsMoved(String a, String b, String patch) {
        assertThat(JEDI.patch(a, b)).isEqualTo(patch);
    }

    @Test
    void whatTheOptionsDoNotSeeIsLeftAlone() {
        assertThat(JEDI.ignoring("/id", "/items/at")
                        .withUnorderedArrays()
                        .withFoldedText()
                        .patch(
                                "{\"id\":1,\"Name\":\"Ada\",\"items\":[{\"n\":1,\"at\":1},{\"n\":2,\"at\":1}]}",
                                "{\"id\":2,\"name\":\"ADA\",\"items\":[{\"n\":3,\"at\":2},{\"n\":1}]}"))
                .isEqualTo("[{\"op\":\"replace\",\"path\":\"/items/1/n\",\"value\":3}]");
    }

    @Test
    void numbersKeepTheirDigits() {
        assertThat(JEDI.apply(
                        "{\"a\":1.50,\"b\":0.12345678901234567890}",
                        "[{\"op\":\"copy\",\"from\":\"/a\",\"path\":\"/c\"}]"))
                .isEqualTo("{\"a\":1.50,\"b\":0.12345678901234567890,\"c\":1.50}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"op":"remove","path":"/b"} | nothing at "/b"
            {"op":"add","path":"/a/2","value":1} | no place
            {"op":"add","path":"/a/01","value":1} | no place
            {"op":"add","path":"a","value":1} | no JSON Pointer
            {"op":"add","path":"/b"} | "value"
            {"op":"test","path":"/a/0","value":"1"} | the test fails
            {"op":"move","from":"/a","path":"/a/0"} | into itself
            {"op":"merge","path":""} | not one of
            7 | an object
            """)
    void aBadOperationIsNamedByItsPosition(String operation, String cause) {
        assertThatThrownBy(() -> JEDI.apply(
                        "{\"a\":[1]}", "[{\"op\":\"test\",\"path\":\"/a/0\",\"value\":1.0}," + operation + "]"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("operation 2 of the patch", cause);
    }

    @Test
    void copiesCannotGrowADocumentPastTheLimits() {
        for (String path : List.of("/-", "/0")) {
            String doubling = String.join(
                    ",", Collections.nCopies(100, "{\"op\":\"copy\",\"from\":\"\",\"path\":\"" + path + "\"}"));
            assertThatThrownBy(() -> JEDI.apply("[1]", "[" + doubling + "]"))
                    .isInstanceOf(LimitExceededException.class)
                    .hasMessageContaining("operation 19");
        }
        String deep = "[".repeat(600) + "]".repeat(600);
        assertThatThrownBy(() ->
                        JEDI.apply(deep, "[{\"op\":\"copy\",\"from\":\"\",\"path\":\"" + "/0".repeat(600) + "\"}]"))
                .hasMessageContaining("1,000 levels");
    }
}
