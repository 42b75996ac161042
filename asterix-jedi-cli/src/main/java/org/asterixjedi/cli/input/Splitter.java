package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonPointer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;

/** Splits a file into its records, in the way that its format asks for. */
record Splitter(InputOptions options, Destination destination) {
    /** The flags describe the new rows. A master is read as it was written, but a spreadsheet may have saved it again. */
    Splitter forMaster() {
        return new Splitter(
                new InputOptions(null, false, null, TableOptions.NONE, options.encoding(), null), destination);
    }

    void split(InputFile file, IntConsumer progress, RecordSink sink) {
        try (Content content = open(file, progress, sink)) {
            if (Format.isWorkbook(file.name(), content)) {
                SheetSplitter.split(file, content, options, sink);
                // Reading to the end is what notices a file that has changed.
                IOUtils.consume(content.bytes());
            } else if (Format.isParquet(file.name(), content)) {
                ParquetSplitter.split(file, content, sink.shape(), sink.view(), sink::record);
                IOUtils.consume(content.bytes());
            } else if (format(file, content, sink) == Format.JSON) {
                splitJson(file, content, sink);
            } else {
                splitTable(file, content, options.table(), sink);
            }
        } catch (IOException e) {
            throw InputFile.failure(file.name(), e);
        }
    }

    private Content open(InputFile file, IntConsumer progress, RecordSink sink) throws IOException {
        Content content = file.content(progress);
        try {
            if (options.encoding() != null
                    && !Format.isWorkbook(file.name(), content)
                    && !Format.isParquet(file.name(), content)) {
                file.settleEncoding(content, options.encoding(), sink::warn);
            }
            return content;
        } catch (IOException e) {
            content.close();
            throw e;
        }
    }

    private void splitTable(InputFile file, Content content, TableOptions table, RecordSink sink) throws IOException {
        // JSON is Unicode by its standard, but a spreadsheet saves a table in the local code page.
        file.settleEncoding(content, options.encoding(), sink::warn);
        Predicate<TableOptions> readsWholeFile = other -> Trial.passes(trial -> {
            try (Content again = file.content(count -> {})) {
                splitTable(file, again, other, trial);
            }
        });
        new TableSplitter(content, table, readsWholeFile, sink).rows();
    }

    private Format format(InputFile file, Content content, RecordSink sink) {
        if (options.format() != null) {
            return options.format();
        }
        if (!options.table().equals(TableOptions.NONE) && !Format.startsWithRecord(content)) {
            Format.refuseBinary(file.name(), content);
            return Format.CSV;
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
        if (path == null && text.skipSpace() == '[' && isOneArray(file, sink)) {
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

    private boolean isOneArray(InputFile file, RecordSink sink) throws IOException {
        try (Content again = open(file, count -> {}, sink)) {
            return JsonSplitter.isOneArray(scanner(again));
        }
    }

    private JsonScanner scanner(Content content) throws IOException {
        return new JsonScanner(content.utf8(), destination.maxCharacters());
    }
}
