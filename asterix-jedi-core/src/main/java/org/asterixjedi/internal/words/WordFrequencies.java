package org.asterixjedi.internal.words;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The option {@code frequencies}, ready for look-up: how rare each word is. Immutable. */
public final class WordFrequencies implements Serializable {
    public static final String OPTION = "frequencies";
    public static final String DOCUMENTS = "documents";
    public static final String WORDS = "words";

    /** All words are equally rare. */
    public static final WordFrequencies NONE = new WordFrequencies(new WordTable(), new double[0], 1, "none");

    private static final long serialVersionUID = 1L;

    private final WordTable table;
    private final double[] rarities;
    private final double greatestRarity;

    /** Stands for the content, so that comparing and printing a plan never walks the table. */
    private final String summary;

    private WordFrequencies(WordTable table, double[] rarities, double greatestRarity, String summary) {
        this.table = table;
        this.rarities = rarities;
        this.greatestRarity = greatestRarity;
        this.summary = summary;
    }

    /**
     * Reads the option's plain value: {@code {"documents": n, "words": {"the": 9120}}} as maps and numbers.
     *
     * @throws IllegalArgumentException with a message for the user, if the value is wrong
     */
    public static WordFrequencies read(@Nullable Object value) {
        if (!(value instanceof Map<?, ?> members
                && members.keySet().equals(Set.of(DOCUMENTS, WORDS))
                && members.get(WORDS) instanceof Map<?, ?> words)) {
            throw new IllegalArgumentException("the option \"frequencies\" must be an object of \"documents\" and"
                    + " \"words\", as in {\"frequencies\": {\"documents\": 100, \"words\": {\"the\": 90}}}");
        }
        long documents = count(members.get(DOCUMENTS), Long.MAX_VALUE);
        if (documents < 0) {
            throw new IllegalArgumentException("\"documents\" in the option \"frequencies\" must be a whole number"
                    + " of at least 0, but is " + members.get(DOCUMENTS));
        }
        Map<Long, Long> counts = new HashMap<>();
        words.forEach((word, given) -> {
            long count = count(given, documents);
            if (count < 0) {
                throw new IllegalArgumentException("the count of \"" + word + "\" in the option \"frequencies\" must be"
                        + " a whole number from 0 to its " + documents + " documents, but is " + given);
            }
            if (count > 1) {
                int[] codePoints = String.valueOf(word).codePoints().toArray();
                counts.put(WordTable.hash(codePoints, 0, codePoints.length), count);
            }
        });
        return counts.isEmpty() ? NONE : of(documents, counts);
    }

    /** Negative for anything but a whole number from 0 to {@code most}. */
    private static long count(@Nullable Object value, long most) {
        return value instanceof Number number
                        && number.doubleValue() == (double) number.longValue()
                        && number.longValue() <= most
                ? number.longValue()
                : -1;
    }

    private static WordFrequencies of(long documents, Map<Long, Long> counts) {
        WordTable table = new WordTable();
        double[] rarities = new double[counts.size()];
        ByteBuffer content = ByteBuffer.allocate(2 * Long.BYTES * counts.size());
        for (long hash :
                counts.keySet().stream().mapToLong(Long::longValue).sorted().toArray()) {
            long count = counts.getOrDefault(hash, 1L);
            rarities[table.add(hash)] = rarity(documents, count);
            content.putLong(hash).putLong(count);
        }
        String summary =
                counts.size() + " words of " + documents + " documents, " + UUID.nameUUIDFromBytes(content.array());
        return new WordFrequencies(table, rarities, rarity(documents, 1), summary);
    }

    /** ln((documents + 1) / count), in a form that stays above 0 for any count. */
    private static double rarity(long documents, long count) {
        return StrictMath.log1p((documents - count + 1.0) / count);
    }

    double rarity(long hash) {
        int word = table.find(hash);
        return word == WordTable.ABSENT ? greatestRarity : rarities[word];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WordFrequencies frequencies && summary.equals(frequencies.summary);
    }

    @Override
    public int hashCode() {
        return summary.hashCode();
    }

    @Override
    public String toString() {
        return summary;
    }
}
