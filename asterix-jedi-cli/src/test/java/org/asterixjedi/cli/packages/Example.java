package org.asterixjedi.cli.packages;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A shell command of a page and the output that the page shows for it.
 *
 * <p>In a {@code console} block, a command follows "$ " and goes on in lines that start with ">". In its output, "..."
 * stands for any text, and indentation does not count. An {@code sql} block is a command for {@code jedi sql}.
 */
record Example(String command, String output) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(console|sql)\n(.*?)^```$");
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*\n(?:>.*\n)*)((?:(?!\\$ ).*\n)*)");

    static List<Example> in(String page) {
        List<Example> examples = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(page); block.find(); ) {
            if (block.group(1).equals("sql")) {
                examples.add(new Example("bin/jedi sql <<'EOF'\n" + block.group(2) + "EOF", "..."));
            } else {
                COMMAND.matcher(block.group(2))
                        .results()
                        .map(found -> new Example(found.group(1).replaceAll("(?m)^> ?", ""), found.group(2)))
                        .forEach(examples::add);
            }
        }
        return examples;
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
