package org.asterixjedi.internal.match.run;

import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.model.Model;

/** Tells when the result may be poor. It needs no labels: a pair at 0.7 is expected to be wrong three times in ten. */
final class Doubts {
    /** It warns if it expects this many wrong decisions for each pair that it accepts. */
    private static final double MANY_ERRORS = 0.2;

    /** So few wrong decisions are worth no warning, nor is this share of the rows. */
    private static final double FEW_ERRORS = 2;

    private static final double FEW_FOR_EACH_ROW = 0.005;

    /** Thousands of pairs at 0.01 would add up, though none of them is a close call. */
    private static final double CLOSE_CALL = 0.05;

    private int accepted;
    private double errors;

    void add(double probability) {
        accepted += probability >= MatchSpec.USUAL_CUT ? 1 : 0;
        errors += probability > CLOSE_CALL ? Math.min(probability, 1 - probability) : 0;
    }

    void tell(Model model, int rows, MatchResults results) {
        for (Field field : model.inDoubt()) {
            results.doubt(
                    "many rows differ only in " + (field.name().isEmpty() ? "a word or a code" : field.name())
                            + (field.role() == Field.Role.DECISIVE
                                    ? ", and were kept apart"
                                    : ", and may have been taken for one thing"),
                    field.name());
        }
        if (errors >= Math.max(MANY_ERRORS * accepted, Math.max(FEW_ERRORS, FEW_FOR_EACH_ROW * rows))) {
            results.doubt("many pairs are close calls, so the result may be poor", "");
        }
    }
}
