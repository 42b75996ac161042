package org.asterixjedi.cli.output;

import java.io.IOException;

/** Writes results in one format. Each comes as a line of JSON. */
interface ResultWriter extends AutoCloseable {
    void add(String json) throws IOException;

    /** Writes what it has held back. Returns what the summary should say of that, after a semicolon, or "". */
    String finish() throws IOException;

    @Override
    void close();
}
