package org.asterixjedi.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.asterixjedi.Matching;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.compare.Criterion;
import org.asterixjedi.cli.compare.Job;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.output.WholeFile;
import org.asterixjedi.cli.report.MatcherReport;
import org.asterixjedi.cli.report.Report;
import org.asterixjedi.cli.report.Tally;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --report}, for the commands that find pairs. */
final class ReportFlag implements AutoCloseable {
    /** The page's command has a threshold of its own, and writes no page. */
    private static final Pattern REPLACED_FLAG = Pattern.compile("(?s)--(?:report|tau|similarity|overlap|by)(=.*)?");

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page that shows the pairs, and why they match.")
    private @Nullable Path file;

    private @Nullable WholeFile draft;
    private @Nullable Tally tally;
    private final MatcherReport matcherReport = new MatcherReport();

    /** What collects the pairs for the page, if one is wanted. A wrong name fails here, before any work. */
    Matching.Listener start(
            @Nullable Criterion criterion, boolean oneCollection, boolean asksQuestions, Terminal terminal) {
        if (file == null) {
            return new Matching.Listener() {};
        }
        if (asksQuestions) {
            throw new UserError("--report shows a result, and --questions gives none");
        }
        // In "--report a.jsonl b.jsonl" the page's name is forgotten, and data would be overwritten.
        if (!file.toString().matches("(?is).*\\.html?")) {
            throw new UserError("--report must name a file that ends in .html, not '" + file + "'");
        }
        WrittenFiles.requireOwn("--report", file, Objects.requireNonNull(command));
        try {
            draft = new WholeFile(file);
        } catch (IOException e) {
            throw failure(e);
        }
        terminal.outlastReader();
        tally = criterion == null ? null : new Tally(criterion.scoring().measure(), criterion.limit(), oneCollection);
        return tally == null ? matcherReport : tally;
    }

    /** Does nothing if no page is wanted. With no groups it shows pairs. An earlier page stays until {@link #publish}. */
    void write(String title, String note, Job job, @Nullable RowGroups groups, Terminal terminal) {
        if (draft == null) {
            return;
        }
        Report.Rows lefts = shown(job.left(), job.links() ? "left " : "");
        Report.Rows rights = job.links() ? shown(job.right(), "right ") : lefts;
        Progress progress = terminal.progress("Writing the report");
        try (progress) {
            String page = tally == null
                    ? matcherReport.html(title, note, groups, lefts, rights)
                    : thresholdReport(title, note, tally).html(tally, lefts, rights);
            draft.stream().write(page.getBytes(UTF_8));
            draft.stream().flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** For when nothing else can fail any more. */
    void publish() {
        try {
            if (draft != null) {
                draft.publish();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UserError failure(IOException cause) {
        return new UserError(
                "--report " + WholeFile.failure(String.valueOf(file), cause).getMessage(), cause);
    }

    @Override
    public void close() {
        if (draft != null) {
            draft.close();
        }
    }

    private Report thresholdReport(String title, String note, Tally counted) {
        List<String> words = commandWithoutThreshold();
        int end = words.contains("--") ? words.indexOf("--") : words.size();
        String flag = ThresholdFlags.flagOf(counted.measure());
        return new Report(title, note, words.subList(0, end), flag, words.subList(end, words.size()));
    }

    /** For a title: files without their folders, or just their number. */
    static String names(List<String> files) {
        return files.size() > 2
                ? Text.count(files.size(), "file")
                : files.stream()
                        .map(name -> name.equals("-") ? "standard input" : name.replaceFirst("(?s).*/(?=.)", ""))
                        .collect(Collectors.joining(" and "));
    }

    private static Report.Rows shown(Rows rows, String side) {
        return numbers -> {
            Map<Integer, Report.Row> shown = new HashMap<>();
            rows.trees(numbers).forEach((row, tree) -> shown.put(row, new Report.Row(side + rows.nameOf(row), tree)));
            return shown;
        };
    }

    private List<String> commandWithoutThreshold() {
        List<String> typed = Objects.requireNonNull(command)
                .root()
                .commandLine()
                .getParseResult()
                .originalArgs();
        List<String> words = new ArrayList<>(List.of("jedi"));
        for (Iterator<String> rest = typed.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            Matcher flag = REPLACED_FLAG.matcher(word);
            if (!flag.matches() || words.contains("--")) {
                words.add(word);
            } else if (flag.group(1) == null) {
                rest.next();
            }
        }
        return words;
    }
}
