package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A TSV file with a header, as a map for each row. */
final class TsvFile {
    private TsvFile() {}

    static List<Map<String, String>> read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        String[] header = lines.isEmpty() ? new String[0] : lines.get(0).split("\t", -1);
        List<Map<String, String>> rows = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            String[] fields = lines.get(line).split("\t", -1);
            Map<String, String> row = new HashMap<>();
            for (int column = 0; column < Math.min(header.length, fields.length); column++) {
                row.put(header[column], fields[column]);
            }
            rows.add(row);
        }
        return rows;
    }

    /** NaN for a cell that is empty or absent. */
    static double number(Map<String, String> row, String column) {
        String cell = row.getOrDefault(column, "");
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
