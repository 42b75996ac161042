package org.asterixjedi.index.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.asterixjedi.internal.distance.Distances;
import org.junit.jupiter.api.Test;

class LimitKindTest {
    @Test
    void turnsASimilarityIntoASoundDistance() {
        for (int query = 1; query <= 40; query++) {
            for (int document = 1; document <= 60; document++) {
                for (int distance = Math.abs(query - document); distance <= query + document; distance++) {
                    double similarity = Distances.similarity(distance, query, document);
                    assertThat(LimitKind.SIMILARITY.tau(similarity, query)).isGreaterThanOrEqualTo(distance);
                }
            }
        }
        assertThat(LimitKind.SIMILARITY.tau(0.9, 90)).isEqualTo(20);
    }
}
