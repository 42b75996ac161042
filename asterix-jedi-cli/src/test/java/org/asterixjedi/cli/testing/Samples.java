package org.asterixjedi.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Small files as people have them. */
public final class Samples {
    /** Rows 1 and 3 differ only in their ids. */
    public static final List<String> DOCUMENTS = List.of(
            "{\"id\":\"1\",\"name\":\"Zoë's \\\"café\\\"; 😀\",\"zip\":\"01067\"}",
            "{\"id\":\"2\",\"name\":\"two\\nlines, one cell\"}",
            "{\"id\":\"3\",\"name\":\"Zoë's \\\"café\\\"; 😀\",\"zip\":\"01067\"}");

    /** With "^" for the separator. */
    private static final String TABLE = """
            id^name^zip
            1^"Zoë's ""café""; 😀"^01067
            2^"two
            lines, one cell"^
            3^"Zoë's ""café""; 😀"^01067
            """;

    private Samples() {}

    /** Of a file in src/test/resources/files. */
    public static String path(String name) {
        return Path.of("src/test/resources/files", name).toString();
    }

    /** Writes {@link #DOCUMENTS} as JSON, JSON Lines and tables, each in several encodings and with each line end. */
    public static List<Path> saveInEveryForm(Path folder) throws IOException {
        Map<String, String> texts = Map.of(
                "array.json", "[\n  " + String.join(",\n  ", DOCUMENTS).replace("{", "{\n    ") + "\n]\n",
                "lines.jsonl", String.join("\n", DOCUMENTS),
                "comma.csv", TABLE.replace('^', ','),
                "semicolon.csv", TABLE.replace('^', ';'),
                "bar.csv", TABLE.replace('^', '|'),
                "tab.tsv", TABLE.replace('^', '\t'),
                "declared.csv", "sep=^\n" + TABLE,
                "title.csv", ("Customers^^\n^^\n" + TABLE + "\n^^\n").replace('^', ';'));
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                String ended = text.getValue().replace("\n", lineEnd);
                String marked = Character.toString(0xFEFF) + ended;
                for (byte[] bytes : List.of(
                        ended.getBytes(UTF_8),
                        marked.getBytes(UTF_8),
                        marked.getBytes(UTF_16LE),
                        ended.getBytes(UTF_16BE))) {
                    files.add(Files.write(folder.resolve(files.size() + "-" + text.getKey()), bytes));
                }
            }
        }
        return files;
    }
}
