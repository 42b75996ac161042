package org.asterixjedi.cli.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonPointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.support.OrderedWork;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** A collection as a comparison sees it: a tree for each row, as often as it is needed, and the words to name a row. */
public final class Rows implements AutoCloseable {
    /** What one thread does with each of its rows, which come in order. The tree lasts for the call only. */
    public interface Visitor {
        void visit(Document document, Tree tree) throws IOException;
    }

    /** A visitor that may have a result. */
    public interface Converter<R> {
        @Nullable
        R convert(Document document, Tree tree) throws IOException;
    }

    private final Documents documents;
    private final TreeReaders readers;
    private final @Nullable JsonPointer idPath;
    private final Terminal terminal;
    private final RowTexts ids = new RowTexts();
    private boolean hasBeenRead;

    /** The readers must ignore the id. */
    public Rows(Documents documents, TreeReaders readers, @Nullable JsonPointer idPath, Terminal terminal) {
        this.documents = documents;
        this.readers = readers;
        this.idPath = idPath;
        this.terminal = terminal;
    }

    /** Streams the rows through a visitor for each of up to {@link OrderedWork#THREADS} threads. */
    public void read(String task, Supplier<Visitor> visitorOfOneThread) {
        collect(task, () -> {
            Visitor visitor = visitorOfOneThread.get();
            return (document, tree) -> {
                visitor.visit(document, tree);
                return null;
            };
        });
    }

    /** As {@link #read}, and returns what the converters give, in the order of rows. */
    public <R> List<R> collect(String task, Supplier<Converter<R>> converterOfOneThread) {
        List<R> results = new ArrayList<>();
        Supplier<Documents.Work<R>> work = () -> work(converterOfOneThread.get());
        try (Progress progress = terminal.progress(task)) {
            if (hasBeenRead) {
                documents.readAgain(progress, row -> true, work, results::add);
            } else {
                documents.read(progress, work, results::add);
            }
        }
        hasBeenRead = true;
        return results;
    }

    /** Reads some of the rows once more. */
    public Map<Integer, Tree> trees(Set<Integer> wanted) {
        Map<Integer, Tree> trees = new HashMap<>();
        documents.<Map.Entry<Integer, Tree>>readAgain(
                done -> {},
                wanted::contains,
                () -> {
                    JsonTreeReader reader = readers.newReader();
                    return document -> Map.entry(document.row(), document.tree(reader, new Tree()));
                },
                read -> trees.put(read.getKey(), read.getValue()));
        return trees;
    }

    /** For a person, such as "row 4, id 207, in a.jsonl". */
    public String nameOf(int row) {
        String id = ids.get(row);
        return "row " + row + (id == null ? "" : ", id " + id)
                + (documents.namesFiles() ? ", in " + documents.fileOf(row) : "");
    }

    private <R> Documents.Work<R> work(Converter<R> converter) {
        JsonTreeReader reader = readers.newReader();
        Tree tree = new Tree();
        return document -> {
            document.tree(reader, tree);
            String id = idPath == null || hasBeenRead ? null : document.member(idPath);
            if (id != null) {
                ids.put(document.row(), id);
            }
            try {
                return converter.convert(document, tree);
            } catch (IOException e) {
                throw TemporaryFolder.failure(e);
            } catch (LimitException e) {
                throw new UserError(document.where() + ": " + e.getMessage(), e);
            }
        };
    }

    public Documents documents() {
        return documents;
    }

    /** Adds what names a row beside its number, where there is any: {@code PREFIXid} and {@code PREFIXfile}. */
    public void describe(JsonGenerator json, String prefix, int row) throws IOException {
        if (idPath != null) {
            json.writeFieldName(prefix + "id");
            writeId(json, row);
        }
        if (documents.namesFiles()) {
            json.writeStringField(prefix + "file", documents.fileOf(row));
        }
    }

    /** The same for several rows, as {@code ids} and {@code files}. */
    public void describe(JsonGenerator json, int[] rows) throws IOException {
        if (idPath != null) {
            json.writeArrayFieldStart("ids");
            for (int row : rows) {
                writeId(json, row);
            }
            json.writeEndArray();
        }
        if (documents.namesFiles()) {
            json.writeArrayFieldStart("files");
            for (int row : rows) {
                json.writeString(documents.fileOf(row));
            }
            json.writeEndArray();
        }
    }

    private void writeId(JsonGenerator json, int row) throws IOException {
        json.writeRawValue(Objects.requireNonNullElse(ids.get(row), "null"));
    }

    @Override
    public void close() {
        try (documents) {
            ids.close();
        }
    }
}
