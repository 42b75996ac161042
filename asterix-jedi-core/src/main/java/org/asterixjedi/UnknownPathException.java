package org.asterixjedi;

/** No row has a member that is to be compared or agreed on, so its path is likely to be mistyped. */
public final class UnknownPathException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String path;

    UnknownPathException(String rows, String path, String purpose) {
        super("no " + rows + " has the path \"" + path + "\" to " + purpose);
        this.path = path;
    }

    /** Returns the path, as it was given. */
    public String path() {
        return path;
    }
}
