package org.asterixjedi.cli.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;

/** Finds a row by the text that its cells show. An answer may name it so, without a link's target or a hidden digit. */
public final class ShownRows {
    private ShownRows() {}

    /** The row's document for each of the texts that fits just one. */
    public static Map<String, String> documents(Rows rows, TreeReaders readers, Set<String> texts) {
        if (!rows.documents().hasWorkbook() && texts.stream().noneMatch(text -> text.contains("\"'"))) {
            return new HashMap<>();
        }
        rows.read("Reading", () -> (document, tree) -> {});
        JsonTreeReader reader = readers.newReader();
        ContentHash hashes = new ContentHash();
        Function<String, Long> hash =
                json -> hashes.of(Document.ofLine("", 1, json).tree(reader, new Tree()));
        Map<Long, List<String>> byHash = texts.stream().collect(Collectors.groupingBy(hash));
        Map<Integer, List<String>> byRow = new HashMap<>();
        rows.documents()
                .readAgain(
                        done -> {},
                        Cell.View.SHOWN,
                        row -> true,
                        (row, json) -> byRow.compute(row, (same, none) -> byHash.get(hash.apply(json))));
        Map<String, String> found = new HashMap<>();
        rows.texts(byRow.keySet())
                .forEach((row, json) -> byRow.getOrDefault(row, List.of())
                        .forEach(text -> found.merge(
                                text, json, (one, other) -> hash.apply(one).equals(hash.apply(other)) ? one : text)));
        return found;
    }
}
