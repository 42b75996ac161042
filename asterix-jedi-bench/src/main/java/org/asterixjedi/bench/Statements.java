package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import org.asterixjedi.cli.client.Query;

/** The SQL++ that the benchmarks time. */
final class Statements {
    private Statements() {}

    static Query lookup(String dataset, JsonNode query, int tau, boolean index) {
        return Query.of("SELECT VALUE d.id FROM `" + dataset + "` d WHERE " + hint(index)
                        + "jedi_within(d.doc, $q, $tau);")
                .with("q", query)
                .with("tau", tau);
    }

    static Query overlap(String dataset, JsonNode query, double least, boolean index) {
        return Query.of("SELECT VALUE d.id FROM `" + dataset + "` d WHERE " + hint(index)
                        + "jedi_overlap(d.doc, $q) >= $least;")
                .with("q", query)
                .with("least", least);
    }

    static Query topK(String dataset, JsonNode query, int k, boolean index) {
        return Query.of("SELECT VALUE d.id FROM `" + dataset + "` d ORDER BY " + hint(index)
                        + "jedi(d.doc, $q), d.id LIMIT $k;")
                .with("q", query)
                .with("k", k);
    }

    /** Counts the pairs within tau whose first row is one of every {@code sampleOneIn}. */
    static Query selfJoin(String dataset, int tau, int sampleOneIn, boolean index) {
        String sample = sampleOneIn == 1 ? "" : "a.id % " + sampleOneIn + " = 0 AND ";
        return Query.of("SELECT VALUE count(*) FROM `" + dataset + "` b, `" + dataset + "` a WHERE " + sample
                        + "a.id < b.id AND " + hint(index) + "jedi_within(a.doc, b.doc, $tau);")
                .with("tau", tau);
    }

    /** The nearest other row for one row in every {@code sampleOneIn}. */
    static Query nearestOther(String dataset, int sampleOneIn, boolean index) {
        return Query.of("SELECT VALUE [a.id, (SELECT VALUE b.id FROM `" + dataset + "` b WHERE b.id != a.id ORDER BY "
                + hint(index) + "jedi(a.doc, b.doc), b.id LIMIT 1)] FROM `" + dataset + "` a"
                + (sampleOneIn == 1 ? "" : " WHERE a.id % " + sampleOneIn + " = 0") + ";");
    }

    private static String hint(boolean index) {
        return index ? "" : Server.SKIP_INDEX;
    }
}
