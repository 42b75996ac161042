package org.asterixjedi.internal.search;

import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;

/**
 * The overlap of words. A word is a token that costs its share of the document's squared length: two documents that
 * have the shares u and v to themselves overlap by at most √((1 − u)(1 − v)).
 */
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
        /** Costs are rounded down to multiples of this, so that floats add them up exactly and never to too much. */
        private static final float COST_UNIT = 0x1p-23f;

        /** Covers the rounding of a score, and of a slack to a float. */
        private static final double ROUNDING = 1e-6;

        private static final double WIDENING = 0.125;

        private final CachedWords first;
        private final CachedWords second;

        OverlapScorer(WordFrequencies frequencies) {
            first = new CachedWords(frequencies);
            second = new CachedWords(frequencies);
        }

        @Override
        public double farness(Tree a, Tree b, double limit) {
            return -first.of(a).overlap(second.of(b));
        }

        /** The last step that an index can take asks for any shared word. */
        @Override
        public double widen(double searched, Tree query) {
            return searched >= -Double.MIN_VALUE
                    ? Double.POSITIVE_INFINITY
                    : Math.min(-Double.MIN_VALUE, Math.max(-1, searched) + WIDENING);
        }

        @Override
        public void tokenize(Tree document, Tokens tokens) {
            WordVector vector = first.of(document);
            tokens.reset(1);
            for (int word = 0; word < vector.size(); word++) {
                tokens.add((int) vector.hash(word), (float) Math.floor(vector.share(word) / COST_UNIT) * COST_UNIT);
            }
        }

        @Override
        public float slack(double limit, int size) {
            if (limit < -1) {
                return -1;
            }
            return limit < 0 ? (float) (1 - limit * limit + ROUNDING) : Float.POSITIVE_INFINITY;
        }

        @Override
        public boolean mayMatch(float slack, float unshared, float otherUnshared) {
            return (1.0 - unshared) * (1.0 - otherUnshared) >= 1.0 - slack;
        }

        @Override
        public boolean countsEdits() {
            return false;
        }
    }
}
