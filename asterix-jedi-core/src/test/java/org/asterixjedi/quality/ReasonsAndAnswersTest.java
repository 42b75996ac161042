package org.asterixjedi.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.Matching;
import org.asterixjedi.RowSource;
import org.junit.jupiter.api.Test;

/** What the matcher says of its result, and what it learns from a person. */
class ReasonsAndAnswersTest {
    private static final Matching MATCHING = Jedi.create().matching();

    private static final class Heard implements Matching.Listener {
        final Map<String, Matching.Trust> trust = new HashMap<>();
        final List<Map.Entry<Double, List<Matching.Evidence>>> pairs = new ArrayList<>();
        int unusedAnswers;

        @Override
        public void learned(List<Matching.Trust> fields, int unused) {
            fields.forEach(field -> trust.put(field.path(), field));
            unusedAnswers = unused;
        }

        @Override
        public void found(int left, int right, double score, long count, Supplier<List<Matching.Evidence>> why) {
            pairs.add(Map.entry(score, why.get()));
        }
    }

    private static RowSource source(List<Generated.Row> rows) {
        return readers -> {
            RowSource.Reader reader = readers.get();
            for (int row = 1; row <= rows.size(); row++) {
                reader.parse(new JsonFactory().createParser(rows.get(row - 1).json()));
                reader.add(row);
            }
        };
    }

    private static Heard dedup(Matching matching, List<Generated.Row> rows) throws IOException {
        Heard heard = new Heard();
        matching.dedup(source(rows), null, heard);
        return heard;
    }

    @Test
    void aPairsReasonsAreTheTrustedWeightsAndAddUpToItsProbability() throws IOException {
        List<Generated.Row> rows = Customers.export(1, 1_000, 0.3).rows;
        Heard linked = new Heard();
        MATCHING.link(source(rows.subList(0, 500)), source(rows.subList(500, 1_000)), link -> {}, linked);
        for (Heard heard : List.of(dedup(MATCHING, rows), linked)) {
            assertThat(heard.pairs).hasSizeGreaterThan(50).allSatisfy(pair -> {
                double odds = pair.getValue().stream()
                        .mapToDouble(Matching.Evidence::weight)
                        .sum();
                assertThat(1 / (1 + Math.exp(-odds))).isCloseTo(pair.getKey(), within(1e-4));
            });
            // Two dates of birth in one group are nearly always equal.
            assertThat(heard.pairs.stream().flatMap(pair -> pair.getValue().stream()))
                    .filteredOn(reason -> reason.path().equals("/born")
                            && Math.abs(reason.weight()
                                            - heard.trust.get("/born").ifEqual())
                                    < 1e-5)
                    .hasSizeGreaterThan(8);
        }
        assertThat(linked.pairs.stream()
                        .flatMap(pair -> pair.getValue().stream())
                        .map(Matching.Evidence::path))
                .contains("(start)", "(all words)", "(chance)", "(other candidates)");
    }

    @Test
    void fieldsThatGoTogetherCountOnce() throws IOException {
        List<Generated.Row> rows = Customers.export(1, 1_000, 0.3).rows;
        List<Generated.Row> thrice = rows.stream()
                .map(row -> new Generated.Row(
                        row.thing(), row.json().replaceFirst("\"town\":(\"\\w+\")", "$0,\"city\":$1,\"place\":$1")))
                .toList();
        double once = dedup(MATCHING, rows).trust.get("/town").ifDifferent();
        assertThat(once).isNegative();
        assertThat(dedup(MATCHING, thrice).trust.get("/town").ifDifferent()).isBetween(0.7 * once, 0.0);
    }

    @Test
    void answersTeachTheWeightOfAFieldEvenWhenTheirRowsAreGone() throws IOException {
        List<Generated.Row> rows = Customers.export(1, 1_000, 0.3).rows;
        List<Matching.Answer> nicknames = Customers.export(2, 20, 0).rows.stream()
                .map(row -> new Matching.Answer(
                        row.json(), row.json().replaceFirst("\"first\":\"\\w+", "\"first\":\"Bill"), true, "yes"))
                .toList();
        Heard taught = dedup(MATCHING.withAnswers(nicknames), rows);
        assertThat(taught.unusedAnswers).isEqualTo(20);
        assertThat(taught.trust.get("/first").ifDifferent())
                .isGreaterThan(dedup(MATCHING, rows).trust.get("/first").ifDifferent() + 0.3);
    }

    @Test
    void anAnswerAppliesHoweverItWasTyped() {
        Map<Integer, String> rows = Map.of(
                1, "{\"name\": \"Ada\", \"age\": \"36\", \"paid\": \"1.50\", \"vip\": \"true\"}",
                2, "{\"name\": \"Hugo\", \"seen\": \"2026-03-01T10:00:00\"}",
                3, "{\"name\": \"Vera\"}");
        Matching.Answer answer = new Matching.Answer(
                "{\"vip\": true, \"paid\": 1.5, \"age\": 36, \"name\": \"Ada\", \"seen\": \"\"}",
                "{\"name\": \"Hugo\", \"age\": null, \"seen\": \"2026-03-01T10:00:00.000Z\"}",
                true,
                "yes");
        assertThat(MATCHING.withAnswers(List.of(answer)).groups(rows))
                .singleElement()
                .satisfies(group -> assertThat(group).containsExactlyInAnyOrder(1, 2));
    }

    @Test
    void manyCloseCallsAreADoubt() {
        Generated made = new Generated(1);
        List<String> words = made.names(150, 7);
        IntStream.range(0, 600)
                .forEach(row -> made.addAlone(
                        "name",
                        words.get(row / 4) + " " + words.get((row / 4 + 1) % 150)
                                + (row % 4 == 0 ? "" : " " + made.pick(words))));
        assertThat(MATCHING.result(made.shuffled()).doubts()).isNotEmpty();
    }
}
