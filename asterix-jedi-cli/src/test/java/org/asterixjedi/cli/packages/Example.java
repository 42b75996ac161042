package org.asterixjedi.cli.packages;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.testing.Markdown;

/**
 * A shell command of a page and the output that the page shows for it.
 *
 * <p>In a {@code console} block, a command follows "$ " and goes on in lines that start with ">". In its output, "..."
 * stands for any text, and indentation does not count. An {@code sql} block is a command for {@code jedi sql}, and
 * the block after it shows its rows, in any layout.
 */
record Example(String command, String output) {
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*\n(?:>.*\n)*)((?:(?!\\$ ).*\n)*)");

    static List<Example> in(Markdown page) throws IOException {
        List<Example> examples = new ArrayList<>();
        for (Markdown.Block block : page.in("console", "sql")) {
            if (block.language().equals("sql")) {
                examples.add(
                        new Example("bin/jedi sql <<'EOF'\n" + block.code() + "EOF", compact(block.requiredResult())));
            } else {
                COMMAND.matcher(block.code())
                        .results()
                        .map(found -> new Example(found.group(1).replaceAll("(?m)^> ?", ""), found.group(2)))
                        .forEach(examples::add);
            }
        }
        return examples;
    }

    private static String compact(String rows) throws IOException {
        return Json.MAPPER
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Json.MAPPER.createParser(rows))
                .readAll()
                .stream()
                .map(JsonNode::toString)
                .collect(Collectors.joining("\n"));
    }

    Example onPort(int port) {
        return new Example(command.replace(":19002", ":" + port), output.replace(":19002", ":" + port));
    }

    boolean shows(String actual) {
        String pattern = Stream.of(unindented(output).split("\n?\\.\\.\\.\n?", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(unindented(actual))
                .matches();
    }

    private static String unindented(String text) {
        return text.lines().map(String::strip).collect(Collectors.joining("\n"));
    }
}
