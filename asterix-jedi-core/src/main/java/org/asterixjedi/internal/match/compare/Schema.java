package org.asterixjedi.internal.match.compare;

import java.io.Serializable;
import java.util.List;
import org.asterixjedi.internal.words.WordTable;

/** What is known of a collection before any pair is scored: its commonest fields, by number, and its words. */
public final class Schema implements Serializable {
    /** The number of the field that stands for all of a row's words together. */
    public static final int ALL_WORDS = 0;

    /** That of the one that stands for all paths which have no number of their own. */
    public static final int RARE_FIELDS = 1;

    /** So that a long has a bit for each. */
    public static final int MOST_FIELDS = Long.SIZE;

    private static final long serialVersionUID = 1L;

    private final Field[] fields;

    /** Numbers the paths from 0, in the order of their fields. */
    private final WordTable paths = new WordTable();

    private final Vocabulary vocabulary;

    public Schema(List<Field> fields, Vocabulary vocabulary) {
        this.fields = fields.toArray(Field[]::new);
        this.vocabulary = vocabulary;
        fields.stream().skip(RARE_FIELDS + 1).forEachOrdered(field -> paths.add(field.path()));
    }

    public List<Field> fields() {
        return List.of(fields);
    }

    public Field field(int number) {
        return fields[number];
    }

    public int numberOf(int path) {
        int found = paths.find(path);
        return found == WordTable.ABSENT ? RARE_FIELDS : RARE_FIELDS + 1 + found;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }
}
