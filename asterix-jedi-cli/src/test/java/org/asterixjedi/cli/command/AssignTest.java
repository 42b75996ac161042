package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssignTest {
    private static final String CONTACTS = "../docs/contacts.csv";
    private static final String WEEK = "../docs/week2.csv";
    private static final String ID = "--id=/Customer ID";
    private static final String MASTER =
            "row,group,group_size,id,name,town\n9,4,2,a,Ada,Ely\n2,2,1,b,Bo,Rye\n4,4,2,c,Ada,Ely\n";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static Outcome jedi(String... arguments) {
        return InProcess.run("", arguments);
    }

    private static Outcome assign(String master, String arrivals, String... flags) {
        return InProcess.run(
                arrivals,
                Stream.concat(Stream.of("assign", "-", "--known", master), Stream.of(flags))
                        .toArray(String[]::new));
    }

    private String model() {
        return folder.resolve("model.json").toString();
    }

    private String contacts(String ending) {
        String master = folder.resolve("master." + ending).toString();
        jedi("dedup", CONTACTS, ID, "--mark", "--output", master, "--save-model", model())
                .results();
        return master;
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "jsonl", "xlsx"})
    void aMasterGrowsInEachFormatAndNoKnownRowMoves(String ending) {
        String master = contacts(ending);
        List<String> before = jedi("assign", "--known", master, "--mark", ID).results();
        Outcome week = jedi("assign", WEEK, "--known", master, "--model", model(), ID, "--update", "--to=csv");
        assertThat(week.results().stream().map(line -> line.replaceFirst("0\\.9\\d+", "p")))
                .containsExactly(
                        "row,group,new,match,probability,also,id,match_id",
                        "341,107,false,334,p,,E0001,C0147",
                        "342,342,true,,,,E0002,",
                        "343,13,false,256,p,,E0003,C0125",
                        "344,342,false,342,p,,E0004,E0002");
        assertThat(week.err()).doesNotContain("warning");
        List<String> after = jedi("assign", "--known", master, "--mark", ID).results();
        assertThat(after).hasSize(344);
        assertThat(after.stream().limit(340).map(line -> line.replaceFirst("\"group_size\":\\d", "")))
                .containsExactlyElementsOf(before.stream()
                        .map(line -> line.replaceFirst("\"group_size\":\\d", ""))
                        .toList());
        assertThat(jedi("assign", WEEK, "--known", master, "--model", model(), ID, "--update")
                        .error())
                .contains("is known already");
        assertThat(jedi("assign", "--known", master, "--merge").results()).hasSize(301);
    }

    @Test
    void withoutAModelItLearnsTheSameOneFromTheMaster() {
        String master = contacts("csv");
        assertThat(jedi("assign", WEEK, "--known", master, ID).results())
                .isEqualTo(jedi("assign", WEEK, "--known", master, ID, "--model", model())
                        .results());
    }

    @Test
    void arrivalsAreNumberedOnAndTheLeastRowWinsATie() throws IOException {
        String arrivals = "id,name,town\nd,Ada,Ely\ne,Cy,Hull\nf,Cy,Hove\ng,Bo,Ely\n";
        assertThat(assign(file("m.csv", MASTER), arrivals, "--tau=1", "--id=/id")
                        .results())
                .containsExactly(
                        "{\"row\":10,\"group\":4,\"new\":false,\"match\":4,\"distance\":0,\"id\":\"d\",\"match_id\":\"c\"}",
                        "{\"row\":11,\"group\":11,\"new\":true,\"match\":null,\"distance\":null,\"id\":\"e\",\"match_id\":null}",
                        "{\"row\":12,\"group\":11,\"new\":false,\"match\":11,\"distance\":1,\"id\":\"f\",\"match_id\":\"e\"}",
                        "{\"row\":13,\"group\":2,\"new\":false,\"match\":2,\"distance\":1,\"also\":[4],\"id\":\"g\",\"match_id\":\"b\"}");
    }

    @Test
    void chainsAndAgreementCount() throws IOException {
        String master = file("m.jsonl", "{\"a\":[1,2]}\n");
        String arrivals = "{\"a\":[1,3]}\n{\"a\":[4,3]}\n";
        assertThat(assign(master, arrivals, "--tau=1").results().getLast()).contains("\"group\":1,");
        assertThat(assign(master, arrivals, "--tau=1", "--no-chains").results().getLast())
                .contains("\"new\":true");
        assertThat(assign(file("m.csv", MASTER), "id,name,town\nd,Ada,Hull\n", "--tau=1", "--id=/id", "--agree=/town")
                        .out())
                .contains("\"new\":true");
    }

    @Test
    void theUsersEditsAndColumnsStay() throws IOException {
        String table = file("m.csv", "row;group;group_size;id;name;group_2;note\n7;70;1;a;Ada;x;call back\n");
        Outcome added = assign(table, "id,name,group\nb,Ada,x\n", "--tau=2", "--id=/id", "--update");
        assertThat(added.err()).contains("warning: the new rows lack columns that the master has: note;");
        assertThat(Files.readAllLines(Path.of(table)))
                .containsExactly(
                        "\uFEFFrow;group;group_size;id;name;group_2;note",
                        "7;70;2;a;Ada;x;call back",
                        "71;70;2;b;Ada;x;");

        String lines = file("m.jsonl", "{\"row\":1,\"group\":1,\"note\":[1.50],\"document\":{\"n\":1.10}}\n");
        assertThat(assign(lines, "{\"m\":2}", "--tau=0", "--update").err())
                .contains("columns that the master lacks: m;");
        assertThat(Files.readAllLines(Path.of(lines)))
                .containsExactly(
                        "{\"row\":1,\"group\":1,\"group_size\":1,\"note\":[1.50],\"document\":{\"n\":1.10}}",
                        "{\"row\":2,\"group\":2,\"group_size\":1,\"document\":{\"m\":2}}");
    }

    @Test
    void anIdColumnThatTheArrivalsLackIsNotOverwritten() throws IOException {
        String master = file("m.csv", MASTER);
        assertThat(assign(master, "name,town\nCy,Hull\n", "--tau=0", "--id=/name", "--mark", "--to=csv")
                        .results())
                .containsAll(MASTER.lines().toList());
    }

    @Test
    void aMergedListHasTheMastersGroupsAndKeepsTheLeastRow() throws IOException {
        assertThat(jedi("assign", "--known", file("m.csv", MASTER), "--merge", "--to=csv")
                        .results())
                .containsExactly("group,group_size,id,name,town", "4,2,c,Ada,Ely", "2,1,b,Bo,Rye");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,2,1,b | 2,,1,b    | line 3: its group must be a whole number, but is empty
            2,2,1,b | 2,two,1,b | its group must be a whole number, but is "two"
            2,2,1,b | 2.5,2,1,b | its row must be a whole number
            2,2,1,b | 9,2,1,b   | has the row number 9 twice
            2,2,1,b | 2,2,1,z   | the id "z" of - is known already, as row 2
            Rye     | Rye,x,y   | line 3
            row,    | Row,      | lacks the column row or group
            """)
    void aFaultLeavesTheMasterAsItWas(String part, String changed, String message) throws IOException {
        String master = file("m.csv", MASTER.replace(part, changed));
        assertThat(assign(master, "id,name,town\nz,Cy,Hull\n", "--tau=1", "--id=/id", "--update", "--skip-bad")
                        .error())
                .contains(message);
        assertThat(Path.of(master)).hasContent(MASTER.replace(part, changed));
        assertThat(folder.toFile().list()).containsExactly("m.csv");
    }

    @Test
    void aModelThatDoesNotFitIsNamed() throws IOException {
        String master = contacts("csv");
        assertThat(assign(master, "", "--model", model(), "--only=/City").error())
                .contains("model.json: the option only");
        assertThat(assign(master, "", "--model", model(), "--tau=1").error()).contains("either a threshold or --model");
        assertThat(assign(master, "", "--model", file("large.json", " ".repeat(2 << 20)))
                        .error())
                .contains("too large");
        assertThat(assign(master, "", "--model", folder + "/none.json").error()).contains("none.json");
        assertThat(assign(master, "", "--mark", "--output", master).error()).contains("is also an input");
    }

    @Test
    void answersAreObeyedAndQuestionsNameTheMastersRows() throws IOException {
        String master = contacts("csv");
        List<String> questions = jedi("assign", WEEK, "--known", master, "--model", model(), "--questions=9")
                .results();
        String walter = questions.stream()
                .filter(line -> line.contains("\"right\":341,"))
                .findFirst()
                .orElseThrow();
        String answers = file("answers.jsonl", "{\"same\":false," + walter.substring(1));
        assertThat(jedi("assign", WEEK, "--known", master, "--model", model(), "--answers", answers)
                        .results()
                        .getFirst())
                .contains("\"new\":true");

        answers = file(
                "answers.jsonl",
                "{\"same\":true,\"left_document\":{\"name\":\"Bo\",\"town\":\"Rye\"},\"right_document\":{\"name\":\"Cy\"}}");
        assertThat(assign(
                                file("m.csv", MASTER),
                                "id,name\nz,Cy\n",
                                "--id=/id",
                                "--answers",
                                answers,
                                "--report",
                                folder + "/r.html")
                        .out())
                .contains("\"group\":2,\"new\":false,\"match\":2,\"probability\":1.0");
        assertThat(folder.resolve("r.html")).content().contains("row 10, id");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other sheets", "formulas", "comments", "coloured cells"})
    void aWorkbookWithMoreThanValuesIsNotReplaced(String more) throws IOException {
        Path master = folder.resolve("m.xlsx");
        try (OutputStream out = Files.newOutputStream(master);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("rows");
            List.of("row", "group", "name")
                    .forEach(name ->
                            sheet.value(0, List.of("row", "group", "name").indexOf(name), name));
            sheet.value(1, 0, 1);
            sheet.value(1, 1, 1);
            sheet.value(1, 2, "Ada");
            switch (more) {
                case "other sheets" -> book.newWorksheet("notes").value(0, 0, "mine");
                case "formulas" -> sheet.formula(1, 2, "A2+1");
                case "comments" -> sheet.comment(1, 2, "checked");
                default -> sheet.style(1, 2).fillColor("FFFF00").set();
            }
        }
        byte[] before = Files.readAllBytes(master);
        assertThat(assign(master.toString(), "name,town\nAda,Ely\n", "--tau=2", "--update")
                        .err())
                .contains("cannot write back", more);
        assertThat(master).hasBinaryContent(before);
    }
}
