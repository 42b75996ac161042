package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.parquet.format.AesGcmV1;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.EncryptionAlgorithm;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that pyarrow wrote; see make.py beside them. */
class ParquetTest {
    private static final Path FILES = Path.of("src/test/resources/parquet");
    private static final List<String> ROWS = IntStream.range(0, 300)
            .mapToObj(n -> "{\"n\":" + n + (n % 5 == 0 ? "" : ",\"word\":\"w" + n % 7 + "\"") + "}")
            .toList();

    @TempDir
    Path folder;

    @Test
    void everyTypeBecomesJson() {
        assertThat(read(FILES.resolve("types.parquet")).lines()).containsExactly("""
                {"text":"Jürgen \\"J\\"\\n","small":-7,"unsigned":4294967295,"float":0.1,"yes":true,"price":12.50,\
                "long":"12345678901234567890.123456789","day":"1984-03-07","at":"2025-01-02T03:04:05.6Z",\
                "local":"2025-01-02T00:00:00","time":"09:30:00","bytes":"/wA=","uuid":"00000000-0000-0000-0000-000000000001",\
                "lists":[[1,null],[],null],"points":[{"x":1},null],"map":{"2":{"x":3},"4":{"y":"z"}}}""", "{\"lists\":[],\"map\":{}}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "brotli", "lz4", "zstd"})
    void everyCodecIsReadAcrossPagesAndGroups(String codec) {
        assertThat(read(FILES.resolve(codec + ".parquet")).lines()).isEqualTo(ROWS);
    }

    @Test
    void itIsFoundInAFolderUnderAnyNameAndCompressed() throws IOException {
        Files.copy(FILES.resolve("snappy.parquet"), folder.resolve("part-0"));
        Files.createFile(folder.resolve("_SUCCESS"));
        assertThat(read(folder).lines()).isEqualTo(ROWS);
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve("p.gz")))) {
            Files.copy(FILES.resolve("snappy.parquet"), packed);
        }
        assertThat(read(folder.resolve("p.gz")).lines()).isEqualTo(ROWS);
    }

    @Test
    void aFileOfOneRowIsADocument() {
        assertThat(InProcess.run(ROWS.get(1), "diff", FILES + "/one.parquet", "-")
                        .out())
                .startsWith("distance 0");
        assertThat(InProcess.run("1", "diff", FILES + "/gzip.parquet", "-").error())
                .contains("expected one document");
    }

    @Test
    void datesAndNumbersReachAWorkbookAsSuch() throws IOException {
        Path written = folder.resolve("o.xlsx");
        read(FILES.resolve("types.parquet"), "--output", written.toString()).lines();
        try (Workbook book = new XSSFWorkbook(Files.newInputStream(written))) {
            Row row = book.getSheetAt(0).getRow(1);
            assertThat(row.getCell(5).getNumericCellValue()).isEqualTo(12.5);
            assertThat(row.getCell(7).getLocalDateTimeCellValue()).isEqualTo("1984-03-07T00:00");
            assertThat(row.getCell(8).getLocalDateTimeCellValue()).isEqualTo("2025-01-02T03:04:05.6");
        }
        assertThat(read(written).out()).contains("\"12.50\"", "\"1984-03-07\"", "\"2025-01-02T03:04:05.6Z\"");
    }

    @Test
    void aFileThatCannotBeReadSaysWhy() throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve("snappy.parquet"));
        for (int length = 0; length < whole.length; length += length < 14 ? 1 : 311) {
            assertThat(error(Arrays.copyOf(whole, length))).contains("bad.parquet: the Parquet file is cut short");
        }
        assertThat(error(withFooter(
                        whole,
                        footer -> footer.row_groups
                                .get(1)
                                .columns
                                .get(0)
                                .meta_data
                                .setCodec(CompressionCodec.LZO))))
                .contains("compressed with LZO");
        assertThat(error(withFooter(
                        whole,
                        footer -> footer.setEncryption_algorithm(EncryptionAlgorithm.AES_GCM_V1(new AesGcmV1())))))
                .contains("is encrypted");
        whole[100] ^= 1;
        assertThat(error(whole)).contains("damaged", "checksum");
        whole[whole.length - 1] = 'E';
        assertThat(error(whole)).contains("is encrypted");
    }

    @Test
    void aCodecOfTheFutureIsNamedAsSuch() throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve("one.parquet"));
        // In the footer, the codec follows the column's path.
        whole[new String(whole, StandardCharsets.ISO_8859_1).lastIndexOf("\u0004word\u0015\u0002") + 6] = 40;
        assertThat(error(whole)).contains("a codec that is not known");
    }

    private static byte[] withFooter(byte[] file, Consumer<FileMetaData> change) throws IOException {
        int start = file.length
                - 8
                - ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, file.length - start));
        change.accept(footer);
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        changed.write(file, 0, start);
        Util.writeFileMetaData(footer, changed);
        changed.write(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(changed.size() - start)
                .put(file, 0, 4)
                .array());
        return changed.toByteArray();
    }

    private String error(byte[] file) throws IOException {
        return read(Files.write(folder.resolve("bad.parquet"), file)).error();
    }

    private static Outcome read(Path file, String... flags) {
        return InProcess.run(
                "",
                ArrayUtils.addAll(new String[] {"dedup", file.toString(), "--tau=0", "--unique", "--quiet"}, flags));
    }
}
