package org.asterixjedi.cli.command;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.asterixjedi.MatchModel;
import org.asterixjedi.Matching;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.output.WholeFile;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dedup",
        customSynopsis =
                "jedi dedup FILE... [--tau N | --similarity S | --overlap S] [--mark | --merge | --groups | --unique] [OPTION]...",
        description = {
            "Find the rows of files that are the same thing.",
            "Prints {\"left\", \"right\", \"probability\"} lines with left < right, in order. Rows count from 1."
                    + " With no threshold the matcher estimates; a threshold gives exactly the pairs within it."
        },
        footer = {
            "  jedi dedup customers.csv --mark --output marked.xlsx",
            "  jedi dedup customers.csv --id /id --groups --report groups.html",
            "  jedi dedup customers.csv --review --answers answers.jsonl --merge --output clean.csv",
            "  jedi dedup products.jsonl --tau 2 --id /id --ignore /updated"
        })
final class DedupCommand implements Callable<Integer> {
    /** In fewer rows, a group of most of them is no surprise. */
    private static final int FEW_ROWS = 20;

    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Arguments.FILES)
    private List<String> files = new ArrayList<>();

    @Mixin
    private ThresholdFlags threshold = new ThresholdFlags();

    @Option(names = "--mark", description = "Print every row with its group, which is that group's first row.")
    private boolean printMarked;

    @Option(names = "--merge", description = "As --unique, and fill each document's gaps from the rest of its group.")
    private boolean printMerged;

    @Option(names = "--groups", description = "Print each group as {\"rows\": [...]}.")
    private boolean printGroups;

    @Option(names = "--unique", description = "Print the documents, with only the first of each group.")
    private boolean printUnique;

    @Option(names = "--no-chains", description = "Let a document join a group only if it matches the group's first.")
    private boolean noChains;

    @Option(
            names = "--save-model",
            paramLabel = "FILE",
            description = "Also write what the matcher has learned, for assign.")
    private @Nullable Path modelFile;

    @Mixin
    private MatchFlags match = new MatchFlags();

    @Mixin
    private final MergeFlags merge = new MergeFlags();

    @Mixin
    private final ReportFlag report = new ReportFlag();

    @Mixin
    private IdFlag id = new IdFlag();

    @Mixin
    private OutputFlags outputFlags = new OutputFlags();

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Mixin
    private InputFlags input = new InputFlags();

    DedupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Criterion criterion = threshold.criterion();
        check(criterion);
        Matching matching = match.matching(id.addedTo(treeFlags.jedi()), criterion, false, terminal);
        matching = noChains ? matching.withoutChains() : matching;

        TreeReaders readers = id.readers(treeFlags);
        Matching.Listener page = report.start(criterion, true, match.asksQuestions(), terminal);
        OnExit interruption = terminal.noteOfInterruption();
        try (interruption;
                report;
                merge;
                Output output = outputFlags.open(terminal);
                WholeFile model = modelFile == null ? null : outputFlags.draft("--save-model", modelFile);
                Rows rows = id.rows(input.open(files, Destination.COMPARE, terminal), readers, terminal)) {

            merge.start(printMerged && !match.asksQuestions(), outputFlags, terminal);
            Job job = new Job(rows, null, readers, terminal);
            Results results = new Results(output, terminal, rows, rows, criterion);
            matching = match.withAnswers(matching, job, files, terminal);
            if (match.asksQuestions()) {
                match.printQuestions(matching, job, results, output, terminal);
                return 0;
            }
            List<MatchModel> learned = new CopyOnWriteArrayList<>();
            matching = model == null ? matching : matching.handingOverModel(learned::add);
            RowGroups groups = job.run(matching, criterion, groupedResults().isEmpty() ? results.pairs() : null, page);
            String summary = job.summary() + "; " + found(job, groups, criterion == null);
            String note = criterion == null
                    ? summary
                    : job.summary() + (noChains ? "; the groups here are chains, which --no-chains splits" : "");
            report.write(
                    (criterion == null ? "Duplicates in " : "Near-duplicates in ") + ReportFlag.names(files),
                    note,
                    job,
                    groups,
                    terminal);
            if (printGroups) {
                results.groups(groups);
            } else if (printUnique) {
                results.unique(groups, (row, document) -> document);
            } else if (printMerged) {
                summary += merge.merge(rows, groups, results);
            } else if (printMarked) {
                results.marked(groups);
            }
            summary += output.finish() + merge.finish();
            if (model != null) {
                model.publish(learned.getFirst().toJson());
                summary += "; saved the model to " + modelFile;
            }
            report.publish();
            terminal.summarize(summary);
        }
        return 0;
    }

    /** Those of the flags that print groups in place of pairs. */
    private List<String> groupedResults() {
        Map<String, Boolean> flags = ImmutableMap.of(
                "--groups", printGroups, "--unique", printUnique, "--mark", printMarked, "--merge", printMerged);
        return List.copyOf(Maps.filterValues(flags, given -> given).keySet());
    }

    private void check(@Nullable Criterion criterion) {
        if (groupedResults().size() > 1) {
            throw new UserError(
                    "give either " + String.join(" or ", groupedResults()) + "; each is a result of its own");
        }
        if (modelFile != null && (criterion != null || match.asksQuestions())) {
            throw new UserError(
                    "--save-model goes with a result of the matcher, and so with neither a threshold nor --questions");
        }
        if (noChains && criterion == null) {
            throw new UserError("--no-chains needs a threshold; the matcher's groups are no chains");
        }
        if (noChains && groupedResults().isEmpty()) {
            throw new UserError(
                    "--no-chains shapes groups, so give --groups or --unique with it, or --mark or --merge");
        }
    }

    private String found(Job job, RowGroups groups, boolean byMatcher) {
        int rows = job.left().documents().rows() - job.left().documents().skipped();
        if (byMatcher && rows > FEW_ROWS && groups.largest() > rows / 2) {
            terminal.warn("most rows are in one group; if they are not one thing, see why with --report,"
                    + " and part them with --agree, --only or --review");
        }
        String found = groups.count() == 0
                ? "no pairs" + (byMatcher && rows > 1 ? match.adviceOnNoPair() : "")
                : Text.count(job.pairCount(), "pair") + "; " + Text.count(groups.count(), "group")
                        + (groups.count() == 1 ? " of " : ", the largest of ") + Text.count(groups.largest(), "row");
        return found
                + match.summary(job)
                + (printUnique || printMerged
                        ? "; kept " + Text.number(rows - groups.laterRows()) + ", dropped "
                                + Text.number(groups.laterRows())
                        : "");
    }
}
