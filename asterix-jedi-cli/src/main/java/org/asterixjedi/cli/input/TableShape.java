package org.asterixjedi.cli.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the tables among some files look like, so that a table of results can look the same. */
public final class TableShape {
    private final Set<String> columns = new LinkedHashSet<>();
    private char separator = ',';

    /** In the files' order, with those that are empty in every row. None if no file is a table. */
    public List<String> columns() {
        return List.copyOf(columns);
    }

    /** That of the first CSV, or a comma. */
    public char separator() {
        return separator;
    }

    public void addColumns(List<String> names) {
        columns.addAll(names);
    }

    void addSeparator(char found) {
        if (columns.isEmpty() && found != '\t' && found != TableOptions.NO_CHARACTER) {
            separator = found;
        }
    }
}
