package org.asterixjedi.internal.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.FrequencyCounter;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordIndexTest {
    /** Skewed words: some are in most documents, and there are more than a sketch has bits. */
    private static Tree document(Random random, int mostWords) {
        return JsonTreeReader.parse(random.doubles(random.nextInt(mostWords))
                .mapToObj(share -> (int) Math.pow(300, share * share) + (random.nextInt(3) == 0 ? "\",\"" : " "))
                .collect(Collectors.joining("", "[\"", "\"]")));
    }

    @ParameterizedTest
    @CsvSource({"4, true", "12, true", "12, false", "150, true"})
    void findsWhatAScanFinds(int mostWords, boolean counted) {
        Random random = new Random(mostWords);
        List<Tree> trees =
                Stream.generate(() -> document(random, mostWords)).limit(500).toList();
        FrequencyCounter counter = new FrequencyCounter();
        trees.forEach(counter::add);
        WordFrequencies frequencies = counted ? WordFrequencies.read(counter.value()) : WordFrequencies.NONE;
        List<WordVector> vectors = trees.stream()
                .map(tree -> new DocumentWords().read(tree).weigh(frequencies, new WordVector()))
                .toList();
        NeighbourSearch<WordVector> search = new WordIndex(vectors.subList(0, 400)).newSearch();
        IntPredicate eligible = document -> document % 7 != 0;
        for (WordVector query : vectors.subList(380, 500)) {
            List<Neighbour> all = IntStream.range(0, 400)
                    .filter(eligible)
                    .mapToObj(document -> new Neighbour(document, -query.overlap(vectors.get(document))))
                    .sorted()
                    .toList();
            for (int k : new int[] {1, 2, 10, 300}) {
                assertThat(search.nearest(query, k, Double.POSITIVE_INFINITY, eligible))
                        .isEqualTo(all.subList(0, k));
                double limit = all.get(k - 1).rankKey();
                assertThat(search.nearest(query, NeighbourSearch.ALL, limit, eligible))
                        .isEqualTo(all.stream()
                                .filter(near -> near.rankKey() <= limit)
                                .toList());
            }
        }
    }
}
