package org.asterixjedi.internal.match.learn;

import java.util.List;
import java.util.stream.DoubleStream;
import org.asterixjedi.internal.match.compare.Comparison;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Field.Content;
import org.asterixjedi.internal.match.compare.Field.Role;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Row;
import org.asterixjedi.internal.match.compare.Schema;
import org.asterixjedi.internal.match.compare.Vocabulary;
import org.asterixjedi.internal.match.learn.FieldSurvey.Suspicion;

/**
 * Finds the {@link Role} of one field from the <i>lookalikes</i>: the pairs that agree in the other fields. A customer who
 * was entered twice never has the same id, so that is left out. But the rent of March and that of April are lookalikes
 * too, and there the date decides. They differ from the customer in that nothing else has changed, and in that they come
 * in a series, as the sizes of a shirt and the houses of a street do.
 */
final class FieldRole {
    /** The least mean likeness of the other fields. */
    private static final double LOOKS_ALIKE = 0.85;

    /** Lookalikes share nearly enough to single out a row: at most e^2 rows have as much by chance. */
    private static final double SHORTFALL = 2;

    /** An id is "never" equal in lookalikes if it is in at most this share of them. */
    private static final double NEVER = 0.05;

    /** So many lookalikes make a field an id that does not look like one. */
    private static final int PROOF = 5;

    /** "Most" lookalikes are this share. For a text it is more, as two sources often differ by a word. */
    private static final double MOST = 0.5;

    private static final double MOST_OF_TEXTS = 0.75;

    /** In a series, a row has about two lookalikes or more. */
    private static final double SERIES = 1.8;

    /** So few fields with text, such as a payee alone, are too little to go by if a date differs. */
    private static final int FEW_TEXTS = 2;

    private final Schema schema;
    private final List<Suspicion> suspicions;
    private final int number;
    private final Field field;
    private final boolean links;

    /** Whether it has fractions. Such a number is a measure, which may be a little off, and a whole one may be a name. */
    private final boolean isMeasure;

    /** What it takes to single out a row. */
    private final double rarityOfRow;

    private int rows;
    private double rarityOfRest;
    private int lookalikes;
    private int agreeing;
    private double texts;

    /** The lookalikes that differ in this field and in no other text, and the rows that have any. */
    private int onlyDifference;

    private int rowsWithOnlyDifference;

    /** The answers of "same" to rows that differ here, less those of "not the same" to rows that differ only here. */
    private int answered;

    FieldRole(Schema schema, List<Suspicion> suspicions, int number, Sample sample) {
        this.schema = schema;
        this.suspicions = suspicions;
        this.number = number;
        field = schema.field(number);
        links = sample.links();
        rarityOfRow = StrictMath.log(sample.others());
        isMeasure =
                isNumber(field) && DoubleStream.of(field.quantiles()[0]).anyMatch(value -> value != Math.rint(value));
    }

    private static boolean isNumber(Field some) {
        return some.content() == Content.NUMBER || some.content() == Content.PLACE;
    }

    /** Takes the pairs of one row with its nearest. */
    void add(Row row, List<Comparison> pairs) {
        rows++;
        for (Row.Cell cell : suspicions.get(number) == Suspicion.NONE && field.content() != Content.DATE
                ? List.<Row.Cell>of()
                : row.cells()) {
            if (suspicions.get(schema.numberOf(cell.path())) != Suspicion.STRONG) {
                rarityOfRest +=
                        Math.max(schema.vocabulary().rarity(Vocabulary.keyOf(cell)), Vocabulary.leastRarity(cell));
            }
        }
        int before = onlyDifference;
        for (Comparison comparison : pairs) {
            Pair pair = new Pair(comparison);
            if (pair.looksAlike()) {
                lookalikes++;
                agreeing += pair.differs ? 0 : 1;
                onlyDifference += pair.differs && pair.restIsEqual ? 1 : 0;
                texts += pair.restTexts;
            }
        }
        rowsWithOnlyDifference += onlyDifference > before ? 1 : 0;
    }

    void addAnswer(Comparison comparison, boolean same) {
        Pair pair = new Pair(comparison);
        answered += !pair.differs ? 0 : same ? 1 : pair.restIsEqual ? -1 : 0;
    }

    Role role() {
        Suspicion suspicion = suspicions.get(number);
        boolean mayBeStamp = suspicion != Suspicion.NONE || (!links && field.content() == Content.DATE);
        boolean restTells = rarityOfRest >= rarityOfRow * rows;
        boolean isSeries = onlyDifference >= SERIES * rowsWithOnlyDifference;
        boolean decides = isMostlyOnlyDifference()
                ? answered < 0 || isSeries || (mayBeStamp && texts <= FEW_TEXTS * lookalikes)
                : suspicion == Suspicion.STRONG && !restTells && !links;
        if (decides && answered <= 0) {
            return Role.DECISIVE;
        }
        boolean isProven = suspicion == Suspicion.STRONG || lookalikes >= PROOF;
        return mayBeStamp && restTells && isProven && agreeing <= NEVER * lookalikes ? Role.LEFT_OUT : Role.COMPARED;
    }

    /** Whether the role that it has got is a guess that the rows cannot confirm, and no answer has. */
    boolean isInDoubt(Field chosen) {
        return answered == 0
                && isMostlyOnlyDifference()
                && (chosen.role() != Role.COMPARED || field.content() == Content.DATE);
    }

    private boolean isMostlyOnlyDifference() {
        return !links
                && number > Schema.RARE_FIELDS
                && onlyDifference > 1
                && onlyDifference > (field.isText() ? MOST_OF_TEXTS : MOST) * lookalikes;
    }

    /** A pair as this field and the rest. The rest has no field that looks much like an id. */
    private final class Pair {
        boolean hasField;
        boolean differs;
        boolean restIsEqual = true;
        double restTexts;
        private double restFields;
        private double restLikeness;
        private double rarity;

        Pair(Comparison comparison) {
            Finding own = null;
            for (Finding finding : comparison.findings()) {
                if (finding.field() == number) {
                    own = finding;
                } else if (finding.field() != Schema.ALL_WORDS && suspicions.get(finding.field()) != Suspicion.STRONG) {
                    boolean isNumber = isNumber(schema.field(finding.field()));
                    restFields += finding.share();
                    restTexts += isNumber ? 0 : finding.share();
                    restLikeness += finding.share() * finding.likeness();
                    restIsEqual &= isNumber || finding.level() == Finding.EQUAL;
                    rarity += finding.share() * finding.rarity();
                }
            }
            if (own != null) {
                hasField = true;
                differs = differs(own);
                rarity += suspicions.get(number) == Suspicion.NONE || isNumber(field) ? own.rarity() : 0;
            }
        }

        private boolean differs(Finding own) {
            if (own.level() == Finding.EQUAL || field.isText()) {
                return own.isPlainlyAnother();
            }
            // Two sources may measure one thing a little differently, and note one event at slightly different times.
            boolean isNear =
                    own.level() >= Finding.HALF_ALIKE && (own.level() != Finding.OTHER_CODE || isMeasure || links);
            boolean mayBeOff = isNumber(field)
                    ? suspicions.get(number) == Suspicion.NONE || isMeasure
                    : links && field.content() == Content.DATE;
            return !(mayBeOff && (isNear || isMeasure) && rarity >= rarityOfRow - SHORTFALL);
        }

        boolean looksAlike() {
            return hasField && restLikeness >= LOOKS_ALIKE * restFields && rarity >= rarityOfRow - SHORTFALL;
        }
    }
}
