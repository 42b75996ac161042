package org.asterixjedi.cli.data;

import java.util.List;
import java.util.stream.Collectors;

/** Users' text as SQL++ literals, for DDL, which takes no parameters. */
final class Sqlpp {
    private Sqlpp() {}

    static String string(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    static String strings(List<String> texts) {
        return texts.stream().map(Sqlpp::string).collect(Collectors.joining(", ", "[", "]"));
    }
}
