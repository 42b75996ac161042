package org.asterixjedi.internal.search;

import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.tree.Tree;

/** The two measures that count edits. */
public record EditScoring(Measure measure) implements Scoring {
    @Override
    public Scorer newScorer(long memory) {
        return new EditScorer(measure, new Distances(memory));
    }

    @Override
    public <E extends Exception> Probe<E> newProbe(Postings<E> postings) {
        return new JsimProbe<>(postings);
    }

    @Override
    public boolean sharesProbeWith(Scoring other) {
        return other instanceof EditScoring;
    }

    private static final class EditScorer implements Scorer {
        private static final int GOLDEN_RATIO = 0x9E3779B9;

        private final Measure measure;
        private final Distances distances;
        private final TokenTable repeats = new TokenTable();

        EditScorer(Measure measure, Distances distances) {
            this.measure = measure;
            this.distances = distances;
        }

        @Override
        public double farness(Tree a, Tree b, double limit) {
            int edits = Threshold.editsThatMatter(measure, measure.farness(limit), a.size(), b.size());
            int distance = distances.distanceUpTo(a, b, edits);
            return measure == Measure.DISTANCE ? distance : -Distances.similarity(distance, a.size(), b.size());
        }

        @Override
        public double widen(double searched, Tree query) {
            int edits = measure.threshold(searched).mostEdits(query.size());
            if (edits > query.size()) {
                // From here on, labels no longer tell documents apart.
                return Double.POSITIVE_INFINITY;
            }
            int wider = 2 * edits + 3;
            return measure == Measure.DISTANCE
                    ? wider
                    : -Distances.similarity(wider, query.size(), query.size() + wider);
        }

        /** The second "a" is another token than the first, which makes the bag of labels a set. */
        @Override
        public void tokenize(Tree document, Tokens tokens) {
            tokens.reset(document.size());
            repeats.clear(document.size());
            for (int node = 0; node < document.size(); node++) {
                int label = (int) document.labelHash(node);
                tokens.add(label + GOLDEN_RATIO * (int) repeats.add(label, 1), 1);
            }
        }

        @Override
        public float slack(double limit, int size) {
            int edits = measure.threshold(limit).mostEdits(size);
            return edits >= 2 * Tree.MAX_NODES ? Float.POSITIVE_INFINITY : edits;
        }

        @Override
        public boolean mayMatch(float slack, float unshared, float otherUnshared) {
            return unshared <= slack && otherUnshared <= slack;
        }

        @Override
        public boolean countsEdits() {
            return true;
        }
    }
}
