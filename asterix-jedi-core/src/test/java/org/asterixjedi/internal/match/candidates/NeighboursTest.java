package org.asterixjedi.internal.match.candidates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.junit.jupiter.api.Test;

class NeighboursTest {
    private static final Neighbours.Role ANY = new Neighbours.Role(1, 1, 0);

    @Test
    void whereEachListIsOneBlockEveryDocumentFindsItsNearest() throws IOException {
        Random random = new Random(1);
        List<Set<Integer>> documents = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            documents.add(
                    Set.copyOf(random.ints(0, 30).distinct().limit(6).boxed().toList()));
        }
        Map<Integer, Float> best = search(documents, 256, 1);
        for (int id = 0; id < documents.size(); id++) {
            long mostShared = 0;
            for (int other = 0; other < documents.size(); other++) {
                long shared = documents.get(other).stream()
                        .filter(documents.get(id)::contains)
                        .count();
                mostShared = other == id ? mostShared : Math.max(mostShared, shared);
            }
            assertThat(best.get(id)).isBetween(mostShared / 6f, mostShared / 6f + 0.02f);
        }
        assertThat(search(documents, 8, 3)).isEqualTo(search(documents, 8, 1)).isNotEqualTo(best);
    }

    private static Map<Integer, Float> search(List<Set<Integer>> documents, int blockSize, int partitions)
            throws IOException {
        List<Inbox> inboxes = new ArrayList<>();
        for (int i = 0; i < partitions; i++) {
            inboxes.add(new Inbox(Scratch::inTemporaryFolder, 4_096));
        }
        Outbox outbox = new Outbox(
                partitions, (to, block, length) -> inboxes.get(to).receive(ByteBuffer.wrap(block, 0, length)));
        HeavyWords words = new HeavyWords();
        for (int id = 0; id < documents.size(); id++) {
            words.clear();
            documents.get(id).forEach(word -> words.add((int) mix(word + 1), 1, true));
            words.send(id, ANY, 6, 6, outbox);
        }
        outbox.flush();
        Map<Integer, Float> best = new HashMap<>();
        for (Inbox inbox : inboxes) {
            try (inbox) {
                new Neighbours(blockSize, 2, 0, (id, others, overlaps, count) -> best.merge(id, overlaps[0], Math::max))
                        .search(inbox);
            }
        }
        return best;
    }
}
