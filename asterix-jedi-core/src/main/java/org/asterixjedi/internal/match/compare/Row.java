package org.asterixjedi.internal.match.compare;

import java.util.List;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.match.value.Word;

/**
 * A document as the matcher sees it. A <i>field</i> is a path, which passes through arrays.
 *
 * @param cells one for each field that has a value, in the order of their paths' hashes
 * @param agreed a hash for each path on which rows must agree, or 0 where this one has nothing
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record Row(List<Cell> cells, long[] agreed) {
    /**
     * All that a row has in one field.
     *
     * @param value of a text, its letters and digits run together, or a hash of them if they are many
     * @param words the distinct ones
     */
    public record Cell(int path, Spelling value, List<Word> words) {}
}
