package org.asterixjedi.internal.search;

import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.WordFrequencies;

/** The overlap of words. */
public record OverlapScoring(WordFrequencies frequencies) implements Scoring {
    @Override
    public Measure measure() {
        return Measure.OVERLAP;
    }

    @Override
    public Scorer newScorer(long memory) {
        return new OverlapScorer(frequencies);
    }

    @Override
    public <E extends Exception> Probe<E> newProbe(Postings<E> postings) {
        return JsimProbe.ofWords(postings, frequencies);
    }

    private static final class OverlapScorer implements Scorer {
        private static final double WIDENING = 0.125;

        private final CachedWords first;
        private final CachedWords second;

        OverlapScorer(WordFrequencies frequencies) {
            first = new CachedWords(frequencies);
            second = new CachedWords(frequencies);
        }

        @Override
        public double rankKey(Tree a, Tree b, double limit) {
            return -first.of(a).overlap(second.of(b));
        }

        /** The last step that an index can take asks for any shared word. */
        @Override
        public double widen(double searched, Tree query) {
            return searched >= -Double.MIN_VALUE
                    ? Double.POSITIVE_INFINITY
                    : Math.min(-Double.MIN_VALUE, Math.max(-1, searched) + WIDENING);
        }
    }
}
