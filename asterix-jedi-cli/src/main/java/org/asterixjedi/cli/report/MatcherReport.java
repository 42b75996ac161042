package org.asterixjedi.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.asterixjedi.Matching;
import org.asterixjedi.Matching.Evidence;
import org.asterixjedi.Matching.Trust;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * The page of a run by the matcher: the fields that it trusts, and its most doubtful groups or links, with what each
 * field added. Groups are sorted by their least likely pair. Its memory does not grow with the pairs.
 */
public final class MatcherReport implements Matching.Listener {
    private static final int MOST_PAIRS_KEPT = 5_000;
    private static final int MOST_GROUPS = 200;
    private static final int PAIRS_OF_A_GROUP = 3;
    private static final int ROWS_NAMED = 12;
    private static final Comparator<Pair> DOUBTFUL_FIRST = Comparator.comparingDouble(Pair::probability)
            .thenComparingInt(Pair::left)
            .thenComparingInt(Pair::right);

    private record Pair(int left, int right, double probability, List<Evidence> evidence) {}

    private final NavigableSet<Pair> doubtful = new TreeSet<>(DOUBTFUL_FIRST);
    private List<Trust> fields = List.of();
    private long pairCount;

    @Override
    public void learned(List<Trust> learned, int unusedAnswers) {
        fields = learned;
    }

    @Override
    public synchronized void found(int left, int right, double probability, long pairs, Supplier<List<Evidence>> why) {
        pairCount += pairs;
        if (doubtful.size() < MOST_PAIRS_KEPT
                || doubtful.higher(new Pair(left, right, probability, List.of())) != null) {
            doubtful.add(new Pair(left, right, probability, why.get()));
            if (doubtful.size() > MOST_PAIRS_KEPT) {
                doubtful.pollLast();
            }
        }
    }

    /** Links have no groups. For one collection, give the same rows twice. */
    public String html(String title, String note, @Nullable RowGroups groups, Report.Rows left, Report.Rows right)
            throws IOException {
        Map<Integer, List<Pair>> shown = new LinkedHashMap<>();
        Set<Integer> leftRows = new HashSet<>();
        Set<Integer> rightRows = groups == null ? new HashSet<>() : leftRows;
        for (Pair pair : doubtful) {
            int first = groups == null ? pair.left : groups.first(pair.left);
            if (shown.containsKey(first) ? shown.get(first).size() < PAIRS_OF_A_GROUP : shown.size() < MOST_GROUPS) {
                shown.computeIfAbsent(first, _ -> new ArrayList<>()).add(pair);
                leftRows.add(pair.left);
                rightRows.add(pair.right);
            }
        }
        Map<Integer, int[]> members = new HashMap<>();
        if (groups != null) {
            groups.forEach(rows -> members.compute(rows[0], (first, none) -> shown.containsKey(first) ? rows : null));
        }
        Map<Integer, Report.Row> lefts = left.fetch(leftRows);
        Map<Integer, Report.Row> rights = groups == null ? right.fetch(rightRows) : lefts;
        StringWriter data = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(data)) {
            json.writeStartObject();
            json.writeStringField("title", Text.printable(title));
            json.writeStringField("note", Text.printable(note));
            json.writeBooleanField("hasGroups", groups != null);
            json.writeNumberField("total", groups == null ? pairCount : groups.count());
            json.writeArrayFieldStart("fields");
            for (Trust field : fields) {
                writeField(json, field.path(), field.right(), field.ifEqual(), field.ifDifferent());
            }
            json.writeEndArray();
            json.writeArrayFieldStart("groups");
            for (Map.Entry<Integer, List<Pair>> group : shown.entrySet()) {
                int[] rows = members.getOrDefault(group.getKey(), new int[0]);
                json.writeStartObject();
                json.writeNumberField("size", rows.length);
                json.writeFieldName("rows");
                json.writeArray(rows, 0, Math.min(rows.length, ROWS_NAMED));
                json.writeArrayFieldStart("pairs");
                for (Pair pair : group.getValue()) {
                    writePair(
                            json,
                            pair,
                            Objects.requireNonNull(lefts.get(pair.left)),
                            Objects.requireNonNull(rights.get(pair.right)));
                }
                json.writeEndArray();
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return Report.page("matcher", data.toString());
    }

    private static void writePair(JsonGenerator json, Pair pair, Report.Row left, Report.Row right) throws IOException {
        MarkedPair comparison = MarkedPair.ofWords(left.tree(), right.tree());
        json.writeStartObject();
        json.writeNumberField("probability", pair.probability);
        Report.writeSide(json, "left", left.name(), comparison.left());
        Report.writeSide(json, "right", right.name(), comparison.right());
        json.writeArrayFieldStart("evidence");
        for (Evidence field : pair.evidence) {
            writeField(json, field.path(), field.right(), field.weight());
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeField(JsonGenerator json, String path, boolean right, double... weights)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("path", Text.printable(path));
        json.writeBooleanField("right", right);
        json.writeFieldName("weights");
        json.writeArray(weights, 0, weights.length);
        json.writeEndObject();
    }
}
