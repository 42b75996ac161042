package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.PairSink;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.link.ClearLead;
import org.asterixjedi.cli.link.LinkedFiles;
import org.asterixjedi.cli.link.OneToOne;
import org.asterixjedi.cli.report.Tally;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "link",
        customSynopsis = "jedi link LEFT RIGHT [--overlap S | --similarity S | --tau N] [--all | --top K] [OPTION]...",
        description = {
            "Find the documents of two files that describe the same thing.",
            "Prints {\"left\", \"right\", \"overlap\"} lines, by left row. Each row is in at most one pair, the best pairs"
                    + " first. Without a threshold, it keeps those whose overlap clearly beats their rows' runners-up."
        },
        footer = {
            "  jedi link catalogue.jsonl shop.csv",
            "  jedi link a.jsonl b.jsonl --overlap 0.3 --id /id --report links.html",
            "  jedi link a.jsonl b.jsonl --top 3 --by overlap"
        })
final class LinkCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "LEFT", description = "A file or folder, as for dedup; - is standard input.")
    private String leftFile = "";

    @Parameters(index = "1", paramLabel = "RIGHT", description = "Another. Its keys and its format may differ.")
    private String rightFile = "";

    @Mixin
    private ThresholdFlags threshold = new ThresholdFlags();

    @Option(names = "--all", description = "Print every pair within the threshold.")
    private boolean all;

    @Option(names = "--top", paramLabel = "K", description = "Print the K best for each left row.")
    private @Nullable Long top;

    @Option(names = "--by", paramLabel = "MEASURE", description = Arguments.BY)
    private @Nullable String by;

    @Mixin
    private ReportFlag report = new ReportFlag();

    @Mixin
    private IdFlag id = new IdFlag();

    @Option(names = "--left-id", paramLabel = "PATH", description = "As --id, for LEFT alone.")
    private @Nullable String leftId;

    @Option(names = "--right-id", paramLabel = "PATH", description = "As --id, for RIGHT alone.")
    private @Nullable String rightId;

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Option(names = "--left-records", paramLabel = "PATH", description = "As --records, for LEFT alone.")
    private @Nullable String leftRecords;

    @Option(names = "--right-records", paramLabel = "PATH", description = "As --records, for RIGHT alone.")
    private @Nullable String rightRecords;

    @Mixin
    private InputFlags input = new InputFlags();

    LinkCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Criterion criterion = criterion();
        Tally tally = report.newTally(criterion, false);
        if (tally != null) {
            terminal.outlastReader();
        }
        InputFile.requireOneStandardInput(List.of(leftFile), rightFile);
        IdFlag ofLeft = id.unless("--left-id", leftId);
        IdFlag ofRight = id.unless("--right-id", rightId);
        TreeReaders readers = new TreeReaders(ofLeft.addedTo(ofRight.addedTo(treeFlags.options())));
        OnExit interruption = terminal.noteOfInterruption();
        try (interruption;
                Rows left = ofLeft.rows(open(leftFile, "--left-records", leftRecords), readers, terminal);
                Rows right = ofRight.rows(open(rightFile, "--right-records", rightRecords), readers, terminal)) {
            LinkedFiles files = new LinkedFiles(left, right, criterion, terminal);
            readers.warnOfUnmatchedPaths(terminal);
            if (top != null && by == null && threshold.criterion() == null) {
                terminal.warn("--top goes by edits, which see no words: two texts are equal or not;"
                        + " --by overlap compares their words, and --by distance keeps the edits");
            }
            JsonLines lines = new JsonLines(terminal);
            PairSink print = (leftRow, rightRow, farness) -> lines.print(json -> {
                json.writeNumberField("left", leftRow);
                json.writeNumberField("right", rightRow);
                criterion.write(json, farness);
                left.describe(json, "left_", leftRow);
                right.describe(json, "right_", rightRow);
            });
            link(files, print, tally == null ? (leftRow, rightRow, farness) -> {} : tally::add);
            String read = "left: " + left.documents().summary() + "; right: "
                    + right.documents().summary();
            String found = Text.count(lines.count(), "pair") + ", " + rule();
            terminal.flush();
            report.write(
                    tally,
                    "Links between " + ReportFlag.names(List.of(leftFile, rightFile)),
                    read
                            + (usesOwnRule()
                                    ? ". The command printed " + found
                                            + ". This page shows the pairs that a threshold would give instead."
                                    : "; " + rule()),
                    left,
                    right,
                    terminal);
            terminal.summarize(read + "\njedi: " + found + (lines.count() == 0 ? advice(left, right) : ""));
        }
        return 0;
    }

    private void link(LinkedFiles files, PairSink print, PairSink count) {
        PairSink both = (left, right, farness) -> {
            print.accept(left, right, farness);
            count.accept(left, right, farness);
        };
        if (all || top != null) {
            files.nearest(top == null ? NeighbourSearch.ALL : (int) Math.min(top, NeighbourSearch.ALL), both);
        } else if (usesOwnRule()) {
            OneToOne matching = files.oneToOne();
            files.forEachTrusted(matching, print);
            files.forEach(matching, count);
        } else {
            files.forEach(files.oneToOne(), both);
        }
    }

    private Criterion criterion() {
        Criterion within = threshold.criterion();
        if (all && top != null) {
            throw new UserError("give either --all or --top");
        }
        if (all && within == null) {
            throw new UserError("--all needs a threshold: --overlap, --similarity or --tau");
        }
        if (top != null && top < 1) {
            throw new UserError("--top must be at least 1, not " + top);
        }
        if (by != null && (within != null || top == null)) {
            throw new UserError("--by goes with --top; a threshold picks its own measure");
        }
        if (within != null) {
            return within;
        }
        return top == null
                ? ThresholdFlags.within(Measure.OVERLAP, ClearLead.LEAST_OVERLAP)
                : ThresholdFlags.unbounded(by);
    }

    private boolean usesOwnRule() {
        return top == null && threshold.criterion() == null;
    }

    private String rule() {
        if (top != null) {
            return "the " + Text.number(top) + " best for each left row";
        }
        return all ? "all that are within the threshold" : usesOwnRule() ? ClearLead.IN_WORDS : "one to one";
    }

    private static String advice(Rows left, Rows right) {
        return left.documents().rows() == 0 || right.documents().rows() == 0
                ? ""
                : "; --top 1 --by overlap shows each row's best";
    }

    private Documents open(String file, String recordsFlag, @Nullable String records) {
        return records == null
                ? input.open(List.of(file), Destination.COMPARE, terminal)
                : input.open(List.of(file), Arguments.pointer(recordsFlag, records), Destination.COMPARE, terminal);
    }
}
