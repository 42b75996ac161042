package org.asterixjedi.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.RowGroups;
import org.asterixjedi.cli.compare.RowTexts;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.merge.Merger;
import org.asterixjedi.cli.merge.Recency;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that go with {@code --merge}, and the merge of a collection's groups by them. */
final class MergeFlags implements AutoCloseable {
    @Option(
            names = "--newest",
            paramLabel = "PATH",
            description =
                    "With --merge: keep the row with the latest date or greatest number here, and fill from the next.")
    private @Nullable String newest;

    @Option(
            names = "--together",
            paramLabel = "PATH,PATH",
            description = "With --merge: take all these members from one row, as for an address. May be repeated.")
    private List<String> together = new ArrayList<>();

    @Option(
            names = "--conflicts",
            paramLabel = "FILE",
            description = "With --merge: write each value that was dropped there.")
    private @Nullable Path conflictsFile;

    private final List<String> paths = new ArrayList<>();
    private final List<List<String>> sets = new ArrayList<>();
    private @Nullable Output conflicts;

    /** Wrong flags fail here, before any work. */
    void start(boolean merges, OutputFlags outputFlags, Terminal terminal) {
        if (!merges && (newest != null || !together.isEmpty() || conflictsFile != null)) {
            throw new UserError("--newest, --together and --conflicts go with --merge");
        }
        for (String set : together) {
            // A column's name may have a comma, but a path starts with a slash.
            sets.add(List.of(set.split(", ?(?=/)")));
            for (String path : sets.get(sets.size() - 1)) {
                if (paths.stream()
                        .anyMatch(other -> (other + "/").startsWith(path + "/") || path.startsWith(other + "/"))) {
                    throw new UserError(
                            "--together names " + Text.shellWord(path) + " twice; a member can be in one set only");
                }
                addPath("--together", path);
            }
        }
        if (newest != null) {
            addPath("--newest", newest);
        }
        conflicts = conflictsFile == null ? null : outputFlags.open("--conflicts", conflictsFile, terminal);
    }

    private void addPath(String flag, String path) {
        if (Arguments.pointer(flag, path).matches()) {
            throw new UserError(flag + " must name a member, such as /city");
        }
        paths.add(path);
    }

    /** Writes a document for each group, and returns what the summary should add. */
    String merge(Rows rows, RowGroups groups, Results results) {
        int[] nextInGroup = new int[rows.documents().rows() + 1];
        groups.forEach(group -> IntStream.range(1, group.length).forEach(at -> nextInGroup[group[at - 1]] = group[at]));
        Comparator<Integer> order = order(rows, row -> groups.first(row) != row || nextInGroup[row] > 0, results);
        Set<String> expectedToDiffer = Stream.of(newest, rows.idPath())
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.toSet());
        Merger merger = new Merger(
                sets, expectedToDiffer, newest != null, rows.documents().shape().columns());
        IntFunction<Merger.Conflicts> dropped = results.conflicts(conflicts);
        try (RowTexts later = new RowTexts()) {
            results.read(rows, row -> groups.first(row) != row, later::put);
            results.unique(
                    groups,
                    (first, document) -> nextInGroup[first] == 0
                            ? document
                            : merger.merge(
                                    Stream.iterate(first, row -> row > 0, row -> nextInGroup[row])
                                            .sorted(order)
                                            .toList(),
                                    row -> row == first ? document : Objects.requireNonNull(later.get(row)),
                                    dropped.apply(first)));
        }
        return merger.groupsWithConflict() == 0
                ? ""
                : "; dropped a different value in " + Text.count(merger.groupsWithConflict(), "group")
                        + (merger.mixedGroups() == 0
                                ? ""
                                : ", and filled " + Text.number(merger.mixedGroups())
                                        + " from a row that disagrees elsewhere")
                        + " (--conflicts FILE lists the values; --newest PATH and --together PATH,PATH choose among them)";
    }

    /** The order in which a group's rows give their values. Also checks that the paths exist. */
    private Comparator<Integer> order(Rows rows, IntPredicate isInGroup, Results results) {
        Recency recency = newest == null ? null : new Recency(newest);
        if (!paths.isEmpty() && rows.documents().rows() > 0) {
            results.read(rows, row -> true, (row, document) -> {
                paths.retainAll(paths.isEmpty() ? paths : Merger.absentFrom(document, paths));
                if (recency != null) {
                    recency.add(row, document, isInGroup.test(row));
                }
            });
            if (!paths.isEmpty()) {
                throw rows.unknownPath(paths.get(0), "merge by");
            }
        }
        return recency == null ? Comparator.comparingLong(rows.documents()::number) : recency.newestFirst();
    }

    /** As {@link Output#finish}, for the conflicts. */
    String finish() {
        return conflicts == null ? "" : conflicts.finish();
    }

    @Override
    public void close() {
        if (conflicts != null) {
            conflicts.close();
        }
    }
}
