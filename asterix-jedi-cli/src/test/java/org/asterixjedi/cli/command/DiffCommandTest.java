package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.cli.terminal.Terminal.Screens;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffCommandTest {
    @TempDir
    Path folder;

    @Test
    void showsEachKindOfEdit() throws IOException {
        Outcome outcome =
                diff("{\"n\": 7, \"old\": [1, 2, 3], \"x\": [0]}", "{\"n\": \"7\", \"new\": [1, 2, 3, {}], \"x\": 0}");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out().lines())
                .startsWith("distance 4")
                .containsExactlyInAnyOrder(
                        "distance 4",
                        "~ /n: 7 → \"7\"",
                        "~ /old → /new: key \"old\" → \"new\"",
                        "- /x: array",
                        "+ /new/3: object");
    }

    @Test
    void equalDocumentsExitWithZero() throws IOException {
        assertThat(diff("{\"id\": 1, \"a\": 1, \"b\": [2]}", "{\"b\": [2.0], \"a\": 1}", "--ignore", "/id")
                        .lines())
                .containsExactly("distance 0");
    }

    @Test
    void eachFlagHidesItsKindOfDifference() throws IOException {
        String a = "{\"x\": {\"etag\": 1}, \"l\": [1, 2], \"t\": \"Café\", \"n\": 0.3}";
        String b = "{\"x\": {}, \"l\": [2, 1], \"t\": \"CAFE \", \"n\": 0.30000000000000004}";
        assertThat(diff(a, b).out()).startsWith("distance 6");
        assertThat(diff(a, b, "--ignore-glob", "/**/etag", "--unordered", "--fold", "--decimals", "6")
                        .lines())
                .containsExactly("distance 0");
        assertThat(diff(a, b, "--decimals=-1").error()).contains("--decimals", "at least 0");
    }

    @Test
    void jsonHasTheEditsOfJediDiffAndExactIntegers() throws IOException {
        assertThat(diff("[18446744073709551615]", "[18446744073709551617]", "--json")
                        .out())
                .isEqualTo("{\"distance\":1,\"edits\":[{\"op\":\"rename\",\"node\":\"literal\",\"from\":\"/0\","
                        + "\"to\":\"/0\",\"old\":18446744073709551615,\"new\":18446744073709551617}]}\n");
    }

    @Test
    void controlCharactersStayOffTheTerminal() throws IOException {
        String out = diff("{\"k\\u001b[2J\\n\": 1}", "{\"k\\u001b[2J\\n\": \"\\u009b\\u007f\\u202e\\ud800\"}")
                .out();
        assertThat(out.lines())
                .containsExactly("distance 1", "~ /k\\u001b[2J\\u000a: 1 → \"\\u009b\\u007f\\u202e\\ud800\"");
        assertThat(diff("{\"\\u001b\": 1, \"\\u001b\": 2}", "1").error()).doesNotContain("\033");
    }

    @Test
    void colourNeedsAScreenAndHonoursNoColor() throws IOException {
        String[] arguments = {
            "diff", Files.writeString(folder.resolve("a"), "1").toString(), "-"
        };
        Screens screen = new Screens(true, false);
        assertThat(InProcess.run(screen, Map.of(), "2", arguments).out()).contains("\033[33m~ (root): 1 → 2\033[0m");
        assertThat(InProcess.run(screen, Map.of("NO_COLOR", "1"), "2", arguments)
                        .out())
                .isEqualTo(InProcess.run("2", arguments).out())
                .doesNotContain("\033");
    }

    @Test
    void aPatchNamesARenameAndLeadsBack() throws IOException {
        String b = "{\"n\":18446744073709551617,\"town\":{\"name\":\"Salzburg\",\"code\":5020}}";
        Outcome made = diff(b.replace("town", "city"), b, "--patch");
        assertThat(made.status()).isEqualTo(1);
        assertThat(made.out()).isEqualTo("[{\"op\":\"move\",\"from\":\"/city\",\"path\":\"/town\"}]\n");
        String a = folder.resolve("a.json").toString();
        assertThat(InProcess.run(made.out(), "patch", a, "-").lines()).containsExactly(b);
        String failing = "[{\"op\":\"remove\",\"path\":\"/n\"}, {\"op\":\"remove\",\"path\":\"/n\"}]";
        assertThat(InProcess.run(failing, "patch", a, "-").error()).contains("operation 2", "/n");
    }

    @Test
    void aFileMustBeOneDocument() throws IOException {
        assertThat(diff("{}\n{}", "{}").error()).contains("a.json, line 2", "a second starts here");
        assertThat(diff("{}", "").error()).contains("standard input", "found none");
    }

    private Outcome diff(String a, String b, String... options) throws IOException {
        String first = Files.writeString(folder.resolve("a.json"), a).toString();
        return InProcess.run(b, ArrayUtils.addAll(new String[] {"diff", first, "-"}, options));
    }
}
