package org.asterixjedi.bench.algorithms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.paper.Baseline;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Times the exact distance against the authors' C++, against Algorithm 1, and on near-duplicates of growing size, in
 * CPU time on parsed and sorted trees. Every answer is checked against Algorithm 1.
 *
 * <p>Each row of the output compares {@code value} with {@code reference}. A row whose case is "geometric mean" or
 * "worst" sums up its group.
 */
public final class AlgorithmRunner {
    private static final String HEADER = "group\tcase\tnodes\tdistance\tunit\tvalue\treference\tratio";
    private static final int LARGE = 900;
    private static final int NEAR = 10;
    private static final int SCALING_NODES = 5_000;
    private static final long SEED = 2022;

    private record Case(String name, Tree a, Tree b, int distance) {}

    private record Row(
            String name, int nodes, int distance, String unit, double value, double reference, double ratio) {}

    private final CollectionFiles documents;
    private final Distances tuned = new Distances();
    private final Baseline baseline = new Baseline(new Budget(1L << 30));
    private final Map<String, List<Row>> groups = new TreeMap<>();

    private AlgorithmRunner(Path data) {
        documents = new CollectionFiles(data);
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2 || arguments.length > 3) {
            System.err.println("usage: AlgorithmRunner DATA_DIRECTORY OUTPUT.tsv [PEER.tsv]");
            System.exit(2);
        }
        run(Path.of(arguments[0]), arguments.length == 3 ? Path.of(arguments[2]) : null, Path.of(arguments[1]));
    }

    /** Needs a heap of 1 GB. Without the peer's timings, its groups have our times alone. */
    public static void run(Path data, @Nullable Path peer, Path output) throws IOException {
        AlgorithmRunner runner = new AlgorithmRunner(data);
        runner.measurePairs(peer == null ? Map.of() : PairRow.peerTimes(peer));
        for (String collection : List.of("flights", "compat", "countries")) {
            runner.measureScaling(collection, false);
            runner.measureScaling(collection, true);
        }
        Files.write(output, runner.report());
    }

    private void measurePairs(Map<PairRow, Double> peerTimes) throws IOException {
        Map<PairRow, Case> pairs = new LinkedHashMap<>();
        List<Case> large = new ArrayList<>();
        for (PairRow row : PairRow.all()) {
            Tree a = documents.tree(row.collection(), row.line());
            Case pair = solved(row.toString(), a, documents.tree(row.collection(), row.otherLine()));
            pairs.put(row, pair);
            if (a.size() >= LARGE) {
                large.add(pair);
                large.add(solved(row.collection() + " " + row.line() + " edited", a, NearDuplicates.of(a, SEED)));
            }
        }
        // One round for the compiler.
        pairs.values().forEach(this::time);
        large.forEach(this::time);
        pairs.forEach((row, pair) -> {
            int nodes = pair.a.size();
            String group = nodes < 100 ? "peer_0050" : nodes < LARGE ? "peer_0250" : "peer_1000";
            addSpeedUp(group, pair, peerTimes.getOrDefault(row, Double.NaN));
        });
        for (Case pair : large) {
            double plain = Meter.microseconds(() -> baseline.distance(pair.a, pair.b), pair.distance);
            addSpeedUp(pair.distance <= NEAR ? "baseline_near" : "baseline_far", pair, plain);
        }
    }

    /** The larger pair is the smaller with unchanged documents between its parts, so it must have the same distance. */
    private void measureScaling(String collection, boolean asObject) {
        List<Tree> parts = new ArrayList<>();
        int line = 0;
        for (int nodes = 0; nodes < SCALING_NODES; line++) {
            parts.add(documents.tree(collection, line));
            nodes += parts.get(line).size() + (asObject ? 1 : 0);
        }
        Tree a = NearDuplicates.join(parts, asObject);
        List<Tree> fillers = new ArrayList<>();
        for (int nodes = 0; nodes < 9 * a.size(); line++) {
            Tree filler = documents.tree(collection, line);
            fillers.add(filler);
            nodes += filler.size() + (asObject ? 1 : 0);
        }
        Tree b = NearDuplicates.of(a, SEED);
        String name = collection + (asObject ? " in an object" : " in an array");
        Case small = padded(name, a, b, List.of(), baseline.distance(a, b));
        Case big = padded(name, a, b, fillers, small.distance);
        addGrowth("scaling_memory", big, "bytes", memory(big), memory(small));
        double bigTime = Double.MAX_VALUE;
        double smallTime = Double.MAX_VALUE;
        // Taking turns gives both sizes the same share of any disturbance.
        for (int round = 0; round < 5; round++) {
            bigTime = Math.min(bigTime, time(big));
            smallTime = Math.min(smallTime, time(small));
        }
        addGrowth("scaling_time", big, "us", bigTime, smallTime);
    }

    private static Case padded(String name, Tree a, Tree b, List<Tree> fillers, int distance) {
        return new Case(name, NearDuplicates.padded(a, fillers), NearDuplicates.padded(b, fillers), distance);
    }

    private Case solved(String name, Tree a, Tree b) {
        return new Case(name, a, b, baseline.distance(a, b));
    }

    private double time(Case pair) {
        return Meter.microseconds(() -> tuned.distance(pair.a, pair.b), pair.distance);
    }

    /** All that a first call allocates, the trees' views included, which bounds what it holds at any moment. */
    private static double memory(Case pair) {
        IntSupplier firstCall = () -> new Distances().distance(pair.a, pair.b);
        return (double) Meter.allocatedBytes(firstCall, pair.distance);
    }

    private void addSpeedUp(String group, Case pair, double reference) {
        double time = time(pair);
        add(group, new Row(pair.name, pair.a.size(), pair.distance, "us", time, reference, reference / time));
    }

    private void addGrowth(String group, Case big, String unit, double value, double reference) {
        add(group, new Row(big.name, big.a.size(), big.distance, unit, value, reference, value / reference));
    }

    private void add(String group, Row row) {
        groups.computeIfAbsent(group, name -> new ArrayList<>()).add(row);
    }

    private List<String> report() {
        List<String> lines = new ArrayList<>(List.of(HEADER));
        groups.forEach((group, rows) -> {
            for (Row row : rows) {
                lines.add(String.join(
                        "\t",
                        group,
                        row.name,
                        Integer.toString(row.nodes),
                        Integer.toString(row.distance),
                        row.unit,
                        format(row.value),
                        format(row.reference),
                        format(row.ratio)));
            }
            var logs = rows.stream()
                    .mapToDouble(row -> Math.log(row.ratio))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (logs.getCount() > 0) {
                double worst = group.startsWith("scaling") ? logs.getMax() : logs.getMin();
                lines.add(group + "\tgeometric mean\t\t\t\t\t\t" + format(Math.exp(logs.getAverage())));
                lines.add(group + "\tworst\t\t\t\t\t\t" + format(Math.exp(worst)));
            }
        });
        return lines;
    }

    private static String format(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.1f", value);
    }
}
