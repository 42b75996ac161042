package org.asterixjedi.internal.match;

import java.util.Arrays;
import java.util.List;

/**
 * What the answers teach: a shift of all log odds, and one for the likeness of the text and of each field. A few
 * answers of "no" to twins thus make a different first name count for more.
 */
final class Correction {
    /** How far each is expected to move. Without such a bound, a few odd answers could spoil the whole result. */
    private static final double OF_ALL = 1.2;

    private static final double OF_TEXT = 0.8;
    private static final double OF_FIELD = 1.1;
    private static final double FAIRLY_SURE = 4;
    private static final int FIRST_FIELD = 4;

    private final double[] constants;

    Correction(List<Logistic.Example> answers) {
        double[] deviations = new double[FIRST_FIELD + Fields.COUNT];
        Arrays.setAll(deviations, at -> at == 0 ? OF_ALL : at < FIRST_FIELD ? OF_TEXT : OF_FIELD);
        constants = answers.isEmpty() ? new double[0] : Logistic.fit(answers, deviations);
    }

    static Logistic.Example example(Pair pair, double odds, boolean same) {
        // An answer that goes against a near certainty is a slip or an exception, and says little of other pairs.
        double surprise = Math.max(1, (same ? -odds : odds) / FAIRLY_SURE);
        return new Logistic.Example(inputs(pair), odds, same, StrictMath.pow(surprise, -4));
    }

    double shift(Pair pair) {
        return constants.length == 0 ? 0 : Logistic.sum(constants, inputs(pair));
    }

    /** One field's part of the shift. */
    double partOf(Pair pair, int at) {
        return constants.length == 0 ? 0 : constants[FIRST_FIELD + pair.field(at)] * input(pair, at);
    }

    private static double[] inputs(Pair pair) {
        double[] inputs = new double[FIRST_FIELD + Fields.COUNT];
        inputs[0] = 1;
        inputs[1] = 4 * (pair.likeness() - 0.6);
        inputs[2] = 4 * Math.sqrt(pair.measures[Pair.DIGITS_APART]);
        inputs[3] = Math.max(-4, Math.min(4, pair.measures[Pair.ODDS])) / 5;
        for (int at = 0; at < pair.levelCount; at++) {
            inputs[FIRST_FIELD + pair.field(at)] += input(pair, at);
        }
        return inputs;
    }

    private static double input(Pair pair, int at) {
        return ((double) pair.level(at) / Pair.EQUAL - 0.5) * Math.min(1, Math.sqrt(12.0 / pair.levelCount));
    }
}
