package org.asterixjedi.cli.input;

import java.util.List;

/**
 * A row of a table, and the line where it starts.
 *
 * @param cells as a person sees them, which is how a header is found and read
 * @param values what the row's document gets for them
 */
record Row(long line, List<String> cells, List<String> values) {
    Row(long line, List<String> cells) {
        this(line, cells, cells);
    }

    /** The number of cells up to the last that is not blank. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }
}
