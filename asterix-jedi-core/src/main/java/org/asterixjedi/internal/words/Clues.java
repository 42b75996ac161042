package org.asterixjedi.internal.words;

/**
 * The rarer words of an arrival. A row is its <i>candidate</i> if the clues that it shares weigh enough. That depends on the
 * two rows and the model alone, so neither an index nor the other arrivals can change it.
 *
 * @param hashes those of the words, the heaviest first
 * @param needed at least 1
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
public record Clues(long[] hashes, int[] weights, int needed) {
    /** Whether the row that has these words is a candidate. */
    public boolean leadTo(DocumentWords row) {
        int shared = 0;
        for (int clue = 0; clue < hashes.length; clue++) {
            shared += row.has(hashes[clue]) ? weights[clue] : 0;
        }
        return shared >= needed;
    }
}
