package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "serve",
                "sql",
                "load",
                "search",
                "dedup",
                "link",
                "frequencies",
                "diff",
                "patch",
                "completion"
            })
    void eachCommandHasHelpWithExamplesAndItsOptionsInTheManual(String command) throws IOException {
        String help = String.join("\n", InProcess.run("", command, "--help").lines());
        assertThat(help).containsPattern("(?s)Examples:.*jedi " + command);
        StringBuilder manual = new StringBuilder();
        for (String page : List.of("commands", "files", "results", "matcher", "merging", "server")) {
            manual.append(Files.readString(Launcher.CHECKOUT.resolve("docs/" + page + ".md")));
        }
        assertThat(manual.toString())
                .contains("jedi " + command)
                .contains(Pattern.compile("--[a-z]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void printsItsVersionAndACompletionScript() {
        assertThat(InProcess.run("", "--version").out()).isEqualTo("asterix-jedi 0.2.0, for AsterixDB 0.9.8\n");
        assertThat(InProcess.run("", "completion").out()).contains("complete -F _complete_jedi", "--groups");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            dedupe x                                 | Did you mean dedup?
            dedup - --probability 1.5                | '1.5' is not a number from 0 to 1
            dedup - --probability 0.5 --tau 1        | are for the matcher
            dedup - --groups --no-chains             | needs a threshold
            dedup - --questions 0                    | --questions must be at least 1
            dedup - --questions 1 --report r.html    | --questions gives none
            dedup - --review                         | --review needs a file
            dedup - --review --answers a.jsonl       | --review needs a terminal
            dedup - --answers no-such-file           | no such file
            dedup - --agree /a=/b                    | is for link
            dedup - --only name                      | --only: the path
            link a b --many --top 2                  | neither --all nor --top
            dedup - --tau -1                         | '-1' is not a number of edits
            dedup - --tau 1 --ignore id              | --ignore:
            dedup - --tau 1 --groups --unique        | either --groups or --unique
            dedup no-such-file --tau 1               | no-such-file: no such file
            diff . -                                 | is a folder
            dedup - - --tau 1                        | only one file can be standard input
            dedup - --tau 1 --similarity 1           | either --tau or --similarity
            dedup - --similarity 90                  | '90' is not a number from 0 to 1
            dedup - --tau 1 --no-chains              | give --groups or --unique
            dedup - --tau 1 --records data           | must start with
            dedup - --tau 1 --id /a~b                | --id: write
            dedup - --tau 1 --format xml             | --format must be
            dedup - --tau 1 --separator ab           | --separator must be
            dedup - --tau 1 --header 0               | --header must be
            dedup - --tau 1 --header 1 --no-header   | either --header or --no-header
            dedup - --tau 1 --quote no               | --quote must be
            dedup - --tau 1 --separator ; --escape ; | neither the quote nor the escape
            dedup - --tau 1 --encoding none          | no encoding
            link a b --all                           | --all needs a threshold
            link a b --all --top 1 --tau 1           | either --all or --top
            link a b --top 0                         | --top must be at least 1
            link a b --by overlap                    | --by goes with --top
            link a b --overlap 1 --tau 1             | or --overlap
            link a b --right-id sku                  | --right-id: the path
            link - -                                 | only one file can be standard input
            link a b --report a.jsonl                | ends in .html
            dedup - --tau 1 --report no/such/r.html  | its folder does not exist
            search - --query 1 --top 1 --by size     | --by must be
            search - --query 1 --tau 1 --by distance | --by goes with --top
            search - --query 1                       | either --tau or --top
            search - --query 1 --tau 1 --top 1       | either --tau or --top
            search - --query 1 --top 0               | --top must be at least 1
            search - --query {a} --top 1             | --query, line 1, column 2
            search - --query @no-such-file --top 1   | no-such-file: no such file
            search - --query @- --top 1              | only one file can be standard input
            diff - -                                 | only one file can be standard input
            load - --dataset Products                | DATAVERSE.NAME
            load - --dataset a.b`;DROP               | DATAVERSE.NAME
            sql --url ftp://localhost                | --url must be like
            serve --port 70000                       | the port must be from 0 to 65535
            serve --nodes 0                          | the number of nodes must be from 1
            """)
    void aMistakeIsNamed(String commandLine, String message) {
        Outcome outcome = InProcess.run("", commandLine.split(" "));
        assertThat(outcome.error()).contains(message);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void withoutACommandItListsThem() {
        assertThat(InProcess.run("").error()).contains("dedup", "search");
    }
}
