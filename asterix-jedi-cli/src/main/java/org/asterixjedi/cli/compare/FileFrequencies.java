package org.asterixjedi.cli.compare;

import org.asterixjedi.internal.words.FrequencyCounter;

/** The frequencies of the words in a collection. */
public final class FileFrequencies {
    private FileFrequencies() {}

    /** Reads all the rows. */
    public static FrequencyCounter of(Rows rows) {
        FrequencyCounter counter = new FrequencyCounter();
        rows.read("Counting words", () -> (document, tree) -> counter.add(tree));
        return counter;
    }
}
