package org.asterixjedi.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.TableShape;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Takes a command's results, for standard output or a file. Closed without {@link #finish}, it leaves no file. */
public final class Output implements AutoCloseable {
    /** Writes the members of one result. */
    public interface Members {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private final OutputFormat format;
    private final @Nullable Path path;
    private final @Nullable WholeFile file;
    private final Target target;
    private final StringBuilderWriter line = new StringBuilderWriter();
    private final JsonGenerator json;
    private @Nullable ResultWriter writer;
    private long count;

    /** With no path, the results go to standard output. A file that cannot be written fails here, before any work. */
    public Output(OutputFormat format, @Nullable Path path, boolean rawCells, Terminal terminal) {
        this.format = format;
        this.path = path;
        try {
            json = Document.JSON.createGenerator(line).setRootValueSeparator(null);
            file = path == null ? null : new WholeFile(path);
        } catch (IOException e) {
            throw failure(e);
        }
        target = file == null
                ? new Target(terminal.results(), false, terminal.showsResults(), rawCells)
                : new Target(file.stream(), true, false, rawCells);
    }

    /** Prints the only result of a command, as a line of JSON. */
    public static void print(Terminal terminal, Members members) {
        try (Output output = new Output(OutputFormat.JSONL, null, false, terminal)) {
            output.start(Layout.ofDocuments(new TableShape()));
            output.add(members);
        }
    }

    /** Comes once, before the results. */
    public void start(Layout layout) {
        writer = format.writer(target, layout);
    }

    public void add(Members members) {
        try {
            json.writeStartObject();
            members.writeTo(json);
            json.writeEndObject();
            json.flush();
        } catch (IOException e) {
            throw failure(e);
        }
        add(line.toString());
        line.getBuilder().setLength(0);
    }

    public boolean isTable() {
        return format != OutputFormat.JSONL;
    }

    /** Whether a number or a date of a {@linkplain Cell.View#TYPED typed reading} is written as one. */
    public boolean keepsTypes() {
        return !format.isText();
    }

    /** Adds a result that is one line of JSON already. */
    public void add(String result) {
        try {
            writer().add(Text.printable(keepsTypes() ? result : Cell.withoutTypes(result)));
        } catch (IOException e) {
            throw failure(e);
        }
        count++;
    }

    /** Returns what the summary should add, such as "; wrote 8 rows to clean.csv", or "". */
    public String finish() {
        try {
            String note = writer().finish();
            if (file == null) {
                return note;
            }
            file.publish();
            return "; wrote " + Text.count(count, "row") + " to " + path + note;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private ResultWriter writer() {
        if (writer == null) {
            throw new IllegalStateException("the output has not been started");
        }
        return writer;
    }

    private UserError failure(IOException cause) {
        return WholeFile.failure(path == null ? "the results" : path, cause);
    }

    @Override
    public void close() {
        try (file) {
            if (writer != null) {
                writer.close();
            }
        }
    }
}
