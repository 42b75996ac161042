package org.asterixjedi.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One lookup of the paper's protocol: a document at the 25, 50 or 75% size quantile, with τ at a share of its size. */
record PaperLookup(String dataset, int quantile, int line, int nodes, int tau) {
    private static final double PEER_LIMIT_MILLIS = 20_000;

    /** The twelve lookups in a collection whose documents have these sizes. */
    static List<PaperLookup> in(String dataset, int[] sizes) {
        List<Integer> bySize = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingInt(line -> sizes[line]))
                .toList();
        List<PaperLookup> lookups = new ArrayList<>();
        for (int quantile : new int[] {25, 50, 75}) {
            int line = bySize.get(sizes.length * quantile / 100);
            for (int percent : new int[] {5, 10, 20, 30}) {
                lookups.add(new PaperLookup(dataset, quantile, line, sizes[line], sizes[line] * percent / 100));
            }
        }
        return lookups;
    }

    /** The peer's time limit where it did not finish, and NaN if its table lacks this lookup. */
    double peerMillis(List<Map<String, String>> peer) {
        return rowIn(peer)
                .map(row -> TsvFile.number(row, "time_us") / 1_000)
                .map(millis -> millis.isNaN() ? PEER_LIMIT_MILLIS : millis)
                .orElse(Double.NaN);
    }

    double peerCandidates(List<Map<String, String>> peer) {
        return rowIn(peer).map(row -> TsvFile.number(row, "after_index")).orElse(Double.NaN);
    }

    private Optional<Map<String, String>> rowIn(List<Map<String, String>> peer) {
        return peer.stream()
                .filter(row -> "lookup".equals(row.get("kind"))
                        && dataset.equals(row.get("dataset"))
                        && TsvFile.number(row, "query_line") == line
                        && TsvFile.number(row, "tau") == tau)
                .findFirst();
    }

    @Override
    public String toString() {
        return dataset + " line " + line + " at tau " + tau;
    }
}
