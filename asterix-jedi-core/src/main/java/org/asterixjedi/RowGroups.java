package org.asterixjedi;

import java.util.function.Consumer;
import org.asterixjedi.internal.resolve.Groups;

/** Rows that belong together. Rows count from 1, and a group has at least two. For one thread. */
public final class RowGroups {
    private final Groups groups;

    /** Starts with each row alone, to {@link #connect} pairs of your own choice. */
    public RowGroups(int lastRow) {
        this(new Groups(lastRow));
    }

    RowGroups(Groups groups) {
        this.groups = groups;
    }

    /** Puts two rows into one group, and returns false if they were in one already. */
    public boolean connect(int one, int other) {
        return groups.connect(one, other);
    }

    /** Returns the first row of a row's group, which is the row itself if it is alone. */
    public int first(int row) {
        return groups.first(row);
    }

    /** Gives the rows of each group in order, by the groups' first rows. */
    public void forEach(Consumer<int[]> action) {
        groups.forEach(action);
    }

    /** Returns the number of groups. */
    public int count() {
        return groups.census().groups();
    }

    /** Returns the size of the largest group, or 0 if there is none. */
    public int largest() {
        return groups.census().largest();
    }

    /** Returns the number of rows that are in a group and are not its first. */
    public int laterRows() {
        return groups.census().laterRows();
    }
}
