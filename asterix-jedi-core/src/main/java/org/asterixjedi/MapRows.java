package org.asterixjedi;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A map of JSON texts as rows, in the map's order. */
final class MapRows<K> implements RowSource {
    interface Run {
        void run() throws IOException;
    }

    private final List<K> ids;
    private final List<String> documents;

    MapRows(Map<? extends K, String> byId) {
        ids = new ArrayList<>(byId.keySet());
        documents = new ArrayList<>(byId.values());
    }

    static void unchecked(Run run) {
        try {
            run.run();
        } catch (IOException e) {
            throw new UncheckedIOException("a temporary file could not be used", e);
        }
    }

    @Override
    public void read(Supplier<Reader> readers) throws IOException {
        Reader reader = readers.get();
        for (int row = 1; row <= ids.size(); row++) {
            Reading.parse(reader, documents.get(row - 1), "the document of " + id(row));
            reader.add(row);
        }
    }

    K id(int row) {
        return ids.get(row - 1);
    }

    <R> Matching.Pair<K, R> named(Matching.Pair<Integer, Integer> pair, MapRows<R> right) {
        return new Matching.Pair<>(id(pair.left()), right.id(pair.right()), pair.score(), pair.overlap());
    }
}
