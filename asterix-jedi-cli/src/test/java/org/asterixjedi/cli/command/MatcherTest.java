package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code dedup} and {@code link} with no threshold, and the flags that steer them. */
class MatcherTest {
    private static final String CUSTOMERS = "../docs/customers.csv";
    private static final String EVENTS = """
            event,name,email
            E1,Ada Ashford,ada@example.org
            E1,"Ashford, Ada",ada@example.org
            E2,Ada Ashford,ada@example.org
            E2,Hugo Dunley,hd@example.net
            E3,Vera Elmby,vera@example.com
            """;

    @TempDir
    Path folder;

    private String file(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines)).toString();
    }

    private static List<String> rows(Outcome outcome) {
        return outcome.results().stream()
                .map(line -> line.replaceFirst("\\{\"left\":(\\d+),\"right\":(\\d+),.*", "$1-$2"))
                .toList();
    }

    private static String answer(int left, int right, boolean same) {
        List<String> documents =
                InProcess.run("", "dedup", CUSTOMERS, "--tau=0", "--unique").results();
        return "{\"note\": 1, \"left_document\": %s, \"right_document\": %s, \"same\": %s}"
                .formatted(documents.get(left - 1), documents.get(right - 1), same);
    }

    private static Outcome dedup(String... flags) {
        return InProcess.run("", ArrayUtils.addAll(new String[] {"dedup", CUSTOMERS, "--ignore=/id"}, flags));
    }

    @Test
    void pairsGroupsAndUniqueRowsTellOneStory() {
        assertThat(rows(dedup())).containsExactly("1-4", "2-9", "8-12");
        assertThat(dedup().results()).allMatch(line -> line.matches(".*,\"probability\":[01]\\.\\d+}"));
        assertThat(dedup("--groups").results())
                .containsExactly("{\"rows\":[1,4]}", "{\"rows\":[2,9]}", "{\"rows\":[8,12]}");
        assertThat(dedup("--unique").results()).hasSize(9);
        assertThat(dedup("--probability=1").err()).contains("no pairs; none reached a probability of 1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "--ignore=/event", "--only=/email", "--overlap=0.5", "--tau=1"})
    void rowsOfDifferentEventsAreNoPair(String flag) throws IOException {
        assertThat(rows(InProcess.run("", "dedup", file("events.csv", EVENTS), "--agree=/event", flag)))
                .containsExactly("1-2");
    }

    @Test
    void aSupplierServesManyInvoices() throws IOException {
        String invoices = file(
                "invoices.csv",
                "payee",
                "Tindall Bakery",
                "TINDALL BAKERY",
                "Tindall Bakery Ltd",
                "Okonkwo Logistics",
                "Okonkwo Logistics",
                "Halvorsen Marine",
                "Zephyr Taxis");
        String suppliers = file(
                "suppliers.csv",
                "supplier",
                "Halvorsen Marine Supply",
                "Tindall Bakery",
                "Quill and Ember Books",
                "Okonkwo Logistics",
                "Brightwater Dental");
        assertThat(rows(InProcess.run("", "link", invoices, suppliers, "--many")))
                .containsExactly("1-2", "2-2", "3-2", "4-4", "5-4", "6-1");
        assertThat(rows(InProcess.run("", "link", invoices, suppliers, "--many", "--agree=/payee=/supplier")))
                .containsExactly("1-2", "2-2", "4-4", "5-4");
        assertThat(InProcess.run("", "link", invoices, suppliers, "--only=/payee")
                        .error())
                .contains("no right row has", "--only for each");
    }

    @Test
    void aPathThatNoRowHasIsAnError() {
        assertThat(dedup("--only=/Name").error())
                .contains("no row has the path \"/Name\" to compare; did you mean /name?");
        assertThat(dedup("--agree=/country", "--tau=1").error())
                .contains("no row has the path \"/country\" to agree on");
        assertThat(InProcess.run("{}", "search", "-", "--query={}", "--top=1", "--only=/a")
                        .error())
                .contains("no row has");
    }

    @Test
    void nothingOneRowAndCopiesGiveTheObviousResult() {
        assertThat(InProcess.run("", "dedup", "-").results()).isEmpty();
        assertThat(InProcess.run("{\"a\":1}", "dedup", "-", "--unique").results())
                .containsExactly("{\"a\":1}");
        assertThat(InProcess.run("{\"a\":1}", "dedup", "-", "--questions=3").results())
                .isEmpty();
        assertThat(InProcess.run("", "link", "-", CUSTOMERS).results()).isEmpty();
        Outcome copies = InProcess.run("{\"name\":\"Ada\"}\n".repeat(500), "dedup", "-", "--unique");
        assertThat(copies.results()).hasSize(1);
        assertThat(copies.err()).contains("most rows are in one group", "1 group of 500 rows");
    }

    @Test
    void aQuestionWithItsAnswerIsObeyed() throws IOException {
        List<String> questions =
                dedup("--questions=2", "--answers", file("none.jsonl")).results();
        assertThat(questions)
                .hasSize(2)
                .allMatch(line -> line.matches(
                        "\\{\"left\":.*\"probability\":.*\"left_document\":\\{\"id\".*\"right_document\":.*"));
        String asked = rows(dedup("--questions=2")).get(0);
        boolean wasPair = rows(dedup()).contains(asked);
        String answers = file(
                "answers.jsonl",
                "{\"same\":" + !wasPair + "," + questions.get(0).substring(1));
        assertThat(rows(dedup("--answers", answers)).contains(asked)).isNotEqualTo(wasPair);
        assertThat(rows(dedup("--answers", answers, "--questions=9"))).doesNotContain(asked);
    }

    @Test
    void answersHoldForStrangersAndThoseOfLostDocumentsAreCounted() throws IOException {
        Outcome outcome = dedup(
                "--answers",
                file(
                        "answers.jsonl",
                        answer(4, 1, false),
                        "",
                        answer(3, 7, true),
                        "{\"left_document\": {\"name\": NaN}, \"right_document\": 7, \"same\": true}"));
        assertThat(rows(outcome)).contains("3-7").doesNotContain("1-4");
        assertThat(outcome.err()).contains("3 answers, 1 of them about documents that are gone");
    }

    @Test
    void anAnswerAboutTwoRowsOfOneFileIsCalledThat() throws IOException {
        Outcome outcome = InProcess.run(
                "", "link", CUSTOMERS, "../docs/newsletter.csv", "--answers", file("a.jsonl", answer(1, 4, true)));
        assertThat(outcome.err())
                .contains("1 of them about two documents of one file")
                .doesNotContain("gone");
    }

    @Test
    void theSummaryNamesAnIdAndAFlagBringsItBack() {
        Outcome plain = InProcess.run("", "dedup", CUSTOMERS);
        assertThat(rows(plain)).isEqualTo(rows(dedup()));
        assertThat(plain.err()).contains("left out as an id or a timestamp: /id");
        assertThat(InProcess.run("", "dedup", CUSTOMERS, "--only=/id", "--only=/name")
                        .err())
                .doesNotContain("left out");
        assertThat(InProcess.run("", "dedup", CUSTOMERS, "--agree=/id").err())
                .contains("no pairs")
                .doesNotContain("left out");
    }

    @Test
    void aDilemmaIsNamedWithBothWaysOut() throws IOException {
        String rents = file(
                "rents.csv",
                Stream.concat(
                                Stream.of("date,payee,amount"),
                                IntStream.range(0, 18)
                                        .mapToObj(row -> "2025-0" + (1 + row / 3)
                                                + List.of(
                                                                "-10,Wickham Lettings,780",
                                                                "-21,Bramcombe Gym,27.50",
                                                                "-03,Sutby Water,41.20")
                                                        .get(row % 3)))
                        .toArray(String[]::new));
        Outcome outcome = InProcess.run("", "dedup", rents);
        assertThat(outcome.results()).isEmpty();
        assertThat(outcome.err().lines())
                .anyMatch(line -> line.matches("jedi: warning: .*--agree /date.*--ignore /date.*--review.*"));
        assertThat(InProcess.run("", "dedup", rents, "--ignore=/date", "--unique")
                        .results())
                .hasSize(3);
        assertThat(InProcess.run("", "dedup", rents, "--agree=/date").err()).doesNotContain("warning");
    }

    @Test
    void twoSpellingsOfAPhoneNumberAgreeForTheMatcherAlone() throws IOException {
        String phones = file(
                "phones.csv",
                "name,phone",
                "Ada Ashford,617-555-0101",
                "Ada Ashford,(617) 555-0101",
                "Hugo Dunley,415-555-0178");
        assertThat(rows(InProcess.run("", "dedup", phones, "--agree=/phone"))).containsExactly("1-2");
        assertThat(rows(InProcess.run("", "dedup", phones, "--agree=/phone", "--tau=1")))
                .isEmpty();
    }

    @Test
    void brokenAndContradictoryAnswersAreNamedByTheirLines() throws IOException {
        assertThat(dedup("--answers", file("a.jsonl", answer(1, 2, true), "{\"same\": tru"))
                        .error())
                .contains("a.jsonl, line 2");
        assertThat(dedup("--answers", file("a.jsonl", answer(1, 2, true).replace("true", "\"yes\"")))
                        .error())
                .contains("line 1", "\"same\": true or");
        assertThat(dedup(
                                "--answers",
                                file(
                                        "a.jsonl",
                                        answer(1, 2, true),
                                        answer(5, 6, false),
                                        answer(2, 3, true),
                                        answer(3, 1, false)))
                        .error())
                .contains("contradict", "line 1", "line 3", "line 4")
                .doesNotContain("line 2");
    }
}
