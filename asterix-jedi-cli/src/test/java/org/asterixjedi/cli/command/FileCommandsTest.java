package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.terminal.Terminal.Screens;
import org.asterixjedi.cli.testing.AwkwardDocuments;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;

/** The commands that need no server. */
class FileCommandsTest {
    private static final String PRODUCTS = """
            {"id": 1, "name": "lamp", "price": 1.50, "tags": ["a"]}
            {"id": 2, "name": "sofa", "legs": 4}

            {"id": 3, "name": "lamp", "price": 2, "tags": ["a", "b"]}
            {"id": 4, "name": "lamp", "price": 1.5, "tags": ["a", "b"]}
            {"id": 5, "name": "sofa", "legs": 4}
            [1, 2, 3]
            """;

    @Test
    void demoShowsEachStatementWithItsResult() {
        assertThat(String.join("\n", InProcess.run("", "demo").lines()))
                .containsSubsequence("TYPE JSIM", "\"source\":\"shop\"", "EXPLAIN", "\"by_doc\"", "JSIM_SEARCH")
                .contains(
                        "\"old\":1927,\"new\":\"1927\"",
                        "\"also_in\":\"library\"",
                        "jedi dedup",
                        "{\"rows\":[1,4]",
                        "jedi link",
                        "{\"left\":1,\"right\":4,\"overlap\":");
    }

    @Test
    void searchPrintsTheMatchesAsTheFileHasThem() {
        String query = "{\"name\": \"lamp\", \"price\": 1.5, \"tags\": [\"a\", \"b\"]}";
        assertThat(InProcess.run(PRODUCTS, "search", "-", "--query", query, "--tau", "1.5", "--ignore", "/id")
                        .results())
                .containsExactly(
                        "{\"row\":4,\"distance\":0,\"document\":{\"id\":4,\"name\":\"lamp\",\"price\":1.5,\"tags\":[\"a\",\"b\"]}}",
                        "{\"row\":1,\"distance\":1,\"document\":{\"id\":1,\"name\":\"lamp\",\"price\":1.50,\"tags\":[\"a\"]}}",
                        "{\"row\":3,\"distance\":1,\"document\":{\"id\":3,\"name\":\"lamp\",\"price\":2,\"tags\":[\"a\",\"b\"]}}");
    }

    @Test
    void topKTreatsNullAsADocument() {
        assertThat(InProcess.run(
                                "[null]\n{\"a\":[1]}\n\"\\ud83d\"\nnull",
                                "search",
                                "-",
                                "--query",
                                "null",
                                "--top",
                                "3")
                        .results())
                .containsExactly(
                        "{\"row\":4,\"distance\":0,\"document\":null}",
                        "{\"row\":1,\"distance\":1,\"document\":[null]}",
                        "{\"row\":3,\"distance\":1,\"document\":\"\\ud83d\"}");
    }

    @Test
    void dedupAgreesWithTheLibraryOnAwkwardDocuments() {
        List<String> documents = new ArrayList<>(AwkwardDocuments.SMALL);
        documents.addAll(AwkwardDocuments.SMALL);
        documents.addAll(List.of("null", "null", "{\"\\ud83d\":1}", "{\"\\ud83e\":1}", "\"\\ude00x\"", "\"?\""));
        Jedi jedi = Jedi.create();
        List<String> expected = new ArrayList<>();
        for (int left = 1; left <= documents.size(); left++) {
            for (int right = left + 1; right <= documents.size(); right++) {
                int distance = jedi.distance(jedi.parse(documents.get(left - 1)), jedi.parse(documents.get(right - 1)));
                if (distance <= 3) {
                    expected.add("{\"left\":" + left + ",\"right\":" + right + ",\"distance\":" + distance + "}");
                }
            }
        }
        assertThat(InProcess.run(String.join("\n", documents), "dedup", "-", "--tau", "3")
                        .results())
                .isEqualTo(expected);
    }

    @Test
    void dedupTakesDocumentsAtTheLimits() {
        String file = String.join(
                "\n",
                AwkwardDocuments.deepest(1),
                AwkwardDocuments.largest(1),
                AwkwardDocuments.deepest(2),
                AwkwardDocuments.largest(2));
        assertThat(InProcess.run(file, "dedup", "-", "--tau", "1").results())
                .containsExactly("{\"left\":1,\"right\":3,\"distance\":1}", "{\"left\":2,\"right\":4,\"distance\":1}");
    }

    @Test
    void dedupTakesDocumentsNearTheLimitOfCharacters() {
        String text = "\"" + "x".repeat(29_000_000) + "\"";
        assertThat(InProcess.run("[1," + text + "]\n[2," + text + "]\n{}", "dedup", "-", "--tau", "1")
                        .results())
                .containsExactly("{\"left\":1,\"right\":2,\"distance\":1}");
    }

    @Test
    void groupsFollowChainsAndAScreenGetsProgress() {
        Outcome outcome = InProcess.run(
                new Screens(false, true),
                Map.of(),
                PRODUCTS,
                "dedup",
                "-",
                "--tau",
                "1",
                "--ignore",
                "/id",
                "--groups",
                "--quiet");
        assertThat(outcome.results()).containsExactly("{\"rows\":[1,3,4]}", "{\"rows\":[2,5]}");
        assertThat(outcome.err()).contains("Comparing").endsWith("\r\033[K").doesNotContain("\n");
    }

    @Test
    void uniqueKeepsTheFirstOfEachGroup() {
        assertThat(InProcess.run(PRODUCTS, "dedup", "-", "--tau", "1", "--ignore", "/id", "--unique")
                        .results())
                .containsExactly(
                        "{\"id\":1,\"name\":\"lamp\",\"price\":1.50,\"tags\":[\"a\"]}",
                        "{\"id\":2,\"name\":\"sofa\",\"legs\":4}",
                        "[1,2,3]");
    }

    @Test
    void anEmptyFileGivesAnEmptyResult() {
        assertThat(InProcess.run("", "dedup", "-", "--tau", "1", "--groups").results())
                .isEmpty();
        assertThat(InProcess.run("[]", "search", "-", "--query", "1", "--top", "1")
                        .results())
                .isEmpty();
    }
}
