package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonPointer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How to read a collection. What is null is worked out from each file.
 *
 * @param records where each top-level value has its array of documents
 * @param skipBad whether a broken record is passed over, rather than an error
 * @param encoding of the files that are not valid Unicode
 * @param sheet the one to read of each workbook
 */
public record InputOptions(
        @Nullable JsonPointer records,
        boolean skipBad,
        @Nullable Format format,
        TableOptions table,
        @Nullable Charset encoding,
        @Nullable String sheet) {
    public static final InputOptions NONE = new InputOptions(null, false, null, TableOptions.NONE, null, null);
}
