package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonIndex;
import org.asterixjedi.JsonTree;
import org.asterixjedi.bench.algorithms.Meter;

/** The paper's lookups through {@link JsonIndex}, in CPU time. Each is checked against a scan. */
final class JavaLookupBenchmark {
    private record Timed(PaperLookup lookup, int results, double millis, double peerMillis) {
        double speedUp() {
            return peerMillis / millis;
        }
    }

    private JavaLookupBenchmark() {}

    static void run(RealData data, List<Map<String, String>> peer, Figures figures, Path table) throws IOException {
        Jedi jedi = Jedi.create();
        List<Timed> times = new ArrayList<>();
        for (String dataset : RealData.NAMES) {
            List<JsonTree> trees =
                    data.documents(dataset).stream().map(jedi::parse).toList();
            Map<Integer, JsonTree> byLine = new LinkedHashMap<>();
            trees.forEach(tree -> byLine.put(byLine.size(), tree));
            JsonIndex<Integer> index = jedi.index(byLine);
            for (PaperLookup lookup : PaperLookup.in(
                    dataset, trees.stream().mapToInt(JsonTree::size).toArray())) {
                JsonTree query = trees.get(lookup.line());
                Supplier<List<JsonIndex.Match<Integer>>> search =
                        () -> index.within(query, JsonIndex.By.DISTANCE, lookup.tau());
                List<Integer> scanned = byLine.keySet().stream()
                        .filter(line -> jedi.within(query, trees.get(line), lookup.tau()))
                        .toList();
                Server.check(
                        search.get().stream()
                                .map(JsonIndex.Match::id)
                                .sorted()
                                .toList()
                                .equals(scanned),
                        lookup + " differs from a scan");
                double micros = Meter.microseconds(() -> search.get().size(), scanned.size());
                times.add(new Timed(lookup, scanned.size(), micros / 1_000, lookup.peerMillis(peer)));
            }
        }
        write(times, table);
        summarise(times, figures);
    }

    private static void write(List<Timed> times, Path table) throws IOException {
        List<String> lines = new ArrayList<>(List.of("dataset\tquery_line\tnodes\ttau\tresults\tjava_ms\tpeer_ms"));
        for (Timed time : times) {
            PaperLookup lookup = time.lookup;
            lines.add(String.format(
                    Locale.ROOT,
                    "%s\t%d\t%d\t%d\t%d\t%.4f\t%.3f",
                    lookup.dataset(),
                    lookup.line(),
                    lookup.nodes(),
                    lookup.tau(),
                    time.results,
                    time.millis,
                    time.peerMillis));
        }
        Files.write(table, lines);
    }

    private static void summarise(List<Timed> times, Figures figures) throws IOException {
        double[] millis = times.stream().mapToDouble(Timed::millis).sorted().toArray();
        figures.add(
                "Java index: the median of %d lookups took %.3f ms, and the slowest %.0f ms",
                millis.length, millis[millis.length / 2], millis[millis.length - 1]);
        List<Timed> compared = times.stream()
                .filter(time -> !Double.isNaN(time.peerMillis))
                .sorted(Comparator.comparingDouble(Timed::speedUp))
                .toList();
        if (!compared.isEmpty()) {
            figures.add(
                    "Java index: faster than the peer on %d of %d; %.1f times as fast at the median, and %.2f at worst (%s)",
                    compared.stream().filter(time -> time.speedUp() > 1).count(),
                    compared.size(),
                    compared.get(compared.size() / 2).speedUp(),
                    compared.get(0).speedUp(),
                    compared.get(0).lookup);
        }
    }
}
