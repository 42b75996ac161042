package org.asterixjedi.internal.match.candidates;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.Arrays;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Profile;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.match.compare.Vocabulary;
import org.asterixjedi.internal.match.value.Word;

/**
 * What one row after another is found by: its words, their ends, and the ranges that its numbers and dates lie in. For one
 * thread.
 */
public final class SearchKeys {
    private static final float WEIGHT_OF_END = 0.5f;

    /** A number may be a little off in its partner, so it weighs less than its ranges. */
    private static final float WEIGHT_OF_NUMBER = 0.4f;

    /** A date that only one row in e^7, or 1,100, has is more often one of birth, and keeps its whole weight. */
    private static final double RARE_DATE = 7;

    private static final float WEIGHT_OF_RANGE = 0.7f;

    /** A field's values are cut into so many equally full ranges. Primes, so that no two ways cut in the same place. */
    private static final int[] RANGES = {7, 23, 101};

    private static final double[] RARITY_OF_RANGES =
            Arrays.stream(RANGES).mapToDouble(StrictMath::log).toArray();

    /** A range with more rows than this leads to no partner. */
    private static final int MOST_IN_RANGE = 5_000;

    private final Effort effort;
    private final int firstWay;
    private final Schema schema;
    private final Vocabulary vocabulary;
    private final HeavyWords heavy = new HeavyWords();

    public SearchKeys(Schema schema, Effort effort) {
        this.effort = effort;
        firstWay = (int) Arrays.stream(RANGES)
                .filter(ranges -> effort.documents() / ranges > MOST_IN_RANGE)
                .count();
        this.schema = schema;
        vocabulary = schema.vocabulary();
    }

    /** They last until the next call. */
    public HeavyWords of(Row row) {
        heavy.clear();
        for (Row.Cell cell : row.cells()) {
            Field field = schema.field(schema.numberOf(cell.path()));
            if (field.role() == Field.Role.LEFT_OUT) {
                continue;
            }
            boolean isQuantity = field.isQuantity() && !Vocabulary.needsItsField(cell);
            boolean isRareDate =
                    field.content() == Field.Content.DATE && vocabulary.rarity(Vocabulary.keyOf(cell)) >= RARE_DATE;
            float factor = Profile.factorOf(cell);
            for (Word word : cell.words()) {
                add(Vocabulary.keyOf(cell, word), isQuantity && !isRareDate ? factor * WEIGHT_OF_NUMBER : factor);
                for (int end : isQuantity ? new int[0] : Vocabulary.endsOf(word)) {
                    add(end, factor * WEIGHT_OF_END);
                }
            }
            if (isQuantity) {
                addRanges(cell, field);
            }
        }
        return heavy;
    }

    private void add(int key, float factor) {
        heavy.add(key, factor * weightOf(vocabulary.rarity(key)), vocabulary.mayBeShared(key));
    }

    /** Among very many rows, a typo is so rare that it would drown the rest. The root keeps its partner's overlap high. */
    private float weightOf(double rarity) {
        float weight = Profile.weightOf((float) rarity);
        return effort.isLarge() ? (float) Math.sqrt(weight) : weight;
    }

    private void addRanges(Row.Cell cell, Field field) {
        double[] ranks = field.ranks(cell.value().position());
        float rarity = vocabulary.rarity(Vocabulary.keyOf(cell));
        for (int way = firstWay; way < RANGES.length && ranks.length > 0; way++) {
            long key = (long) cell.path() + way;
            for (double rank : ranks) {
                key = mix(mix(key) + (long) (RANGES[way] * rank));
            }
            heavy.add(
                    (int) key,
                    WEIGHT_OF_RANGE * weightOf(Math.min(ranks.length * RARITY_OF_RANGES[way], rarity)),
                    true);
        }
    }
}
