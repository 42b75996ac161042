package org.asterixjedi.bench.algorithms;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Two documents of a collection, by their lines counted from 0. */
record PairRow(String collection, int line, int otherLine) {
    /** The pairs on which the peer was timed. */
    static List<PairRow> all() throws IOException {
        try (InputStream in = Objects.requireNonNull(PairRow.class.getResourceAsStream("pairs.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .map(fields -> new PairRow(fields[0], Integer.parseInt(fields[1]), Integer.parseInt(fields[2])))
                    .toList();
        }
    }

    /** The microseconds of each {@code quickjedi_pair} row that the peer finished. */
    static Map<PairRow, Double> peerTimes(Path tsv) throws IOException {
        List<String> lines = Files.readAllLines(tsv);
        List<String> header = lines.isEmpty() ? List.of() : List.of(lines.get(0).split("\t", -1));
        List<String> needed = List.of("kind", "dataset", "query_line", "other_line", "time_us");
        if (!header.containsAll(needed)) {
            throw new IOException(tsv + " lacks one of the columns " + needed);
        }
        Map<PairRow, Double> times = new HashMap<>();
        for (String line : lines) {
            String[] fields = line.split("\t", -1);
            if (fields.length != header.size()) {
                continue;
            }
            List<String> row =
                    needed.stream().map(name -> fields[header.indexOf(name)]).toList();
            if (row.get(0).equals("quickjedi_pair") && !row.get(4).isEmpty()) {
                times.put(
                        new PairRow(row.get(1), Integer.parseInt(row.get(2)), Integer.parseInt(row.get(3))),
                        Double.parseDouble(row.get(4)));
            }
        }
        return times;
    }

    @Override
    public String toString() {
        return collection + " " + line + "/" + otherLine;
    }
}
