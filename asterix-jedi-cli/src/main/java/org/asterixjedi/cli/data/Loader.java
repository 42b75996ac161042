package org.asterixjedi.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * Stores documents on a server, through requests, so that the server need not see their files. All of them
 * are checked before anything is stored, and the index is built last, which is faster than keeping it up.
 */
public final class Loader {
    private static final int BATCH_CHARACTERS = 1 << 20;
    private static final int BATCH_DOCUMENTS = 10_000;

    private final Terminal terminal;
    private final DatasetName name;
    private final RowDataset dataset;
    private final List<RowDataset.Row> batch = new ArrayList<>();
    private final AtomicLong stored = new AtomicLong();
    private long total;
    private long offset;
    private long batchCharacters;

    /** What a load did. The rows are {@code firstRow} and those after it. */
    public record Summary(
            String dataset,
            long documents,
            long firstRow,
            String index,
            @Nullable String wordsIndex) {}

    public Loader(Terminal terminal, QueryClient client, DatasetName name) {
        this.terminal = terminal;
        this.name = name;
        dataset = new RowDataset(client, name);
    }

    /** What the summary should add, if SQL++ needs the dataset's name in quotes. */
    public String adviceOnName() {
        return dataset.hasPlainName() ? "" : "; in SQL++, write it as " + name.quoted();
    }

    /** With {@code append}, the rows go on from the dataset's last; without, the dataset must have none. */
    public Summary load(
            Documents documents, TreeOptions options, boolean append, boolean words, @Nullable Integer maxDistance) {
        try {
            total = check(documents, options);
            dataset.create();
            offset = dataset.lastRow();
            if (offset != 0 && !append) {
                throw new UserError(name + " holds documents already; add to them with --append, or drop the dataset");
            }
        } catch (UserError | QueryException e) {
            throw new UserError(e.getMessage() + "\nNothing was stored.", e);
        }
        OnExit interruption = new OnExit(() -> terminal.say("jedi: interrupted. " + acknowledged()));
        try (interruption) {
            store(documents);
            return new Summary(
                    name.toString(),
                    stored.get(),
                    offset + 1,
                    index(options, maxDistance == null ? Map.of() : Map.of("max_distance", maxDistance)),
                    words ? index(options, Map.of(RowDataset.WORDS, true)) : null);
        }
    }

    private long check(Documents documents, TreeOptions options) {
        TreeReaders readers = new TreeReaders(options);
        AtomicBoolean warned = new AtomicBoolean();
        try (Progress progress = terminal.progress("Checking")) {
            documents.read(progress, () -> checking(readers), isNull -> {
                if (!warned.getAndSet(true)) {
                    terminal.warn(isNull.where()
                            + ": a document that is null is stored, but SQL++ finds it similar to nothing");
                }
            });
        }
        readers.adviseFrom(documents.sample());
        readers.warnOfUnmatchedPaths(terminal);
        return (long) documents.rows() - documents.skipped();
    }

    /** Hands on the documents that are null. A tree is built only to see which paths match. */
    private static Documents.Work<Document> checking(TreeReaders readers) {
        JsonTreeReader reader = readers.newReader();
        Tree tree = new Tree();
        return document -> {
            boolean isNull = document.check().equals("null");
            if (!reader.unmatchedPaths().isEmpty()) {
                document.tree(reader, tree);
            }
            return isNull ? document : null;
        };
    }

    private void store(Documents documents) {
        try (Progress progress = terminal.progress("Storing")) {
            documents.readAgain(
                    progress,
                    Cell.View.TEXT,
                    row -> true,
                    () -> document -> new RowDataset.Row(offset + document.row(), document.json()),
                    this::add);
            send();
        } catch (UserError | QueryException e) {
            throw new UserError(e.getMessage() + "\n" + storedAfterFailure(), e);
        }
    }

    private void add(RowDataset.Row row) {
        batch.add(row);
        batchCharacters += row.json().length();
        if (batchCharacters >= BATCH_CHARACTERS || batch.size() == BATCH_DOCUMENTS) {
            send();
        }
    }

    private void send() {
        if (!batch.isEmpty()) {
            dataset.insert(batch);
            stored.addAndGet(batch.size());
            batch.clear();
            batchCharacters = 0;
        }
    }

    private String index(TreeOptions options, Map<String, Object> kind) {
        boolean ofWords = kind.containsKey(RowDataset.WORDS);
        Progress progress = terminal.progress(ofWords ? "Indexing words" : "Indexing");
        try (progress) {
            return dataset.index(options, kind, progress);
        } catch (QueryException e) {
            throw new UserError(
                    e.getMessage() + "\nAll " + Text.count(stored.get(), "document") + " are stored in " + name
                            + ", but the index" + (ofWords ? " of words" : "") + " is not built.",
                    e);
        }
    }

    /** Each record commits by itself, so a failed INSERT leaves some of its batch behind. */
    private String storedAfterFailure() {
        try {
            return "Stored in " + name + ": " + dataset.countAfter(offset) + " of " + Text.count(total, "document")
                    + (stored.get() == 0 ? "." : ", among them the first " + stored + ".");
        } catch (QueryException unreachable) {
            return acknowledged();
        }
    }

    private String acknowledged() {
        return "Stored in " + name + ": the first " + stored + " of " + Text.count(total, "document")
                + (stored.get() < total ? ", and perhaps some of the next." : "; the index may be missing.");
    }
}
