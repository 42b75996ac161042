package org.asterixjedi.internal.match.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.asterixjedi.internal.match.compare.FoundWords.Sum;
import org.asterixjedi.internal.match.compare.Profile.Term;
import org.asterixjedi.internal.match.value.Spelling;
import org.jspecify.annotations.Nullable;

/** Compares two rows, field by field and as whole texts. */
public final class Comparison {
    /** Among all words, one counts for this much if the other row lacks its whole field: a gap is no difference. */
    private static final double WEIGHT_IN_GAP = 0.35;

    /** The same for a number, a date or a phone number, which its own field judges better. */
    private static final double WEIGHT_OF_QUANTITY = 0.4;

    /** The likeness of all words is their cosine, and for this part how much of one row is found in the other. */
    private static final double SHARE_OF_CONTAINED = 0.35;

    /** Rows that are equal in every field are next to copies, however common their values are. So are long rows with slips. */
    private static final double RARITY_OF_COPIES = 14;

    private static final int FIELDS_OF_LONG_ROW = 4;
    private static final int CHARACTERS_OF_LONG_ROW = 32;

    /** Beside another street, a further difference of place counts for this much. */
    private static final float SHARE_IN_MOVE = 0.15f;

    /** A name that one row in e^3.5, or 33, has is taken for a town's there. */
    private static final float RARITY_OF_TOWN = 3.5f;

    /** Hears what share of a field's words stands in a field of the other row. */
    public interface Placement {
        void found(int field, int otherField, double share);
    }

    private final Schema schema;
    private final Side left;
    private final Side right;
    private final List<Finding> findings = new ArrayList<>();

    public Comparison(Schema schema, Profile one, Profile other) {
        this.schema = schema;
        FoundWords ofOne = new FoundWords(schema, one, other);
        FoundWords ofOther = new FoundWords(schema, other, one);
        ofOne.pairWith(ofOther);
        left = new Side(ofOne);
        right = new Side(ofOther);
        compareTwins();
        countMoveOnce();
        double unplaced = (left.compareCounterparts(right) + right.compareCounterparts(left)) / 2;
        double rarity = Math.max(unplaced, asCopies(one, other));
        left.sumAllWords();
        right.sumAllWords();
        double likeness = left.squares == 0 || right.squares == 0
                ? 0
                : (1 - SHARE_OF_CONTAINED)
                                * Math.min(
                                        1, (left.product + right.product) / 2 / Math.sqrt(left.squares * right.squares))
                        + SHARE_OF_CONTAINED * Math.max(left.found / left.squares, right.found / right.squares);
        findings.add(new Finding(Schema.ALL_WORDS, CellComparison.level(likeness), (float) rarity, 1, false));
    }

    /** One for each field that both rows have, or have a counterpart of, and last one for all words together. */
    public List<Finding> findings() {
        return findings;
    }

    /** That of all words together, from 0 to 1. */
    public double likeness() {
        return findings.get(findings.size() - 1).likeness();
    }

    /** The rarity that two rows get for being next to copies, or 0. */
    private double asCopies(Profile one, Profile other) {
        boolean areEqual = true;
        double characters = 0;
        for (Finding finding : findings) {
            boolean isSlip = finding.level() == Finding.OTHER_CODE
                    ? schema.field(finding.field()).isQuantity()
                    : finding.level() >= Finding.ALIKE - 1 && !finding.isVariant();
            if (!isSlip || one.cells.size() != findings.size() || other.cells.size() != findings.size()) {
                return 0;
            }
            areEqual &= finding.level() == Finding.EQUAL;
        }
        for (Row.Cell cell : one.cells) {
            characters += cell.value().text().length();
        }
        return !findings.isEmpty()
                        && (areEqual || (findings.size() >= FIELDS_OF_LONG_ROW && characters >= CHARACTERS_OF_LONG_ROW))
                ? RARITY_OF_COPIES
                : 0;
    }

    private void compareTwins() {
        int[] twins = left.words.twins;
        int[] fields = left.words.row.fields;
        int rare = 0;
        for (int cell = 0; cell < twins.length; cell++) {
            rare += twins[cell] >= 0 && fields[cell] == Schema.RARE_FIELDS ? 1 : 0;
        }
        for (int cell = 0; cell < twins.length; cell++) {
            int twin = twins[cell];
            if (twin >= 0) {
                float share = fields[cell] == Schema.RARE_FIELDS ? 1f / rare : 1;
                Finding finding = CellComparison.of(
                        schema,
                        fields[cell],
                        left.cell(cell),
                        left.sums[cell],
                        right.cell(twin),
                        right.sums[twin],
                        share);
                findings.add(finding);
                left.ofCells[cell] = finding;
                right.ofCells[twin] = finding;
            }
        }
    }

    /** Who has another street often has another postcode and town too. That is one difference, and not three. */
    private void countMoveOnce() {
        int street = 0;
        while (street < left.ofCells.length && !left.differs(street, Field.Content.ADDRESS)) {
            street++;
        }
        for (int cell = 0; street < left.ofCells.length && cell < left.ofCells.length; cell++) {
            boolean isTown = left.differs(cell, Field.Content.NAME)
                    && Math.max(left.rarity(cell), right.rarity(left.words.twins[cell])) <= RARITY_OF_TOWN;
            if (isTown || (cell != street && left.differs(cell, Field.Content.ADDRESS))) {
                findings.replaceAll(lessened(left.ofCells[cell]));
            }
        }
    }

    private static UnaryOperator<Finding> lessened(@Nullable Finding one) {
        return some -> some.equals(one)
                ? new Finding(some.field(), some.level(), some.rarity(), some.share() * SHARE_IN_MOVE, some.isVariant())
                : some;
    }

    /** Tells where each row has the words of the other, for the cells that have no twin. */
    public void place(Placement placement) {
        left.place(right, placement);
        right.place(left, placement);
    }

    private final class Side {
        final FoundWords words;
        final Sum[] sums;
        final @Nullable Finding[] ofCells;

        /** Over all words: their squared weights, what is found of those, and the products with their partners' weights. */
        double squares;

        double found;
        double product;

        Side(FoundWords words) {
            this.words = words;
            sums = words.byCell();
            ofCells = new Finding[sums.length];
        }

        Row.Cell cell(int cell) {
            return words.row.cells.get(cell);
        }

        /**
         * Each cell without a twin gets its best finding with a counterpart, at half its share, as the other row's cell
         * gets one too. Returns the rarity of what is found of the cells that have neither.
         */
        double compareCounterparts(Side other) {
            double unplaced = 0;
            for (int cell = 0; cell < sums.length; cell++) {
                Finding best = null;
                for (int at = 0; words.twins[cell] < 0 && at < other.sums.length; at++) {
                    if (words.corresponds(cell, other.words, at)) {
                        Finding finding = CellComparison.of(
                                schema,
                                words.row.fields[cell],
                                cell(cell),
                                sums[cell],
                                other.cell(at),
                                sums[cell],
                                0.5f);
                        boolean isBetter = best == null
                                || finding.likeness() > best.likeness()
                                || finding.level() == Finding.EQUAL;
                        best = isBetter ? finding : best;
                    }
                }
                if (best != null) {
                    findings.add(best);
                    ofCells[cell] = best;
                } else if (words.twins[cell] < 0) {
                    unplaced += sums[cell].rarity();
                }
            }
            return unplaced;
        }

        boolean differs(int cell, Field.Content content) {
            Finding found = ofCells[cell];
            return found != null
                    && found.level() < Finding.HALF_ALIKE
                    && schema.field(found.field()).content() == content;
        }

        float rarity(int cell) {
            return schema.vocabulary().rarity(Vocabulary.keyOf(cell(cell)));
        }

        private boolean isNumber(int cell) {
            return schema.field(words.row.fields[cell]).isQuantity()
                    || cell(cell).value().type() == Spelling.Type.DIGITS;
        }

        /** A word that is in two cells counts once, where it weighs most. */
        void sumAllWords() {
            Term[] terms = words.row.terms;
            for (int word = 0; word < terms.length; ) {
                int best = word;
                float likeness = 0;
                float otherFactor = 0;
                for (int key = terms[word].key(); word < terms.length && terms[word].key() == key; word++) {
                    best = terms[word].factor() > terms[best].factor() ? word : best;
                    likeness = Math.max(likeness, words.likenesses[word]);
                    otherFactor = Math.max(otherFactor, words.partners[word].factor());
                }
                Finding ofCell = ofCells[terms[best].cell()];
                boolean isEqual = ofCell != null && ofCell.level() == Finding.EQUAL;
                double weight = words.weight(best)
                        * (ofCell == null
                                ? (likeness > 0 ? 1 : WEIGHT_IN_GAP)
                                : isNumber(terms[best].cell()) ? WEIGHT_OF_QUANTITY : 1);
                double factor = terms[best].factor();
                squares += weight * factor * weight * factor;
                found += weight * factor * weight * factor * (isEqual ? 1 : likeness);
                product += weight * factor * weight * (isEqual ? factor : otherFactor * likeness);
            }
        }

        void place(Side other, Placement placement) {
            double[][] shares = new double[sums.length][other.sums.length];
            for (int word = 0; word < words.partners.length; word++) {
                int cell = words.row.terms[word].cell();
                if (words.likenesses[word] > 0) {
                    shares[cell][words.partners[word].cell()] +=
                            words.likenesses[word] * words.weight(word) / sums[cell].weight;
                }
            }
            for (int cell = 0; cell < sums.length; cell++) {
                for (int at = 0; words.twins[cell] < 0 && at < other.sums.length; at++) {
                    if (other.words.twins[at] < 0) {
                        boolean isEqual =
                                cell(cell).value().mayBe(other.cell(at).value());
                        placement.found(
                                words.row.fields[cell], other.words.row.fields[at], isEqual ? 1 : shares[cell][at]);
                    }
                }
            }
        }
    }
}
