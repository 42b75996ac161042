package org.asterixjedi.cli.output;

import java.util.List;
import java.util.Map;
import org.asterixjedi.cli.input.TableShape;

/**
 * How results become the rows of a table. The shapes are asked last, so their files may still be unread.
 *
 * @param fields the results' own, which are a table's first columns
 * @param source whose separator a CSV keeps
 * @param documents the fields that hold a document, such as "left_document", each with the shape of its source
 */
public record Layout(List<String> fields, TableShape source, Map<String, TableShape> documents) {
    /** In place of a field's name: the result is itself the document. */
    static final String WHOLE = "";

    /** For results that are plain documents. */
    public static Layout ofDocuments(TableShape source) {
        return new Layout(List.of(), source, Map.of(WHOLE, source));
    }
}
