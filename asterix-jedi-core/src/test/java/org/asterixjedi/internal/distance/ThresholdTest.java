package org.asterixjedi.internal.distance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ThresholdTest {
    private static final Threshold.Kind SIMILAR = new Threshold.Kind(Measure.SIMILARITY, false);

    @Test
    void turnsASimilarityIntoASoundDistance() {
        for (int query = 1; query <= 40; query++) {
            for (int document = 1; document <= 60; document++) {
                for (int distance = Math.abs(query - document); distance <= query + document; distance++) {
                    double similarity = Distances.similarity(distance, query, document);
                    assertThat(SIMILAR.at(similarity).mostEdits(query)).isGreaterThanOrEqualTo(distance);
                }
            }
        }
        assertThat(SIMILAR.at(0.9).mostEdits(90)).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 1", "2.5, 2, 2", "0, 0, -1", "-0.0, 0, -1", "-0.5, -1, -1", "-Infinity, -1, -1"})
    void turnsADistanceIntoWholeEdits(double limit, int atMost, int below) {
        assertThat(Threshold.editsWithin(limit)).isEqualTo(atMost);
        assertThat(Threshold.Kind.DISTANCE_AT_MOST.at(limit).mostEdits(5)).isEqualTo(atMost);
        assertThat(new Threshold.Kind(Measure.DISTANCE, true).at(limit).mostEdits(5))
                .isEqualTo(below);
    }

    @ParameterizedTest
    @EnumSource(Measure.class)
    void nanRulesNothingOutInAComparison(Measure measure) {
        assertThat(new Threshold.Kind(measure, false).at(Double.NaN).mostEdits(5))
                .isEqualTo(Threshold.UNBOUNDED);
        assertThat(Threshold.editsThatMatter(measure, Double.NaN, 5, 5)).isEqualTo(Threshold.UNBOUNDED);
    }

    @Test
    void nothingIsWithinNan() {
        assertThat(Threshold.editsWithin(Double.NaN)).isEqualTo(Threshold.NO_MATCH);
    }
}
