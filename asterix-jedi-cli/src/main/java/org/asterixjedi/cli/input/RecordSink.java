package org.asterixjedi.cli.input;

/** Takes what a file is split into, in order. */
interface RecordSink {
    /** One record as JSON in UTF-8, not yet checked. */
    void record(Place place, byte[] json);

    /** One record that is known to be broken. */
    void broken(Place place, BadRecord fault);

    /** A fault between records, such as a stray comma. It takes no row. */
    void flaw(long line, String reason);

    void warn(String warning);

    /** Takes the columns and the separator of a table. */
    TableShape shape();

    /** False if faults and warnings reach nobody, so that no advice needs to be worked out. */
    boolean wantsMessages();

    default Cell.View view() {
        return Cell.View.TEXT;
    }
}
