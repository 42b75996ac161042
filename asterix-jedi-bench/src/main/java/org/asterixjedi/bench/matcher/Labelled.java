package org.asterixjedi.bench.matcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * A collection with known duplicates.
 *
 * @param sides the JSON of each row: one list to group, or two to link
 * @param truth the true pairs, as rows from 1
 */
public record Labelled(String name, List<List<String>> sides, List<Rows> truth) {
    private static final String TRUTH = ".truth.tsv.gz";
    private static final List<String> SIDES = List.of(".left.jsonl.gz", ".right.jsonl.gz");

    /** A left and a right row, or two rows of one file, the lower first. */
    public record Rows(int left, int right) {}

    /** All the collections of a folder. */
    public static List<Labelled> in(Path folder) throws IOException {
        List<Labelled> collections = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path truth : files.filter(file -> file.toString().endsWith(TRUTH))
                    .sorted()
                    .toList()) {
                String name = truth.getFileName().toString().replace(TRUTH, "");
                List<List<String>> sides = new ArrayList<>();
                for (String side : SIDES) {
                    if (Files.exists(folder.resolve(name + side))) {
                        sides.add(lines(folder.resolve(name + side)));
                    }
                }
                collections.add(new Labelled(
                        name,
                        sides,
                        lines(truth).stream()
                                .map(line -> line.split("\t", 2))
                                .map(rows -> new Rows(Integer.parseInt(rows[0]), Integer.parseInt(rows[1])))
                                .toList()));
            }
        }
        return collections;
    }

    private static List<String> lines(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return List.of(new String(in.readAllBytes(), UTF_8).split("\n", 0));
        }
    }

    public boolean links() {
        return sides.size() == 2;
    }

    /** The rows of the smaller side. */
    int rows() {
        return sides.stream().mapToInt(List::size).min().orElse(0);
    }

    /** Every true pair is broken up, by leaving one of its rows out. */
    Labelled withoutDuplicates() {
        return keeping(strangers());
    }

    /** Two files as one; or one as two, with the first row of each thing on the left and its second on the right. */
    Labelled recast() {
        List<String> rows = sides.get(0);
        if (links()) {
            return new Labelled(
                    name,
                    List.of(sides.stream().flatMap(List::stream).toList()),
                    truth.stream()
                            .map(pair -> new Rows(pair.left, rows.size() + pair.right))
                            .toList());
        }
        Map<Integer, Integer> seconds = new HashMap<>();
        truth.forEach(pair -> seconds.putIfAbsent(pair.left, pair.right));
        List<List<String>> split = List.of(new ArrayList<>(), new ArrayList<>());
        List<Rows> pairs = new ArrayList<>();
        for (int row : strangers().get(0)) {
            Integer second = seconds.get(row);
            split.get(second == null ? row % 2 : 0).add(rows.get(row - 1));
            if (second != null) {
                split.get(1).add(rows.get(second - 1));
                pairs.add(new Rows(split.get(0).size(), split.get(1).size()));
            }
        }
        return new Labelled(name, split, pairs);
    }

    /** At most so many rows of each side that have no partner, and the rows of so many true pairs. */
    Labelled sample(int strangers, int pairs, Random random) {
        List<Set<Integer>> kept = new ArrayList<>();
        for (Set<Integer> side : strangers()) {
            kept.add(new TreeSet<>(drawn(side, strangers, random)));
        }
        for (Rows pair : drawn(truth, pairs, random)) {
            kept.get(0).add(pair.left);
            kept.get(kept.size() - 1).add(pair.right);
        }
        return keeping(kept);
    }

    /** So many rows without a partner, and so many groups of up to five rows. */
    Labelled sampleOfGroups(int strangers, int groups, Random random) {
        Set<Integer> kept = new TreeSet<>(drawn(strangers().get(0), strangers, random));
        for (Rows one : drawn(truth, groups, random)) {
            kept.add(one.left);
            truth.stream().filter(pair -> pair.left == one.left).limit(4).forEach(pair -> kept.add(pair.right));
        }
        return keeping(List.of(kept));
    }

    private static <T> List<T> drawn(Collection<T> all, int count, Random random) {
        List<T> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(count, shuffled.size()));
    }

    private List<Set<Integer>> strangers() {
        List<Set<Integer>> kept = sides.stream()
                .<Set<Integer>>map(side -> new TreeSet<>(
                        IntStream.rangeClosed(1, side.size()).boxed().toList()))
                .toList();
        for (int pair = 0; links() && pair < truth.size(); pair += 2) {
            kept.get(0).remove(truth.get(pair).left);
        }
        truth.stream()
                .filter(pair -> !links() || kept.get(0).contains(pair.left))
                .forEach(pair -> kept.get(kept.size() - 1).remove(pair.right));
        return kept;
    }

    private Labelled keeping(List<Set<Integer>> kept) {
        List<List<String>> rows = new ArrayList<>();
        List<Map<Integer, Integer>> numbers = new ArrayList<>();
        for (int side = 0; side < sides.size(); side++) {
            rows.add(new ArrayList<>());
            numbers.add(new HashMap<>());
            for (int row : kept.get(side)) {
                rows.get(side).add(sides.get(side).get(row - 1));
                numbers.get(side).put(row, rows.get(side).size());
            }
        }
        return new Labelled(
                name,
                rows,
                truth.stream()
                        .map(pair -> new Rows(
                                numbers.get(0).getOrDefault(pair.left, 0),
                                numbers.get(sides.size() - 1).getOrDefault(pair.right, 0)))
                        .filter(pair -> pair.left > 0 && pair.right > 0)
                        .toList());
    }
}
