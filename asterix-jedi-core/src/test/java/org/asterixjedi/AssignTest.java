package org.asterixjedi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignTest {
    private static final Jedi JEDI = Jedi.create();

    @ParameterizedTest
    @CsvSource({"DISTANCE, 2", "SIMILARITY, 0.8", "OVERLAP, 0.9"})
    void aGrowingIndexGivesWhatAPlainLoopDoes(JsonIndex.By measure, double threshold) {
        for (boolean chains : new boolean[] {true, false}) {
            Random random = new Random(3);
            Map<Integer, JsonTree> stored = new LinkedHashMap<>(Map.of(0, JEDI.parse("[1]")));
            Map<Integer, Integer> groups = new HashMap<>(Map.of(0, 0));
            JsonIndex<Integer> index = JEDI.index(stored);
            for (int id = 1; id < 500; id++) {
                JsonTree document = JEDI.parse(RandomJson.messy(random, 3));
                int sign = measure == JsonIndex.By.DISTANCE ? 1 : -1;
                Optional<JsonIndex.Match<Integer>> nearest = stored.entrySet().stream()
                        .map(other -> new JsonIndex.Match<>(
                                other.getKey(),
                                switch (measure) {
                                    case DISTANCE -> (double) JEDI.distance(document, other.getValue());
                                    case SIMILARITY -> JEDI.similarity(document, other.getValue());
                                    case OVERLAP -> JEDI.overlap(document, other.getValue());
                                }))
                        .filter(match -> sign * match.score() <= sign * threshold)
                        .min(Comparator.comparingDouble(match -> sign * match.score()));
                groups.put(id, nearest.isEmpty() ? id : groups.get(nearest.get().id()));
                assertThat(
                                chains
                                        ? index.assign(id, document, measure, threshold)
                                        : index.addIfNew(id, document, measure, threshold))
                        .isEqualTo(new JsonIndex.Assignment<>(groups.get(id), nearest));
                if (chains || nearest.isEmpty()) {
                    stored.put(id, document);
                }
            }
            assertThatThrownBy(() -> index.assign(0, JEDI.parse("1"), measure, threshold))
                    .hasMessageContaining("the id 0 is in the index already");
        }
    }

    @Test
    void ofThreadsThatBringTheSameDocumentOneAddsIt() {
        JsonIndex<Integer> index = JEDI.index(Map.of());
        long added = IntStream.range(0, 8_000)
                .parallel()
                .filter(id -> index.addIfNew(id, JEDI.parse("[" + id % 1_000 + "]"), JsonIndex.By.DISTANCE, 0)
                        .match()
                        .isEmpty())
                .count();
        assertThat(added).isEqualTo(1_000);
    }
}
