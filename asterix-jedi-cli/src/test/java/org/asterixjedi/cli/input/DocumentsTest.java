package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.cli.support.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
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
                argumentSet("broken", utf8("{}\n{\"a\" 1}"), "line 2, column 6: Unexpected character ('1'"),
                argumentSet("cut short", utf8("{}\n\n{\"a\":\"b"), "line 3, column 8: the text ends inside"),
                argumentSet("open array", utf8("[{},\n{}"), "line 2"),
                argumentSet("stray bracket", utf8("{}\n]"), "line 2, column 1"),
                argumentSet("comma between lines", utf8("{},\n{}"), "line 1, column 3"),
                argumentSet("NaN", utf8("{\"a\":NaN}"), "line 1, column 9: Non-standard token 'NaN'"),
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
                argumentSet("zip", utf8("PK\003\004"), "is a zip archive"));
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

    @Test
    void whatFitsIsKeptAsWritten() throws IOException {
        List<String> limits = List.of(
                "-9223372036854775808",
                "0.10000000000000001",
                "5e-324",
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

    private List<String> read(byte[] bytes, Destination destination) throws IOException {
        List<String> documents = new ArrayList<>();
        try (InputFile file = InputFile.open("-", new ByteArrayInputStream(bytes))) {
            new Documents(destination, warnings::add).forEach(file, fraction -> {}, document -> {
                documents.add(document.json());
                assertThat(document.row()).isEqualTo(documents.size());
            });
        }
        return documents;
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
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
