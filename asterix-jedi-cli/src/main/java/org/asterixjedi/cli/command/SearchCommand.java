package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.Search;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.compare.ValueCounts;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        customSynopsis = "jedi search FILE... --query JSON|@FILE (THRESHOLD | --top K) [OPTION]...",
        description = {
            "Find the documents of files that are like a query.",
            "A THRESHOLD is --tau N, --similarity S or --overlap S.",
            "Prints {\"row\", \"distance\", \"document\"} lines, nearest first. Rows count from 1."
        },
        footer = {
            "  jedi search films.jsonl --query '{\"title\": \"M\", \"year\": 1931}' --top 3",
            "  jedi search orders.json.gz --query @order.json --tau 2 --ignore /id"
        })
final class SearchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Arguments.FILES)
    private List<String> files = new ArrayList<>();

    @Option(names = "--query", required = true, paramLabel = "JSON|@FILE", description = "The document to look for.")
    private String query = "";

    @Mixin
    private ThresholdFlags threshold = new ThresholdFlags();

    @Option(names = "--top", paramLabel = "K", description = "Find the K nearest documents.")
    private @Nullable Long top;

    @Option(names = "--by", paramLabel = "MEASURE", description = Arguments.BY)
    private @Nullable String by;

    @Mixin
    private IdFlag id = new IdFlag();

    @Mixin
    private OutputFlags outputFlags = new OutputFlags();

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Mixin
    private InputFlags input = new InputFlags();

    SearchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Criterion criterion = criterion();
        InputFile.requireOneStandardInput(files, query.equals("@-") ? "-" : "");
        TreeReaders readers = id.readers(treeFlags);
        Tree wanted =
                Arguments.json("--query", query, Destination.COMPARE, terminal).tree(readers.newReader(), new Tree());
        if (top == null) {
            ValueCounts values = new ValueCounts(criterion);
            values.add(1, wanted);
            values.warn(terminal, "the query");
        }
        OnExit interruption = terminal.noteOfInterruption();
        try (interruption;
                Output output = outputFlags.open(terminal);
                Rows rows = id.rows(input.open(files, Destination.COMPARE, terminal), readers, terminal);
                Search search = new Search(criterion.withFrequenciesOf(rows), top == null ? Long.MAX_VALUE : top)) {
            search.scan(rows, wanted);
            readers.warnOfUnmatchedPaths(terminal);
            if (output.keepsTypes()) {
                search.addTypes(rows);
            }
            long found = print(search, criterion, rows, output);
            terminal.summarize(rows.documents().summary() + "; found " + Text.number(found)
                    + (found == 0 && top == null && rows.documents().rows() > 0 ? "; --top 1 shows the nearest" : "")
                    + output.finish());
        }
        return 0;
    }

    private Criterion criterion() {
        Criterion within = threshold.criterion();
        if ((within == null) == (top == null)) {
            throw new UserError("give either --tau or --top, or --similarity or --overlap in their place");
        }
        if (top != null && top < 1) {
            throw new UserError("--top must be at least 1, not " + top);
        }
        if (within != null && by != null) {
            throw new UserError("--by goes with --top; a threshold picks its own measure");
        }
        return within == null ? ThresholdFlags.unbounded(by) : within;
    }

    private long print(Search search, Criterion criterion, Rows rows, Output output) throws IOException {
        Results.Matches matches = new Results(output, terminal, rows, rows, criterion).matches();
        Progress progress = terminal.progressOfResults();
        try (progress) {
            return search.forEach((row, rankKey, document) -> matches.add(row, criterion.score(rankKey), document));
        }
    }
}
