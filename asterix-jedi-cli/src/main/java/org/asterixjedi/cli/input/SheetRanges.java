package org.asterixjedi.cli.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.lang3.StringUtils;

/** The merged cells and the links of a sheet. It lists them after its rows, so they take a reading of their own. */
final class SheetRanges {
    /** Merged cells have no link. */
    private record Range(long top, long bottom, int left, int right, String link) {}

    private final Queue<Range> ahead = new PriorityQueue<>(Comparator.comparingLong(Range::top));
    private final List<Range> current = new ArrayList<>();
    private final Map<Range, Cell> mergedValues = new HashMap<>();

    SheetRanges(Workbook workbook, Workbook.Sheet sheet) throws IOException, XMLStreamException {
        Map<String, Workbook.Relationship> targets = workbook.relationships(sheet.part());
        try (Xml xml = workbook.open(sheet.part())) {
            while (xml.nextIn("")) {
                if (xml.name().equals("mergeCell")) {
                    add(xml.attribute("ref", ""), "");
                } else if (xml.name().equals("hyperlink")) {
                    Workbook.Relationship target = targets.get(xml.attribute("id", ""));
                    String place = xml.attribute("location", "");
                    String link = (target == null ? "" : target.target()) + (place.isEmpty() ? "" : "#" + place);
                    add(link.isEmpty() ? "" : xml.attribute("ref", ""), link);
                }
            }
        }
    }

    /** Takes an address such as B2 or A2:A3. */
    private void add(String address, String link) {
        if (address.matches("[A-Z]+\\d+(:[A-Z]+\\d+)?")) {
            String first = StringUtils.substringBefore(address, ':');
            String last = address.substring(address.indexOf(':') + 1);
            ahead.add(new Range(
                    rowOf(first), rowOf(last), SheetReader.columnOf(first), SheetReader.columnOf(last), link));
        }
    }

    private static long rowOf(String address) {
        return Long.parseLong(StringUtils.getDigits(address));
    }

    /** Rows come in order. A merged value goes down its first column only, so that a title does not look like a header. */
    void applyTo(long line, List<Cell> cells) {
        while (!ahead.isEmpty() && ahead.element().top() <= line) {
            current.add(ahead.remove());
        }
        current.removeIf(range -> range.bottom() < line);
        mergedValues.keySet().removeIf(range -> range.bottom() < line);
        for (Range range : current) {
            for (int at = range.left();
                    !range.link().isEmpty() && at <= Math.min(range.right(), cells.size() - 1);
                    at++) {
                Cell cell = cells.get(at);
                cells.set(at, cell.text().isEmpty() || !cell.link().isEmpty() ? cell : cell.linkedTo(range.link()));
            }
        }
        for (Range range : current) {
            Cell own = range.left() < cells.size() ? cells.get(range.left()) : Cell.EMPTY;
            if (range.link().isEmpty() && range.top() == line) {
                mergedValues.put(range, own.shownAs(""));
            } else if (own.text().isEmpty() && mergedValues.containsKey(range)) {
                SheetReader.put(cells, range.left(), mergedValues.get(range));
            }
        }
    }
}
