package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.OptionalDouble;
import org.asterixjedi.Matching.Pair;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Prints the results of {@code search}, {@code dedup} and {@code link}. Nothing else knows their fields. */
final class Results {
    private final Terminal terminal;
    private final JsonLines lines;
    private final Rows left;
    private final Rows right;
    private final String scoreField;

    /** For one collection, give the same rows twice. With no criterion, scores are the matcher's. */
    Results(Terminal terminal, Rows left, Rows right, @Nullable Criterion criterion) throws IOException {
        this.terminal = terminal;
        this.left = left;
        this.right = right;
        lines = new JsonLines(terminal);
        scoreField = criterion == null ? "probability" : criterion.field();
    }

    void match(int row, double score, String document) {
        lines.print(json -> {
            json.writeNumberField("row", row);
            writeScore(json, score);
            left.describe(json, "", row);
            writeDocument(json, "document", document);
        });
    }

    void pair(Pair<Integer, Integer> pair) {
        lines.print(json -> writePair(json, pair));
    }

    void question(Job.Question question) {
        lines.print(json -> {
            writePair(
                    json,
                    new Pair<>(question.left(), question.right(), question.probability(), OptionalDouble.empty()));
            writeDocument(json, "left_document", question.leftDocument());
            writeDocument(json, "right_document", question.rightDocument());
        });
    }

    void groups(RowGroups groups) {
        try (Progress progress = terminal.progressOfResults()) {
            groups.forEach(group -> {
                lines.print(json -> {
                    json.writeFieldName("rows");
                    json.writeArray(group, 0, group.length);
                    left.describe(json, group);
                });
                progress.accept((double) group[0] / left.documents().rows());
            });
        }
    }

    /** The documents, with only the first of each group. */
    void unique(RowGroups groups) {
        try (Progress progress = terminal.progressOfResults()) {
            left.documents()
                    .readAgain(progress, row -> groups.first(row) == row, () -> Document::json, terminal::print);
        }
    }

    private void writePair(JsonGenerator json, Pair<Integer, Integer> pair) throws IOException {
        json.writeNumberField("left", pair.left());
        json.writeNumberField("right", pair.right());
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
