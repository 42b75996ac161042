package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.cli.terminal.Terminal;

/** Prints a command's results, one JSON object a line. */
final class JsonLines {
    /** Writes the members of one object. */
    interface Members {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private final Terminal terminal;
    private final StringBuilderWriter line = new StringBuilderWriter();
    private final JsonGenerator json;

    JsonLines(Terminal terminal) throws IOException {
        this.terminal = terminal;
        json = new JsonFactory().setRootValueSeparator("").createGenerator(line);
    }

    void print(Members members) {
        try {
            json.writeStartObject();
            members.writeTo(json);
            json.writeEndObject();
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        terminal.print(line.toString());
        line.getBuilder().setLength(0);
    }
}
