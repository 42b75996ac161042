package org.asterixjedi.cli.merge;

import com.fasterxml.jackson.core.JsonPointer;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.asterixjedi.cli.input.KnownPaths;

/** Merges one group after another, and counts those that lose something. Documents are JSON text. */
public final class Merger {
    /** Takes each value that a merge drops. {@code kept} is "null" if nothing stands in its place. */
    public interface Conflicts {
        void add(int row, String path, String kept, String dropped);
    }

    private final List<List<String>> together;
    private final Set<String> expectedToDiffer;
    private final boolean fillsInOrder;
    private final List<String> columns;
    private int groupsWithConflict;
    private int mixedGroups;

    /**
     * @param together sets of paths whose values all come from one row
     * @param expectedToDiffer paths such as an id's, which the counts leave out
     * @param fillsInOrder whether a gap takes the next row's value, in place of the commonest
     * @param columns the order of the members, if the documents are from a table
     */
    public Merger(
            List<List<String>> together, Set<String> expectedToDiffer, boolean fillsInOrder, List<String> columns) {
        this.together = together;
        this.expectedToDiffer = expectedToDiffer;
        this.fillsInOrder = fillsInOrder;
        this.columns = columns;
    }

    /** The first of the rows is kept, and the others fill its gaps. */
    public String merge(List<Integer> rows, IntFunction<String> documents, Conflicts conflicts) {
        // Copies are parsed once, as a group may have millions.
        Map<String, Value> parsed = new HashMap<>();
        List<Value> group = rows.stream()
                .map(row -> parsed.computeIfAbsent(documents.apply(row), Value::of))
                .toList();
        Map<String, Value> settled = new HashMap<>();
        for (List<String> paths : together) {
            Value source = sourceOf(paths.stream().map(JsonPointer::compile).toList(), group);
            paths.forEach(path -> settled.put(path, source.at(JsonPointer.compile(path))));
        }
        Value merged = merge("", group, settled);

        // It is mixed if it has a value that only rows with a conflict have.
        Set<String> onlyFromConflicts = new HashSet<>();
        merged.forEachLeaf("", group.get(0), (path, own, first) -> onlyFromConflicts.add(path));
        boolean hasConflict = false;
        for (int at = 0; at < rows.size(); at++) {
            int row = rows.get(at);
            List<String> agreeing = new ArrayList<>();
            List<String> differing = new ArrayList<>();
            group.get(at).forEachLeaf("", merged, (path, own, kept) -> {
                boolean isSame = own.isSameAs(kept);
                (isSame ? agreeing : differing).add(path);
                if (!isSame) {
                    conflicts.add(row, path, kept.toJson(), own.toJson());
                }
            });
            differing.removeIf(expectedToDiffer::contains);
            hasConflict |= !differing.isEmpty();
            if (differing.isEmpty()) {
                agreeing.forEach(onlyFromConflicts::remove);
            }
        }
        groupsWithConflict += hasConflict ? 1 : 0;
        mixedGroups += onlyFromConflicts.isEmpty() ? 0 : 1;
        return merged.toJson();
    }

    /** The first row that has any of the paths, or a later one that has its values and more. */
    private static Value sourceOf(List<JsonPointer> paths, List<Value> group) {
        Value source = group.get(0);
        for (Value row : group) {
            boolean hasAll = true;
            boolean hasMore = false;
            for (JsonPointer path : paths) {
                hasAll &= source.at(path).isGap() || source.at(path).isSameAs(row.at(path));
                hasMore |= source.at(path).isGap() && !row.at(path).isGap();
            }
            source = hasAll && hasMore ? row : source;
        }
        return source;
    }

    /** {@code values} are what the rows have at the path, the kept row's first. */
    private Value merge(String path, List<Value> values, Map<String, Value> settled) {
        if (settled.containsKey(path)) {
            return settled.get(path);
        }
        Value chosen = values.get(0).isGap()
                        && !(path.isEmpty() && values.get(0).json().equals("{}"))
                ? filling(values)
                : values.get(0);
        if (!chosen.json().equals("{}")) {
            return chosen;
        }
        // The members of an inner object, such as an address, belong together, unless the user has said which do.
        boolean mayMix = path.isEmpty() || settled.keySet().stream().anyMatch(inner -> inner.startsWith(path + "/"));
        List<Value> sources = new ArrayList<>(List.of(chosen));
        Set<Value> distinct = new HashSet<>(sources);
        for (Value other : values) {
            if (mayMix || distinct.stream().noneMatch(other::contradicts)) {
                sources.add(other);
                distinct.addAll(mayMix ? List.of() : List.of(other));
            }
        }
        Set<String> names = new LinkedHashSet<>(path.isEmpty() ? columns : List.of());
        sources.forEach(source -> names.addAll(source.members().keySet()));
        Map<String, Value> members = new LinkedHashMap<>();
        for (String name : names) {
            members.put(
                    name,
                    merge(
                            path + KnownPaths.step(name),
                            Lists.transform(sources, source -> source.member(name)),
                            settled));
        }
        members.values().removeIf(Value::isAbsent);
        return Value.object(members);
    }

    /** In a tie the earlier value wins. If all are gaps, so does the earliest that is written. */
    private Value filling(List<Value> values) {
        Map<String, List<Value>> byMeaning = values.stream()
                .filter(value -> !value.isGap())
                .collect(Collectors.groupingBy(Value::meaning, LinkedHashMap::new, Collectors.toList()));
        return byMeaning.values().stream()
                .max(Comparator.comparingInt(same -> fillsInOrder ? 0 : same.size()))
                .orElse(values)
                .stream()
                .filter(value -> !value.isAbsent())
                .findFirst()
                .orElse(Value.ABSENT);
    }

    public int groupsWithConflict() {
        return groupsWithConflict;
    }

    /** Those that were filled from a row that disagrees elsewhere. */
    public int mixedGroups() {
        return mixedGroups;
    }

    /** Those of the paths at which the document has nothing. */
    public static List<String> absentFrom(String document, List<String> paths) {
        Value value = Value.of(document);
        return paths.stream()
                .filter(path -> value.at(JsonPointer.compile(path)).isAbsent())
                .toList();
    }
}
