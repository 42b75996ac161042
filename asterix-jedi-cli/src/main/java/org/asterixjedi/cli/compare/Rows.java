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
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.asterixjedi.LimitExceededException;
import org.asterixjedi.RowSource;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.Documents;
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

    /** Streams the rows through a visitor for each thread. */
    public void read(String task, Supplier<Visitor> visitorOfOneThread) {
        pass(task, _ -> true, () -> {
            Visitor visitor = visitorOfOneThread.get();
            JsonTreeReader reader = readers.newReader();
            Tree tree = new Tree();
            return document -> visitor.visit(document, document.tree(reader, tree));
        });
    }

    /** The rows for the Java API. The first reading also counts the values of some, if that is wanted. */
    RowSource source(@Nullable ValueCounts values, IntPredicate wanted) {
        return newReader -> pass("Reading", wanted, () -> {
            RowSource.Reader reader = newReader.get();
            JsonTreeReader sampler = readers.newReader();
            Tree tree = new Tree();
            return document -> {
                document.parseWith(reader);
                reader.add(document.row());
                if (values != null && !hasBeenRead && ValueCounts.wants(document.row())) {
                    values.add(document.row(), document.tree(sampler, tree));
                }
            };
        });
    }

    interface Action {
        void on(Document document) throws IOException;
    }

    /** The first reading takes all rows, wanted or not. */
    void pass(String task, IntPredicate wanted, Supplier<Action> actionOfOneThread) {
        Supplier<Documents.Work<Document>> work = () -> work(actionOfOneThread.get());
        try (Progress progress = terminal.progress(task)) {
            if (hasBeenRead) {
                documents.readAgain(progress, Cell.View.TEXT, wanted, work, none -> {});
            } else {
                documents.read(progress, work, none -> {});
            }
        }
        hasBeenRead = true;
    }

    /** Reads some of the rows once more, as JSON text. */
    public Map<Integer, String> texts(Set<Integer> wanted) {
        return fetch(wanted, () -> Document::json);
    }

    /** The same, as they are compared. */
    public Map<Integer, Tree> trees(Set<Integer> wanted) {
        return fetch(wanted, () -> {
            JsonTreeReader reader = readers.newReader();
            return document -> document.tree(reader, new Tree());
        });
    }

    private <T> Map<Integer, T> fetch(Set<Integer> wanted, Supplier<Function<Document, T>> converterOfOneThread) {
        Map<Integer, T> fetched = new HashMap<>();
        documents.<Map.Entry<Integer, T>>readAgain(
                done -> {},
                Cell.View.TEXT,
                wanted::contains,
                () -> {
                    Function<Document, T> converter = converterOfOneThread.get();
                    return document -> Map.entry(document.row(), converter.apply(document));
                },
                read -> fetched.put(read.getKey(), read.getValue()));
        return fetched;
    }

    /** For a person, such as "row 4, id 207, in a.jsonl". */
    public String nameOf(int row) {
        String id = ids.get(row);
        return "row " + documents.number(row) + (id == null ? "" : ", id " + id)
                + (documents.namesFiles() ? ", in " + documents.fileOf(row) : "");
    }

    private Documents.Work<Document> work(Action action) {
        return document -> {
            try {
                action.on(document);
            } catch (IOException e) {
                throw TemporaryFolder.failure(e);
            } catch (LimitException | LimitExceededException e) {
                throw new UserError(document.where() + ": " + e.getMessage(), e);
            }
            String id = idPath == null || hasBeenRead ? null : document.member(idPath);
            if (id != null) {
                ids.put(document.row(), id);
            }
            return null;
        };
    }

    /** As JSON. */
    @Nullable
    String idOf(int row) {
        return ids.get(row);
    }

    public @Nullable JsonPointer idPath() {
        return idPath;
    }

    public UserError unknownPath(String path, String purpose) {
        return readers.unknownPath("no row has the path \"" + path + "\" to " + purpose, path, "");
    }

    public Documents documents() {
        return documents;
    }

    /** The fields that {@link #describe} writes. */
    public List<String> fields(String prefix) {
        List<String> fields = new ArrayList<>(idPath == null ? List.of() : List.of(prefix + "id"));
        if (documents.namesFiles()) {
            fields.add(prefix + "file");
        }
        return fields;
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

    /** Writes null for a row that has none. */
    public void writeId(JsonGenerator json, int row) throws IOException {
        json.writeRawValue(Objects.requireNonNullElse(ids.get(row), "null"));
    }

    @Override
    public void close() {
        try (documents) {
            ids.close();
        }
    }
}
