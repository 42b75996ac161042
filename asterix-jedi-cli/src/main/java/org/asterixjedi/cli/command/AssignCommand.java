package org.asterixjedi.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.commons.io.FilenameUtils;
import org.asterixjedi.MatchModel;
import org.asterixjedi.Matching;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.NewRows;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.input.MasterFile;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.output.OutputFormat;
import org.asterixjedi.cli.output.UpdateLock;
import org.asterixjedi.cli.output.WorkbookExtras;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "assign",
        customSynopsis =
                "jedi assign [FILE...] --known MASTER [--model FILE | --tau N | --similarity S | --overlap S] [--update | --mark | --merge] [OPTION]...",
        description = {
            "Put new rows into the groups of a master list, whose own rows stay in their groups.",
            "Prints {\"row\", \"group\", \"new\", \"match\", \"probability\"} for each new row. With neither a model nor a"
                    + " threshold, the matcher learns from MASTER."
        },
        footer = {
            "  jedi dedup history.csv --id /id --mark --output master.csv --save-model model.json",
            "  jedi assign week1.csv --known master.csv --model model.json --id /id --update",
            "  jedi assign --known master.csv --merge --output customers.xlsx"
        })
final class AssignCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..*", paramLabel = "FILE", description = "The new rows: files or folders, as for dedup.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--known",
            required = true,
            paramLabel = "MASTER",
            description = "What --mark wrote, or a plain file in which each row is its own group.")
    private String known = "";

    @Option(names = "--model", paramLabel = "FILE", description = "What dedup --save-model wrote.")
    private @Nullable Path modelFile;

    @Mixin
    private ThresholdFlags threshold = new ThresholdFlags();

    @Option(names = "--update", description = "Also replace MASTER with the next master, whole or not at all.")
    private boolean update;

    @Option(names = "--mark", description = "Print the next master: the known rows, and then the new ones.")
    private boolean printMarked;

    @Option(names = "--merge", description = "Print one merged row for each group.")
    private boolean printMerged;

    @Option(
            names = "--no-chains",
            description = "Let a new row be the match of a later one only if it had none itself.")
    private boolean noChains;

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

    AssignCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Criterion criterion = threshold.criterion();
        check(criterion);
        Matching matching = match.matching(id.addedTo(treeFlags.jedi()), criterion, false, terminal);
        matching = noChains ? matching.withoutChains() : matching;
        TreeReaders readers = id.readers(treeFlags);
        if (modelFile != null) {
            try {
                MatchModel model = MatchModel.load(modelFile);
                matching = matching.withModel(model);
                readers = readers.under(TreeOptions.read(model.options()));
            } catch (IllegalArgumentException e) {
                throw new UserError(modelFile + ": " + Text.printable(String.valueOf(e.getMessage())), e);
            } catch (IOException e) {
                throw InputFile.failure(modelFile.toString(), e);
            }
        }
        Matching.Listener page = report.start(criterion, false, match.asksQuestions(), terminal);
        OnExit interruption = terminal.noteOfInterruption();
        MasterFile master = new MasterFile(known);
        String updated = "";
        try (interruption;
                report;
                merge;
                Output output = outputFlags.open(terminal);
                UpdateLock _ = update ? lock() : null;
                Output next = update ? outputFlags.replacing(Path.of(known), format(), terminal) : null;
                Rows rows = id.rows(input.open(master, files, terminal), readers, terminal)) {
            merge.start(printMerged && !match.asksQuestions(), outputFlags, terminal);
            NewRows.readAndCheck(rows, master, readers.ignoredPaths(), terminal);
            if (update) {
                checkWritable(master);
            }
            Job job = new Job(rows, null, readers, terminal);
            Results results = new Results(output, terminal, rows, rows, criterion);
            matching = match.withAnswers(matching, job, files, terminal);
            if (match.asksQuestions()) {
                match.printQuestions(matching, job, results, output, terminal);
                return 0;
            }
            RowGroups groups = job.run(matching, criterion, null, page);
            String summary = job.summary() + found(job) + match.summary(job);
            report.write("New rows of " + ReportFlag.names(files), summary, job, null, terminal);
            // The master comes first, so that no group is printed which it does not have.
            if (next != null) {
                new Results(next, terminal, rows, rows, criterion).marked(groups);
                updated = next.finish();
            }
            if (printMerged) {
                summary += merge.merge(rows, groups, results);
            } else if (printMarked) {
                results.marked(groups);
            } else {
                results.assigned(job.assigned(), master);
            }
            summary += updated + output.finish() + merge.finish();
            report.publish();
            terminal.summarize(summary);
        } catch (UserError e) {
            throw updated.isEmpty()
                    ? e
                    : new UserError(e.getMessage() + "; " + known + " has the new rows all the same", e);
        }
        return 0;
    }

    private void check(@Nullable Criterion criterion) {
        if (criterion != null && modelFile != null) {
            throw new UserError("give either a threshold or --model");
        }
        if (printMarked && printMerged) {
            throw new UserError("give either --mark or --merge; each is a result of its own");
        }
        if (update && match.asksQuestions()) {
            throw new UserError("--update stores a result, and --questions gives none");
        }
        if (files.isEmpty() && !(printMarked || printMerged || update)) {
            throw new UserError("give a file of new rows, or --merge or --mark to print the master as it is");
        }
        if (Files.isDirectory(Path.of(known)) || (update && !Files.isRegularFile(Path.of(known)))) {
            throw new UserError("--known must name one file that exists, not '" + known + "'");
        }
        InputFile.requireOneStandardInput(files, known);
    }

    private UpdateLock lock() {
        return UpdateLock.on(Path.of(known), () -> terminal.summarize("waiting for another update of " + known));
    }

    private OutputFormat format() {
        OutputFormat format = OutputFormat.named(FilenameUtils.getExtension(known));
        if (format == null) {
            throw new UserError("--update writes only .jsonl, .csv, .tsv and .xlsx, and not " + known
                    + "; --mark --output FILE writes the next master there");
        }
        return format;
    }

    private void checkWritable(MasterFile master) throws IOException {
        Set<String> lost = format().isText() ? Set.of() : WorkbookExtras.in(Path.of(known));
        if (!lost.isEmpty() || master.hasTitle()) {
            throw new UserError("--update cannot write back all of " + known + ", which has "
                    + (lost.isEmpty() ? "lines above its header" : String.join(", ", lost))
                    + "; remove those, or write the next master to another file with --mark --output FILE");
        }
    }

    private static String found(Job job) {
        long matched =
                job.assigned().stream().filter(row -> row.match().isPresent()).count();
        long torn = job.assigned().stream().filter(row -> !row.also().isEmpty()).count();
        return job.assigned().isEmpty()
                ? ""
                : "; " + Text.number(matched) + " joined a group, "
                        + Text.number(job.assigned().size() - matched) + " started one"
                        + (torn == 0 ? "" : "; " + Text.number(torn) + " also matched another group");
    }
}
