package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;

/** The paper's lookups on the eight collections through SQL++, by index and by scan. Also top-10 for the median document. */
final class LookupBenchmark {
    private static final List<String> STAGES = List.of(
            "documents",
            "candidates",
            "after_label_bound",
            "accepted_by_upper_bound",
            "verified",
            "results",
            "scanned_partitions");
    private static final int ROUNDS = 9;
    private static final double SLOW_PEER_MILLIS = 500;

    /** {@code peerMillis} is the peer's time limit where it did not finish, and NaN if it is not known. */
    private record Lookup(
            String dataset,
            int line,
            int nodes,
            int tau,
            double indexMillis,
            double scanMillis,
            double peerMillis,
            double peerCandidates,
            JsonNode profile) {
        boolean usedIndex() {
            return profile.path("scanned_partitions").asInt() == 0;
        }

        @Override
        public String toString() {
            return dataset + " line " + line + " at tau " + tau;
        }
    }

    private final RealData data;
    private final Figures figures;
    private final List<Lookup> lookups = new ArrayList<>();
    private final List<Map<String, String>> peerRows;
    private final Set<String> withTopK = new HashSet<>();

    LookupBenchmark(RealData data, List<Map<String, String>> peerRows, Figures figures) {
        this.peerRows = peerRows;
        this.data = data;
        this.figures = figures;
    }

    void run(Path table) throws IOException {
        try (Server server = new Server(Server.CORES)) {
            for (String dataset : RealData.NAMES) {
                measure(server, dataset);
            }
        }
        write(table);
        summarise();
    }

    private void measure(Server server, String dataset) throws IOException {
        List<String> documents = data.documents(dataset);
        Jedi jedi = Jedi.create();
        int[] sizes = documents.stream()
                .mapToInt(document -> jedi.parse(document).size())
                .toArray();
        server.load(dataset, documents);
        server.index(dataset);
        figures.add(
                "%s: index of %.1f bytes a node",
                dataset,
                (double) server.bytes(dataset, true) / IntStream.of(sizes).sum());
        for (PaperLookup lookup : PaperLookup.in(dataset, sizes)) {
            JsonNode query = Json.MAPPER.readTree(documents.get(lookup.line()));
            warmUp(server, dataset, query);
            lookups.add(measure(server, lookup, query));
            if (lookup.quantile() == 50 && lookup.nodes() < 1_000 && withTopK.add(dataset)) {
                List<Server.Timed> times = server.medians(
                        3,
                        server.planned(Statements.topK(dataset, query, 10, true), "JSIM_NEAREST"),
                        Statements.topK(dataset, query, 10, false));
                Server.check(
                        times.get(0).rows().equals(times.get(1).rows()),
                        "top-10 of " + dataset + " differs from a scan's");
                figures.add(
                        "%s: top-10 in %.0f ms, by scan %.0f ms",
                        dataset, times.get(0).millis(), times.get(1).millis());
            }
        }
    }

    /** The first collection would otherwise pay for compiling the engine. */
    private void warmUp(Server server, String dataset, JsonNode query) {
        if (lookups.isEmpty()) {
            server.medians(
                    200, Statements.lookup(dataset, query, 3, true), Statements.lookup(dataset, query, 3, false));
        }
    }

    private Lookup measure(Server server, PaperLookup lookup, JsonNode query) {
        String dataset = lookup.dataset();
        int tau = lookup.tau();
        Query indexed = server.planned(Statements.lookup(dataset, query, tau, true), "JSIM_SEARCH");
        List<Server.Timed> times = server.against(ROUNDS, indexed, Statements.lookup(dataset, query, tau, false));
        Server.checkSameRows(times.get(0), times.get(1), dataset + " at tau " + tau);
        return new Lookup(
                dataset,
                lookup.line(),
                lookup.nodes(),
                tau,
                times.get(0).millis(),
                times.get(1).millis(),
                lookup.peerMillis(peerRows),
                lookup.peerCandidates(peerRows),
                server.profile(dataset, query, tau));
    }

    private void write(Path table) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add("dataset\tquery_line\tnodes\ttau\tindex_ms\tscan_ms\tpeer_ms\tpeer_candidates\t"
                + String.join("\t", STAGES));
        for (Lookup lookup : lookups) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%s\t%d\t%d\t%d\t%.1f\t%.1f\t%.3f\t%.0f\t%s",
                    lookup.dataset(),
                    lookup.line(),
                    lookup.nodes(),
                    lookup.tau(),
                    lookup.indexMillis(),
                    lookup.scanMillis(),
                    lookup.peerMillis(),
                    lookup.peerCandidates(),
                    STAGES.stream()
                            .map(stage -> lookup.profile().path(stage).asText())
                            .collect(Collectors.joining("\t"))));
        }
        Files.write(table, lines);
    }

    private void summarise() throws IOException {
        Lookup slowest = worst(lookups, Lookup::indexMillis);
        figures.add(
                "%d lookups finished; the slowest took %.0f ms (%s)", lookups.size(), slowest.indexMillis(), slowest);
        Lookup nearScan = worst(lookups, lookup -> lookup.indexMillis() / lookup.scanMillis());
        figures.add("at worst %.2f times the scan (%s)", nearScan.indexMillis() / nearScan.scanMillis(), nearScan);
        List<Lookup> slowForPeer = lookups.stream()
                .filter(lookup -> lookup.peerMillis() > SLOW_PEER_MILLIS)
                .toList();
        if (slowForPeer.isEmpty()) {
            return;
        }
        Lookup nearPeer = worst(slowForPeer, lookup -> lookup.indexMillis() / lookup.peerMillis());
        figures.add(
                "on the %d lookups where the peer needs over 500 ms, at least %.1f times faster (%s)",
                slowForPeer.size(), nearPeer.peerMillis() / nearPeer.indexMillis(), nearPeer);
        figures.add(
                "the peer is faster on %d lookups",
                lookups.stream()
                        .filter(lookup -> lookup.peerMillis() < lookup.indexMillis())
                        .count());
        List<Lookup> probed = lookups.stream()
                .filter(lookup -> lookup.usedIndex() && !Double.isNaN(lookup.peerCandidates()))
                .toList();
        double fetched = probed.stream()
                .mapToDouble(lookup -> lookup.profile().path("candidates").asDouble())
                .sum();
        double peerFetched = probed.stream().mapToDouble(Lookup::peerCandidates).sum();
        figures.add(
                "%d lookups that use the index and that the peer finished fetch %.0f records, %.2f of the peer's %.0f",
                probed.size(), fetched, fetched / peerFetched, peerFetched);
    }

    private static Lookup worst(List<Lookup> among, ToDoubleFunction<Lookup> badness) {
        return Collections.max(among, Comparator.comparingDouble(badness));
    }
}
