package org.asterixjedi.internal.match;

import java.util.Arrays;

/** Compares two {@link Profile}s, as whole texts and field by field. For one thread. */
final class Comparison {
    /** Of the words without an equal, only this many of each document are tried for typos. */
    private static final int MOST_TRIED = 32;

    private final Fields fields;
    private final float greatestRarity;
    private final WordLikeness likeness = new WordLikeness();
    private final Half first = new Half();
    private final Half second = new Half();
    private boolean tallies;

    Comparison(Fields fields, float greatestRarity) {
        this.fields = fields;
        this.greatestRarity = greatestRarity;
    }

    /** One document, and what has been found of it in the other. */
    private final class Half {
        Profile own = new Profile();
        Profile other = own;

        /** For each word: its greatest likeness with any of the other's, and with one in a corresponding field. */
        final float[] anywhere = new float[Profile.MOST_WORDS];

        final float[] inField = new float[Profile.MOST_WORDS];

        /** For each field: the other's with the same path, or -1. */
        final int[] twins = new int[Profile.MOST_FIELDS];

        final float[] totals = new float[Profile.MOST_FIELDS];
        final float[] found = new float[Profile.MOST_FIELDS];
        final float[] rarest = new float[Profile.MOST_FIELDS];
        final float[] foundByField = new float[Profile.MOST_FIELDS * Profile.MOST_FIELDS];
        final int[] tried = new int[Profile.MOST_WORDS];
        final long[] characters = new long[Profile.MOST_WORDS];
        int triedCount;

        /** Over the distinct words: the sum of their squared weights, and the shares of it. */
        float squares;

        float share;
        float digitsAlone;
        float rarestAlone;
        float rarityShared;
        float rarityAlone;

        void start(Profile profile, Profile against) {
            own = profile;
            other = against;
            Arrays.fill(anywhere, 0, own.wordCount, 0);
            Arrays.fill(inField, 0, own.wordCount, 0);
            Arrays.fill(foundByField, 0, tallies ? own.fieldCount * other.fieldCount : 0, 0);
            for (int field = 0, at = 0; field < own.fieldCount; field++) {
                while (at < other.fieldCount - 1 && other.paths[at] < own.paths[field]) {
                    at++;
                }
                twins[field] = other.fieldCount > 0 && other.paths[at] == own.paths[field] ? at : -1;
            }
        }

        boolean corresponds(int field, int otherField) {
            return twins[field] < 0
                    ? fields.correspond(own.numbers[field], other.numbers[otherField])
                    : twins[field] == otherField;
        }

        void hit(int word, int otherWord, float alike) {
            int field = own.fields[word];
            if (corresponds(field, other.fields[otherWord])) {
                inField[word] = Math.max(inField[word], alike);
            } else if (alike == WordLikeness.INITIAL) {
                return;
            }
            anywhere[word] = Math.max(anywhere[word], alike);
            if (tallies) {
                foundByField[field * other.fieldCount + other.fields[otherWord]] += alike * own.rarity(word);
            }
        }

        /** The heavier words without an equal. */
        void chooseTried() {
            int least = 0;
            do {
                triedCount = 0;
                for (int word = 0; word < own.wordCount; word++) {
                    tried[triedCount] = word;
                    triedCount += anywhere[word] < 1 && own.weight(word) >= least ? 1 : 0;
                }
                least += 2 + least / 4;
            } while (triedCount > MOST_TRIED);
            for (int i = 0; i < triedCount; i++) {
                characters[i] = WordLikeness.characters(own, tried[i]);
            }
        }

        void sumUp() {
            Arrays.fill(totals, 0, own.fieldCount, 0);
            Arrays.fill(found, 0, own.fieldCount, 0);
            Arrays.fill(rarest, 0, own.fieldCount, 0);
            squares = share = digitsAlone = rarestAlone = rarityShared = rarityAlone = 0;
            for (int word = 0; word < own.wordCount; word++) {
                int field = own.fields[word];
                float rarity = own.rarity(word);
                totals[field] += rarity;
                found[field] += rarity * inField[word];
                rarest[field] = Math.max(rarest[field], rarity * inField[word]);
                if (!own.isRepeat(word)) {
                    float square = own.weight(word) * own.weight(word);
                    squares += square;
                    share += square * anywhere[word];
                    digitsAlone += own.types[word] != Profile.LETTERS && anywhere[word] < 0.5f ? square : 0;
                    rarestAlone = Math.max(rarestAlone, own.weight(word) * (1 - anywhere[word]));
                    rarityShared += rarity * anywhere[word];
                    rarityAlone += rarity * (1 - anywhere[word]);
                }
            }
            share /= Math.max(1, squares);
            digitsAlone /= Math.max(1, squares);
            rarestAlone *= Profile.RARITY_STEP / greatestRarity;
        }

        /** A field says nothing if the other document has none that corresponds. */
        void addLevels(Pair pair) {
            for (int field = 0; field < own.fieldCount; field++) {
                boolean comparable = false;
                boolean equal = false;
                for (int at = Math.max(0, twins[field]);
                        at < (twins[field] < 0 ? other.fieldCount : twins[field] + 1);
                        at++) {
                    comparable |= corresponds(field, at);
                    equal |= own.values[field] == other.values[at] && corresponds(field, at);
                }
                if (equal) {
                    pair.addLevel(own.numbers[field], Pair.EQUAL, Byte.toUnsignedInt(own.valueRarities[field]));
                } else if (comparable && totals[field] > 0) {
                    pair.addLevel(own.numbers[field], Pair.levelOf(found[field] / totals[field]), (int)
                            (rarest[field] / Profile.RARITY_STEP));
                }
            }
        }

        void tally(long[] tally, float weight) {
            for (int field = 0; field < own.fieldCount; field++) {
                for (int at = 0; at < other.fieldCount && totals[field] > 0; at++) {
                    float part = Math.min(1, foundByField[field * other.fieldCount + at] / totals[field]);
                    Fields.tally(tally, own.numbers[field], other.numbers[at], part, weight);
                }
            }
        }
    }

    /** Fills in the pair's measures of text and its levels. */
    void compare(Profile a, Profile b, Pair pair) {
        tallies = false;
        float product = align(a, b);
        float[] measures = pair.measures;
        measures[Pair.COSINE] = product / (float) Math.sqrt(Math.max(1, first.squares * second.squares));
        measures[Pair.MORE_FOUND] = Math.max(first.share, second.share);
        measures[Pair.LESS_FOUND] = Math.min(first.share, second.share);
        measures[Pair.DIGITS_APART] = Math.min(first.digitsAlone, second.digitsAlone);
        measures[Pair.RAREST_APART] = Math.min(first.rarestAlone, second.rarestAlone);
        measures[Pair.RARITY_SHARED] = Math.min(first.rarityShared, second.rarityShared) / greatestRarity;
        measures[Pair.RARITY_APART] = Math.min(first.rarityAlone, second.rarityAlone) / greatestRarity;
        pair.levelCount = 0;
        first.addLevels(pair);
        second.addLevels(pair);
    }

    /** Notes for {@link Fields#learn} where each document has the words of the other's fields. */
    void tally(Profile a, Profile b, long[] tally) {
        tallies = true;
        align(a, b);
        float weight = first.share * second.share;
        first.tally(tally, weight);
        second.tally(tally, weight);
    }

    /** Finds each document's words in the other, and returns the sum of the products of the equal words' weights. */
    private float align(Profile a, Profile b) {
        first.start(a, b);
        second.start(b, a);
        float product = 0;
        for (int word = 0, from = 0; word < a.wordCount; word++) {
            while (from < b.wordCount && b.hashes[from] < a.hashes[word]) {
                from++;
            }
            for (int other = from; other < b.wordCount && b.hashes[other] == a.hashes[word]; other++) {
                product += other == from && !a.isRepeat(word) ? a.weight(word) * b.weight(other) : 0;
                hit(word, other, 1);
            }
        }
        first.chooseTried();
        second.chooseTried();
        for (int i = 0; i < first.triedCount; i++) {
            long own = first.characters[i];
            for (int j = 0; j < second.triedCount; j++) {
                long other = second.characters[j];
                if ((own & other) != 0 && Math.min(Long.bitCount(own & ~other), Long.bitCount(other & ~own)) <= 1) {
                    float alike = likeness.of(a, first.tried[i], b, second.tried[j]);
                    if (alike > 0) {
                        hit(first.tried[i], second.tried[j], alike);
                    }
                }
            }
        }
        first.sumUp();
        second.sumUp();
        return product;
    }

    private void hit(int word, int other, float alike) {
        first.hit(word, other, alike);
        second.hit(other, word, alike);
    }
}
