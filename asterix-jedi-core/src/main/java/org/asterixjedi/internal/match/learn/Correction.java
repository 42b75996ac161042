package org.asterixjedi.internal.match.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.match.model.Score;
import org.asterixjedi.internal.match.model.Weights;

/**
 * What the answers teach: a shift of all log odds, and for each field a change in how much its likeness counts. A few
 * answers of "no" to housemates thus make another first name count for more. It is a logistic regression, whose terms are
 * drawn from normal distributions around 0, so that a few odd answers cannot spoil the whole result.
 */
final class Correction {
    /** The standard deviations: of the shift, of the likeness of all words, and of a field's. */
    private static final double OF_SHIFT = 2;

    private static final double OF_ALL_WORDS = 3.5;
    private static final double OF_FIELD = 2.5;

    /** A field that is this alike keeps its weight. */
    private static final double PIVOT = 0.6;

    /** An answer against greater log odds than these is a slip or an exception, and says little of other pairs. */
    private static final double FAIRLY_SURE = 4;

    private static final int ROUNDS = 100;

    /** No term moves further at once, as Newton's method can overshoot. */
    private static final double LONGEST_STEP = 1;

    /** @param odds the pair's log odds before any answer */
    record Answered(List<Finding> findings, double odds, boolean same) {}

    private Correction() {}

    static Weights applied(Weights weights, List<Answered> answers) {
        int shift = weights.fields().size();
        double[] terms = fit(answers, shift);
        Score start = weights.start();
        return new Weights(
                new Score(start.againstRelatives() + terms[shift], start.againstChance() + terms[shift]),
                IntStream.range(0, shift)
                        .mapToObj(number -> {
                            Weights.OfField field = weights.fields().get(number);
                            return new Weights.OfField(
                                    tilted(field.againstRelatives(), terms[number]),
                                    tilted(field.againstChance(), terms[number]),
                                    field.perRarity(),
                                    field.mostRarity(),
                                    field.isCompared());
                        })
                        .toList());
    }

    private static double[] tilted(double[] byLevel, double term) {
        return IntStream.range(0, byLevel.length)
                .mapToDouble(level -> byLevel[level] + term * (Finding.likeness(level) - PIVOT))
                .toArray();
    }

    /** The likeliest term for each field, and then the shift. It takes a step of Newton's method for one term at a time. */
    private static double[] fit(List<Answered> answers, int fields) {
        double[][] inputs = new double[fields + 1][answers.size()];
        double[] odds = answers.stream().mapToDouble(Answered::odds).toArray();
        double[] belief = new double[odds.length];
        for (int at = 0; at < odds.length; at++) {
            for (Finding finding : answers.get(at).findings) {
                inputs[finding.field()][at] += finding.share() * (finding.likeness() - PIVOT);
            }
            belief[at] = StrictMath.pow(Math.max(1, (answers.get(at).same ? -odds[at] : odds[at]) / FAIRLY_SURE), -4);
        }
        Arrays.fill(inputs[fields], 1);
        double[] terms = new double[fields + 1];
        for (int step = 0; step < ROUNDS * terms.length; step++) {
            int term = step % terms.length;
            double deviation = term == fields ? OF_SHIFT : term == Schema.ALL_WORDS ? OF_ALL_WORDS : OF_FIELD;
            double curvature = 1 / (deviation * deviation);
            double slope = -terms[term] * curvature;
            double[] input = inputs[term];
            for (int at = 0; at < odds.length; at++) {
                double probability = input[at] == 0 ? 0 : Score.probability(odds[at]);
                slope += belief[at] * input[at] * ((answers.get(at).same ? 1 : 0) - probability);
                curvature += belief[at] * input[at] * input[at] * probability * (1 - probability);
            }
            double change = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, slope / curvature));
            terms[term] += change;
            Arrays.setAll(odds, at -> odds[at] + change * input[at]);
        }
        return terms;
    }
}
