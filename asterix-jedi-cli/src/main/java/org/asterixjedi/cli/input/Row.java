package org.asterixjedi.cli.input;

import java.util.List;

/** A row of a table, and the line where it starts. */
record Row(long line, List<String> cells) {
    /** The number of cells up to the last that is not blank. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }
}
