package org.asterixjedi.internal.match.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.match.compare.Vocabulary;
import org.asterixjedi.internal.match.learn.FieldSurvey.Suspicion;
import org.asterixjedi.internal.match.value.Word;
import org.asterixjedi.internal.words.WordTable;
import org.jspecify.annotations.Nullable;

/** Counts the words and fields of a sample of the rows, and makes the first {@link Schema} of them. */
public final class Survey {
    /** A tiny file counts as if it stood among this many other rows, or all that two rows share would be common. */
    static final int UNSEEN_ROWS = 20;

    /** The most words, ends of words and values in a vocabulary. It bounds the size of a model. */
    private static final int MOST_KEYS = 100_000;

    /** What matters is how many others have a word that two rows share, so most of those two are not counted. */
    private static final double THE_PAIR_ITSELF = 1.5;

    /** For each field of the schema, how much it looks like an id or a timestamp. */
    final List<Suspicion> suspicions = new ArrayList<>(List.of(Suspicion.NONE, Suspicion.NONE));

    private final Counts counts = new Counts();
    private final Counts valuesBySide = new Counts();
    private final WordTable ofRow = new WordTable();
    private final Map<Integer, FieldSurvey> paths = new HashMap<>();
    private final int[] rows = new int[2];
    private @Nullable Schema schema;

    public void add(int side, Row row) {
        rows[side]++;
        ofRow.clear();
        for (Row.Cell cell : row.cells()) {
            int key = Vocabulary.keyOf(cell);
            paths.computeIfAbsent(cell.path(), FieldSurvey::new).add(side, cell, valuesBySide.add(key + side) > 1);
            count(key);
            for (Word word : cell.words()) {
                count(Vocabulary.keyOf(cell, word));
                for (int end : Vocabulary.endsOf(word)) {
                    count(end);
                }
            }
        }
    }

    private void count(int key) {
        int known = ofRow.size();
        if (ofRow.add(key) == known) {
            counts.add(key);
        }
    }

    /** For after the rows. */
    public void name(int path, String name) {
        FieldSurvey field = paths.get(path);
        if (field != null) {
            field.name = name;
        }
    }

    /**
     * Ends the survey, and returns the schema to find candidates by. When grouping, it has no field that looks like an id.
     *
     * @param all the rows of the collection, of which these are a sample
     */
    public Schema finish(long all) {
        int surveyed = rows[0] + rows[1];
        List<Field> fields = new ArrayList<>();
        fields.add(new Field(0, "", false, Field.Content.ALL, Field.Role.COMPARED, 0, new double[0][], 0));
        fields.add(new Field(0, "", false, Field.Content.PROSE, Field.Role.COMPARED, 0, new double[0][], 0));
        paths.values().stream()
                .sorted(Comparator.comparingInt((FieldSurvey path) -> -path.rows())
                        .thenComparingInt(path -> path.path))
                .limit((long) Schema.MOST_FIELDS - fields.size())
                .forEachOrdered(path -> {
                    suspicions.add(path.suspicion(rows, all));
                    fields.add(path.field(surveyed));
                });
        paths.clear();
        valuesBySide.drain((key, count) -> {});
        Vocabulary vocabulary = vocabulary(surveyed, all);
        schema = new Schema(fields, vocabulary);
        return new Schema(
                IntStream.range(0, fields.size())
                        .mapToObj(number -> rows[1] == 0 && suspicions.get(number) == Suspicion.STRONG
                                ? fields.get(number).with(Field.Role.LEFT_OUT, 0)
                                : fields.get(number))
                        .toList(),
                vocabulary);
    }

    private Vocabulary vocabulary(int surveyed, long all) {
        LongStream.Builder shared = LongStream.builder();
        counts.drain((key, count) -> {
            if (count > 1) {
                shared.add((long) -count << Integer.SIZE | Integer.toUnsignedLong(key));
            }
        });
        long[] entries = shared.build().sorted().limit(MOST_KEYS).toArray();
        double pairItself = THE_PAIR_ITSELF * surveyed / Math.max(1, all);
        for (int at = 0; at < entries.length; at++) {
            double others = -(entries[at] >> Integer.SIZE) - pairItself;
            entries[at] = Vocabulary.entry((int) entries[at], StrictMath.log((surveyed + UNSEEN_ROWS) / others));
        }
        // What a sample has not seen twice lies between the rarest in it and the rarest of all.
        double rarest = StrictMath.log((Math.sqrt((double) all * surveyed) + UNSEEN_ROWS) / (2 - THE_PAIR_ITSELF));
        return new Vocabulary(entries, (float) rarest, surveyed == all && entries.length < MOST_KEYS);
    }

    /** With all fields, for after {@link #finish}. */
    Schema schema() {
        return Objects.requireNonNull(schema);
    }
}
