package org.asterixjedi.internal.assign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.asterixjedi.internal.match.compare.Profile;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.Clues;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.WordTable;

/**
 * Arrivals by their {@link Clues}. It turns the search round: known rows stream past, and each finds the arrivals whose
 * candidate it is. So the known rows need no index, and are read once.
 */
public final class ClueIndex {
    private record Entry(int arrival, int weight) {}

    private record Sought(Profile profile, int needed) {}

    private final ModelScoring scoring;
    private final WordTable clues = new WordTable();
    private final List<List<Entry>> lists = new ArrayList<>();
    private final List<Sought> arrivals = new ArrayList<>();
    private final DocumentWords words = new DocumentWords();
    private final RowMaker maker = ModelScoring.newMaker();

    public ClueIndex(ModelScoring scoring) {
        this.scoring = scoring;
    }

    /** Arrivals count from 0. All come before the first search. */
    public void add(Tree arrival) {
        Clues own = scoring.saved().words().clues(words.read(arrival));
        for (int clue = 0; clue < own.hashes().length; clue++) {
            int list = clues.add(own.hashes()[clue]);
            if (list == lists.size()) {
                lists.add(new ArrayList<>(1));
            }
            lists.get(list).add(new Entry(arrivals.size(), own.weights()[clue]));
        }
        arrivals.add(new Sought(scoring.profile(arrival, maker), own.needed()));
    }

    /** For one thread. Its rank keys are those of the {@link ModelScoring}. */
    public NeighbourSearch<Tree> newSearch() {
        return new Search();
    }

    private final class Search implements NeighbourSearch<Tree> {
        private final DocumentWords rowWords = new DocumentWords();
        private final RowMaker rowMaker = ModelScoring.newMaker();
        private final int[] shared = new int[arrivals.size()];
        private final int[] touched = new int[arrivals.size()];

        @Override
        public List<Neighbour> nearest(Tree row, int k, double limit, IntPredicate eligible) {
            int count = 0;
            rowWords.read(row);
            for (int word = 0; word < rowWords.count(); word++) {
                int list = clues.find(rowWords.hash(word));
                for (Entry entry : list == WordTable.ABSENT ? List.<Entry>of() : lists.get(list)) {
                    if (shared[entry.arrival] == 0) {
                        touched[count++] = entry.arrival;
                    }
                    shared[entry.arrival] += entry.weight;
                }
            }
            List<Neighbour> found = new ArrayList<>();
            Profile profile = null;
            for (int at = 0; at < count; at++) {
                Sought arrival = arrivals.get(touched[at]);
                if (shared[touched[at]] >= arrival.needed && eligible.test(touched[at])) {
                    profile = profile == null ? scoring.profile(row, rowMaker) : profile;
                    found.add(new Neighbour(touched[at], -scoring.probability(profile, arrival.profile)));
                }
                shared[touched[at]] = 0;
            }
            found.removeIf(match -> match.rankKey() > limit);
            found.sort(null);
            return found.subList(0, Math.min(k, found.size()));
        }
    }
}
