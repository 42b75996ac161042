package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonPointer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntConsumer;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;

/** Splits a file into its records, in the way that its format asks for. */
record Splitter(InputOptions options, Destination destination) {
    void split(InputFile file, IntConsumer progress, RecordSink sink) {
        try (Content content = file.content(options.encoding(), progress)) {
            Format format = format(file, content, sink);
            if (format == Format.JSON) {
                splitJson(file, content, sink);
            } else {
                new TableSplitter(TableLayout.of(content, format, options), content.characters(), sink).rows();
            }
        } catch (IOException e) {
            throw InputFile.failure(file.name(), e);
        }
    }

    private Format format(InputFile file, Content content, RecordSink sink) {
        if (options.format() != null) {
            return options.format();
        }
        if ((options.separator() != null || options.headerLine() != null) && !Format.startsWithRecord(content)) {
            return Format.named(file.name()) == Format.TSV ? Format.TSV : Format.CSV;
        }
        Format format = Format.of(file.name(), content);
        if (format == Format.JSON && Format.startsWithQuotedCells(content)) {
            sink.warn("line 1: read as strings of JSON, each a document; --format tsv reads it as a table");
        }
        return format;
    }

    private void splitJson(InputFile file, Content content, RecordSink sink) throws IOException {
        JsonScanner text = scanner(content);
        JsonSplitter splitter = new JsonSplitter(text, sink);
        JsonPointer path = options.records();
        if (path == null && text.skipSpace() == '[' && isOneArray(file)) {
            path = JsonPointer.empty();
        }
        if (path == null) {
            splitter.values();
        } else if (!splitter.itemsAt(path)) {
            RecordsHint hint = RecordsHint.in(content.head().getBytes(StandardCharsets.UTF_8));
            throw new UserError(file.name() + ": there is no array at --records " + Text.shellWord(path.toString())
                    + (hint == null ? "" : "; " + hint.advice()));
        }
    }

    private boolean isOneArray(InputFile file) throws IOException {
        try (Content again = file.content(options.encoding(), count -> {})) {
            return JsonSplitter.isOneArray(scanner(again));
        }
    }

    private JsonScanner scanner(Content content) throws IOException {
        return new JsonScanner(content.utf8(), destination.maxCharacters());
    }
}
