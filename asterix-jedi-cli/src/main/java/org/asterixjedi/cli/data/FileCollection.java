package org.asterixjedi.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * A file's documents, for one query on a throw-away cluster. No index is built: one lookup would not repay it, and a
 * join builds its own.
 */
public final class FileCollection implements Closeable {
    private static final long DEFAULT_SORT_MEMORY = 32L << 20;
    /** What the engine's tags and offsets can add to the text of a document. */
    private static final long MAX_NODE_OVERHEAD = 24L * Tree.MAX_NODES;

    private final Terminal terminal;
    private final TreeOptions options;
    private final Spool spool;

    /** A document and its distance from the query. */
    public record Match(int row, long distance) {}

    /** Two similar documents, with {@code left < right}. */
    public record Pair(int left, int right, long distance) {}

    private FileCollection(Terminal terminal, TreeOptions options) throws IOException {
        this.terminal = terminal;
        this.options = options;
        spool = new Spool();
    }

    /** Reads and checks the whole of the file that a command's argument names. */
    public static FileCollection read(String argument, TreeOptions options, Terminal terminal) throws IOException {
        FileCollection collection = new FileCollection(terminal, options);
        try (InputFile file = InputFile.open(argument, terminal.in());
                Progress progress = terminal.progress("Reading")) {
            new Documents(Destination.QUERY, terminal::warn).forEach(file, progress, collection.spool::add);
            return collection;
        } catch (RuntimeException | Error e) {
            collection.close();
            throw e;
        }
    }

    public int size() {
        return spool.size();
    }

    /** The document as the file has it, on one line. */
    public String document(int row) {
        return spool.document(row);
    }

    /** Finds the documents within {@code tau} of the query, nearest first and then by row. */
    public void within(String query, long tau, Consumer<Match> matches) throws IOException {
        search(query, "WHERE jedi_within(%1$s, %2$s, $n, $options) ORDER BY distance, d.`row`", tau, matches);
    }

    /** Finds the {@code count} nearest documents, in the same order. */
    public void nearest(String query, long count, Consumer<Match> matches) throws IOException {
        search(query, "ORDER BY distance, d.`row` LIMIT $n", Math.min(count, size()), matches);
    }

    private void search(String query, String clauses, long number, Consumer<Match> matches) throws IOException {
        boolean wrap = spool.hasNull() || query.equals("null");
        String statement = ("SELECT d.`row`, jedi(%1$s, %2$s, $options) AS distance FROM Documents d " + clauses + ";")
                .formatted(operand("d.doc", wrap), operand("$query", wrap));
        run(
                Query.of(statement).with("query", new RawValue(query)).with("n", number),
                "Searching",
                row -> matches.accept(
                        new Match(row.path("row").asInt(), row.path("distance").asLong())));
    }

    /** Finds the pairs within {@code tau} of each other, in order. */
    public void pairs(long tau, Consumer<Pair> pairs) throws IOException {
        String statement = """
                SELECT a.`row` AS l, b.`row` AS r, jedi(%1$s, %2$s, $options) AS distance
                FROM Documents a, Documents b
                WHERE a.`row` < b.`row` AND jedi_within(%1$s, %2$s, $tau, $options)
                ORDER BY l, r;""".formatted(operand("a.doc", spool.hasNull()), operand("b.doc", spool.hasNull()));
        run(
                Query.of(statement).with("tau", tau),
                "Comparing",
                row -> pairs.accept(new Pair(
                        row.path("l").asInt(),
                        row.path("r").asInt(),
                        row.path("distance").asLong())));
    }

    /** SQL++ gives NULL for a null argument. Putting both sides into arrays changes no distance and no ignored path. */
    private static String operand(String document, boolean wrap) {
        return wrap ? "[" + document + "]" : document;
    }

    private void run(Query query, String task, Consumer<JsonNode> rows) throws IOException {
        if (size() == 0) {
            return;
        }
        String load = loadStatements(spool.finish());
        try (Progress progress = terminal.progress(task);
                EmbeddedCluster cluster = EmbeddedCluster.builder()
                        .setting("compiler.sortmemory", Long.toString(sortMemory()))
                        .start()) {
            cluster.client().execute(load);
            cluster.client().stream(query.with("options", options.values()), row -> {
                        progress.hide();
                        rows.accept(row);
                    })
                    .warnings()
                    .forEach(terminal::warn);
            terminal.flush();
        }
    }

    /** The engine sorts what it loads, and a merge must hold several of the longest records in its own format. */
    private long sortMemory() {
        long longest = spool.longestRecord();
        return DEFAULT_SORT_MEMORY + 4 * Math.min(8 * longest, longest + MAX_NODE_OVERHEAD);
    }

    private static String loadStatements(Path file) {
        if (file.toString().contains(",")) {
            throw new UserError("AsterixDB cannot read " + file + ", as the path has a comma; set TMPDIR");
        }
        return """
                CREATE DATASET Documents(`row` BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY `row`
                    WITH {"storage-block-compression": {"scheme": "none"}};
                LOAD DATASET Documents USING localfs (("path" = %s), ("format" = "json")) PRE-SORTED;""".formatted(Sqlpp.string("nc1://" + file));
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
