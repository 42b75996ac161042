package org.asterixjedi.internal.match.learn;

import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.match.model.Weights;

/**
 * Learns the {@link Weights} without labels, by expectation maximisation. Each round shares every candidate out among the
 * three explanations of a {@link Score}, and then counts what matches and relatives look like, and how many there are.
 */
final class Mixture {
    /** More rounds change little, but where relatives and matches are hard to tell apart, one slowly takes the other. */
    private static final int ROUNDS = 6;

    /** The first guess is this many matches for each row, and as many relatives. It is worth so many rows. */
    private static final double USUAL_MATCHES = 0.37;

    private static final double USUAL_ROWS = 5;

    /** However few relatives the sample has, there are taken to be this many for each match. */
    private static final double FEWEST_RELATIVES = 0.03;

    /** More matches for each row come from a few large groups, and say nothing of the other rows. */
    private static final double MOST_MATCHES = 7;

    /** Where duplicates are scarce, a lookalike is more often a relative. Its odds fall with the matches of a row, in this range. */
    private static final double SCARCE = 0.1;

    private static final double PLENTY = 0.5;

    /** Some rows have no partner, however many of the sample do. */
    private static final double MOST_LINKED = 0.98;

    /** A row's relatives are counted best where its partner is another row. Elsewhere they count for this much. */
    private static final double RELATIVE_OR_PARTNER = 0.1;

    /**
     * These make a probability a rate on labelled collections; see docs/linking.md. The first two add to the log odds, to
     * group and to link. The others are exponents: of the matches for each row, and of the share of rows without a link.
     */
    private static final Score GROUP_CALIBRATION = new Score(1.6, 2.9);

    private static final Score LINK_CALIBRATION = new Score(1.1, 3.5);
    private static final double EXPONENT_OF_MATCHES = 1.35;
    private static final double EXPONENT_OF_UNLINKED = -1.15;

    /** A pair whose log odds against chance are below minus this teaches nothing. */
    private static final double SURELY_CHANCE = 8;

    private final Sample sample;
    private final List<List<List<Finding>>> candidates;
    private final List<FieldLevels> fields;
    private double matches;
    private double relatives;

    /** @param candidates for each sampled row, its pairs */
    Mixture(
            List<FieldLevels> fields,
            Sample sample,
            List<List<List<Finding>>> candidates,
            List<List<Finding>> strangers) {
        this.sample = sample;
        this.candidates = candidates;
        this.fields = fields;
        strangers.forEach(pair -> pair.forEach(finding -> finding.count(1, fields.get(finding.field()).ofStrangers)));
        matches = USUAL_MATCHES * candidates.size();
        relatives = matches;
        Weights first = weights();
        Dependence dependence = new Dependence();
        for (List<List<Finding>> pairs : candidates) {
            for (List<Finding> pair : pairs) {
                double rarity = 0;
                for (Finding finding : pair) {
                    rarity += finding.share() * finding.rarity();
                    fields.get(finding.field()).isCompared = true;
                }
                // It shows in the pairs that share more than strangers do.
                dependence.add(
                        pair,
                        Score.probability(rarity - rarityOfRow()),
                        Score.probability(first.score(pair).odds()));
            }
        }
        for (int field = 0; field < fields.size(); field++) {
            fields.get(field).independence = dependence.independence(field);
        }
    }

    private double rarityOfRow() {
        return StrictMath.log(sample.others() + Survey.UNSEEN_ROWS);
    }

    Weights fit() {
        for (int round = 0; round < ROUNDS; round++) {
            Weights weights = weights();
            double linked = matches / Math.max(1, candidates.size());
            matches = 0;
            relatives = 0;
            for (FieldLevels field : fields) {
                Arrays.fill(field.ofMatches, 0);
                Arrays.fill(field.ofRelatives, 0);
            }
            candidates.forEach(pairs -> count(pairs, weights, linked));
        }
        return weights();
    }

    /** Takes the pairs of one row. When linking, at most one of them is a match. */
    private void count(List<List<Finding>> pairs, Weights weights, double linked) {
        Score[] scores = new Score[pairs.size()];
        Arrays.setAll(scores, at -> weights.score(pairs.get(at)));
        double[] odds = new double[scores.length];
        Arrays.setAll(odds, at -> StrictMath.exp(Math.min(Score.SUREST, scores[at].odds())));
        double all = Arrays.stream(odds).sum();
        for (int at = 0; at < odds.length; at++) {
            if (scores[at].againstChance() < -SURELY_CHANCE) {
                continue;
            }
            double match = odds[at] / (1 + (sample.links() ? all : odds[at]));
            double relative =
                    (1 - match) * Score.probability(scores[at].againstChance() - scores[at].againstRelatives());
            if (sample.links()) {
                relative *= countsIfLinked((all - odds[at]) / (1 + all)) / countsIfLinked(linked);
            }
            matches += match;
            relatives += relative;
            for (Finding finding : pairs.get(at)) {
                finding.count(match, fields.get(finding.field()).ofMatches);
                finding.count(relative, fields.get(finding.field()).ofRelatives);
            }
        }
    }

    private static double countsIfLinked(double probability) {
        return RELATIVE_OR_PARTNER + (1 - RELATIVE_OR_PARTNER) * probability;
    }

    private Weights weights() {
        double rows = candidates.size() + USUAL_ROWS;
        double matchesOfRow = (matches + USUAL_ROWS * USUAL_MATCHES) / rows;
        double relativesOfRow = (relatives + USUAL_ROWS * USUAL_MATCHES) / rows + FEWEST_RELATIVES * matchesOfRow;
        // If nearly all rows have a partner, then even a poor candidate is likely to be it, unless there is a better
        // one.
        double byUnlinked =
                sample.links() ? EXPONENT_OF_UNLINKED * StrictMath.log(1 - Math.min(MOST_LINKED, matchesOfRow)) : 0;
        double byScarcity =
                sample.links() ? 0 : StrictMath.log(Math.max(SCARCE, Math.min(PLENTY, matchesOfRow)) / PLENTY);
        Score calibration = sample.links() ? LINK_CALIBRATION : GROUP_CALIBRATION;
        Score start = new Score(
                calibration.againstRelatives()
                        + byUnlinked
                        + byScarcity
                        + StrictMath.log(matchesOfRow / relativesOfRow),
                calibration.againstChance()
                        + byUnlinked
                        + EXPONENT_OF_MATCHES * StrictMath.log(Math.min(MOST_MATCHES, matchesOfRow))
                        - rarityOfRow());
        return new Weights(start, fields.stream().map(FieldLevels::weights).toList());
    }
}
