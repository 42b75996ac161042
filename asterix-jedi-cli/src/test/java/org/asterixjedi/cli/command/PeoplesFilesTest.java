package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.cli.testing.Samples;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as people have them: each gives its right result, or a message that says what to do. */
class PeoplesFilesTest {
    private static final String ONE_AND_THREE = "{\"left\":1,\"right\":3,\"distance\":0}";

    @TempDir
    Path folder;

    @Test
    void aWrappedArrayNamesItsFlag() {
        Outcome whole = jedi("dedup wrapped.json --tau 0 --ignore /id");
        assertThat(whole.results()).isEmpty();
        assertThat(whole.err()).contains("warning", "is one document", "--records /data", "read 1 document; no pairs");
        assertThat(jedi("dedup wrapped.json --tau 0 --ignore /id --records /data --quiet")
                        .lines())
                .containsExactly(ONE_AND_THREE);
    }

    @Test
    void arraysEndToEndNameTheirFlag() throws IOException {
        String pages = Files.readString(Path.of(Samples.path("page1.json")))
                + Files.readString(Path.of(Samples.path("page2.json")));
        assertThat(InProcess.run(pages, "dedup", "-", "--tau", "0", "--ignore", "/id")
                        .err())
                .contains("warning", "--records ''");
        assertThat(InProcess.run(pages, "dedup", "-", "--tau", "0", "--ignore", "/id", "--records", "", "--quiet")
                        .lines())
                .containsExactly(ONE_AND_THREE);
    }

    @Test
    void rowsCountOnThroughFiles() {
        assertThat(jedi("dedup page1.json page2.json --tau 0 --ignore /id").results())
                .containsExactly("{\"left\":1,\"right\":3,\"distance\":0,\"left_file\":\"" + Samples.path("page1.json")
                        + "\",\"right_file\":\"" + Samples.path("page2.json") + "\"}");
    }

    @Test
    void aFolderIsReadByName() throws IOException {
        Files.writeString(folder.resolve("b.csv"), "id,v\n7,x\n");
        Files.writeString(
                Files.createDirectory(folder.resolve("a")).resolve("part-0"),
                "{\"id\": 1.50, \"v\": \"x\"}\n{\"v\": \"x\"}");
        Files.writeString(folder.resolve("README.md"), "# Exports");
        Files.writeString(folder.resolve(".hidden.json"), "{\"v\": \"x\"}");
        Outcome groups = InProcess.run("", "dedup", folder.toString(), "--tau", "0", "--id", "/id", "--groups");
        assertThat(groups.out().replace(folder + "/", ""))
                .isEqualTo(
                        "{\"rows\":[1,2,3],\"ids\":[1.50,null,\"7\"],\"files\":[\"a/part-0\",\"a/part-0\",\"b.csv\"]}\n");
        assertThat(groups.err()).contains("left out 1 file", "README.md", "read 3 documents from 2 files");
        assertThat(InProcess.run(
                                "",
                                "search",
                                folder.toString(),
                                "--query",
                                "{\"id\": 0, \"v\": \"x\"}",
                                "--top",
                                "1",
                                "--id",
                                "/id")
                        .out()
                        .replace(folder + "/", ""))
                .isEqualTo(
                        "{\"row\":1,\"distance\":0,\"id\":1.50,\"file\":\"a/part-0\",\"document\":{\"id\":1.50,\"v\":\"x\"}}\n");
    }

    @Test
    void aPathThatMatchesNothingIsNamed() {
        assertThat(jedi("diff wild_a.json wild_b.json --ignore /hosts/*/seen").err())
                .contains("'/hosts/*/seen' matched nothing", "--ignore-glob");
        assertThat(jedi("diff wild_a.json wild_b.json --ignore-glob /**/seen").lines())
                .containsExactly("distance 0");
        assertThat(jedi("dedup t.csv --tau 0 --ignore /ID --ignore /name").err())
                .contains("/ID matched nothing")
                .doesNotContain("/name");
        assertThat(jedi("search t.csv --query {\"own\":1} --top 1 --ignore /own --id /key")
                        .err())
                .contains("/key matched nothing")
                .doesNotContain("/own");
    }

    @Test
    void optionsHideTheirKindsOfDifference() {
        assertThat(jedi("diff order_a.json order_b.json --unordered").lines()).containsExactly("distance 0");
        assertThat(jedi("diff eps_a.json eps_b.json --decimals 6").lines()).containsExactly("distance 0");
        assertThat(jedi("dedup fold.jsonl --tau 0 --fold --groups").results()).containsExactly("{\"rows\":[1,2,3]}");
    }

    @Test
    void aThresholdThatLetsEveryValueDifferIsNamed() {
        Outcome outcome = jedi("dedup texts.jsonl --tau 1 --ignore /id --unique");
        assertThat(outcome.results()).hasSize(1);
        assertThat(outcome.err())
                .contains("read 5 documents", "kept 1, dropped 4", "warning", "every value", "--tau 0");
        assertThat(jedi("dedup texts.jsonl --similarity 0.8 --ignore /id").err())
                .contains("a higher --similarity");
        assertThat(jedi("search texts.jsonl --query {\"text\":1} --tau 1 --ignore /id")
                        .err())
                .contains("every value of the query");
        assertThat(jedi("dedup texts.jsonl --tau 1").err()).isEqualTo("jedi: read 5 documents; no pairs\n");
    }

    @Test
    void aChainIsCountedAndCanBeBroken() {
        Outcome chained = jedi("dedup chain.jsonl --tau 1 --unique");
        assertThat(chained.results()).hasSize(1);
        assertThat(chained.err()).isEqualTo("jedi: read 9 documents; 8 pairs; 1 group of 9 rows; kept 1, dropped 8\n");
        assertThat(jedi("dedup chain.jsonl --tau 1 --unique --no-chains").results())
                .hasSize(5);
    }

    @Test
    void integersOfAnySizeAreExact() {
        assertThat(jedi("dedup u64.jsonl --tau 0 --ignore /id").results()).containsExactly(ONE_AND_THREE);
        assertThat(jedi("dedup u64.jsonl --tau 0").results()).isEmpty();
        assertThat(jedi("search u64.jsonl --query {\"id\":18446744073709551613} --tau 0 --ignore /name")
                        .results())
                .singleElement()
                .asString()
                .startsWith("{\"row\":3,");
    }

    @Test
    void pythonsNumbersAreRead() {
        assertThat(jedi("dedup nan.jsonl --tau 0 --unique").results())
                .containsExactly("{\"id\":1,\"v\":1.0}", "{\"id\":2,\"v\":NaN}", "{\"id\":3,\"v\":Infinity}");
        assertThat(InProcess.run("NaN Infinity NaN -Infinity", "dedup", "-", "--tau", "0")
                        .results())
                .containsExactly(ONE_AND_THREE);
    }

    @Test
    void aTornLineIsNamedAndCanBeSkipped() {
        assertThat(jedi("dedup cut.jsonl --tau 0 --ignore /id").error())
                .contains("line 2: the record is cut short", "--skip-bad");
        Outcome outcome = jedi("dedup cut.jsonl --tau 0 --ignore /id --skip-bad");
        assertThat(outcome.results()).containsExactly(ONE_AND_THREE);
        assertThat(outcome.err()).contains("line 2", "read 3 documents, skipped 1");
    }

    @Test
    void aRepeatedKeyCanBeSkipped() {
        Outcome outcome = jedi("dedup repeat.jsonl --tau 0 --skip-bad --unique");
        assertThat(outcome.results()).containsExactly("{\"id\":1,\"tag\":\"a\"}");
        assertThat(outcome.err()).contains("line 2", "is repeated", "skipped 1", "kept 1, dropped 0");
    }

    @Test
    void onlyTheFirstFewSkippedRecordsAreNamed() {
        assertThat(InProcess.run("{}\n" + "{\"a\"\n".repeat(2_000), "dedup", "-", "--tau", "0", "--skip-bad")
                        .err()
                        .lines())
                .hasSize(7)
                .endsWith("jedi: warning: passed over 1,995 more", "jedi: read 1 document, skipped 2,000; no pairs");
    }

    @Test
    void aTableIsRead() {
        assertThat(jedi("dedup t.csv --tau 0 --ignore /id --quiet").lines()).containsExactly(ONE_AND_THREE);
    }

    @Test
    void whatIsNotJsonIsNamedInPlainWords() throws IOException {
        assertThat(jedi("dedup t.yaml --tau 0").error()).contains("this looks like YAML");
        assertThat(jedi("dedup trailing.json --tau 0").error()).contains("line 3: a comma before ]");
        assertThat(jedi("diff trailing.json t.yaml").error()).contains("a comma before ]");
        assertThat(jedi("diff t.csv t.csv").error()).contains("this looks like CSV");
        Path misnamed = Files.copy(Path.of(Samples.path("t.csv")), folder.resolve("t.json"));
        assertThat(InProcess.run("", "dedup", misnamed.toString(), "--tau", "0").error())
                .contains("--format csv");
    }

    @Test
    void manyCopiesAreOneRow() {
        String copies = IntStream.range(0, 20_000)
                .mapToObj(id -> "{\"id\":" + id + ",\"v\":\"a\"}\n")
                .collect(Collectors.joining());
        Outcome outcome = InProcess.run(copies, "dedup", "-", "--tau", "0", "--ignore", "/id", "--unique");
        assertThat(outcome.results()).containsExactly("{\"id\":0,\"v\":\"a\"}");
        assertThat(outcome.err()).contains("199,990,000 pairs; 1 group of 20,000 rows");
    }

    @Test
    void aSampleGivesOneResultHoweverItWasSaved() throws IOException {
        for (Path file : Samples.saveInEveryForm(folder)) {
            assertThat(InProcess.run("", "dedup", file.toString(), "--tau", "0", "--ignore", "/id", "--unique")
                            .results())
                    .as("%s", file.getFileName())
                    .isEqualTo(Samples.DOCUMENTS.subList(0, 2));
            assertThat(InProcess.run(String.join("\n", Samples.DOCUMENTS), "link", file.toString(), "-", "--tau", "0")
                            .results())
                    .as("%s", file.getFileName())
                    .isEqualTo(Stream.of(1, 2, 3)
                            .map(row -> "{\"left\":" + row + ",\"right\":" + row + ",\"distance\":0}")
                            .toList());
        }
    }

    /** An argument with a file's extension names a sample. */
    private static Outcome jedi(String commandLine) {
        return InProcess.run(
                "",
                Stream.of(commandLine.split(" "))
                        .map(word -> word.matches("\\w+\\.[a-z]+") ? Samples.path(word) : word)
                        .toArray(String[]::new));
    }
}
