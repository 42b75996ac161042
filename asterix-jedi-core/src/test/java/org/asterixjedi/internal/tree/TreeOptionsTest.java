package org.asterixjedi.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.asterixjedi.internal.distance.Distances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    /id          | {"id":{"x":[1]},"a":{"id":2}}                | {"a":{"id":2}}
                    /items/price | {"items":[{"price":1,"n":2},[{"price":3}],4]} | {"items":[{"n":2},[{}],4]}
                    /id          | [{"id":1},{"id":2,"a":3}]                    | [{},{"a":3}]
                    /a/b         | {"a/b":1,"a.b":2,"a":{"b":3}}                | {"a/b":1,"a.b":2,"a":{}}
                    /a~1b        | {"a/b":1,"a":{"b":3}}                        | {"a":{"b":3}}
                    /a.b         | {"a.b":1,"a":{"b":3}}                        | {"a":{"b":3}}
                    /~01         | {"~1":1,"/":2}                               | {"/":2}
                    /            | {"":1,"a":2}                                 | {"a":2}
                    /a/0         | {"a":[5,{"0":6}]}                            | {"a":[5,{}]}
                    /a/b         | {"a":1,"b":2}                                | {"a":1,"b":2}
                    """)
    void leavesOutMembers(String path, String document, String rest) throws IOException {
        Tree tree = new JsonTreeReader(ignoring(List.of(path))).read(new StringReader(document), new Tree());
        assertThat(new Distances().distance(tree, JsonTreeReader.parse(rest))).isZero();
    }

    @Test
    void setsThatLeaveOutTheSameAreEqual() {
        TreeOptions set = ignoring(List.of("/b", "/a/x", "/a!", "/a", "/b"));
        assertThat(set.ignoredPaths()).containsExactly("/a", "/a!", "/b");
        assertThat(set).isEqualTo(ignoring(List.of("/a!", "/b", "/a"))).isNotEqualTo(TreeOptions.NONE);
    }

    @Test
    void anyTextIsAPathOrGetsAnErrorThatNamesIt() {
        Random random = new Random(5);
        String alphabet = "//~~01a.\"\0é\ud83d";
        for (int round = 0; round < 2_000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(7), 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
            String path = text.toString();
            if (path.matches("(/([^/~]|~[01])*)+")) {
                assertThat(ignoring(List.of(path)).ignoredPaths()).containsExactly(path);
            } else {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> ignoring(List.of(path)))
                        .withMessageContaining("\"" + path + "\"");
            }
        }
    }

    @Test
    void optionsSurviveTheJourneyToANode() throws IOException, ClassNotFoundException {
        TreeOptions options = ignoring(List.of("/a~1b", "/id"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(options);
        }
        TreeOptions copy =
                (TreeOptions) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy).isEqualTo(options);
        assertThat(new JsonTreeReader(copy)
                        .read(new StringReader("{\"id\":1}"), new Tree())
                        .size())
                .isOne();
    }

    private static TreeOptions ignoring(List<String> paths) {
        return TreeOptions.read(Map.of("ignore", paths));
    }
}
