package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {
    private static final String FILES = "src/test/resources/files/";

    @TempDir
    Path folder;

    @Test
    void aRealValueBeatsAPlaceholder() {
        Outcome merged = InProcess.run("", "dedup", FILES + "merge-placeholder.csv", "--merge", "--to=csv");
        assertThat(merged.results()).hasSize(31);
        assertThat(merged.out()).contains("01690 884241", "01203 014807", "01243 458076");
        assertThat(merged.err()).doesNotContain("different value");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"N/A\"",
                "\" \"",
                "\"\"",
                "\"-\"",
                "\"?\"",
                "\"Unknown\"",
                "\"#N/A\"",
                "\"#REF!\"",
                "\"000-000-0000\"",
                "null",
                "[]",
                "{}"
            })
    void aPlaceholderIsAGapAtAnyDepth(String gap) {
        String first = "{\"k\":1,\"a\":%1$s,\"b\":{\"c\":%1$s,\"d\":1},\"e\":%1$s}".formatted(gap);
        assertThat(merge(first + first + first + "{\"k\":1,\"a\":5,\"b\":{\"c\":6}}")
                        .results())
                .containsExactly("{\"k\":1,\"a\":5,\"b\":{\"c\":6,\"d\":1},\"e\":" + gap + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "false", "\"0\"", "\"99999\"", "\"+\"", "\"no\""})
    void aSmallValueIsNoGap(String value) {
        Outcome merged = merge("{\"k\":1,\"a\":" + value + "}{\"k\":1,\"a\":5}");
        assertThat(merged.results()).containsExactly("{\"k\":1,\"a\":" + value + "}");
        assertThat(merged.err()).contains("dropped a different value in 1 group (");
    }

    @Test
    void everyDroppedValueIsListedAndCounted() throws IOException {
        Path conflicts = folder.resolve("c.csv");
        Outcome mixed = InProcess.run("", "dedup", FILES + "merge-conflict.csv", "--merge", "--conflicts=" + conflicts);
        assertThat(mixed.err())
                .contains(
                        "dropped a different value in 2 groups, and filled 1 from a row that disagrees elsewhere",
                        "--conflicts",
                        "--newest",
                        "--together");
        assertThat(Files.readAllLines(conflicts))
                .containsExactly(
                        "\uFEFFgroup,row,path,kept,dropped",
                        "1,31,/street,64 Ferry Lane,127 Ember Street",
                        "1,31,/town,Quarrow,Eastmoor",
                        "2,32,/email,petra.inkwick84@example.org,petra@work.example.com");

        Outcome whole = InProcess.run(
                "",
                "dedup",
                FILES + "merge-conflict.csv",
                "--merge",
                "--together=/flat,/street,/town,/postcode",
                "--conflicts=" + folder + "/c.jsonl");
        assertThat(whole.results().get(0)).contains("64 Ferry Lane").doesNotContain("Flat 7", "WX9 2LP");
        assertThat(whole.err()).doesNotContain("disagrees");
        assertThat(Files.readAllLines(folder.resolve("c.jsonl")))
                .hasSize(5)
                .contains("{\"group\":1,\"row\":31,\"path\":\"/flat\",\"kept\":null,\"dropped\":\"Flat 7\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            617-555-0101 | (617) 555-0101 | false
            1984-03-17 | 17 March 1984 | false
            O'Neil | oneil | false
            EM19 8QX | em198qx | false
            55 Market Rd. | 55 Market Road | false
            1,250.50 | 1250.5 | false
            Flat 1-2 | Flat 12 | true
            1.5 | 15 | true
            -5 | 5 | true
            $5 | €5 | true
            a.b@example.org | ab@example.org | true
            Ann | Anna | true
            """)
    void anotherSpellingIsNoConflict(String one, String other, boolean conflicts) {
        assertThat(merge("k|a\n1|" + one + "\n1|" + other + "\n").err().contains("different value"))
                .isEqualTo(conflicts);
    }

    @Test
    void whatGoesTogetherComesFromTheFullestRowThatAgrees() {
        String rows = "k,street,zip,a\n1,,,x\n1,Mill Rd,,y\n1,Elm St,11,\n1,Mill Road,22,\n";
        assertThat(merge(rows, "--together=/street,/zip", "--to=csv").results()).endsWith("1,Mill Road,22,x");
        String nested =
                "{\"k\":1,\"at\":{\"street\":\"Mill\"}}{\"k\":1,\"at\":{\"street\":\"Elm\",\"zip\":1,\"land\":2}}";
        assertThat(merge(nested).results()).containsExactly("{\"k\":1,\"at\":{\"street\":\"Mill\"}}");
        assertThat(merge(nested, "--together=/at/street,/at/zip").results())
                .containsExactly("{\"k\":1,\"at\":{\"street\":\"Mill\",\"land\":2}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9 | 10 | 1,000.5
            2024-01-02 | 2024-01-02T00:00:00.5Z | 2024-01-01 23:30-02:00
            13/01/2024 | 01/02/2024 | 2/2/24
            01/13/2024 | 01/13/2024 12:05 AM | 01/13/2024 1:00 PM
            3 Dec 1999 | Monday, January 3, 2000 | 2000-02
            """)
    void theNewestRowIsKeptAndTheNextFillsIt(String old, String newer, String newest) {
        String rows = "k|at|a|b\n1|N/A|none1|x\n1|%s|old|x\n1|%s|newest|\n1|%s|newer|y\n".formatted(old, newest, newer);
        assertThat(merge(rows, "--newest=/at").results())
                .containsExactly("{\"k\":\"1\",\"at\":\"" + newest + "\",\"a\":\"newest\",\"b\":\"y\"}");
    }

    @Test
    void anIdOrTheDateToGoByIsListedButNotCounted() throws IOException {
        Outcome merged =
                merge("k,id,at\n1,a,1\n1,b,2\n", "--id=/id", "--newest=/at", "--conflicts=" + folder + "/c.jsonl");
        assertThat(merged.err()).doesNotContain("different value");
        assertThat(Files.readAllLines(folder.resolve("c.jsonl"))).hasSize(2);
    }

    @Test
    void aColumnWithNoClearOrderIsAnErrorThatNamesTheRow() {
        assertThat(merge("k,at\n1,2024-01-01\n2,soon\n", "--newest=/at").error())
                .contains("row 2 has \"soon\", which is no date or number");
        assertThat(merge("k,at\n1,2024-02-30\n", "--newest=/at").error()).contains("row 1");
        assertThat(merge("k,at\n1,01/01/2024\n1,03/04/2024\n", "--newest=/at").error())
                .contains("row 2", "the day or the month");
        assertThat(merge("k,at\n1,13/04/2024\n1,04/13/2024\n", "--newest=/at").error())
                .contains("row 1", "day first", "row 2", "month first");
        assertThat(merge("k,at\n1,2024-01-01\n1,7\n", "--newest=/at").error()).contains("a date", "row 2", "a number");
    }

    @Test
    void wrongFlagsAreNamed() {
        assertThat(merge("k,At\n1,2\n", "--newest=/at").error()).contains("no row has the path", "did you mean /At?");
        assertThat(merge("k,a\n1,2\n", "--together=/a,/b").error()).contains("no row has the path \"/b\"");
        assertThat(merge("k,a\n1,2\n", "--together=/a,/k", "--together=/a/b").error())
                .contains("twice");
        assertThat(merge("1", "--mark").error()).contains("--mark or --merge").doesNotContain("--groups", "--unique");
        assertThat(merge("1", "--conflicts=c.txt").error()).contains("--conflicts must end in");
        assertThat(merge("1", "--conflicts=" + folder + "/o.csv", "--output=" + folder + "/./o.csv")
                        .error())
                .contains("is also --conflicts");
        assertThat(InProcess.run("1", "dedup", "-", "--newest=/a").error()).contains("go with --merge");
        assertThat(folder).isEmptyDirectory();
    }

    private static Outcome merge(String rows, String... flags) {
        return InProcess.run(
                rows, ArrayUtils.addAll(new String[] {"dedup", "-", "--only=/k", "--tau=0", "--merge"}, flags));
    }
}
