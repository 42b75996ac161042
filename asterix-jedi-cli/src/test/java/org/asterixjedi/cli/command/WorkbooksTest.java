package org.asterixjedi.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks that Apache POI wrote are read as a CSV of them would be, and a bad one is an error that says why. */
class WorkbooksTest {
    private static final String ADA = "{\"id\":\"1\",\"name\":\"Ada\"}";

    @TempDir
    Path folder;

    @Test
    void aCellIsTheTextThatExcelShows() throws IOException {
        Path file = save("t.xlsx", book -> {
            Row row = fill(book.createSheet(), "zip,born,ean,sum,text,ok,error,note", "")
                    .getRow(1);
            formatted(row, 0, "00000").setCellValue(1067);
            formatted(row, 1, "dd.mm.yyyy").setCellValue(LocalDate.of(1960, 4, 3));
            row.createCell(2).setCellValue(4_006_381_333_931.0);
            formatted(row, 3, "0.00").setCellFormula("1+1");
            row.createCell(4).setCellFormula("\"a\"&\"b\"");
            row.createCell(5).setCellValue(true);
            row.createCell(6).setCellFormula("1/0");
            row.createCell(7).setCellValue(" a_x000D_\nb_x005F_x0041_ ");
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
        });
        assertThat(read(file).lines())
                .containsExactly(
                        "{\"zip\":\"01067\",\"born\":\"03.04.1960\",\"ean\":\"4006381333931\",\"sum\":\"2.00\","
                                + "\"text\":\"ab\",\"ok\":\"TRUE\",\"error\":\"#DIV/0!\",\"note\":\" a\\r\\nb_x0041_ \"}");
    }

    @Test
    void aFormulaThatWasNeverRunIsNotSilent() throws IOException {
        Path file = save(
                "t.xlsx",
                book -> fill(book.createSheet(), "id,sum", "1")
                        .getRow(1)
                        .createCell(1)
                        .setCellFormula("1+1"));
        assertThat(read(file).err()).contains("line 2: the formula in B2 is stored with an empty result");
    }

    @Test
    void titlesEmptyRowsAndMergedCellsAreAsInACsv() throws IOException {
        String[] rows = {"Members,,", ",,", "id,name,city", "1,Ada,Bonn", ",,", "2,Hugo,", "3,Ines,Kiel"};
        Path file = save("t.xlsx", book -> {
            Sheet sheet = fill(book.createSheet(), rows);
            sheet.addMergedRegion(CellRangeAddress.valueOf("A1:C1"));
            sheet.addMergedRegion(CellRangeAddress.valueOf("B6:C6"));
        });
        Path csv = Files.write(folder.resolve("t.csv"), Arrays.asList(rows));
        for (String flag : new String[] {"--skip-bad", "--header=4", "--no-header"}) {
            Outcome expected = read(csv, flag);
            assertThat(read(file, flag).results()).isNotEmpty().isEqualTo(expected.results());
            assertThat(read(file, flag).err()).isEqualTo(expected.err().replace("t.csv", "t.xlsx"));
        }
    }

    @Test
    void aLateCellBesideTheTableIsKept() throws IOException {
        String[] rows = Stream.of(
                        Stream.of("id,name"), Stream.generate(() -> "1,Ada").limit(300), Stream.of("2,Hugo,left"))
                .flatMap(part -> part)
                .toArray(String[]::new);
        assertThat(read(save("t.xlsx", book -> fill(book.createSheet(), rows))).results())
                .containsExactly(ADA, "{\"id\":\"2\",\"name\":\"Hugo\",\"column_3\":\"left\"}");
    }

    @Test
    void theFirstSheetWithDataIsReadUnlessAnotherIsNamed() throws IOException {
        Path file = save("t.xlsx", book -> {
            book.createSheet("Empty");
            fill(book.createSheet("Lists"), "kind", "a");
            book.setSheetHidden(1, true);
            fill(book.createSheet("People"), "id,name", "1,Ada");
            fill(book.createSheet("Old people"), "id,name", "2,Hugo");
        });
        assertThat(read(file).results()).containsExactly(ADA);
        assertThat(read(file).err())
                .containsOnlyOnce("warning")
                .contains("sheet People", "--sheet", "'Old people', Lists");
        assertThat(read(file, "--sheet=old people").lines()).containsExactly("{\"id\":\"2\",\"name\":\"Hugo\"}");
        assertThat(read(file, "--sheet=Empty").lines()).isEmpty();
        assertThat(read(file, "--sheet=Nope").error())
                .contains("no sheet Nope; it has Empty, People, 'Old people', Lists");
    }

    @Test
    void aWorkbookIsFoundInAFolderUnderAnyNameAndCompressed() throws IOException {
        Path file = people();
        Files.writeString(folder.resolve("~$t.xlsx"), "a lock");
        assertThat(read(folder, "--encoding=windows-1252").lines()).containsExactly(ADA);
        assertThat(read(Files.copy(file, folder.resolve("export.csv"))).lines()).containsExactly(ADA);
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve("t.xlsx.gz")))) {
            Files.copy(file, packed);
        }
        assertThat(read(folder.resolve("t.xlsx.gz")).lines()).containsExactly(ADA);
    }

    @Test
    void anOldWorkbookOrOneWithAPasswordIsNamed() throws Exception {
        try (HSSFWorkbook old = new HSSFWorkbook()) {
            fill(old.createSheet(), "id,name", "1,Ada");
            old.write(folder.resolve("old.xls").toFile());
        }
        assertThat(read(folder.resolve("old.xls")).error()).contains(".xls", "save it as");
        assertThat(read(folder.resolve("old.xls"), "--header=1").error()).contains(".xls", "save it as");
        try (POIFSFileSystem container = new POIFSFileSystem();
                OutputStream stored = Files.newOutputStream(folder.resolve("locked.xlsx"))) {
            Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
            encryptor.confirmPassword("secret");
            try (OutputStream plain = encryptor.getDataStream(container)) {
                Files.copy(people(), plain);
            }
            container.writeFilesystem(stored);
        }
        assertThat(read(folder.resolve("locked.xlsx")).error()).contains("a workbook with a password");
    }

    @Test
    void aWorkbookThatIsCutShortOrDamagedIsAnError() throws IOException {
        byte[] whole = Files.readAllBytes(people());
        for (int length = 0; length < whole.length; length += length < 8 ? 1 : 397) {
            assertThat(read(Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, length)))
                            .error())
                    .contains("cut.xlsx: the workbook is cut short");
        }
        whole[100] ^= 1;
        assertThat(read(Files.write(folder.resolve("flipped.xlsx"), whole)).error())
                .contains("damaged");
        assertThat(read(zip("xl/workbook.xml", 1)).error()).contains("damaged");
        assertThat(read(zip("xl/workbook.bin", 1)).error()).contains(".xlsb");
    }

    @Test
    void aWorkbookThatInflatesPastTheLimitIsRefused() throws IOException {
        assertThat(read(zip("xl/sharedStrings.xml", 101)).error()).contains("inflates past the limit of 200 times");
    }

    private Path zip(String part, int megabytes) throws IOException {
        Path file = folder.resolve("made.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(part));
            for (int done = 0; done < megabytes; done++) {
                zip.write(" ".repeat(1_000_000).getBytes(UTF_8));
            }
        }
        return file;
    }

    private Path people() throws IOException {
        return save("t.xlsx", book -> fill(book.createSheet(), "id,name", "1,Ada"));
    }

    private Path save(String name, Consumer<Workbook> filler) throws IOException {
        try (Workbook book = new XSSFWorkbook();
                OutputStream stored = Files.newOutputStream(folder.resolve(name))) {
            filler.accept(book);
            book.write(stored);
        }
        return folder.resolve(name);
    }

    private static Sheet fill(Sheet sheet, String... rows) {
        for (String text : rows) {
            Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
            for (String cell : text.split(",", -1)) {
                row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell);
            }
        }
        return sheet;
    }

    private static Cell formatted(Row row, int column, String code) {
        Workbook book = row.getSheet().getWorkbook();
        CellStyle style = book.createCellStyle();
        style.setDataFormat(book.createDataFormat().getFormat(code));
        Cell cell = row.createCell(column);
        cell.setCellStyle(style);
        return cell;
    }

    private static Outcome read(Path file, String... flags) {
        return InProcess.run(
                "",
                Stream.concat(Stream.of("dedup", file.toString(), "--tau=0", "--unique", "--quiet"), Stream.of(flags))
                        .toArray(String[]::new));
    }
}
