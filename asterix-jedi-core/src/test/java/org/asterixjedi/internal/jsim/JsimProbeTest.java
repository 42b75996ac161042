package org.asterixjedi.internal.jsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.paper.Baseline;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.FrequencyCounter;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.Test;

/** The probe against a scan with Algorithm 1, over keys in memory. */
class JsimProbeTest {
    @Test
    void findsEveryDocumentWithinTauOnATinyAlphabet() {
        Random random = new Random(7);
        List<Tree> documents = IntStream.range(0, 300)
                .mapToObj(i -> JsonTreeReader.parse(RandomJson.document(random, 3)))
                .toList();
        Baseline baseline = new Baseline(new Budget(Distances.DEFAULT_MEMORY_BUDGET));
        int ruledOut = 0;
        // A dear fetch makes the probe read every list, and a free one as few as it can.
        for (int fetchCost : new int[] {0, 10_000}) {
            JsimProbe<RuntimeException> probe =
                    new JsimProbe<>(new ListedPostings(documents, fetchCost, Long.MAX_VALUE));
            for (int round = 0; round < 60; round++) {
                Tree query = JsonTreeReader.parse(RandomJson.document(random, 3));
                int[] distances = documents.stream()
                        .mapToInt(document -> baseline.distance(query, document))
                        .toArray();
                for (int tau = 0; tau <= 8; tau++) {
                    int threshold = tau;
                    Set<Integer> candidates =
                            numbers(probe.find(query, Measure.DISTANCE.threshold(tau), Probe.Effort.FULL));
                    assertThat(IntStream.range(0, distances.length)
                                    .filter(i -> distances[i] <= threshold && !candidates.contains(i)))
                            .as("missed in round %d at tau %d", round, tau)
                            .isEmpty();
                    ruledOut += documents.size() - candidates.size();
                }
            }
        }
        assertThat(ruledOut).isGreaterThan(100_000);
    }

    @Test
    void findsEveryDocumentWhoseOverlapIsOnOrAboveTheThreshold() {
        Random random = new Random(8);
        List<Tree> documents = IntStream.range(0, 200)
                .mapToObj(i -> JsonTreeReader.parse(RandomJson.messy(random, 2)))
                .toList();
        FrequencyCounter counter = new FrequencyCounter();
        documents.forEach(counter::add);
        int ruledOut = 0;
        for (int round = 0; round < 80; round++) {
            WordFrequencies frequencies = round % 2 == 0 ? WordFrequencies.NONE : WordFrequencies.read(counter.value());
            JsimProbe<RuntimeException> probe = JsimProbe.ofWords(
                    new ListedPostings(IndexFormat.WORDS, documents, round % 4 < 2 ? 0 : 10_000, Long.MAX_VALUE),
                    frequencies);
            Tree query = documents.get(round);
            WordVector wanted = new CachedWords(frequencies).of(query);
            CachedWords stored = new CachedWords(frequencies);
            double[] scores = documents.stream()
                    .mapToDouble(document -> wanted.overlap(stored.of(document)))
                    .toArray();
            for (double least : Arrays.stream(scores)
                    .map(score -> Math.max(score, Double.MIN_VALUE))
                    .distinct()
                    .toArray()) {
                Set<Integer> candidates =
                        numbers(probe.find(query, Measure.OVERLAP.threshold(-least), Probe.Effort.FULL));
                assertThat(IntStream.range(0, scores.length).filter(i -> scores[i] >= least && !candidates.contains(i)))
                        .as("missed in round %d at %s", round, least)
                        .isEmpty();
                ruledOut += documents.size() - candidates.size();
            }
            assertThat(probe.find(query, Measure.OVERLAP.threshold(0), Probe.Effort.FULL))
                    .isNull();
        }
        assertThat(ruledOut).isGreaterThan(100_000);
    }

    @Test
    void findsNeighboursWhoseCountsAreSaturated() {
        String items = IntStream.range(0, 20_000).mapToObj(Integer::toString).collect(Collectors.joining(","));
        String deep = "[".repeat(70) + "{\"k\":[" + items + "]}" + "]".repeat(70);
        List<Tree> documents = Stream.of(deep, "[" + deep + ",1]", "[1]")
                .map(JsonTreeReader::parse)
                .toList();
        JsimProbe<RuntimeException> probe = new JsimProbe<>(new ListedPostings(documents, 10_000, Long.MAX_VALUE));

        assertThat(numbers(probe.find(documents.get(0), Measure.DISTANCE.threshold(2), Probe.Effort.FULL)))
                .containsExactlyInAnyOrder(0, 1);
    }

    @Test
    void keepsOnlyDocumentsThatShareTheRareLabels() {
        List<Tree> documents = IntStream.range(0, 2_000)
                .mapToObj(i ->
                        JsonTreeReader.parse("{\"kind\":\"film\",\"a\":%d,\"b\":%d}".formatted(i % 40, 100 + i / 40)))
                .toList();
        JsimProbe<RuntimeException> probe = new JsimProbe<>(new ListedPostings(documents, 10_000, Long.MAX_VALUE));

        assertThat(numbers(probe.find(documents.get(123), Measure.DISTANCE.threshold(0), Probe.Effort.FULL)))
                .containsExactly(123);
        assertThat(numbers(probe.find(documents.get(123), Measure.DISTANCE.threshold(1), Probe.Effort.FULL)))
                .hasSize(40 + 50 - 1);
    }

    @Test
    void choosesAScanWhenEveryListIsLong() {
        List<Tree> copies = Collections.nCopies(20_000, JsonTreeReader.parse("{\"a\":1}"));

        assertThat(new JsimProbe<>(new ListedPostings(copies, 10_000, 1))
                        .find(copies.get(0), Measure.DISTANCE.threshold(1), Probe.Effort.FULL))
                .isNull();
    }

    private static Set<Integer> numbers(Candidates candidates) {
        Set<Integer> numbers = new LinkedHashSet<>();
        for (int i = 0; i < candidates.count(); i++) {
            numbers.add(ByteBuffer.wrap(candidates.ids().bytes())
                    .getInt(candidates.ids().start(candidates.id(i))));
        }
        assertThat(List.copyOf(numbers)).hasSize(candidates.count()).isSorted();
        return numbers;
    }

    private static final class ListedPostings implements Postings<RuntimeException> {
        private record Entry(long key, int document) {}

        private final TreeSet<Entry> entries =
                new TreeSet<>(Comparator.comparingLong(Entry::key).thenComparingInt(Entry::document));
        private final Costs costs;
        private final long scanCost;
        private Entry current;
        private long high;

        ListedPostings(List<Tree> documents, int fetchCost, long scanCost) {
            this(IndexFormat.NODES, documents, fetchCost, scanCost);
        }

        ListedPostings(IndexFormat format, List<Tree> documents, int fetchCost, long scanCost) {
            this.costs = new Costs(20, 10, fetchCost);
            this.scanCost = scanCost;
            DocumentKeys keys = format.newKeys();
            for (int document = 0; document < documents.size(); document++) {
                keys.fill(documents.get(document));
                for (int i = 0; i < keys.count(); i++) {
                    entries.add(new Entry(keys.key(i), document));
                }
            }
        }

        @Override
        public void seek(long lowKey, long highKey) {
            current = new Entry(lowKey, -1);
            high = highKey;
        }

        @Override
        public boolean next() {
            current = entries.higher(current);
            return current != null && current.key() <= high;
        }

        @Override
        public long key() {
            return current.key();
        }

        @Override
        public void copyId(IdList ids) {
            ids.append(
                    ByteBuffer.allocate(Integer.BYTES)
                            .putInt(current.document())
                            .array(),
                    0,
                    Integer.BYTES);
            ids.finishId();
        }

        @Override
        public void release() {}

        @Override
        public Costs costs() {
            return costs;
        }

        @Override
        public long scanCost() {
            return scanCost;
        }
    }
}
