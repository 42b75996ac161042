package org.asterixjedi.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * How to read a table. What is null is worked out from each file, or has its usual value.
 *
 * @param headerLine the line that names the columns, or {@link #NO_HEADER}
 * @param quote around a cell, or {@link #NO_CHARACTER}
 * @param escape makes a quote, a separator or a line end after it a plain character
 */
public record TableOptions(
        @Nullable Character separator,
        @Nullable Integer headerLine,
        @Nullable Character quote,
        @Nullable Character escape) {
    public static final TableOptions NONE = new TableOptions(null, null, null, null);
    public static final int NO_HEADER = 0;
    /** Matches nothing, as each line end is read as "\n". */
    public static final char NO_CHARACTER = '\r';

    boolean hasNoHeader() {
        return headerLine != null && headerLine == NO_HEADER;
    }
}
