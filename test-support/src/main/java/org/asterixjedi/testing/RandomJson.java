package org.asterixjedi.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small documents that are both JSON and SQL++. */
public final class RandomJson {
    private static final List<List<String>> MESSY_KEYS =
            List.of(List.of("a", "b"), List.of("A", "c"), List.of("á ", "B"));
    private static final List<String> MESSY_SCALARS = List.of("0.125", "0.12", "0.135", "1.5", "2.5", "2", "true");
    private static final List<String> MESSY_WORDS =
            List.of("café", "CAFE", "cafe\u0301", " ", "x-1", "2", "red", "Red", "tin", "東京都", "京都", "?!");

    private RandomJson() {}

    /** Keys, numbers and texts that differ until they are folded or rounded, and few words. */
    public static String messy(Random random, int depth) {
        Stream<Integer> positions = IntStream.range(0, random.nextInt(4)).boxed();
        return switch (random.nextInt(depth == 0 ? 2 : 6)) {
            case 0 -> pick(random, MESSY_SCALARS);
            case 1 -> positions.map(i -> pick(random, MESSY_WORDS)).collect(Collectors.joining(" ", "\"", "\""));
            case 2, 3 -> positions.map(i -> messy(random, depth - 1)).collect(Collectors.joining(", ", "[", "]"));
            default ->
                positions
                        .map(i -> "\"%s\": %s".formatted(pick(random, MESSY_KEYS.get(i)), messy(random, depth - 1)))
                        .collect(Collectors.joining(", ", "{ ", " }"));
        };
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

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
