package org.asterixjedi.internal.match.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.internal.match.value.Word;

/** A row that is ready to be compared: without the fields that are left out, and with a weight for each word. */
public final class Profile {
    /** A word counts for less in a long value: more in a title than in a description. */
    private static final double LENGTH_EXPONENT = -0.4;

    /** From this many words on, the whole value counts for less the longer it is, as it may be boilerplate. */
    private static final double LONG_VALUE = 12;

    /** Added to a word's rarity, so that even a word which all rows have counts for something. */
    private static final float LEAST_WEIGHT = 0.5f;

    private static final double[] LENGTH_FACTORS = IntStream.rangeClosed(0, RowMaker.MOST_WORDS_OF_CELL)
            .mapToDouble(words -> StrictMath.pow(words, LENGTH_EXPONENT) * Math.sqrt(Math.min(1, LONG_VALUE / words)))
            .toArray();

    /**
     * A word of one cell.
     *
     * @param key its key in the {@link Vocabulary}
     * @param factor what its place makes of its weight, among all words of the row
     */
    record Term(Word word, int cell, int key, float rarity, float factor) {
        float weight() {
            return weightOf(rarity);
        }

        boolean needsItsField() {
            return key != word.hash();
        }
    }

    final List<Row.Cell> cells = new ArrayList<>();

    /** Each cell's number in the {@link Schema}. */
    final int[] fields;

    /** In the order of their words' hashes. A word that is in two cells is there twice. */
    final Term[] terms;

    private final long[] agreed;

    public Profile(Row row, Schema schema) {
        agreed = row.agreed();
        fields = new int[row.cells().size()];
        List<Term> found = new ArrayList<>();
        for (Row.Cell cell : row.cells()) {
            int field = schema.numberOf(cell.path());
            if (schema.field(field).role() != Field.Role.LEFT_OUT) {
                float factor = factorOf(cell);
                for (Word word : cell.words()) {
                    int key = Vocabulary.keyOf(cell, word);
                    found.add(new Term(
                            word, cells.size(), key, schema.vocabulary().rarity(key), factor));
                }
                fields[cells.size()] = field;
                cells.add(cell);
            }
        }
        long[] order = new long[found.size()];
        Arrays.setAll(order, at -> (long) found.get(at).word.hash() << Integer.SIZE | at);
        Arrays.sort(order);
        terms = new Term[order.length];
        Arrays.setAll(terms, at -> found.get((int) order[at]));
    }

    public static float weightOf(float rarity) {
        return rarity + LEAST_WEIGHT;
    }

    public static float factorOf(Row.Cell cell) {
        return (float) LENGTH_FACTORS[cell.words().size()];
    }

    public long[] agreed() {
        return agreed;
    }
}
