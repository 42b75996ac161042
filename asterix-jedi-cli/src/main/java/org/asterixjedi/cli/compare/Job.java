package org.asterixjedi.cli.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.Matching;
import org.asterixjedi.Matching.Pair;
import org.asterixjedi.RowGroups;
import org.asterixjedi.UnknownPathException;
import org.asterixjedi.cli.input.MasterFile;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Runs the Java API on the files of {@code dedup}, {@code link} or {@code assign}, with progress, warnings and errors for a terminal. */
public final class Job {
    /** A pair to ask a person about, with its documents as JSON. */
    public record Question(int left, int right, double probability, String leftDocument, String rightDocument) {}

    private static final Matching.Listener NOBODY = new Matching.Listener() {};

    private final Rows left;
    private final Rows right;
    private final boolean links;
    private final TreeReaders readers;
    private final Terminal terminal;
    private final Set<String> warnedPaths = new HashSet<>();
    private final List<Matching.Assigned> assigned = new ArrayList<>();
    private final LongAdder pairCount = new LongAdder();
    private volatile int unusedAnswers;
    private volatile int oneSidedAnswers;
    private volatile List<String> leftOut = List.of();

    /** With no right rows, the job is to group the left ones, or to assign those that follow a master. */
    public Job(Rows left, @Nullable Rows right, TreeReaders readers, Terminal terminal) {
        this.left = left;
        this.right = right == null ? left : right;
        this.links = right != null;
        this.readers = readers;
        this.terminal = terminal;
    }

    /**
     * Returns the groups, of which a link has none.
     *
     * @param threshold that of the matching, if it has one, to warn if it is too loose
     * @param pairs prints them; it may be null if only groups are wanted
     * @param report hears what is learned and found
     */
    public RowGroups run(
            Matching matching,
            @Nullable Criterion threshold,
            @Nullable Consumer<Pair<Integer, Integer>> pairs,
            Matching.Listener report) {
        pairCount.reset();
        ValueCounts values = threshold == null ? null : new ValueCounts(threshold);
        try (Watcher watcher = new Watcher(values, report)) {
            Consumer<Pair<Integer, Integer>> watched = pair -> {
                watcher.writing(pair);
                Objects.requireNonNull(pairs).accept(pair);
            };
            MasterFile master = left.documents().master();
            if (master != null) {
                return assign(matching, master, pairs, watcher);
            }
            if (!links) {
                return matching.dedup(left.source(values, _ -> true), pairs == null ? null : watched, watcher);
            }
            matching.link(left.source(values, _ -> true), right.source(values, _ -> true), watched, watcher);
            return new RowGroups(0);
        } catch (UnknownPathException e) {
            throw readers.unknownPath(
                    String.valueOf(e.getMessage()),
                    e.path(),
                    links ? "; where the files' names differ, give --only for each, or --agree LEFT=RIGHT" : "");
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        } catch (UncheckedIOException e) {
            throw TemporaryFolder.failure(Objects.requireNonNull(e.getCause()));
        }
    }

    private RowGroups assign(
            Matching matching, MasterFile master, @Nullable Consumer<Pair<Integer, Integer>> pairs, Watcher watcher)
            throws IOException {
        assigned.clear();
        if (left.documents().rows() > master.rows()) {
            matching.assign(
                    left.source(null, row -> row <= master.rows()),
                    left.source(null, row -> row > master.rows()),
                    master,
                    assigned::add,
                    watcher);
        }
        RowGroups groups = new RowGroups(left.documents().rows());
        long[] sorted = IntStream.rangeClosed(1, master.rows())
                .mapToLong(master::group)
                .sorted()
                .toArray();
        int[] firsts = new int[sorted.length];
        for (int row = 1; row <= master.rows(); row++) {
            int at = Arrays.binarySearch(sorted, master.group(row));
            firsts[at] = firsts[at] == 0 ? row : firsts[at];
            groups.connect(firsts[at], row);
        }
        for (Matching.Assigned arrival : assigned) {
            arrival.match().ifPresent(match -> {
                groups.connect(match, arrival.row());
                if (pairs != null) {
                    pairs.accept(new Pair<>(match, arrival.row(), arrival.score(), OptionalDouble.empty()));
                }
            });
        }
        return groups;
    }

    /** The arrivals of the last run, if the rows start with a master. */
    public List<Matching.Assigned> assigned() {
        return assigned;
    }

    /** The pairs whose answers would help most. */
    public List<Question> questions(Matching matching, int count) {
        List<Pair<Integer, Integer>> pairs = new ArrayList<>();
        run(matching.asking(count), null, pairs::add, NOBODY);
        Set<Integer> leftRows = new HashSet<>();
        Set<Integer> rightRows = links ? new HashSet<>() : leftRows;
        pairs.forEach(pair -> {
            leftRows.add(pair.left());
            rightRows.add(pair.right());
        });
        Map<Integer, String> lefts = left.texts(leftRows);
        Map<Integer, String> rights = links ? right.texts(rightRows) : lefts;
        return pairs.stream()
                .map(pair -> new Question(
                        pair.left(),
                        pair.right(),
                        pair.score(),
                        Objects.requireNonNull(lefts.get(pair.left())),
                        Objects.requireNonNull(rights.get(pair.right()))))
                .toList();
    }

    /** The answers, with each document that names a row as {@linkplain ShownRows it is shown} replaced by that row's. */
    public List<Matching.Answer> aboutRows(List<Matching.Answer> answers) {
        Set<String> texts = answers.stream()
                .flatMap(answer -> Stream.of(answer.left(), answer.right()))
                .collect(Collectors.toSet());
        Map<String, String> whole = new HashMap<>(ShownRows.documents(left, readers, texts));
        whole.putAll(links ? ShownRows.documents(right, readers, texts) : Map.of());
        return answers.stream()
                .map(answer -> new Matching.Answer(
                        whole.getOrDefault(answer.left(), answer.left()),
                        whole.getOrDefault(answer.right(), answer.right()),
                        answer.same(),
                        answer.name()))
                .toList();
    }

    /** Throws a {@link UserError} if the matching's answers cannot all be obeyed. That shows without any rows. */
    public void checkAnswers(Matching matching) {
        try {
            MasterFile master = left.documents().master();
            if (master != null) {
                matching.assign(_ -> {}, _ -> {}, master, _ -> {}, NOBODY);
            } else if (links) {
                matching.link(Map.of(), Map.of());
            } else {
                matching.groups(Map.of());
            }
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        } catch (IllegalArgumentException e) {
            throw new UserError(String.valueOf(e.getMessage()), e);
        }
    }

    public Rows left() {
        return left;
    }

    /** The left rows again, if they are grouped. */
    public Rows right() {
        return right;
    }

    public boolean links() {
        return links;
    }

    /** Such as "read 9 documents". */
    public String summary() {
        return links
                ? "left: " + left.documents().summary() + "; right: "
                        + right.documents().summary()
                : left.documents().summary();
    }

    /** Of the last run. */
    public long pairCount() {
        return pairCount.sum();
    }

    /** Those whose documents were in no row of the last run. */
    public int unusedAnswers() {
        return unusedAnswers;
    }

    /** Those of the unused answers whose documents are both in one of two files. */
    public int oneSidedAnswers() {
        return oneSidedAnswers;
    }

    /** Such as "; left out as ids or timestamps: /id", or nothing. */
    public String leftOutSummary() {
        return leftOut.isEmpty()
                ? ""
                : "; left out as " + (leftOut.size() == 1 ? "an id or a timestamp: " : "ids or timestamps: ")
                        + Text.printable(String.join(", ", leftOut)) + " (--only or --agree brings one back)";
    }

    private final class Watcher implements Matching.Listener, AutoCloseable {
        private final @Nullable ValueCounts values;
        private final Matching.Listener report;
        private volatile @Nullable Progress bar;
        private boolean isWriting;

        Watcher(@Nullable ValueCounts values, Matching.Listener report) {
            this.values = values;
            this.report = report;
        }

        @Override
        public void unmatched(String path) {
            if (warnedPaths.add(path)) {
                readers.complainOf(path, terminal);
            }
        }

        @Override
        public void comparing(DoubleSupplier done) {
            if (values != null) {
                values.warn(terminal, "a typical document");
                if (readers.keepsOnlySome() && values.sawEmptyDocuments()) {
                    terminal.warn("some rows have none of the members of --only, and so are no edit apart");
                }
            }
            Progress comparing = terminal.progress("Comparing");
            comparing.follow(done);
            bar = comparing;
        }

        @Override
        public void learned(List<Matching.Trust> fields, int unused) {
            unusedAnswers = unused;
            report.learned(fields, unused);
        }

        @Override
        public void oneSided(int answers) {
            oneSidedAnswers = answers;
        }

        @Override
        public void leftOut(List<String> paths) {
            leftOut = paths;
        }

        @Override
        public void doubted(Matching.Doubt doubt) {
            String path = doubt.path();
            terminal.warn(Text.printable(doubt.reason()
                    + (path.isEmpty()
                            ? ""
                            : "; --agree " + Text.shellWord(path) + " keeps them apart, and --ignore "
                                    + Text.shellWord(path) + " makes them one")
                    + "; --review asks you about some pairs, and learns from your answers"));
        }

        @Override
        public void found(int one, int other, double score, long pairs, Supplier<List<Matching.Evidence>> why) {
            pairCount.add(pairs);
            report.found(one, other, score, pairs, why);
        }

        /** Pairs come by their left rows, which so tell how far the rest of the run is. */
        void writing(Pair<Integer, Integer> pair) {
            if (!isWriting) {
                isWriting = true;
                close();
                bar = terminal.progressOfResults();
            }
            Objects.requireNonNull(bar)
                    .accept((double) pair.left() / left.documents().rows());
        }

        @Override
        public void close() {
            Progress shown = bar;
            if (shown != null) {
                shown.close();
            }
        }
    }
}
