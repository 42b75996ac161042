package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.core.JsonPointer;
import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
    private static final String BOM = Character.toString(0xFEFF);
    private static final List<String> CLEAN =
            List.of("{\"name\":\"Zoë 😀\",\"price\":1.50,\"tags\":[]}", "[1,{\"a\":null}]", "\"x\"", "null", "7");
    private static final String LINES = String.join("\n", CLEAN) + "\n";
    private static final String ARRAY = "[\n" + String.join(",\n", CLEAN) + "\n]\n";

    private final List<String> warnings = new ArrayList<>();

    static Stream<Arguments> forms() throws IOException {
        String pretty = LINES.replace(",", ",\n    ").replace("{", "{\n    ").replace("}", "\n}");
        return Stream.of(
                argumentSet("JSON Lines", utf8(LINES)),
                argumentSet("UTF-8 BOM", utf8(BOM + LINES)),
                argumentSet("a BOM on every line", utf8(BOM + String.join("\n" + BOM, CLEAN))),
                argumentSet("UTF-16LE with BOM", encoded(BOM + LINES, "UTF-16LE")),
                argumentSet("UTF-16BE with BOM", encoded(BOM + LINES, "UTF-16BE")),
                argumentSet("UTF-16LE", encoded(LINES, "UTF-16LE")),
                argumentSet("UTF-16BE", encoded(LINES, "UTF-16BE")),
                argumentSet("UTF-32LE with BOM", encoded(BOM + LINES, "UTF-32LE")),
                argumentSet("UTF-32BE", encoded(LINES, "UTF-32BE")),
                argumentSet("CRLF", utf8(LINES.replace("\n", "\r\n"))),
                argumentSet("CR", utf8(LINES.replace("\n", "\r"))),
                argumentSet("blank lines", utf8("\n \t\n" + LINES.replace("\n", "\n\n"))),
                argumentSet("no final newline", utf8(LINES.strip())),
                argumentSet("one top-level array", utf8(ARRAY)),
                argumentSet("pretty-printed", utf8(pretty)),
                argumentSet("concatenated", utf8(String.join("", CLEAN.subList(0, 4)) + " 7")),
                argumentSet("JSON text sequence", utf8("\036" + String.join("\n\036", CLEAN) + "\n")),
                argumentSet("escaped", utf8(LINES.replace("ë 😀", "\\u00eb \\ud83d\\ude00"))),
                argumentSet("gzip", gzip(utf8(LINES))),
                argumentSet("zstd", Zstd.compress(utf8(LINES))),
                argumentSet("xz", packed("xz", utf8(ARRAY))),
                argumentSet(
                        "bzip2 twice",
                        ArrayUtils.addAll(
                                packed("bzip2", utf8(LINES.substring(0, 5))),
                                packed("bzip2", utf8(LINES.substring(5))))),
                argumentSet(
                        "gzip in two members",
                        ArrayUtils.addAll(gzip(utf8(LINES.substring(0, 5))), gzip(utf8(LINES.substring(5))))),
                argumentSet("gzip of a UTF-16 array", gzip(encoded(BOM + ARRAY.replace("\n", "\r\n"), "UTF-16LE"))));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheCleanDocuments(byte[] file) throws IOException {
        assertThat(read(file, Destination.STORE)).isEqualTo(CLEAN);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n \r\n", "[]", " [ ] \n"})
    void anEmptyFileHasNoDocuments(String text) throws IOException {
        assertThat(read(utf8(text), Destination.STORE)).isEmpty();
        assertThat(read(gzip(utf8(BOM + text)), Destination.STORE)).isEmpty();
    }

    @Test
    void aFirstArrayIsADocumentIfAnotherFollows() throws IOException {
        assertThat(read(utf8("[1,2]\n[3]\n"), Destination.STORE)).containsExactly("[1,2]", "[3]");
        assertThat(read(utf8("[[1,2],[3]]"), Destination.STORE)).containsExactly("[1,2]", "[3]");
    }

    static Stream<Arguments> faults() throws IOException {
        String filler = "{\"a\":\"é\"}\n".repeat(20_000);
        byte[] packed = gzip(utf8(filler));
        return Stream.of(
                argumentSet("broken", utf8("{}\n{\"a\" 1}"), "line 2, column 6: a colon is missing"),
                argumentSet("cut short", utf8("{}\n\n{\"a\":\"b"), "line 3: the record is cut short"),
                argumentSet("open array", utf8("[{},\n{}"), "line 1: the file is cut short"),
                argumentSet("stray bracket", utf8("{}\n]"), "line 2, column 1"),
                argumentSet("comma between lines", utf8("{},\n{}"), "line 1, column 3"),
                argumentSet(
                        "far from the start",
                        utf8("{}\n{\n\"a\": 1,\n}"),
                        "line 2: a comma before }, which JSON does not allow (line 4"),
                argumentSet("in a long line", utf8("[{}, {\"a\" 1}]"), "line 1, row 2: a colon is missing"),
                argumentSet("Python", utf8("{'a': 1}"), "single quotes"),
                argumentSet("None", utf8("{\"a\": None}"), "None looks like Python"),
                argumentSet("bare key", utf8("{a: 1}"), "a key in double quotes"),
                argumentSet("zeros", utf8("{\"a\": 007}"), "a number that JSON does not allow"),
                argumentSet("Windows path", utf8("{\"a\": \"C:\\dir\"}"), "a backslash"),
                argumentSet("tab", utf8("{\"a\": \"\t\"}"), "a string holds a tab"),
                argumentSet("YAML", utf8("name: x\ntags: [a, b]\n"), "looks like YAML"),
                argumentSet("XML", utf8("<?xml version=\"1.0\"?>\n<a/>"), "looks like XML"),
                argumentSet("Markdown", utf8("```json\n{}\n```"), "looks like Markdown"),
                argumentSet("HTML", utf8("<!DOCTYPE html>"), "looks like HTML"),
                argumentSet("TOML", utf8("[package]\nname = \"x\"\n"), "looks like TOML"),
                argumentSet("Parquet", utf8("PAR1\025\004"), "the Parquet file is cut short"),
                argumentSet("Excel", utf8("PK\003\004\024\000xl/workbook.xml"), "the workbook is cut short"),
                argumentSet("open quote", utf8("a,b\n1,2\n\"3,4\n5,6\n"), "line 3: a quote is not closed"),
                argumentSet("legacy table", encoded("a,b\n1,é\n", "windows-1252"), "line 2: the byte 0xE9"),
                argumentSet("zstd cut short", Arrays.copyOf(Zstd.compress(utf8(filler)), 30), "cannot be read"),
                argumentSet("comment", utf8("{}\n// note"), "line 2, column 1"),
                argumentSet(
                        "legacy encoding",
                        ArrayUtils.addAll(utf8(filler), encoded("{\"a\":\"é\"}", "windows-1252")),
                        "line 20001: the byte 0xE9 is not valid UTF-8"),
                argumentSet(
                        "half a UTF-16 unit", Arrays.copyOf(encoded("{}\n{}", "UTF-16LE"), 9), "not valid UTF-16LE"),
                argumentSet(
                        "repeated key", utf8("{}\n{\"a\":1,\"a\":2}"), "line 2, column 11: the key 'a' is repeated"),
                argumentSet("65 bits", utf8("1\n9223372036854775808"), "line 2, column 1: the integer 92233720368547"),
                argumentSet("huge", utf8("[1e999] 1"), "line 1, column 2: the number 1e999 is beyond the range"),
                argumentSet("tiny", utf8("1e-999"), "the number 1e-999 is beyond the range"),
                argumentSet("lone surrogate", utf8("1\n[\"\\ud83d\"]"), "line 2, column 2: the string"),
                argumentSet("lone surrogate in a key", utf8("1\n{\"\\ud83d\":1}"), "line 2, column 2: the string"),
                argumentSet("too deep", utf8("1 " + nested(1_001)), "past the limit of 1,000 levels"),
                argumentSet("far too deep", utf8(nested(100_000)), "line 1"),
                argumentSet(
                        "too large", utf8("1 [" + "0,".repeat(999_999) + "0]"), "past the limit of 1,000,000 nodes"),
                argumentSet("gzip cut short", Arrays.copyOf(packed, packed.length / 2), "cannot be read"),
                argumentSet("zip", utf8("PK\003\004"), "looks like a zip archive"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedWithItsPlace(byte[] file, String message) {
        assertThatThrownBy(() -> read(file, Destination.STORE))
                .isInstanceOf(UserError.class)
                .hasMessageStartingWith("standard input")
                .hasMessageContaining(message)
                .message()
                .doesNotContain("Source:", "Feature", "`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "zstd", "xz", "bzip2"})
    void aPackedFileThatIsCutAnywhereIsAnError(String format) throws IOException {
        byte[] part = packed(format, utf8("{\"a\":1}\n".repeat(1_000)));
        byte[] whole = ArrayUtils.addAll(part, part);
        assertThat(read(whole, Destination.COMPARE)).hasSize(2_000);
        InputOptions skipping = new InputOptions(null, true, null, TableOptions.NONE, null, null);
        for (int length = 6; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            if (length != part.length) {
                assertThatThrownBy(() -> read(cut, skipping, Destination.COMPARE, Document::check), "at %d", length)
                        .hasMessageStartingWith("standard input cannot be read");
            }
        }
    }

    @Test
    void aPackedFileThatIsCutInItsFirstBytesIsAnError(@TempDir Path folder) throws IOException {
        for (int length = 0; length < 6; length++) {
            Path file = Files.write(folder.resolve("t.csv.bz2"), Arrays.copyOf(packed("bzip2", utf8("a\n")), length));
            assertThat(InProcess.run("", "dedup", file.toString(), "--tau=0").error())
                    .contains("cannot be read");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "bzip2"})
    void zerosAfterAPackedFileArePassedOver(String format) throws IOException {
        byte[] file = packed(format, utf8(LINES));
        assertThat(read(Arrays.copyOf(file, file.length + 10_001), Destination.STORE))
                .isEqualTo(CLEAN);
        assertThatThrownBy(() -> read(ArrayUtils.addAll(file, utf8("\0\0{}")), Destination.STORE))
                .hasMessageContaining("cannot be read");
    }

    @Test
    void aFaultThatQuotesAFlagStillNamesSkipBad() {
        assertThatThrownBy(() -> read(utf8("{\"--records\": 1, \"--records\": 2}"), Destination.STORE))
                .hasMessageEndingWith("--skip-bad passes over it");
        assertThatThrownBy(() -> read(utf8("{\"d\": [{}], \"nodes\": 1, \"nodes\": 2}"), Destination.STORE))
                .hasMessageNotContaining("--records");
    }

    @Test
    void whatFitsIsKeptAsWritten() throws IOException {
        List<String> limits = List.of(
                "-9223372036854775808",
                "0.10000000000000001",
                "5e-324",
                "[NaN,Infinity,-Infinity]",
                "-0.0e7",
                "1.7976931348623157E308",
                "2.500000000000000000000000",
                nested(1_000));
        assertThat(read(utf8(String.join("\n", limits)), Destination.STORE)).isEqualTo(limits);
        assertThat(read(utf8("18446744073709551616"), Destination.COMPARE)).containsExactly("18446744073709551616");
        assertThat(read(utf8("\"\\ud83d\""), Destination.QUERY)).containsExactly("\"\\ud83d\"");
        assertThat(warnings).isEmpty();
    }

    @Test
    void roundingIsNotSilent() throws IOException {
        read(utf8("1\n9007199254740993.0\n0.12345678901234567890123\n3e-324"), Destination.STORE);
        assertThat(warnings)
                .containsExactly("standard input, line 2: 9007199254740993.0 has more digits than a double holds,"
                        + " and counts as 9.007199254740992E15; so it is with 2 more numbers");
    }

    @Test
    void damagedFilesGiveDocumentsOrACleanError() throws IOException {
        Random random = new Random(5);
        int refused = 0;
        for (Arguments form : forms().toList()) {
            for (int round = 0; round < 40; round++) {
                byte[] file = ((byte[]) form.get()[0]).clone();
                file[random.nextInt(file.length)] = (byte) random.nextInt();
                try {
                    read(Arrays.copyOf(file, file.length - random.nextInt(3)), Destination.STORE);
                } catch (UserError expected) {
                    assertThat(expected).hasMessageStartingWith("standard input");
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @MethodSource("tornFiles")
    void aBrokenRecordCostsOnlyItself(String text, String rows) {
        InputOptions skipping = new InputOptions(null, true, null, TableOptions.NONE, null, null);
        assertThat(String.join(" ", numbered(text, skipping))).isEqualTo(rows);
        assertThat(warnings).isNotEmpty().allMatch(warning -> warning.startsWith("passed over standard input, line "));
    }

    static Stream<Arguments> tornFiles() {
        String around = "1:{\"a\":1} 3:{\"a\":3}";
        return Stream.concat(
                Stream.of(
                                "{\"a\":",
                                "{\"a\":\"x",
                                "{\"a\":[1,",
                                "{\"a\":1,",
                                "{",
                                "\"a\":2}",
                                "\": \"x\"}",
                                "2, \"b\": 3}",
                                "{\"a\":2}}",
                                "INFO 12 things",
                                "{\"a\":\"x{\"a\":1}",
                                "]")
                        .map(line -> argumentSet(line, "{\"a\":1}\n" + line + "\n{\"a\":3}\n", around)),
                Stream.of(
                        argumentSet("a first line", "a\":0}\n{\"a\":1}", "2:{\"a\":1}"),
                        argumentSet("a first line of arrays", "[1,2\n[3]\n[4]", "2:[3] 3:[4]"),
                        argumentSet(
                                "pretty-printed", "{\n\"a\":1\n}\n{\n\"a\":2\n\"b\":[\n]\n}\n{\n\"a\":3\n}", around),
                        argumentSet("an item a line", "[\n{\"a\":1},\n{\"a\":\"x\n{\"a\":3}\n]", around),
                        argumentSet(
                                "a pretty item",
                                "[\n {\n  \"a\":1\n },\n {\n  \"a\":\"x\n },\n {\n  \"a\":3\n }\n]",
                                around),
                        argumentSet("the last item", "[\n {\"a\":1},\n {\"a\":\"x\n]", "1:{\"a\":1}"),
                        argumentSet("an array on one line", "[{\"a\":1},{\"a\" 2},{\"a\":3}]", around),
                        argumentSet("an array cut short", "[{\"a\":1},{\"a\":", "1:{\"a\":1}"),
                        argumentSet("a comma too many", "[\n{\"a\":1},\n]", "1:{\"a\":1}"),
                        argumentSet("a comma too few", "[\n{\"a\":1}\n{\"a\":2}\n]", "1:{\"a\":1} 2:{\"a\":2}"),
                        argumentSet("an open quote", "a,b\n1,\n\"2,x\n3,\n", "1:{\"a\":\"1\"} 3:{\"a\":\"3\"}"),
                        argumentSet("a long row", "a,b\n1,\n2,x,y\n3,\n", "1:{\"a\":\"1\"} 3:{\"a\":\"3\"}")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``       | [1, 2] [3]                                        | 1:1 2:2 3:3
            /d       | {"x": {"d": [0]}, "d": [1, [2]], "y": "]"} {"d": [3]} | 1:1 2:[2] 3:3
            /a~1b/é  | {"a/b": {"\\u00e9": [1]}}                          | 1:1
            /d       | [{"d": [1]}, {"d": [2]}]                          | 1:1 2:2
            /p/1/d   | {"p": [{"d": [1]}, {"d": [2]}]}                   | 1:2
            /d       | {"d": []}                                         | ``
            """)
    void recordsAreTheItemsAtAPath(String path, String text, String rows) {
        assertThat(String.join(" ", numbered(text, recordsAt(path)))).isEqualTo(rows);
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatIsLostWithABrokenRecordIsSaid() {
        InputOptions skipping = new InputOptions(null, true, null, TableOptions.NONE, null, null);
        assertThat(numbered("[{\"a\": 1}, {\n\"a\": \"x\n}, {\n\"a\": 3}]", skipping))
                .containsExactly("1:{\"a\":1}");
        assertThat(warnings).last().asString().contains("line 2: cannot tell where the next record starts", "21 bytes");
    }

    /** The format is told from the first 65,536 bytes, which may end anywhere. */
    @Test
    void aLongFirstRecordIsJsonWhateverTheFileIsCalled(@TempDir Path folder) throws IOException {
        String tail = "\",true,-1.5e3,{\"k\":\"\\u00e9\"},null]";
        for (int cut = 0; cut < tail.length(); cut++) {
            Files.writeString(folder.resolve("part-" + cut), "[\"" + "x".repeat(65_534 - cut) + tail + "\n1");
        }
        try (Documents documents = new Documents(
                List.of(folder.toString()),
                InputOptions.NONE,
                Destination.COMPARE,
                InputStream.nullInputStream(),
                warnings::add)) {
            documents.read(fraction -> {}, () -> Document::check, json -> {});
            assertThat(documents.rows()).as("%s", warnings).isEqualTo(2 * tail.length());
        }
    }

    @Test
    void aPathWithoutAnArrayIsNamed() {
        assertThatThrownBy(() -> numbered("{\"data\": [{}]}", recordsAt("/items")))
                .hasMessageContainingAll("no array at --records /items", "--records /data reads");
        assertThat(numbered("{\"d\": [1]}\n{\"error\": 429}", recordsAt("/d"))).containsExactly("1:1");
        assertThat(warnings).singleElement().asString().contains("line 2: no array at --records");
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aRowIsAnObjectOfStrings(String text, String document, String warning) {
        assertThat(read(utf8(text), Destination.STORE)).startsWith(document);
        assertThat(String.join("", warnings)).matches(warning);
    }

    static Stream<Arguments> tables() {
        return Stream.of(
                argumentSet("zeros and gaps", "zip,x,n\n01067,, 1\n", "{\"zip\":\"01067\",\"n\":\" 1\"}", ""),
                argumentSet("decimal commas", "a;b\n1,5;2,5\n3,5;4,5\n", "{\"a\":\"1,5\",\"b\":\"2,5\"}", ""),
                argumentSet("a quote within", "a\tb\n5\" disk\tx\n", "{\"a\":\"5\\\" disk\",\"b\":\"x\"}", ""),
                argumentSet("padding", "a, b\n1, \"x, y\"\n2, z\n3, z", "{\"a\":\"1\",\"b\":\"x, y\"}", ""),
                argumentSet(
                        "headings",
                        "A,,B\na,b,c\n",
                        "{\"A\":\"a\",\"column_2\":\"b\",\"B\":\"c\"}",
                        ".*--header LINE.*"),
                argumentSet("pandas' index", ",a\n0,x\n", "{\"column_1\":\"0\",\"a\":\"x\"}", ""),
                argumentSet("a repeated name", "a,a\n1,2\n", "{\"a\":\"1\",\"a_2\":\"2\"}", ".*second column.*"),
                argumentSet(
                        "a title",
                        "Stock: May\n\na,b\n1,2\n",
                        "{\"a\":\"1\",\"b\":\"2\"}",
                        ".*line 1: taken for a title.*--header 1.*"),
                argumentSet("JSON as well", "\"a\"\t\"b\"\n\"1\"\t\"2\"\n", "\"a\"", ".*--format tsv.*"));
    }

    @Test
    void flagsSettleWhatAFileLeavesOpen() {
        InputOptions options = new InputOptions(
                null, false, null, new TableOptions(':', 2, null, null), Charset.forName("windows-1252"), null);
        assertThat(read(encoded("x:y\na:b\né:2\n", "windows-1252"), options, Destination.STORE, Document::check))
                .containsExactly("{\"a\":\"é\",\"b\":\"2\"}");
    }

    /** Against Jackson reading the whole text, with records across the ends of every buffer. */
    @Test
    void splittingAgreesWithAParser() throws IOException {
        Random random = new Random(11);
        List<String> spaces = List.of("", "", " ", "\n", "\r\n  ", "\t", "\r");
        for (int round = 0; round < 6; round++) {
            StringJoiner text = round % 2 == 0 ? new StringJoiner(" ") : new StringJoiner(",", "[", "]");
            List<String> expected = new ArrayList<>();
            while (text.length() < 200_000) {
                String awkward =
                        "\"" + "é\\\\\\\"]}".repeat(random.nextInt(5)) + "\\\\".repeat(random.nextInt(3)) + "\"";
                String json = "[" + RandomJson.document(random, 3) + "," + awkward + "]";
                json = random.nextInt(5) == 0 ? awkward : json;
                expected.add(Json.MAPPER.readTree(json).toString());
                text.add(Pattern.compile("[,:\\[{]")
                        .matcher(json)
                        .replaceAll(found -> spaces.get(random.nextInt(spaces.size()))
                                + found.group()
                                + spaces.get(random.nextInt(spaces.size()))));
            }
            assertThat(read(utf8(text.toString()), Destination.COMPARE)).isEqualTo(expected);
        }
    }

    @Test
    void aSecondReadingIgnoresWhatIsAppendedAndNoticesARewrite(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("log"), "1\n2\n");
        try (Documents documents = new Documents(
                List.of(file.toString()),
                InputOptions.NONE,
                Destination.COMPARE,
                InputStream.nullInputStream(),
                warnings::add)) {
            documents.read(fraction -> {}, () -> Document::check, json -> {});
            List<String> again = new ArrayList<>();
            Files.writeString(file, "1\n2\n3\n");
            documents.readAgain(fraction -> {}, Cell.View.TEXT, row -> row > 1, () -> Document::json, again::add);
            assertThat(again).containsExactly("2");
            Files.writeString(file, "2\n1\n");
            assertThatThrownBy(() -> documents.readAgain(
                            fraction -> {}, Cell.View.TEXT, row -> true, () -> Document::json, again::add))
                    .hasMessageContaining("changed while the command ran");
        }
    }

    private static InputOptions recordsAt(String path) {
        return new InputOptions(JsonPointer.compile(path), false, null, TableOptions.NONE, null, null);
    }

    private List<String> numbered(String text, InputOptions options) {
        return read(utf8(text), options, Destination.COMPARE, document -> document.row() + ":" + document.check());
    }

    private List<String> read(byte[] bytes, Destination destination) {
        return read(bytes, InputOptions.NONE, destination, Document::check);
    }

    private List<String> read(
            byte[] bytes, InputOptions options, Destination destination, Documents.Work<String> work) {
        List<String> results = new ArrayList<>();
        try (Documents documents =
                new Documents(List.of("-"), options, destination, new ByteArrayInputStream(bytes), warnings::add)) {
            documents.read(fraction -> {}, () -> work, results::add);
            assertThat(documents.rows() - documents.skipped()).isEqualTo(results.size());
        }
        return results;
    }

    private static String nested(int levels) {
        return "[".repeat(levels) + "]".repeat(levels);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }

    private static byte[] encoded(String text, String charset) {
        return text.getBytes(Charset.forName(charset));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        return packed("gz", bytes);
    }

    private static byte[] packed(String format, byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(format, packed)) {
            out.write(bytes);
        } catch (CompressorException e) {
            throw new IOException(e);
        }
        return packed.toByteArray();
    }
}
