package org.asterixjedi.cli.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results as tables, and the results that are made for tables. */
class OutputTest {
    private static final List<String> PIECES = List.of(
            "=1+1",
            "+49 30 1234",
            "@home",
            "-4.5",
            "01067",
            "\"",
            "'",
            "\n",
            "😀",
            "Jürgen",
            ",",
            ";",
            "|",
            "\t",
            " ",
            "\\",
            "<&>",
            "_x0041_",
            "_x",
            "\u0007",
            "\u0000",
            "\uFFFF",
            "1e5",
            "TRUE",
            "2025-01-02",
            "12345678901234567890");
    private static final String PEOPLE =
            "id;name;note;phone;city\n1;Ada;;;Bonn\n2;Hugo;;5;Kiel\n3;Ada;;7;Ulm\n4;Ada;;8;\n5;Ada;;8;\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"jsonl", "csv", "tsv", "xlsx"})
    void anyTableComesBackFromEachFormat(String format) throws IOException {
        for (int seed = 0; seed < 25; seed++) {
            List<Map<String, String>> table = randomTable(new Random(seed));
            String source = save(
                    "in.jsonl",
                    table.stream()
                            .map(row -> Json.MAPPER.valueToTree(row) + "\n")
                            .collect(joining()));
            String written = path("out." + format);
            List<String> expected = unique(source).lines();
            assertThat(unique(source, "--output", written).lines()).isEmpty();
            assertThat(unique(written).results())
                    .as("seed %d", seed)
                    .hasSize(table.size())
                    .isEqualTo(expected);
            if (format.equals("xlsx")) {
                List<List<Object>> cells = readByPoi(written);
                assertThat(cells.remove(0)).isEqualTo(List.copyOf(table.get(0).keySet()));
                assertThat(cells)
                        .as("seed %d", seed)
                        .isEqualTo(table.stream()
                                .map(row -> List.copyOf(row.values()))
                                .toList());
            }
        }
    }

    /** The first row has every column, and the first column a key, so that no row is a duplicate or blank. */
    private static List<Map<String, String>> randomTable(Random random) {
        int columns = 1 + random.nextInt(5);
        List<Map<String, String>> table = new ArrayList<>();
        for (int row = 0; row < PIECES.size(); row++) {
            Map<String, String> cells = new LinkedHashMap<>(Map.of("key", "k" + row));
            cells.put("piece", PIECES.get(row).isBlank() ? "a" + PIECES.get(row) : PIECES.get(row));
            for (int column = 0; column < columns; column++) {
                if (row == 0 || random.nextInt(4) > 0) {
                    String cell = random.ints(1 + random.nextInt(4), 0, PIECES.size())
                            .mapToObj(PIECES::get)
                            .collect(joining());
                    cells.put("é, \"" + (char) ('a' + column) + "\"", cell);
                }
            }
            table.add(cells);
        }
        return table;
    }

    @Test
    void aWorkbookHasNumbersAsNumbersAndAllElseAsText() throws IOException {
        String source = save("in.jsonl", "{\"n\":1.50,\"row\":\"a\\r\\nb\",\"deep\":{\"a\":[1.0]},\"no\":null}\n[1]\n");
        assertThat(jedi("dedup", source, "--tau=0", "--mark", "--output", path("o.xlsx"))
                        .err())
                .contains("; wrote 2 rows to ");
        assertThat(readByPoi(path("o.xlsx")))
                .containsExactly(
                        List.of("row", "group", "group_size", "n", "row_2", "deep", "no", "value"),
                        List.of(1.0, 1.0, 1.0, 1.5, "a\r\nb", "{\"a\":[1.0]}"),
                        List.of(2.0, 2.0, 1.0, "[1]"));
    }

    @Test
    void aCellThatWouldRunAsAFormulaGetsAnApostrophe() throws IOException {
        String source = save("in.csv", "=a,b,c,d,e,f,g\n=1+1,+49 30 1234,@home,-4.5,01067,-,-2+3\n");
        Outcome guarded = jedi("dedup", source, "--header=1", "--tau=0", "--unique", "--to=csv");
        assertThat(guarded.results())
                .containsExactly("'=a,b,c,d,e,f,g", "'=1+1,'+49 30 1234,'@home,-4.5,01067,-,'-2+3");
        assertThat(guarded.err()).contains("apostrophe before 5 cells", "--raw-cells");
        assertThat(unique(source, "--to=csv", "--raw-cells").out()).isEqualTo(Files.readString(Path.of(source)));
    }

    @Test
    void aGuardedCellIsReadAsItsUnguardedTwin() throws IOException {
        String source = save("in.csv", "name,phone\nAda,+44 20 7946 0000\n");
        unique(source, "--output", path("once.csv")).lines();
        unique(path("once.csv"), "--output", path("twice.csv")).lines();
        assertThat(folder.resolve("twice.csv"))
                .hasSameBinaryContentAs(folder.resolve("once.csv"))
                .content()
                .contains(",'+44");
        assertThat(jedi("link", source, path("once.csv"), "--tau=0").results()).hasSize(1);
    }

    @Test
    void aNumberThatASpreadsheetWouldRoundStaysText() throws IOException {
        unique(
                        save("in.jsonl", "{\"a\":1234567890123456789,\"b\":0.30000000000000004,\"c\":NaN,\"d\":\"7\"}"),
                        "--output",
                        path("o.xlsx"))
                .lines();
        assertThat(readByPoi(path("o.xlsx")).get(1)).containsExactly("1234567890123456789", 0.1 + 0.2, "NaN", "7");
    }

    @Test
    void aReportReplacesNoInputAndNoEarlierReportUnlessAllGoesWell() throws IOException {
        String source = save("in.csv", PEOPLE);
        String link = Files.createSymbolicLink(folder.resolve("link.html"), Path.of(source))
                .toString();
        assertThat(unique(source, "--report", link).error()).contains("is also an input");
        assertThat(unique(folder.toString(), "--report", link).error()).contains("is also an input");
        assertThat(jedi("link", source, source, "--report", link).error()).contains("is also an input");
        assertThat(Path.of(source)).hasContent(PEOPLE);

        String report = save("r.html", "earlier");
        assertThat(unique(save("in.jsonl", "\"\\ud83d\""), "--report", report, "--output", path("o.csv"))
                        .error())
                .contains("surrogate");
        assertThat(Path.of(report)).hasContent("earlier");
        assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void aLinkToAFileThatIsNotThereYetStaysALink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.jsonl"), Path.of("target.jsonl"));
        unique(save("in.jsonl", "1"), "--output", link.toString()).lines();
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("target.jsonl")).hasContent("1");
    }

    @Test
    @EnabledIfSystemProperty(named = "user.name", matches = "root")
    void aReplacedFileKeepsItsOwner() throws IOException {
        Path old = Path.of(save("old.jsonl", "old"));
        Files.setAttribute(old, "unix:uid", 4321);
        unique(save("in.jsonl", "1"), "--output", old.toString()).lines();
        assertThat(Files.getAttribute(old, "unix:uid")).isEqualTo(4321);
    }

    @Test
    void noControlCharacterReachesAScreen() {
        Outcome shown = InProcess.run(
                new Terminal.Screens(true, false),
                Map.of(),
                "{\"a\":\"\\u001b[2J\"}",
                "dedup",
                "-",
                "--tau=0",
                "--unique",
                "--to=tsv");
        assertThat(shown.results()).containsExactly("a", "\\u001b[2J");
    }

    @Test
    void aMergedCsvKeepsTheSourcesSeparatorAndColumns() throws IOException {
        String source = save("in.csv", PEOPLE);
        assertThat(jedi("dedup", source, "--only=/name", "--tau=0", "--merge", "--output", path("o.csv"))
                        .err())
                .contains("kept 2, dropped 3", "wrote 2 rows");
        assertThat(Files.readString(folder.resolve("o.csv")))
                .isEqualTo("\uFEFFid;name;note;phone;city\r\n1;Ada;;8;Bonn\r\n2;Hugo;;5;Kiel\r\n");
    }

    @Test
    void aMergePrefersTheEarlierValueInATieAndAnyValueToNull() throws IOException {
        String source = save("in.jsonl", """
                {"k":1,"own":null}
                {"k":1,"a":[1.0],"b":null,"own":2}
                {"k":1,"a":2,"b":null}
                {"k":1,"b":"x"}
                """);
        assertThat(jedi("dedup", source, "--only=/k", "--tau=0", "--merge").results())
                .containsExactly("{\"k\":1,\"own\":2,\"a\":[1.0],\"b\":\"x\"}");
    }

    @Test
    void everyRowIsMarkedWithItsGroup() throws IOException {
        String source = save("in.csv", PEOPLE);
        assertThat(jedi("dedup", source, "--only=/name", "--tau=0", "--mark").results())
                .hasSize(5)
                .startsWith(
                        "{\"row\":1,\"group\":1,\"group_size\":4,\"document\":{\"id\":\"1\",\"name\":\"Ada\",\"city\":\"Bonn\"}}");
        assertThat(jedi("dedup", source, "--only=/name", "--id=/id", "--tau=0", "--mark", "--to=csv")
                        .results())
                .startsWith(
                        "row;group;group_size;id;name;note;phone;city",
                        "1;1;4;1;Ada;;;Bonn",
                        "2;2;1;2;Hugo;;5;Kiel",
                        "3;1;4;3;Ada;;7;Ulm");
        assertThat(jedi("dedup", source, "--mark", "--merge").error()).contains("--mark or --merge");
    }

    @Test
    void aJoinHasEveryRowOfBothFiles() throws IOException {
        String left = save("l.csv", "name,n\nAda,1\nHugo,2\nAda,3\n");
        String right = save("r.jsonl", "{\"name\":\"Ines\"}\n{\"name\":\"Ada\",\"tags\":[1]}\n");
        assertThat(jedi("link", left, right, "--only=/name", "--tau=0", "--joined", "--many", "--to=csv")
                        .results())
                .containsExactly(
                        "left,right,distance,left_name,left_n,right_name,right_tags",
                        "1,2,0,Ada,1,Ada,[1]",
                        "2,,,Hugo,2,,",
                        "3,2,0,Ada,3,Ada,[1]",
                        ",1,,,,Ines,");
        assertThat(jedi("link", left, right, "--only=/name", "--tau=0", "--joined", "--left-id=/n")
                        .results())
                .hasSize(4)
                .endsWith(
                        "{\"left\":null,\"right\":1,\"distance\":null,\"left_id\":null,\"left_document\":null,\"right_document\":{\"name\":\"Ines\"}}");
        assertThat(jedi("link", left, right, "--joined", "--to=csv").out())
                .startsWith("left,right,overlap,probability,left_name");
    }

    @Test
    void pairsGroupsMatchesAndQuestionsAreTablesEvenWithNoRows() throws IOException {
        String source = save("in.csv", PEOPLE);
        assertThat(jedi("dedup", source, "--tau=0", "--id=/id", "--to=tsv").results())
                .containsExactly("left\tright\tdistance\tleft_id\tright_id", "4\t5\t0\t4\t5");
        assertThat(jedi("dedup", source, "--tau=1", "--groups", "--to=csv").results())
                .containsExactly("rows", "\"[4,5]\"");
        assertThat(jedi("search", source, "--query=1", "--tau=0", "--to=csv").results())
                .containsExactly("row;distance;id;name;note;phone;city");
        assertThat(jedi("dedup", source, "--questions=1", "--to=csv").out())
                .startsWith("left;right;probability;left_id;left_name");
    }

    @Test
    void whatAFormatCannotHoldIsRefusedAndTheOldFileStays() throws IOException {
        String workbook = save("o.xlsx", "old");
        String wide =
                IntStream.range(0, 16_385).mapToObj(key -> "\"" + key + "\":1").collect(joining(",", "{", "}"));
        assertThat(unique(save("in.jsonl", wide), "--output", workbook).error())
                .contains("16,385 columns", "at most 16,384");
        assertThat(unique(save("in.jsonl", "{\"a\":\"" + "x".repeat(32_768) + "\"}"), "--output", workbook)
                        .error())
                .contains("row 2", "\"a\" has 32,768 characters");
        assertThat(jedi("dedup", save("in.jsonl", "1\n".repeat(1 << 20)), "--tau=0", "--mark", "--output", workbook)
                        .error())
                .contains("1,048,577 rows", "write .csv");
        assertThat(unique(save("in.jsonl", "[\"broken"), "--output", workbook).error())
                .contains("line 1");
        assertThat(unique(save("in.jsonl", "\"\\ud83d\""), "--output", path("o.csv"))
                        .error())
                .contains("half of a surrogate pair");
        assertThat(Path.of(workbook)).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.jsonl", "o.xlsx");
    }

    @Test
    void aWrongOutputIsRefused() throws IOException {
        String source = save("in.csv", PEOPLE);
        String other = save("q.jsonl", "{}");
        String link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of(source))
                .toString();
        assertThat(List.of(
                        unique(source, "--output", link),
                        unique(folder.toString(), "--output", source),
                        jedi("search", source, "--top=1", "--query=@" + other, "--output", other),
                        jedi("sql", "--param=q=@" + other, "--output", other),
                        jedi("dedup", source, "--answers", save("a.jsonl", ""), "--output", path("a.jsonl"))))
                .allSatisfy(outcome -> assertThat(outcome.error()).contains("is also an input"));
        assertThat(Path.of(source)).hasContent(PEOPLE);
        assertThat(unique(source, "--output", path("o.xls")).error()).contains(".jsonl, .csv, .tsv, .xlsx");
        assertThat(unique(source, "--output", path("no/o.csv")).error()).contains("its folder does not exist");
        assertThat(unique(
                                source,
                                "--output",
                                Files.createDirectory(folder.resolve("d.csv")).toString())
                        .error())
                .contains("it is a folder");
        assertThat(unique(source, "--to=xlsx").error()).contains("--output FILE.xlsx");
        assertThat(unique(source, "--to=tsv", "--output", path("o.csv")).error())
                .contains("--to is for standard output");
    }

    @Test
    void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
        Path old = Path.of(save("old.jsonl", "old"));
        Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.jsonl"), old);
        assertThat(unique(save("in.jsonl", "1"), "--output", link.toString()).lines())
                .isEmpty();
        assertThat(old).hasContent("1");
        assertThat(Files.getPosixFilePermissions(old)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    private static List<List<Object>> readByPoi(String file) throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        try (InputStream stored = Files.newInputStream(Path.of(file));
                Workbook book = new XSSFWorkbook(stored)) {
            for (Row row : book.getSheetAt(0)) {
                List<Object> cells = new ArrayList<>();
                for (Cell cell : row) {
                    cells.add(
                            switch (cell.getCellType()) {
                                case STRING -> cell.getStringCellValue();
                                case NUMERIC -> cell.getNumericCellValue();
                                default -> cell.getCellType();
                            });
                }
                rows.add(cells);
            }
        }
        return rows;
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private String save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static Outcome unique(String file, String... flags) {
        return jedi(Stream.concat(Stream.of("dedup", file, "--tau=0", "--unique", "--quiet"), Stream.of(flags))
                .toArray(String[]::new));
    }

    private static Outcome jedi(String... arguments) {
        return InProcess.run("", arguments);
    }
}
