package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Duplicates;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.report.Tally;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.graph.Groups;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dedup",
        customSynopsis =
                "jedi dedup FILE... (--tau N | --similarity S | --overlap S) [--groups | --unique] [OPTION]...",
        description = {
            "Find the near-duplicates in files.",
            "Prints {\"left\", \"right\", \"distance\"} lines with left < right, in order. Rows count from 1."
        },
        footer = {
            "  jedi dedup products.jsonl --tau 2 --id /id --ignore /updated",
            "  jedi dedup exports/ --records /data --tau 1 --unique > clean.jsonl"
        })
final class DedupCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Arguments.FILES)
    private List<String> files = new ArrayList<>();

    @Mixin
    private ThresholdFlags threshold = new ThresholdFlags();

    @Option(names = "--groups", description = "Print each group of connected pairs as {\"rows\": [...]}.")
    private boolean printGroups;

    @Option(names = "--unique", description = "Print the documents, with only the first of each group.")
    private boolean printUnique;

    @Option(names = "--no-chains", description = "Let a document join a group only if it matches the group's first.")
    private boolean noChains;

    @Mixin
    private ReportFlag report = new ReportFlag();

    @Mixin
    private IdFlag id = new IdFlag();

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
        if (criterion == null) {
            throw new UserError("give a threshold: --tau, --similarity or --overlap");
        }
        Duplicates.Goal goal = goal();
        Tally tally = report.newTally(criterion, true);
        TreeReaders readers = new TreeReaders(id.addedTo(treeFlags.options()));
        OnExit interruption = terminal.noteOfInterruption();
        try (interruption;
                Rows rows = id.rows(input.open(files, Destination.COMPARE, terminal), readers, terminal);
                Duplicates duplicates =
                        new Duplicates(goal, tally == null ? (left, right, farness, count) -> {} : tally::add)) {
            duplicates.find(rows, criterion.withFrequenciesOf(rows), terminal);
            readers.warnOfUnmatchedPaths(terminal);
            String note = rows.documents().summary()
                    + (noChains ? "; the groups here are chains, which --no-chains splits" : "");
            report.write(tally, "Near-duplicates in " + ReportFlag.names(files), note, rows, rows, terminal);
            try (Progress progress = terminal.progressOfResults()) {
                if (printGroups) {
                    printGroups(duplicates.groups(), rows, progress);
                } else if (printUnique) {
                    rows.documents()
                            .readAgain(progress, duplicates.groups()::isFirst, () -> Document::json, terminal::print);
                } else {
                    printPairs(duplicates, criterion, rows, progress);
                }
            }
            terminal.summarize(rows.documents().summary() + "; " + summary(duplicates, rows.documents()));
        }
        return 0;
    }

    private Duplicates.Goal goal() {
        if (printGroups && printUnique) {
            throw new UserError("give either --groups or --unique");
        }
        if (printGroups || printUnique) {
            return noChains ? Duplicates.Goal.NO_CHAINS : Duplicates.Goal.CHAINS;
        }
        if (noChains) {
            throw new UserError("--no-chains shapes groups, so give --groups or --unique with it");
        }
        return Duplicates.Goal.PAIRS;
    }

    private void printPairs(Duplicates duplicates, Criterion criterion, Rows rows, Progress progress)
            throws IOException {
        JsonLines lines = new JsonLines(terminal);
        double total = duplicates.pairCount();
        duplicates.forEachPair((left, right, farness) -> {
            lines.print(json -> {
                json.writeNumberField("left", left);
                json.writeNumberField("right", right);
                criterion.write(json, farness);
                rows.describe(json, "left_", left);
                rows.describe(json, "right_", right);
            });
            progress.accept(lines.count() / total);
        });
    }

    private void printGroups(Groups groups, Rows rows, Progress progress) throws IOException {
        JsonLines lines = new JsonLines(terminal);
        groups.forEach(group -> {
            lines.print(json -> {
                json.writeFieldName("rows");
                json.writeArray(group, 0, group.length);
                rows.describe(json, group);
            });
            progress.accept((double) group[0] / rows.documents().rows());
        });
    }

    private String summary(Duplicates duplicates, Documents documents) {
        Groups.Census census = duplicates.groups().census();
        String found = census.groups() == 0
                ? "no pairs"
                : Text.count(duplicates.pairCount(), "pair") + "; " + Text.count(census.groups(), "group")
                        + (census.groups() == 1 ? " of " : ", the largest of ") + Text.count(census.largest(), "row");
        if (!printUnique) {
            return found;
        }
        int kept = documents.rows() - documents.skipped() - census.laterRows();
        return found + "; kept " + Text.number(kept) + ", dropped " + Text.number(census.laterRows());
    }
}
