package org.asterixjedi.internal.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How many rows have each of the commoner words, as a saved model has it. It picks an arrival's {@link Clues}. Unlike the
 * matcher's own vocabulary, it has the very words that an index of words has.
 */
public final class CommonWords implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The words' share of a model's megabyte. */
    private static final int MOST_BYTES = 120_000;

    private static final MathContext TWO_DIGITS = new MathContext(2);

    /** A word of more rows than this is no clue, so that an arrival costs about the same however many rows there are. */
    private static final long MOST_ROWS_OF_CLUE = 2_000;

    /** A row has at least so many clues, however common its words are; and at most so many. */
    private static final int FEWEST_CLUES = 3;

    private static final int MOST_CLUES = 64;

    /** Candidates share so much that about this many rows do by chance. */
    private static final double BY_CHANCE = 20;

    /** Words come together, as a phone number's parts do, so a candidate also needs this share of the clues' weight. */
    private static final double LEAST_SHARE = 0.17;

    /** A weight is a rarity in tenths. */
    private static final int SCALE = 10;

    private final long rows;
    private final long others;
    private final LinkedHashMap<Long, String> byCount;
    private final WordTable table = new WordTable();
    private final long[] counts;

    /**
     * @param others the number of rows that any other word is taken to be in
     * @param byCount for a number of rows, the words that so many have, with spaces between
     */
    public CommonWords(long rows, long others, Map<Long, String> byCount) {
        this.rows = rows;
        this.others = others;
        this.byCount = new LinkedHashMap<>(byCount);
        counts = new long
                [byCount.values().stream()
                        .mapToInt(words -> words.length() / 2 + 1)
                        .sum()];
        byCount.forEach((count, words) -> {
            for (String word : words.split(" +", -1)) {
                int[] points = word.codePoints().toArray();
                counts[table.add(WordTable.hash(points, 0, points.length))] = count;
            }
        });
    }

    /** Keeps the first of these counts, which must start with the commonest. */
    public static CommonWords of(long rows, Map<String, Long> commonest) {
        Map<Long, StringBuilder> byCount = new LinkedHashMap<>();
        long others = 1;
        int bytes = 0;
        for (Map.Entry<String, Long> word : commonest.entrySet()) {
            bytes += word.getKey().getBytes(UTF_8).length + 1;
            if (bytes > MOST_BYTES) {
                others = word.getValue() / 2;
                break;
            }
            long rounded = new BigDecimal(word.getValue()).round(TWO_DIGITS).longValue();
            byCount.computeIfAbsent(rounded, _ -> new StringBuilder())
                    .append(' ')
                    .append(word.getKey());
        }
        Map<Long, String> texts = new LinkedHashMap<>();
        byCount.forEach((count, words) -> texts.put(count, words.substring(1)));
        return new CommonWords(rows, others, texts);
    }

    public long rows() {
        return rows;
    }

    public long others() {
        return others;
    }

    public Map<Long, String> byCount() {
        return new LinkedHashMap<>(byCount);
    }

    public Clues clues(DocumentWords words) {
        long[] rarest = IntStream.range(0, words.count())
                .mapToObj(words::hash)
                .sorted(Comparator.comparingLong(this::count).thenComparingLong(hash -> hash))
                .limit(MOST_CLUES)
                .mapToLong(hash -> hash)
                .toArray();
        int kept = rarest.length;
        while (kept > FEWEST_CLUES && count(rarest[kept - 1]) > MOST_ROWS_OF_CLUE) {
            kept--;
        }
        int[] weights = new int[kept];
        Arrays.setAll(weights, clue -> weight((double) count(rarest[clue])));
        // Half of its clues always do, so that a row of common words finds its copy.
        int all = IntStream.of(weights).sum();
        int needed = Math.clamp(weight(BY_CHANCE), (int) (LEAST_SHARE * all), all / 2);
        return new Clues(Arrays.copyOf(rarest, kept), weights, Math.max(1, needed));
    }

    private long count(long hash) {
        int word = table.find(hash);
        return word == WordTable.ABSENT ? others : counts[word];
    }

    private int weight(double count) {
        return (int) Math.max(1, SCALE * StrictMath.log((rows + 1) / count));
    }
}
