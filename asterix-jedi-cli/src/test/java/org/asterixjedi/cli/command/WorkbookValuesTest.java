package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All that a cell holds is read, and goes into a workbook of results as what it is. */
class WorkbookValuesTest {
    private static final String FILES = "src/test/resources/workbooks/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hidden-digits | 3 | 5012345000121,Washer M4,0.004,2025-03-02 09:14:07
            merged-cells | 5 | Quarrow Glass,Front desk,Orders
            hyperlink | 3 | Ivo Rudham,Open <https://example.org/p/13>
            dxf-format | 2 | Ila Norby,07/03/1984
            types | 2 | Aldo Fenwick,"1,250.50",2024-11-02
            own14 | 1 | Flour,2.00 kg
            stylename | 2 | Bo,22/10/1991
            iso-date | 1 | Ila,1984-03-07
            inline-phonetic | 1 | 山田,x
            locale | 5 | bbbb,7/3/2527
            locale | 5 | aaa,1984/3/7(Wed)
            locale | 5 | id71,1984-03-07
            locale | 5 | hidden,4200
            locale | 5 | zero,0
            """)
    void aValueIsReadWholeAndSurvivesAWorkbookOfOurs(String name, int rows, String line) {
        List<String> read =
                dedup(FILES + name + ".xlsx", "--unique", "--to=csv").lines();
        assertThat(read).hasSize(rows + 1).contains(line);
        dedup(FILES + name + ".xlsx", "--merge", "--output", written()).lines();
        assertThat(dedup(written(), "--unique", "--to=csv").lines()).isEqualTo(read);
    }

    @Test
    void numbersAndDatesStaySoInEveryResult() throws IOException {
        String types = FILES + "types.xlsx";
        for (List<String> command : List.of(
                List.of("dedup", types, "--tau=0", "--mark"),
                List.of("dedup", types, "--tau=9", "--merge"),
                List.of("link", types, types, "--tau=0", "--joined"),
                List.of("search", types, "--top=2", "--query=1"))) {
            InProcess.run("", ArrayUtils.addAll(command.toArray(String[]::new), "--output", written()))
                    .results();
            Row row = sheet().getRow(1);
            Cell gift = row.getCell(row.getLastCellNum() - 2);
            assertThat(gift.getNumericCellValue()).as("%s", command).isEqualTo(1250.5);
            assertThat(gift.getCellStyle().getDataFormatString()).isEqualTo("#,##0.00");
            assertThat(row.getCell(row.getLastCellNum() - 1).getLocalDateTimeCellValue())
                    .isEqualTo("2024-11-02T00:00");
        }
    }

    @Test
    void eachCellOfAMixedColumnKeepsItsKindAndItsLink() throws IOException {
        String source = folder + "/in.xlsx";
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream stored = Files.newOutputStream(Path.of(source))) {

            Sheet sheet = book.createSheet();
            List<Cell> cells = IntStream.range(0, 9)
                    .mapToObj(row -> sheet.createRow(row).createCell(0))
                    .toList();
            cells.get(0).setCellValue("value");
            cells.get(1).setCellValue("7");
            cells.get(2).setCellValue(7);
            cells.get(3).setCellValue(true);
            cells.get(4).setCellValue(LocalDate.of(2001, 2, 3));
            cells.get(4).setCellStyle(book.createCellStyle());
            cells.get(4).getCellStyle().setDataFormat((short) 14);
            for (Cell cell : cells.subList(5, 8)) {
                cell.setCellValue(cell.getRowIndex() == 5 ? "example.org" : "Open");
                var link = book.getCreationHelper().createHyperlink(HyperlinkType.URL);
                link.setAddress("https://example.org/");
                cell.setHyperlink(link);
            }
            cells.get(8).setCellFormula("HYPERLINK(\"https://example.org/8\",\"Open\")");
            cells.get(8).setCellValue("Open");
            book.write(stored);
        }
        assertThat(dedup(source, "--unique", "--to=csv").lines())
                .containsExactly(
                        "value",
                        "7",
                        "TRUE",
                        "2001-02-03",
                        "example.org",
                        "Open <https://example.org/>",
                        "Open <https://example.org/8>");
        dedup(source, "--mark", "--output", written()).lines();
        Sheet sheet = sheet();
        assertThat(sheet.getRow(1).getCell(3).getStringCellValue()).isEqualTo("7");
        assertThat(sheet.getRow(2).getCell(3).getNumericCellValue()).isEqualTo(7);
        assertThat(sheet.getRow(3).getCell(3).getBooleanCellValue()).isTrue();
        assertThat(sheet.getRow(4).getCell(3).getLocalDateTimeCellValue()).isEqualTo("2001-02-03T00:00");
        assertThat(sheet.getRow(6).getCell(3).getStringCellValue()).isEqualTo("Open");
        assertThat(sheet.getHyperlinkList())
                .hasSize(4)
                .allMatch(link -> link.getAddress().startsWith("https://example.org/"));
    }

    @Test
    void theNewestRowGoesByACellsDateAndNotByItsText() {
        assertThat(InProcess.run("", "dedup", FILES + "dxf-format.xlsx", "--tau=9", "--merge", "--newest=/born")
                        .results())
                .containsExactly("{\"name\":\"Bo Sutham\",\"born\":\"22/10/1991\"}");
    }

    @Test
    void halfOfASurrogatePairIsKept() throws IOException {
        Path source = Files.writeString(folder.resolve("in.jsonl"), "{\"a\":\"x\\ud83d\"}");
        dedup(source.toString(), "--unique", "--output", written()).lines();
        assertThat(dedup(written(), "--unique").lines()).containsExactly("{\"a\":\"x\\ud83d\"}");
    }

    /** The answers are as the first release that had any wrote them, which knew only what a cell shows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            types | {"donor":"Aldo Fenwick","gift":"1,250.50","given":"2024-11-02"} | {"donor":"Hana Marlby","gift":"80.00","given":"2025-01-15"} | [1,2]
            hyperlink | {"name":"Aldo Fenwick","profile":"Open"} | {"name":"Ivo Rudham","profile":"Open"} | [1,3]
            hyperlink | {"name":"Aldo Fenwick","profile":"Open <https://example.org/p/11>"} | {"name":"Ivo Rudham","profile":"Open"} | [1,3]
            hidden-digits | {"barcode":"5.01E+12","item":"Washer M4","unit price":"0.00","sold at":"14:07.0"} | {"barcode":"5.01E+12","item":"Hinge","unit price":"1.23","sold at":"05:30.0"} | [1,3]
            """)
    void anAnswerAboutWhatTheCellsShowApplies(String name, String left, String right, String rows) throws IOException {
        Path answers = Files.writeString(
                folder.resolve("a.jsonl"),
                "{\"left_document\":" + left + ",\"right_document\":" + right + ",\"same\":true}");
        Outcome groups = InProcess.run(
                "", "dedup", FILES + name + ".xlsx", "--groups", "--probability=1", "--answers=" + answers);
        assertThat(groups.results()).containsExactly("{\"rows\":" + rows + "}");
        assertThat(groups.err()).doesNotContain("gone");
    }

    private Sheet sheet() throws IOException {
        try (Workbook book = new XSSFWorkbook(Files.newInputStream(Path.of(written())))) {
            return book.getSheetAt(0);
        }
    }

    private String written() {
        return folder + "/out.xlsx";
    }

    private static Outcome dedup(String file, String... flags) {
        return InProcess.run("", ArrayUtils.addAll(new String[] {"dedup", file, "--tau=0", "--quiet"}, flags));
    }
}
