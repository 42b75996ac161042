package org.asterixjedi.internal.match.compare;

import java.util.Arrays;
import org.asterixjedi.internal.match.compare.Profile.Term;
import org.asterixjedi.internal.match.value.Word;

/** One row of a pair, and what the other row has of each of its words. */
final class FoundWords {
    /** Of the words without an equal, only this many of each row are tried for typos. */
    private static final int MOST_TRIED = 32;

    /** What a word counts for if the other row has it in another field, as when first and last name have changed places. */
    private static final float ELSEWHERE = 0.9f;

    /** A code or a value that few rows have is a slip of one a character away that many have: e^4, or 55, times as many. */
    private static final double RARITY_OF_SLIP = 4;

    /** "Many" is one row in e^2.5, or 12. */
    private static final double RARITY_OF_MANY = 2.5;

    /** Words of one value come together, as New and York do, so all but the rarest count for this much. */
    private static final double FURTHER_WORDS = 0.4;

    /** The words of one cell. Of their weight, some is found, and some is in codes that the other row plainly lacks. */
    static final class Sum {
        double weight;
        double found;
        double otherCodes;
        int otherCodeCount;
        int otherWordCount;
        int wordCount;
        private double rarest;
        private double rarities;

        double share() {
            return found / weight;
        }

        double shareButForCodes() {
            return found == 0 ? 0 : found / (weight - otherCodes);
        }

        /** That of the found words together. */
        double rarity() {
            return rarest + FURTHER_WORDS * (rarities - rarest);
        }
    }

    final Profile row;

    /** For each cell, the other row's with the same path, which is its <i>twin</i>; or -1. */
    final int[] twins;

    /** For each word: the other row's that is most like it, or itself if none is; and how alike they are. */
    final Term[] partners;

    final float[] likenesses;

    private final Schema schema;

    FoundWords(Schema schema, Profile row, Profile other) {
        this.schema = schema;
        this.row = row;
        twins = new int[row.cells.size()];
        for (int cell = 0, at = 0; cell < twins.length; cell++) {
            int path = row.cells.get(cell).path();
            while (at < other.cells.size() && other.cells.get(at).path() < path) {
                at++;
            }
            twins[cell] = at < other.cells.size() && other.cells.get(at).path() == path ? at : -1;
        }
        partners = row.terms.clone();
        likenesses = new float[partners.length];
    }

    /** Fills in both sides: first the equal words, and then the nearly equal ones. */
    void pairWith(FoundWords other) {
        Term[] others = other.row.terms;
        for (int word = 0, from = 0; word < partners.length; word++) {
            int hash = row.terms[word].word().hash();
            while (from < others.length && others[from].word().hash() < hash) {
                from++;
            }
            for (int at = from; at < others.length && others[at].word().hash() == hash; at++) {
                pair(word, other, at, 1);
            }
        }
        int[] tried = other.worthTrying();
        for (int word : worthTrying()) {
            for (int at : tried) {
                float likeness = likeness(row.terms[word], others[at]);
                if (likeness > 0) {
                    pair(word, other, at, likeness);
                }
            }
        }
    }

    private static float likeness(Term one, Term other) {
        if (one.word().hash() == other.word().hash()) {
            return 0;
        }
        boolean isSlip = one.word().isCode()
                && isSlip(one.word().text(), one.rarity(), other.word().text(), other.rarity());
        return Math.max(isSlip ? Word.TYPO : 0, one.word().likeness(other.word()));
    }

    static boolean isSlip(String one, float rarity, String other, float otherRarity) {
        return Math.abs(rarity - otherRarity) >= RARITY_OF_SLIP
                && Math.min(rarity, otherRarity) < RARITY_OF_MANY
                && Word.withinEdits(one, other, 1);
    }

    private void pair(int word, FoundWords other, int otherWord, float likeness) {
        Term one = row.terms[word];
        Term partner = other.row.terms[otherWord];
        boolean inField = corresponds(one.cell(), other, partner.cell());
        if (inField || !(likeness <= Word.INITIAL || one.needsItsField() || partner.needsItsField())) {
            note(word, partner, inField ? likeness : likeness * ELSEWHERE);
            other.note(otherWord, one, inField ? likeness : likeness * ELSEWHERE);
        }
    }

    private void note(int word, Term partner, float likeness) {
        if (likeness > likenesses[word]) {
            likenesses[word] = likeness;
            partners[word] = partner;
        }
    }

    /** A cell is compared with its twin. If it has none, it is with its field's counterparts that have none either. */
    boolean corresponds(int cell, FoundWords other, int otherCell) {
        return twins[cell] >= 0
                ? twins[cell] == otherCell
                : other.twins[otherCell] < 0
                        && (schema.field(row.fields[cell]).counterparts() >>> other.row.fields[otherCell] & 1) != 0;
    }

    /** The heaviest words without an equal. */
    private int[] worthTrying() {
        long[] words = new long[partners.length];
        int count = 0;
        for (int word = 0; word < words.length; word++) {
            if (likenesses[word] < 1) {
                // The bits of positive floats sort as the floats do.
                long weight = Float.floatToIntBits(row.terms[word].weight() * row.terms[word].factor());
                words[count++] = -weight << Integer.SIZE | word;
            }
        }
        Arrays.sort(words, 0, count > MOST_TRIED ? count : 0);
        int[] tried = new int[Math.min(count, MOST_TRIED)];
        Arrays.setAll(tried, at -> (int) words[at]);
        return tried;
    }

    /** A typo makes a rare word of a common one, so a word weighs no more than its partner. */
    double weight(int word) {
        return Math.min(
                row.terms[word].weight(), (likenesses[word] > Word.INITIAL ? partners : row.terms)[word].weight());
    }

    Sum[] byCell() {
        Sum[] cells = new Sum[twins.length];
        Arrays.setAll(cells, cell -> new Sum());
        for (int word = 0; word < partners.length; word++) {
            Term term = row.terms[word];
            Sum cell = cells[term.cell()];
            double rarity = likenesses[word] * Math.min(term.rarity(), partners[word].rarity());
            cell.rarest = Math.max(cell.rarest, rarity);
            cell.rarities += rarity;
            cell.weight += weight(word);
            cell.wordCount++;
            cell.otherWordCount += likenesses[word] <= Word.INITIAL ? 1 : 0;
            if (term.word().isCode() && likenesses[word] < Word.PLAINLY_ANOTHER) {
                cell.otherCodes += weight(word);
                cell.otherCodeCount++;
            } else {
                cell.found += weight(word) * likenesses[word];
            }
        }
        return cells;
    }
}
