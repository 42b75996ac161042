package org.asterixjedi.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;

/**
 * One HTML file that shows a {@link Tally}. Users' text reaches the page only as JSON, which its script puts into text
 * nodes.
 *
 * @param note says what was compared, below the title
 * @param before the words of the command that come before its threshold's flag and value
 * @param after those that follow them
 */
public record Report(String title, String note, List<String> before, String thresholdFlag, List<String> after) {
    private static final String PLACEHOLDER = "{\"data\": \"goes here\"}";
    private static final int MOST_PATHS_OF_A_PAIR = 50;

    /** A document, and how to name it to the user. */
    public record Row(String name, Tree tree) {}

    /** Reads the rows with these numbers. */
    public interface Rows {
        Map<Integer, Row> fetch(Set<Integer> numbers);
    }

    /** The page. For one collection, give the same rows twice. */
    @SuppressWarnings("ReferenceEquality")
    public String html(Tally tally, Rows left, Rows right) {
        List<Tally.Step> steps = tally.steps();
        Set<Integer> leftRows = new HashSet<>();
        Set<Integer> rightRows = left == right ? leftRows : new HashSet<>();
        steps.stream().flatMap(step -> step.sample().stream()).forEach(pair -> {
            leftRows.add(pair.left());
            rightRows.add(pair.right());
        });
        Map<Integer, Row> lefts = left.fetch(leftRows);
        Map<Integer, Row> rights = left == right ? lefts : right.fetch(rightRows);
        Distances distances = new Distances();
        StringWriter data = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(data)) {
            json.writeStartObject();
            json.writeStringField("title", Text.printable(title));
            json.writeStringField("note", Text.printable(note));
            json.writeStringField("measure", tally.measure().name().toLowerCase(Locale.ROOT));
            json.writeBooleanField("hasGroups", tally.hasGroups());
            json.writeArrayFieldStart("steps");
            for (Tally.Step step : steps) {
                startStep(json, step);
                for (Tally.Pair pair : step.sample()) {
                    writePair(
                            json,
                            tally.measure(),
                            pair.rankKey(),
                            Objects.requireNonNull(lefts.get(pair.left())),
                            Objects.requireNonNull(rights.get(pair.right())),
                            distances);
                }
                json.writeEndArray();
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.flush();
            return page("threshold", data.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void startStep(JsonGenerator json, Tally.Step step) throws IOException {
        String threshold =
                BigDecimal.valueOf(step.threshold()).stripTrailingZeros().toPlainString();
        json.writeStartObject();
        json.writeStringField("threshold", threshold);
        json.writeStringField(
                "command",
                Stream.of(before, List.of(thresholdFlag, threshold), after)
                        .flatMap(List::stream)
                        .map(Text::shellWord)
                        .collect(Collectors.joining(" ")));
        json.writeNumberField("pairs", step.pairs());
        json.writeNumberField("groups", step.groups().groups());
        json.writeNumberField("largest", step.groups().largest());
        json.writeNumberField("dropped", step.groups().dropped());
        json.writeArrayFieldStart("sample");
    }

    private static void writePair(
            JsonGenerator json, Measure measure, double rankKey, Row left, Row right, Distances distances)
            throws IOException {
        json.writeStartObject();
        json.writeNumberField("score", measure.rankKey(rankKey));
        MarkedPair comparison;
        try {
            comparison = measure == Measure.OVERLAP
                    ? MarkedPair.ofWords(left.tree, right.tree)
                    : MarkedPair.ofEdits(left.tree, right.tree, distances);
        } catch (LimitException e) {
            json.writeStringField("remark", "not marked: " + e.getMessage());
            comparison = MarkedPair.unmarked(left.tree, right.tree);
        }
        writeSide(json, "left", left.name, comparison.left());
        writeSide(json, "right", right.name, comparison.right());
        json.writeArrayFieldStart("differing");
        List<String> paths = MarkedPair.differingPaths(left.tree, right.tree, measure);
        for (String path : paths.subList(0, Math.min(paths.size(), MOST_PATHS_OF_A_PAIR))) {
            json.writeString(Text.shellWord(path));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** A line is its indent, and then a text and a mark for each span. */
    static void writeSide(JsonGenerator json, String side, String name, List<Listing.Line> lines) throws IOException {
        json.writeObjectFieldStart(side);
        json.writeStringField("name", Text.printable(name));
        json.writeArrayFieldStart("lines");
        for (Listing.Line line : lines) {
            json.writeStartArray();
            json.writeNumber(line.indent());
            for (Listing.Span span : line.spans()) {
                json.writeString(span.text());
                json.writeString(span.mark());
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** The page with the body and the script of this name. */
    static String page(String name, String json) throws IOException {
        return resource("page.html")
                .replace("/* page.css */", resource("page.css"))
                .replace("<!-- body -->", resource(name + ".html"))
                .replace("/* page.js */", resource("page.js") + resource(name + ".js"))
                // Without a "<", nothing in the data can end its script element.
                .replace(PLACEHOLDER, Text.printable(json).replace("<", "\\u003c"));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
