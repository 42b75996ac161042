package org.asterixjedi.cli.compare;

import org.asterixjedi.internal.words.FrequencyCounter;

/** The frequencies of the words in some collections. */
public final class WordCounts {
    private WordCounts() {}

    /** Reads all the rows. */
    public static FrequencyCounter of(Rows... collections) {
        FrequencyCounter counter = new FrequencyCounter();
        for (Rows rows : collections) {
            rows.read("Counting words", () -> (document, tree) -> {
                synchronized (counter) {
                    counter.add(tree);
                }
            });
        }
        return counter;
    }
}
