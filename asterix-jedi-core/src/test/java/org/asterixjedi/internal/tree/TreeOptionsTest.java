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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /hosts/*/seen | {"hosts":{"x":{"seen":1,"a":2}},"seen":3} | {"hosts":{"x":{"a":2}},"seen":3}
            /hosts/*/seen | {"hosts":[{"seen":1,"a":2}]}              | {"hosts":[{"a":2}]}
            /hosts/*/seen | {"hosts":{"seen":1}}                      | {"hosts":{"seen":1}}
            /**/etag      | {"etag":1,"a":[{"b":{"etag":2}}]}         | {"a":[{"b":{}}]}
            /tags/*       | {"tags":[1,{"a":[2]},[3]],"b":4}          | {"tags":[],"b":4}
            /a/**         | {"a":{"b":1},"b":2}                       | {"b":2}
            /a*           | {"a*":1,"ab":2}                           | {"ab":2}
            """)
    void globsLeaveOutMembersAndItems(String glob, String document, String rest) throws IOException {
        Tree tree = new JsonTreeReader(TreeOptions.NONE.with("ignore_glob", List.of(glob)))
                .read(new StringReader(document), new Tree());
        assertThat(new Distances().distance(tree, JsonTreeReader.parse(rest))).isZero();
    }

    @Test
    void aReaderKnowsWhichPathsMatchedNothing() throws IOException {
        JsonTreeReader reader = new JsonTreeReader(
                ignoring(List.of("/a", "/b/c", "/*/x")).with("ignore_glob", List.of("/**/x", "/*/y")));
        reader.read(new StringReader("{\"a\": 1}"), new Tree());
        reader.read(new StringReader("{\"b\": {\"x\": 1}}"), new Tree());
        assertThat(reader.unmatchedPaths()).containsExactly("/*/x", "/b/c", "/*/y");
    }

    @Test
    void defaultsAreNoOptions() {
        assertThat(TreeOptions.read(Map.of("ignore_glob", List.of(), "arrays", "ordered", "text", "exact")))
                .isEqualTo(TreeOptions.NONE);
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
