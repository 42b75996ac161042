package org.asterixjedi.internal.assign;

import java.util.List;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.match.compare.Comparison;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Profile;
import org.asterixjedi.internal.match.compare.RowMaker;
import org.asterixjedi.internal.match.model.Reason;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.Clues;
import org.asterixjedi.internal.words.DocumentWords;
import org.jspecify.annotations.Nullable;

/**
 * A model as a measure, so that what searches by a threshold can search by it. The query is the arrival. A rank key is minus
 * the probability, or infinite for a row that is no {@linkplain Clues candidate}.
 */
public record ModelScoring(SavedModel saved) implements Scoring {
    /** Like an overlap, a probability runs from 0 to 1, and is served by an index of words. */
    @Override
    public Measure measure() {
        return Measure.OVERLAP;
    }

    @Override
    public <E extends Exception> Probe<E> newProbe(Postings<E> postings) {
        return JsimProbe.ofClues(postings, saved.words());
    }

    @Override
    public Scorer newScorer(long memory) {
        return new ArrivalScorer();
    }

    static RowMaker newMaker() {
        return new RowMaker((_, _) -> {});
    }

    Profile profile(Tree document, RowMaker maker) {
        return new Profile(maker.read(document, new long[0]), saved.model().schema());
    }

    double probability(Profile row, Profile arrival) {
        return Score.probability(
                saved.model().weights().score(findings(row, arrival)).odds());
    }

    private List<Finding> findings(Profile row, Profile arrival) {
        return new Comparison(saved.model().schema(), row, arrival).findings();
    }

    /** The terms of any pair's log odds, be it a candidate or not. */
    public List<Reason> reasons(Tree row, Tree arrival) {
        List<Finding> findings = findings(profile(row, newMaker()), profile(arrival, newMaker()));
        double odds = saved.model().weights().score(findings).odds();
        return saved.model().reasons(saved.model().weights().byField(findings), odds, odds);
    }

    /** That of any pair. */
    public double probability(Tree row, Tree arrival) {
        return probability(profile(row, newMaker()), profile(arrival, newMaker()));
    }

    private final class ArrivalScorer implements Scorer {
        private final RowMaker maker = newMaker();
        private final DocumentWords words = new DocumentWords();
        private @Nullable Prepared last;

        /** A tree may be refilled, which changes its version. */
        private record Prepared(Tree tree, long version, Clues clues, Profile profile) {}

        @Override
        public double rankKey(Tree arrival, Tree row, double limit) {
            if (last == null || last.tree != arrival || last.version != arrival.version()) {
                last = new Prepared(
                        arrival, arrival.version(), saved.words().clues(words.read(arrival)), profile(arrival, maker));
            }
            return last.clues.leadTo(words.read(row))
                    ? -probability(profile(row, maker), last.profile)
                    : Double.POSITIVE_INFINITY;
        }

        /** One probe finds all candidates. */
        @Override
        public double widen(double searched, Tree query) {
            return searched < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
    }
}
