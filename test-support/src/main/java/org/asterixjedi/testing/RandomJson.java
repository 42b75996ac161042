package org.asterixjedi.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small documents that are both JSON and SQL++. */
public final class RandomJson {
    private RandomJson() {}

    /** Few labels, so that near documents are common. */
    public static String document(Random random, int depth) {
        int width = random.nextInt(4);
        Stream<Integer> positions = IntStream.range(0, width).boxed();
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> List.of("1", "2", "\"a\"", "true").get(width);
            case 1 -> positions.map(i -> document(random, depth - 1)).collect(Collectors.joining(", ", "[", "]"));
            default ->
                positions
                        .map(i -> "\"%c\": %s".formatted('a' + 2 * i + random.nextInt(2), document(random, depth - 1)))
                        .collect(Collectors.joining(", ", "{ ", " }"));
        };
    }
}
