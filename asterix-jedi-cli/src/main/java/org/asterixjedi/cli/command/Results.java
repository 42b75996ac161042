package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.asterixjedi.Matching;
import org.asterixjedi.Matching.Pair;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.RowTexts;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.input.MasterFile;
import org.asterixjedi.cli.input.TableShape;
import org.asterixjedi.cli.merge.Merger;
import org.asterixjedi.cli.output.Layout;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** The results of {@code search}, {@code dedup}, {@code link} and {@code assign}. Nothing else knows their fields. */
final class Results {
    interface Matches {
        void add(int row, double score, String document);
    }

    private final Output output;
    private final Terminal terminal;
    private final Rows left;
    private final Rows right;
    private final String scoreField;
    private final boolean hasOverlapToo;

    /** For one collection, give the same rows twice. With no criterion, scores are the matcher's. */
    Results(Output output, Terminal terminal, Rows left, Rows right, @Nullable Criterion criterion) {
        this.output = output;
        this.terminal = terminal;
        this.left = left;
        this.right = right;
        scoreField = criterion == null ? "probability" : criterion.field();
        hasOverlapToo = criterion == null && !left.equals(right);
    }

    Matches matches() {
        List<String> fields = new ArrayList<>(List.of("row", scoreField));
        fields.addAll(left.fields(""));
        output.start(new Layout(fields, shape(left), Map.of("document", shape(left))));
        return (row, score, document) -> output.add(json -> {
            json.writeNumberField("row", row);
            writeScore(json, score);
            left.describe(json, "", row);
            writeDocument(json, "document", document);
        });
    }

    Consumer<Pair<Integer, Integer>> pairs() {
        output.start(new Layout(pairFields(hasOverlapToo), shape(left), Map.of()));
        return pair -> output.add(json -> writePair(json, pair));
    }

    Consumer<Job.Question> questions() {
        startPairsWithDocuments(false);
        return asked -> addWithDocuments(
                new Pair<>(asked.left(), asked.right(), asked.probability(), OptionalDouble.empty()),
                asked.leftDocument(),
                asked.rightDocument());
    }

    void groups(RowGroups groups) {
        List<String> fields = new ArrayList<>(List.of("rows"));
        left.fields("").forEach(field -> fields.add(field + "s"));
        output.start(new Layout(fields, shape(left), Map.of()));
        try (Progress progress = terminal.progressOfResults()) {
            groups.forEach(group -> {
                output.add(json -> {
                    json.writeFieldName("rows");
                    json.writeArray(group, 0, group.length);
                    left.describe(json, group);
                });
                progress.accept((double) group[0] / left.documents().rows());
            });
        }
    }

    /** A document for each group and each row that is in none, made from the first row and its document. */
    void unique(RowGroups groups, BiFunction<Integer, String, String> kept) {
        if (left.documents().master() == null) {
            output.start(Layout.ofDocuments(shape(left)));
            read(left, row -> groups.first(row) == row, (row, document) -> output.add(kept.apply(row, document)));
            return;
        }
        output.start(new Layout(List.of("group", "group_size"), shape(left), Map.of("document", shape(left))));
        int[] sizes = sizes(groups);
        read(
                left,
                row -> groups.first(row) == row,
                (row, document) -> output.add(json -> {
                    writeGroup(json, row, sizes);
                    writeDocument(json, "document", kept.apply(row, document));
                }));
    }

    /** For each group, what takes the values that its merge drops. With no file they go nowhere. */
    IntFunction<Merger.Conflicts> conflicts(@Nullable Output file) {
        if (file == null) {
            return group -> (row, path, kept, dropped) -> {};
        }
        file.start(new Layout(List.of("group", "row", "path", "kept", "dropped"), shape(left), Map.of()));
        return group -> (row, path, kept, dropped) -> file.add(json -> {
            json.writeNumberField("group", left.documents().group(group));
            json.writeNumberField("row", left.documents().number(row));
            json.writeStringField("path", path);
            writeDocument(json, "kept", kept);
            writeDocument(json, "dropped", dropped);
        });
    }

    /** Every row, with its group. A master's rows keep what stood beside their marks. */
    void marked(RowGroups groups) {
        MasterFile master = left.documents().master();
        Set<String> beside = new LinkedHashSet<>(left.fields(""));
        if (master != null) {
            beside.remove("file");
            beside.addAll(master.extras());
        }
        List<String> fields = new ArrayList<>(List.of("row", "group", "group_size"));
        fields.addAll(beside);
        output.start(new Layout(fields, shape(left), Map.of("document", shape(left))));
        int[] sizes = sizes(groups);
        Documents.Work<Output.Members> marking = document -> {
            String text = document.line();
            return json -> {
                json.writeNumberField("row", left.documents().number(document.row()));
                writeGroup(json, groups.first(document.row()), sizes);
                for (String field : beside) {
                    writeBeside(json, field, document);
                }
                writeDocument(json, "document", text);
            };
        };
        try (Progress progress = terminal.progressOfResults()) {
            left.documents().readAgain(progress, Cell.View.TYPED, _ -> true, () -> marking, output::add);
        }
    }

    private void writeBeside(JsonGenerator json, String field, Document document) throws IOException {
        String kept = document.extras().get(field);
        if (kept != null) {
            writeDocument(json, field, kept);
        } else if (field.equals("id") && left.idPath() != null) {
            json.writeFieldName(field);
            left.writeId(json, document.row());
        } else if (field.equals("file") && !document.isKnown()) {
            json.writeStringField(field, left.documents().fileOf(document.row()));
        }
    }

    /** By the groups' first rows. */
    private int[] sizes(RowGroups groups) {
        int[] sizes = new int[left.documents().rows() + 1];
        groups.forEach(group -> sizes[group[0]] = group.length);
        return sizes;
    }

    private void writeGroup(JsonGenerator json, int first, int[] sizes) throws IOException {
        json.writeNumberField("group", left.documents().group(first));
        json.writeNumberField("group_size", Math.max(1, sizes[first]));
    }

    /** What became of each arrival. */
    void assigned(List<Matching.Assigned> arrivals, MasterFile master) {
        List<String> fields = new ArrayList<>(List.of("row", "group", "new", "match", scoreField, "also"));
        fields.addAll(left.fields(""));
        fields.addAll(left.idPath() == null ? List.of() : List.of("match_id"));
        output.start(new Layout(fields, shape(left), Map.of()));
        arrivals.forEach(arrival -> output.add(json -> {
            json.writeNumberField("row", master.id(arrival.row()));
            json.writeNumberField("group", arrival.group());
            json.writeBooleanField("new", arrival.match().isEmpty());
            if (arrival.match().isPresent()) {
                json.writeNumberField("match", master.id(arrival.match().getAsInt()));
                writeScore(json, arrival.score());
            } else {
                json.writeNullField("match");
                json.writeNullField(scoreField);
            }
            if (!arrival.also().isEmpty()) {
                writeDocument(json, "also", arrival.also().toString().replace(" ", ""));
            }
            left.describe(json, "", arrival.row());
            if (left.idPath() != null && arrival.match().isPresent()) {
                json.writeFieldName("match_id");
                left.writeId(json, arrival.match().getAsInt());
            } else if (left.idPath() != null) {
                json.writeNullField("match_id");
            }
        }));
    }

    /** A full outer join of the two files on the pairs, which are in the order of their left rows. */
    void joined(List<Pair<Integer, Integer>> pairs) {
        startPairsWithDocuments(hasOverlapToo);
        BitSet paired = new BitSet();
        pairs.forEach(pair -> paired.set(pair.right()));
        PeekingIterator<Pair<Integer, Integer>> rest = Iterators.peekingIterator(pairs.iterator());
        try (RowTexts partners = new RowTexts()) {
            read(right, paired::get, partners::put);
            read(left, row -> true, (row, document) -> {
                if (!rest.hasNext() || !rest.peek().left().equals(row)) {
                    addAlone(left, "left", row, document);
                }
                while (rest.hasNext() && rest.peek().left().equals(row)) {
                    Pair<Integer, Integer> pair = rest.next();
                    addWithDocuments(pair, document, Objects.requireNonNull(partners.get(pair.right())));
                }
            });
        }
        read(right, row -> !paired.get(row), (row, document) -> addAlone(right, "right", row, document));
    }

    private void addAlone(Rows rows, String side, int row, String document) {
        output.add(json -> {
            for (String field : pairFields(hasOverlapToo)) {
                if (field.equals(side)) {
                    json.writeNumberField(side, row);
                } else if (!field.startsWith(side)) {
                    json.writeNullField(field);
                }
            }
            rows.describe(json, side + "_", row);
            writeDocument(json, "left_document", side.equals("left") ? document : "null");
            writeDocument(json, "right_document", side.equals("left") ? "null" : document);
        });
    }

    private void addWithDocuments(Pair<Integer, Integer> pair, String leftDocument, String rightDocument) {
        output.add(json -> {
            writePair(json, pair);
            writeDocument(json, "left_document", leftDocument);
            writeDocument(json, "right_document", rightDocument);
        });
    }

    void read(Rows rows, IntPredicate wanted, BiConsumer<Integer, String> action) {
        try (Progress progress = terminal.progressOfResults()) {
            rows.documents().readAgain(progress, Cell.View.TYPED, wanted, action);
        }
    }

    private void startPairsWithDocuments(boolean withOverlap) {
        Map<String, TableShape> documents = Map.of("left_document", shape(left), "right_document", shape(right));
        output.start(new Layout(
                pairFields(withOverlap), shape(left).columns().isEmpty() ? shape(right) : shape(left), documents));
    }

    private List<String> pairFields(boolean withOverlap) {
        List<String> fields = new ArrayList<>(List.of("left", "right"));
        fields.addAll(withOverlap ? List.of("overlap", scoreField) : List.of(scoreField));
        fields.addAll(left.fields("left_"));
        fields.addAll(right.fields("right_"));
        return fields;
    }

    private static TableShape shape(Rows rows) {
        return rows.documents().shape();
    }

    private void writePair(JsonGenerator json, Pair<Integer, Integer> pair) throws IOException {
        json.writeNumberField("left", left.documents().number(pair.left()));
        json.writeNumberField("right", right.documents().number(pair.right()));
        if (pair.overlap().isPresent()) {
            json.writeNumberField("overlap", pair.overlap().getAsDouble());
        }
        writeScore(json, pair.score());
        left.describe(json, "left_", pair.left());
        right.describe(json, "right_", pair.right());
    }

    private void writeScore(JsonGenerator json, double score) throws IOException {
        if (scoreField.equals("distance")) {
            json.writeNumberField(scoreField, (long) score);
        } else {
            json.writeNumberField(scoreField, score);
        }
    }

    private static void writeDocument(JsonGenerator json, String field, String document) throws IOException {
        json.writeFieldName(field);
        json.writeRawValue(document);
    }
}
