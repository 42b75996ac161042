package org.asterixjedi.bench.algorithms;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;

/** The benchmark collections, which are files NAME.jsonl in one directory. */
final class CollectionFiles {
    private final Path directory;
    private final Map<String, List<String>> lines = new HashMap<>();

    CollectionFiles(Path directory) {
        this.directory = directory;
    }

    /** Lines count from 0. */
    Tree tree(String collection, int line) {
        return JsonTreeReader.parse(
                lines.computeIfAbsent(collection, this::read).get(line));
    }

    private List<String> read(String collection) {
        try {
            return Files.readAllLines(directory.resolve(collection + ".jsonl"));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the collection " + collection + " in " + directory, e);
        }
    }
}
