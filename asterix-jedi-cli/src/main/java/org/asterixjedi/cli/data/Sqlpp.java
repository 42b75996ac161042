package org.asterixjedi.cli.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Users' text as SQL++ literals, for DDL, which takes no parameters. */
final class Sqlpp {
    private Sqlpp() {}

    static String string(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** A string, number or boolean, or a list or map of them. */
    static String literal(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Sqlpp::literal).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> members) {
            return members.entrySet().stream()
                    .map(member -> literal(member.getKey()) + ": " + literal(member.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof String text ? string(text) : value.toString();
    }
}
