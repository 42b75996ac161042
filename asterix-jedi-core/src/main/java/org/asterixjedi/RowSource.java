package org.asterixjedi;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.function.Supplier;

/** A collection that is streamed, for a {@link Matching}. It may be read more than once, and must give the same rows each time. */
public interface RowSource {
    /**
     * Gives every row to a reader, and returns when all are given.
     *
     * @param readers makes a reader for one thread; there may be one for each of the machine's cores
     */
    void read(Supplier<Reader> readers) throws IOException;

    /** Takes the rows of one thread, in rising order. */
    interface Reader {
        /** Reads a document as {@link Jedi#parse(JsonParser)} does. A broken one throws Jackson's exception, and may be passed over. */
        void parse(JsonParser document) throws IOException;

        /** Adds the document that was parsed last. Rows count from 1. They may have gaps, but each number takes some memory. */
        void add(int row) throws IOException;
    }
}
