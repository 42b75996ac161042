package org.asterixjedi.internal.match.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.internal.match.compare.Comparison;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Profile;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.Schema;

/**
 * All that the matcher has learned of a collection. It never changes, its size does not grow with the rows, and it is enough
 * to score one pair alone.
 *
 * @param inDoubt the fields whose role is a guess that the rows could not confirm
 */
public record Model(Schema schema, Weights weights, List<Field> inDoubt) implements Serializable {
    /** A smaller loss is no reason worth showing. */
    private static final double NEGLIGIBLE = 1e-4;

    /** What a field's value adds to the log odds of a match if it is equal, and if it is plainly another. */
    public record Trust(Field field, double ifEqual, double ifDifferent) {}

    public Score score(Row one, Row other) {
        return weights.score(new Comparison(schema, new Profile(one, schema), new Profile(other, schema)).findings());
    }

    /**
     * The terms that add up to a pair's log odds: the start, then the fields, and then what it loses.
     *
     * @param byField from {@link Weights#byField}; empty for a pair that an answer has settled, which has no reasons
     * @param own the pair's {@link Score#odds}
     * @param odds the same, given its rows' other candidates
     */
    public List<Reason> reasons(float[] byField, double own, double odds) {
        if (byField.length == 0) {
            return List.of();
        }
        List<Reason> reasons = new ArrayList<>();
        for (int number = 0; number < byField.length; number++) {
            Field field = schema.field(number);
            if (byField[number] != 0) {
                reasons.add(new Reason(
                        number == Schema.ALL_WORDS ? Reason.ALL_WORDS : field.name(), field.right(), byField[number]));
            }
        }
        reasons.sort(Comparator.comparingDouble(reason -> -reason.weight()));
        reasons.add(0, new Reason(Reason.START, false, weights.start().againstRelatives()));
        double byChance = own - reasons.stream().mapToDouble(Reason::weight).sum();
        List.of(new Reason(Reason.CHANCE, false, byChance), new Reason(Reason.OTHER_CANDIDATES, false, odds - own))
                .stream()
                .filter(loss -> Math.abs(loss.weight()) > NEGLIGIBLE)
                .forEach(reasons::add);
        return List.copyOf(reasons);
    }

    /** The compared fields, those whose equal values tell most first. */
    public List<Trust> trust() {
        return IntStream.range(Schema.ALL_WORDS + 1, weights.fields().size())
                .filter(number -> weights.fields().get(number).isCompared())
                .mapToObj(number -> {
                    double[] byLevel = weights.fields().get(number).againstRelatives();
                    return new Trust(schema.field(number), byLevel[Finding.EQUAL], byLevel[0]);
                })
                .sorted(Comparator.comparingDouble(trust -> -trust.ifEqual))
                .toList();
    }

    /** The paths that are taken for ids or timestamps, in order. */
    public List<String> leftOut() {
        return schema.fields().stream()
                .filter(field -> field.role() == Field.Role.LEFT_OUT)
                .map(Field::name)
                .sorted()
                .toList();
    }
}
