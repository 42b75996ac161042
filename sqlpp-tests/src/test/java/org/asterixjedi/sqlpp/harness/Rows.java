package org.asterixjedi.sqlpp.harness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;

/** Compares rows whatever the order of their fields, and their numbers by value. */
public final class Rows {
    private Rows() {}

    /** Fails with the missing and the extra rows. */
    public static void assertSame(String description, List<JsonNode> actual, List<JsonNode> expected, boolean ordered) {
        List<String> got = actual.stream().map(Rows::canonical).toList();
        List<String> wanted = expected.stream().map(Rows::canonical).toList();
        if (ordered) {
            assertThat(got).as("%s", description).containsExactlyElementsOf(wanted);
        } else if (!got.stream()
                .sorted()
                .toList()
                .equals(wanted.stream().sorted().toList())) {
            assertThat(got).as("%s", description).containsExactlyInAnyOrderElementsOf(wanted);
        }
    }

    private static String canonical(JsonNode value) {
        if (value.isObject()) {
            return value.properties().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(member -> new TextNode(member.getKey()) + ":" + canonical(member.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        if (value.isArray()) {
            return Streams.stream(value).map(Rows::canonical).collect(joining(",", "[", "]"));
        }
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : value.toString();
    }
}
