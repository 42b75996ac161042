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
        private final Measure measure;
        private final Distances distances;

        EditScorer(Measure measure, Distances distances) {
            this.measure = measure;
            this.distances = distances;
        }

        @Override
        public double rankKey(Tree a, Tree b, double limit) {
            int edits = Threshold.editsThatMatter(measure, measure.rankKey(limit), a.size(), b.size());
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
    }
}
