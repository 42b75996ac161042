package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data in a report's page. The browser's tests see to what it shows. */
class ReportTest {
    @TempDir
    Path folder;

    private JsonNode report(String input, String... arguments) throws IOException {
        Path page = folder.resolve("page.html");
        List<String> withReport = new ArrayList<>(List.of(arguments));
        withReport.addAll(1, List.of("--report", page.toString()));
        assertThat(InProcess.run(input, withReport.toArray(String[]::new)).results())
                .isEqualTo(InProcess.run(input, arguments).results());
        Matcher data = Pattern.compile("application/json\">([^<]*)</script>").matcher(Files.readString(page));
        assertThat(data.find()).isTrue();
        return Json.MAPPER.readTree(data.group(1));
    }

    @ParameterizedTest
    @CsvSource({"--tau, 3", "--similarity, 0.655", "--overlap, 0.4"})
    void eachStepCountsWhatItsCommandGives(String flag, String widest) throws IOException {
        Random random = new Random(5);
        String input = Stream.generate(
                        () -> "{\"d\":" + RandomJson.document(random, 2) + ",\"n\":" + random.nextInt(9) + "}\n")
                .limit(200)
                .collect(Collectors.joining());
        JsonNode steps = report(input, "dedup", "-", "--groups", flag, widest).path("steps");
        assertThat(steps.get(steps.size() - 1).path("threshold").asText()).isEqualTo(widest);
        long pairs = 0;
        int shown = 0;
        for (int at = 0; at < steps.size(); at++) {
            JsonNode step = steps.get(at);
            pairs += step.path("pairs").asLong();
            shown += step.path("sample").size();
            if (at % 10 < 2 || at == steps.size() - 1) {
                String[] command = step.path("command")
                        .asText()
                        .substring("jedi ".length())
                        .split(" ", -1);
                assertThat(InProcess.run(input, command).err())
                        .contains("; " + Text.count(pairs, "pair") + "; "
                                + Text.count(step.path("groups").asInt(), "group"))
                        .endsWith(" of " + Text.count(step.path("largest").asInt(), "row") + "\n");
            }
        }
        assertThat((long) shown).isBetween(100L, Math.min(600, pairs - 1));
    }

    @Test
    void editsAndSharedWordsAreMarked() throws IOException {
        String input = "{\"b\": \"Tin kettle\", \"a\": [1, 2], \"old\": true} {\"a\": [1, 2, 3], \"b\": \"KETTLE\"}";
        JsonNode pair = report(input, "dedup", "-", "--tau=4").at("/steps/4/sample/0");
        assertThat(pair.path("left").toString())
                .contains("\"\\\"Tin kettle\\\"\",\"rename\"", "\"\\\"old\\\"\",\"delete\"");
        assertThat(pair.path("right").toString()).contains("[1, 2, \",\"\",\"3\",\"insert\"");
        assertThat(pair.path("differing").toString()).isEqualTo("[\"/a\",\"/b\"]");
        assertThat(report(input, "dedup", "-", "--overlap=0.01")
                        .findPath("left")
                        .toString())
                .contains("Tin \",\"\",\"kettle\",\"shared\"");
    }

    @Test
    void byOverlapAPathDiffersOnlyIfItSharesNoWord() throws IOException {
        String input = "{\"id\": 1, \"name\": \"Tin kettle\"} {\"id\": 2, \"name\": \"KETTLE\"}";
        assertThat(report(input, "dedup", "-", "--overlap=0.01")
                        .findPath("differing")
                        .toString())
                .isEqualTo("[\"/id\"]");
    }

    @Test
    void theMatchersPageHasItsReasonsAndTheMostDoubtfulFirst() throws IOException {
        JsonNode data = report("", "dedup", "../docs/customers.csv", "--id=/id", "--groups");
        assertThat(data.path("fields").findValuesAsText("path"))
                .contains("/name", "/phone")
                .doesNotContain("/id");
        assertThat(data.path("groups").findValues("rows"))
                .map(JsonNode::toString)
                .containsExactlyInAnyOrder("[1,4]", "[2,9]", "[8,12]");
        assertThat(data.findValues("probability").stream()
                        .map(JsonNode::asDouble)
                        .toList())
                .isSorted();
        assertThat(data.findValues("evidence"))
                .allMatch(fields -> fields.findValuesAsText("path").contains("/phone"));
        assertThat(report("", "link", "../docs/archive.jsonl", "../docs/shop.csv")
                        .path("groups"))
                .hasSize(3);
    }

    @Test
    void aShellReadsTheCommandBackAsItWasTyped() throws Exception {
        List<String> paths = List.of("/it's $HOME `id` !x *", "/two\nlines\033[0m;'", "/</script>");
        String command = report(
                        "1 1",
                        "dedup",
                        "--ignore",
                        paths.get(0),
                        "--tau=0",
                        "--ignore",
                        paths.get(1),
                        "--ignore=" + paths.get(2),
                        "--",
                        "-")
                .at("/steps/0/command")
                .asText();
        assertThat(command).doesNotContain("\n", "\033");
        assertThat(Child.run(new ProcessBuilder("bash", "-c", "jedi() { printf '%s|' \"$@\"; }; " + command))
                        .out())
                .isEqualTo("dedup|--ignore|%s|--ignore|%s|--ignore=%s|--tau|0|--|-|".formatted(paths.toArray()));
    }
}
