package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchModelTest {
    /** Learned from docs/contacts.csv. It must never change. */
    private static final Path FORMAT_1 = Path.of("src/test/resources/model-format-1.json");

    private static final String VERA = person("Vera", "88 Forge Lane", "212-865-5832", "1952-01-24");

    private static String person(String first, String street, String phone, String born) {
        return """
                {"Customer ID": "%s", "First Name": "%s", "Last Name": "Brookford", "Street": "%s", "City": "Oakmere",
                 "Phone/Mobile": "%s", "Date of Birth": "%s"}""".formatted(first.length(), first, street, phone, born);
    }

    @ParameterizedTest
    @CsvSource({
        "Ver, 88 Forge Ln, (212) 865 5832, 1/24/1952, 0.9998862693289815",
        "Vera, 3 Kiln Street, '', 1952-01-24, 0.9518465783671899",
        "Hugo, 88 Forge Lane, 212-865-5832, 1950-06-02, 0.2563448273441044"
    })
    void aModelOfFormatOneGivesWhatItAlwaysHas(String first, String street, String phone, String born, double expected)
            throws IOException {
        MatchModel model = MatchModel.load(FORMAT_1);
        String other = person(first, street, phone, born);
        assertThat(model.probability(VERA, other)).isCloseTo(expected, within(1e-9));
        assertThat(model.explain(VERA, other).stream()
                        .mapToDouble(Matching.Evidence::weight)
                        .sum())
                .isCloseTo(Math.log(expected / (1 - expected)), within(1e-3));
    }

    @Test
    void itIsWrittenAsItWasRead() throws IOException {
        MatchModel model = MatchModel.load(FORMAT_1);
        assertThat(model.toJson()).hasSameSizeAs(Files.readString(FORMAT_1));
        assertThat(model.toJson().lines().map(line -> line.replaceAll(",$", "")))
                .containsExactlyInAnyOrderElementsOf(Files.readString(FORMAT_1)
                        .lines()
                        .map(line -> line.replaceAll(",$", ""))
                        .toList());
    }

    @Test
    void itHasAtMostAMegabyteHoweverManyWordsThereAre() {
        Random random = new Random(1);
        Map<Integer, String> rows = new HashMap<>();
        for (int row = 0; row < 3_000; row += 2) {
            String members = IntStream.range(0, 70)
                    .mapToObj(field -> "\"" + "я".repeat(300) + field + "\":" + random.nextDouble() * 1e9)
                    .collect(Collectors.joining(","));
            rows.put(row, "{" + members + "}");
            rows.put(row + 1, "{" + members + ",\"again\":true}");
        }
        String json = Jedi.create().matching().learn(rows).toJson();
        assertThat(json.getBytes(StandardCharsets.UTF_8).length).isBetween(500_000, 1_000_000);
        assertThat(MatchModel.parse(json).probability(rows.get(0), rows.get(1))).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format": 1      | "format": 2       | has the format 2
            "format": 1      | "version": 1      | is no model
            "format": 1      | "format": 1 1     | is broken
            "rows": 340      | "rows": -1        | /rows has a wrong value
            "per_rarity"     | "rarity"          | /fields/0/per_rarity is missing
            "holds": "all"   | "holds": "thing"  | /fields/0/holds has a wrong value
            "rarities": "    | "rarities": "?    | /rarities has a wrong value
            "most_rarity": [ | "most_rarity": [1, | /fields/0/most_rarity has a wrong value
            """)
    void aBrokenModelIsRefused(String part, String changed, String message) throws IOException {
        String json = Files.readString(FORMAT_1).replace(part, changed);
        assertThatThrownBy(() -> MatchModel.parse(json))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsMayRepeatTheModelsAndNotContradictThem() throws IOException {
        MatchModel model = MatchModel.load(FORMAT_1);
        assertThat(Jedi.create().ignoring("/Customer ID", "/Notes").matching().withModel(model))
                .isNotNull();
        for (Jedi other : List.of(
                Jedi.create().ignoring("/City"),
                Jedi.create().keepingOnly("/City"),
                Jedi.create().withDecimals(1))) {
            assertThatThrownBy(() -> other.matching().withModel(model))
                    .hasMessageContaining("but the model was learned");
        }
    }

    @Test
    void aMasterListKeepsItsGroupsAndRefusesAKnownId() throws IOException {
        MasterList<String> list = MatchModel.load(FORMAT_1).newMasterList();
        list.add("a", VERA, "old");
        assertThat(list.assign("b", person("Ver", "88 Forge Lane", "", "1952-01-24"))
                        .group())
                .isEqualTo("old");
        String hugo = person("Hugo", "88 Forge Lane", "212-865-5832", "1950-06-02");
        assertThat(list.assign("c", hugo).match()).isEmpty();
        assertThat(list.assign("d", hugo).group()).isEqualTo("c");
        assertThatThrownBy(() -> list.assign("a", hugo)).hasMessageContaining("already");
    }
}
