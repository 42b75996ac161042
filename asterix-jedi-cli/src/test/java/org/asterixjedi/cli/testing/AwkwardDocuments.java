package org.asterixjedi.cli.testing;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Valid documents that an engine might round, garble or drop. */
public final class AwkwardDocuments {
    public static final List<String> SMALL = List.of(
            "{}",
            "[]",
            "[null]",
            "{\"a\":[null,{},[],[[]],[1,\"a\",{\"b\":null}]],\"\":null}",
            "{\"row\":\"x\",\"doc\":{\"doc\":{}}}",
            "\"a\\u0000b\\\\u0041\\\"`$x\"",
            "\"a\\u0000c\\\\u0041\\\"`$x\"",
            "{\"😀\\u0000\":\"é日本😀\"}",
            "[9223372036854775807,-9223372036854775808,9007199254740993]",
            "[9223372036854775806,-9223372036854775808,9007199254740992]",
            "[4.9E-324,1.7976931348623157E308,0.1,-0.0,1.0E22]",
            "true",
            // Longer than any buffer on the way, with characters across each of its ends.
            "\"" + "a😀é日".repeat(30_000) + "\"");

    private AwkwardDocuments() {}

    /** At the limit of 1,000 levels. */
    public static String deepest(int leaf) {
        return "{\"a\":[".repeat(500) + leaf + "]}".repeat(500);
    }

    /** At the limit of 1,000,000 nodes, in arrays of 1,000 nodes: the engine builds a long array in quadratic time. */
    public static String largest(int first) {
        String thousandNodes = IntStream.range(0, 333)
                .mapToObj(item -> "{\"name\":\"item " + item + "\"}")
                .collect(Collectors.joining(",", ",[", "]"));
        return "[" + first + ",0".repeat(998) + thousandNodes.repeat(999) + "]";
    }
}
