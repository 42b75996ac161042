package org.asterixjedi.cli.input;

import java.io.IOException;
import org.asterixjedi.cli.support.UserError;

/** A reading that only finds out whether a file can be split without a fault. */
final class Trial implements RecordSink {
    interface Reading {
        void into(RecordSink sink) throws IOException;
    }

    private Trial() {}

    static boolean passes(Reading reading) {
        try {
            reading.into(new Trial());
            return true;
        } catch (BadRecord | UserError | IOException fault) {
            return false;
        }
    }

    @Override
    public void record(Place place, byte[] json) {}

    @Override
    public void broken(Place place, BadRecord fault) {
        throw fault;
    }

    @Override
    public void flaw(long line, String reason) {
        throw new BadRecord(reason);
    }

    @Override
    public void warn(String warning) {}

    @Override
    public TableShape shape() {
        return new TableShape();
    }

    @Override
    public boolean wantsMessages() {
        return false;
    }
}
