package org.asterixjedi.internal.match.learn;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.internal.match.compare.Comparison;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Profile;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.match.model.Model;
import org.asterixjedi.internal.match.model.Score;

/** Learns a model: first what each field is, then what it tells, and last what the answers change. */
public final class Learner {
    /** Of a row's candidates, so many show what its fields are. */
    private static final int NEAREST_LOOKED_AT = 3;

    /** Each sampled row is compared with so many strangers, to see what agrees by chance. */
    private static final int STRANGERS = 2;

    /**
     * Two rows, and whether a person has said that they are the same.
     *
     * @param ofOne the candidates of the one, if it has at most one partner; and likewise for the other
     */
    public record Example(Row one, Row other, boolean same, List<Row> ofOne, List<Row> ofOther) {}

    private Learner() {}

    /** Learns from the sample and the answers. The {@code named} paths are never left out. */
    public static Model learn(Survey survey, Sample sample, List<Example> answers, List<String> named)
            throws IOException {
        Schema first = survey.schema();
        List<FieldRole> roles = IntStream.range(0, first.fields().size())
                .mapToObj(field -> new FieldRole(first, survey.suspicions, field, sample))
                .toList();
        Counterparts counterparts = new Counterparts();
        Schema schema = withRoles(first, roles, counterparts, sample, answers, named);
        List<List<List<Finding>>> candidates = new ArrayList<>();
        List<List<Finding>> strangers = new ArrayList<>();
        Deque<Profile> earlier = new ArrayDeque<>();
        sample.neighbourhoods().forEach(rows -> {
            List<Profile> profiles =
                    rows.stream().map(row -> new Profile(row, schema)).toList();
            candidates.add(profiles.stream()
                    .skip(1)
                    .map(other -> new Comparison(schema, profiles.get(0), other).findings())
                    .toList());
            earlier.forEach(other -> strangers.add(new Comparison(schema, profiles.get(0), other).findings()));
            if (!sample.links() || profiles.size() > 1) {
                earlier.add(profiles.get(sample.links() ? profiles.size() - 1 : 0));
            }
            if (earlier.size() > STRANGERS) {
                earlier.remove();
            }
        });
        List<FieldLevels> fields = IntStream.range(0, roles.size())
                .mapToObj(number -> new FieldLevels(
                        schema.field(number),
                        sample.links(),
                        schema.field(number).counterparts() != 0 && counterparts.areLoose(number)))
                .toList();
        Model unaided = new Model(
                schema,
                new Mixture(fields, sample, candidates, strangers).fit(),
                IntStream.range(0, roles.size())
                        .filter(field -> roles.get(field).isInDoubt(schema.field(field)))
                        .mapToObj(schema::field)
                        .toList());
        return taught(unaided, answers);
    }

    /** Changes the weights by the answers. */
    public static Model taught(Model unaided, List<Example> answers) {
        Schema schema = unaided.schema();
        List<Correction.Answered> answered = answers.stream()
                .map(answer -> new Correction.Answered(
                        compare(schema, answer.one, answer.other).findings(),
                        unaided.score(answer.one, answer.other).odds()
                                - competition(unaided, answer.one, answer.other, answer.ofOne)
                                - competition(unaided, answer.other, answer.one, answer.ofOther),
                        answer.same))
                .toList();
        return new Model(schema, Correction.applied(unaided.weights(), answered), unaided.inDoubt());
    }

    /** What a link loses to a row's other candidates. A "no" to the second best says nothing against the weights. */
    private static double competition(Model model, Row row, Row partner, List<Row> candidates) {
        return StrictMath.log1p(candidates.stream()
                .filter(other -> !other.cells().equals(partner.cells()))
                .mapToDouble(other -> StrictMath.exp(
                        Math.min(Score.SUREST, model.score(row, other).odds())))
                .sum());
    }

    private static Comparison compare(Schema schema, Row one, Row other) {
        return new Comparison(schema, new Profile(one, schema), new Profile(other, schema));
    }

    /** The schema with each field's counterparts, and its role. */
    private static Schema withRoles(
            Schema schema,
            List<FieldRole> roles,
            Counterparts counterparts,
            Sample sample,
            List<Example> answers,
            List<String> named)
            throws IOException {
        sample.neighbourhoods().forEach(rows -> {
            List<Comparison> pairs = rows.stream()
                    .skip(1)
                    .limit(NEAREST_LOOKED_AT)
                    .map(other -> compare(schema, rows.get(0), other))
                    .toList();
            pairs.stream().limit(1).forEach(counterparts::add);
            roles.forEach(field -> field.add(rows.get(0), pairs));
        });
        for (Example answer : answers) {
            Comparison pair = compare(schema, answer.one, answer.other);
            roles.forEach(field -> field.addAnswer(pair, answer.same));
        }
        long[] bits = counterparts.bits();
        List<Field> fields = new ArrayList<>();
        for (int number = 0; number < roles.size(); number++) {
            Field field = schema.field(number);
            Field.Role role = roles.get(number).role();
            boolean isKept = role == Field.Role.LEFT_OUT && (bits[number] != 0 || named.contains(field.name()));
            fields.add(field.with(isKept ? Field.Role.COMPARED : role, bits[number]));
        }
        return new Schema(fields, schema.vocabulary());
    }
}
