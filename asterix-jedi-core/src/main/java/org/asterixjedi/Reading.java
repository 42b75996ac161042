package org.asterixjedi;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.match.run.MatchInput;
import org.asterixjedi.internal.steps.OrderedWork;
import org.asterixjedi.internal.tree.JsonChecks;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.AgreedValues;

/** Turns the rows of a {@link RowSource} into trees and agreed values, and notes which paths they have. */
final class Reading {
    /** Takes the rows of one thread. The tree lasts for the call only. */
    interface Visitor {
        void visit(int row, Tree document, long[] agreed) throws IOException;
    }

    /** A document that is no row. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Parsed(Tree tree, long[] agreed) {}

    private static final long[] NOTHING = {};

    private final RowSource source;
    private final TreeOptions options;
    private final List<String> agreedPaths;
    private final AgreedValues agreedValues;
    private final String rowName;
    /** Those of the latest reading. */
    private final List<TreeReader> readers = new CopyOnWriteArrayList<>();

    /** {@code rowName} is for errors, such as "left row". */
    Reading(RowSource source, MatchingSettings settings, List<String> agreedPaths, String rowName) {
        this.source = source;
        this.options = settings.options;
        this.agreedPaths = agreedPaths;
        this.rowName = rowName;
        agreedValues =
                new AgreedValues(agreedPaths, settings.measure == null ? RowMaker::valueOf : AgreedValues.Speller.NONE);
    }

    void read(Supplier<Visitor> visitorOfOneThread) throws IOException {
        readers.clear();
        source.read(() -> newReader(visitorOfOneThread));
    }

    private synchronized TreeReader newReader(Supplier<Visitor> visitors) {
        if (readers.size() == OrderedWork.THREADS) {
            throw new IllegalStateException("a source may ask for one reader for each core, so for " + readers.size());
        }
        TreeReader reader = new TreeReader(visitors.get());
        readers.add(reader);
        return reader;
    }

    int lastRow() {
        return readers.stream().mapToInt(reader -> reader.lastRow).max().orElse(0);
    }

    /** This reading, as if it had read the other's rows too. For {@link #checkPaths}. */
    Reading and(Reading other) {
        readers.addAll(other.readers);
        return this;
    }

    Parsed parse(String json, String name) {
        TreeReader reader = new TreeReader((_, _, _) -> {});
        MapRows.unchecked(() -> parse(reader, json, name));
        return new Parsed(reader.tree, reader.agreed);
    }

    static void parse(RowSource.Reader reader, String json, String name) throws IOException {
        try (JsonParser parser = JsonTreeReader.lenientParser(json)) {
            reader.parse(parser);
            if (parser.nextToken() != null) {
                throw JsonChecks.refusal(parser, "more text follows the document");
            }
        } catch (JsonProcessingException e) {
            throw new InvalidJsonException(name + ": ", e);
        }
    }

    /** For when all are read. A path to compare need be on one side only, but each side must have some. */
    static void checkPaths(Matching.Listener listener, Reading... sides) {
        List<Reading> withRows =
                Stream.of(sides).filter(side -> side.lastRow() > 0).toList();
        if (withRows.isEmpty()) {
            return;
        }
        List<String> only = sides[0].options.onlyPaths();
        Set<String> unmatched = withRows.get(0).unmatched();
        withRows.forEach(side -> unmatched.retainAll(side.unmatched()));
        for (String path : unmatched) {
            if (!only.contains(path)) {
                listener.unmatched(path);
            } else if (withRows.size() == sides.length) {
                throw new UnknownPathException("row", path, "compare");
            }
        }
        for (Reading side : withRows) {
            if (!only.isEmpty() && side.unmatched().containsAll(only)) {
                throw new UnknownPathException(side.rowName, only.get(0), "compare");
            }
            side.checkAgreedPaths();
        }
    }

    private Set<String> unmatched() {
        Set<String> unmatched = new LinkedHashSet<>(readers.get(0).trees.unmatchedPaths());
        readers.forEach(reader -> unmatched.retainAll(reader.trees.unmatchedPaths()));
        return unmatched;
    }

    private void checkAgreedPaths() {
        BitSet seen = new BitSet();
        readers.forEach(reader -> seen.or(reader.seenAgreed));
        if (seen.cardinality() < agreedPaths.size()) {
            throw new UnknownPathException(rowName, agreedPaths.get(seen.nextClearBit(0)), "agree on");
        }
    }

    private final class TreeReader implements RowSource.Reader {
        private final Visitor visitor;
        private final JsonTreeReader trees = new JsonTreeReader(options);
        private final JsonTreeReader agreedTrees = new JsonTreeReader(agreedValues.options());
        private final Tree tree = new Tree();
        private final Tree agreedTree = new Tree();
        private final BitSet seenAgreed = new BitSet();
        private long[] agreed = NOTHING;
        private boolean isParsed;
        private int lastRow;

        TreeReader(Visitor visitor) {
            this.visitor = visitor;
        }

        @Override
        public void parse(JsonParser document) throws IOException {
            isParsed = false;
            try {
                if (agreedPaths.isEmpty()) {
                    trees.read(document, tree);
                } else {
                    trees.read(document, tree, agreedTrees, agreedTree);
                    agreed = agreedValues.of(agreedTree);
                }
            } catch (LimitException e) {
                throw new LimitExceededException(e);
            }
            isParsed = true;
        }

        @Override
        public void add(int row) throws IOException {
            if (!isParsed) {
                throw new IllegalStateException("row " + row + " has no parsed document");
            }
            if (row <= lastRow || row > MatchInput.LAST_ROW) {
                throw new IllegalArgumentException("a reader's rows must rise from 1 to at most " + MatchInput.LAST_ROW
                        + ", but " + row + " follows " + lastRow);
            }
            lastRow = row;
            for (int path = 0; path < agreed.length; path++) {
                if (agreed[path] != 0) {
                    seenAgreed.set(path);
                }
            }
            try {
                visitor.visit(row, tree, agreed);
            } catch (LimitException e) {
                throw new LimitExceededException(e);
            }
        }
    }
}
