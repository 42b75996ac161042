package org.asterixjedi.internal.match.run;

import java.io.IOException;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.spill.Shelf;

/**
 * Lowers the odds of a link by those of its rows' other candidates, as a row has at most one partner. Of two equally good
 * candidates, neither reaches one half. A candidate that has a better partner elsewhere hardly competes. This is two rounds
 * of belief propagation (Williams and Lau, 2014).
 */
final class Competition {
    /** The log odds of a pair that an answer has settled. */
    private static final double ANSWERED = Score.SUREST + 5;

    /** Competitors count a little more, so that a tie stays below one half however sure both are. */
    private static final double TIE_BREAK = 1.1;

    private final Roster roster;
    private final boolean many;

    /** For each place: the sum of its candidates' odds; and the same, each lowered by its own other candidates. */
    private final double[] sums;

    private final double[] competing;

    /** @param many whether a right row may have any number of partners */
    Competition(Shelf verdicts, Roster roster, boolean many) throws IOException {
        this.roster = roster;
        this.many = many;
        sums = new double[roster.places() + 1];
        competing = new double[sums.length];
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            sums[pair.one()] += odds(pair);
            sums[pair.other()] += odds(pair);
        });
        verdicts.forEach(bytes -> {
            Verdict pair = Verdict.read(bytes);
            competing[pair.one()] += freeAt(pair, pair.other());
            competing[pair.other()] += freeAt(pair, pair.one());
        });
    }

    private static double odds(Verdict pair) {
        return StrictMath.exp(pair.odds() == Float.POSITIVE_INFINITY ? ANSWERED : Math.min(Score.SUREST, pair.odds()));
    }

    /** The odds of a pair, as far as one of its rows is not taken by another. */
    private double freeAt(Verdict pair, int place) {
        return odds(pair) / (isExclusive(pair, place) ? 1 + Math.max(0, sums[place] - odds(pair)) : 1);
    }

    /** A document with copies can have a partner for each. */
    private boolean isExclusive(Verdict pair, int place) {
        return many ? place == pair.one() : !roster.hasCopies(place);
    }

    /** The pair's log odds, given the other candidates. */
    double logOdds(Verdict pair) {
        return Float.isInfinite(pair.odds())
                ? pair.odds()
                : Math.min(Score.SUREST, pair.odds())
                        - loss(pair, pair.one(), pair.other())
                        - loss(pair, pair.other(), pair.one());
    }

    private double loss(Verdict pair, int place, int partner) {
        return isExclusive(pair, place)
                ? StrictMath.log1p(TIE_BREAK * Math.max(0, competing[place] - freeAt(pair, partner)))
                : 0;
    }
}
