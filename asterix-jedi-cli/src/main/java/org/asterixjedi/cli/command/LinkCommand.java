package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.Matching;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.output.Output;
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
        name = "link",
        customSynopsis =
                "jedi link LEFT RIGHT [--overlap S | --similarity S | --tau N] [--many | --all | --top K] [OPTION]...",
        description = {
            "Find the documents of two files that describe the same thing.",
            "Prints {\"left\", \"right\", \"overlap\", \"probability\"} lines, by left row. Each row is in at most one pair, the best pairs"
                    + " first. With no threshold the matcher estimates; a threshold goes by its measure alone."
        },
        footer = {
            "  jedi link catalogue.jsonl shop.csv --joined --output joined.xlsx",
            "  jedi link invoices.csv suppliers.csv --many --agree /country=/land",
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

    @Option(names = "--joined", description = "Print every row of both files, beside its partner if it has one.")
    private boolean joined;

    @Option(names = "--many", description = "Give each left row its best match, even if other left rows have the same.")
    private boolean many;

    @Option(names = "--all", description = "Print every pair within the threshold.")
    private boolean all;

    @Option(names = "--top", paramLabel = "K", description = "Print the K best for each left row.")
    private @Nullable Long top;

    @Option(names = "--by", paramLabel = "MEASURE", description = Arguments.BY)
    private @Nullable String by;

    @Mixin
    private MatchFlags match = new MatchFlags();

    @Mixin
    private final ReportFlag report = new ReportFlag();

    @Mixin
    private IdFlag id = new IdFlag();

    @Option(names = "--left-id", paramLabel = "PATH", description = "As --id, for LEFT alone.")
    private @Nullable String leftId;

    @Option(names = "--right-id", paramLabel = "PATH", description = "As --id, for RIGHT alone.")
    private @Nullable String rightId;

    @Mixin
    private OutputFlags outputFlags = new OutputFlags();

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
        InputFile.requireOneStandardInput(List.of(leftFile), rightFile);
        IdFlag ofLeft = id.unless("--left-id", leftId);
        IdFlag ofRight = id.unless("--right-id", rightId);
        Matching matching =
                match.matching(ofLeft.addedTo(ofRight.addedTo(treeFlags.jedi())), criterion, true, terminal);
        if (many || all || top != null) {
            matching = matching.keepingBest(
                    many ? 1 : (int) Math.min(top == null ? Long.MAX_VALUE : top, Integer.MAX_VALUE));
        }

        TreeReaders readers = ofLeft.readers(treeFlags, ofRight);
        List<String> files = List.of(leftFile, rightFile);
        Matching.Listener page = report.start(criterion, false, match.asksQuestions(), terminal);
        OnExit interruption = terminal.noteOfInterruption();
        try (interruption;
                report;
                Output output = outputFlags.open(terminal);
                Rows left = ofLeft.rows(open(leftFile, "--left-records", leftRecords), readers, terminal);
                Rows right = ofRight.rows(open(rightFile, "--right-records", rightRecords), readers, terminal)) {

            Job job = new Job(left, right, readers, terminal);
            Results results = new Results(output, terminal, left, right, criterion);
            matching = match.withAnswers(matching, job, files, terminal);
            if (match.asksQuestions()) {
                match.printQuestions(matching, job, results, output, terminal);
                return 0;
            }
            if (top != null && by == null && threshold.criterion() == null) {
                terminal.warn("--top goes by edits, which see no words: two texts are equal or not;"
                        + " --by overlap compares their words, and --by distance keeps the edits");
            }
            List<Matching.Pair<Integer, Integer>> pairs = new ArrayList<>();
            job.run(matching, threshold.criterion(), joined ? pairs::add : results.pairs(), page);
            if (joined) {
                results.joined(pairs);
            }
            String found = Text.count(job.pairCount(), "pair") + ", " + rule() + match.summary(job);
            terminal.flush();
            report.write(
                    "Links between " + ReportFlag.names(files),
                    job.summary() + "; " + (criterion == null ? found : rule()),
                    job,
                    null,
                    terminal);
            String wrote = output.finish();
            report.publish();
            terminal.summarize(job.summary() + "\njedi: " + found
                    + (job.pairCount() == 0 ? advice(job, criterion == null) : "") + wrote);
        }
        return 0;
    }

    /** Null for the matcher. */
    private @Nullable Criterion criterion() {
        Criterion within = threshold.criterion();
        if (many && (all || top != null)) {
            throw new UserError("--many gives each left row its best, so it goes with neither --all nor --top");
        }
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
        return within != null || top == null ? within : ThresholdFlags.unbounded(by);
    }

    private String rule() {
        if (top != null) {
            return "the " + Text.number(top) + " best for each left row";
        }
        return all ? "all that are within the threshold" : many ? "many to one" : "one to one";
    }

    private String advice(Job job, boolean byMatcher) {
        return job.left().documents().rows() == 0 || job.right().documents().rows() == 0
                ? ""
                : (byMatcher ? match.adviceOnNoPair() : "") + "; --top 1 --by overlap shows each row's best";
    }

    private Documents open(String file, String recordsFlag, @Nullable String records) {
        return records == null
                ? input.open(List.of(file), Destination.COMPARE, terminal)
                : input.open(List.of(file), Arguments.pointer(recordsFlag, records), Destination.COMPARE, terminal);
    }
}
