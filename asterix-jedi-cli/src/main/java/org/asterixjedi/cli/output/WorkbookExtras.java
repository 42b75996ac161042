package org.asterixjedi.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Scanner;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds what a workbook has beyond one sheet of values, which is all that {@link WorkbookWriter} would write back. */
public final class WorkbookExtras {
    /** By the start of a part's name. */
    private static final Map<String, String> PARTS = Map.of(
            "xl/comments", "comments",
            "xl/media/", "pictures",
            "xl/charts/", "charts",
            "xl/drawings/drawing", "drawings",
            "xl/pivot", "pivot tables",
            "xl/tables/", "formatted tables",
            "xl/externalLinks/", "links to other workbooks",
            "xl/vbaProject", "macros");

    /** By an element of a sheet, or of the styles. */
    private static final Map<String, String> ELEMENTS = Map.of(
            "f", "formulas",
            "mergeCell", "merged cells",
            "dataValidation", "rules for valid data",
            "conditionalFormatting", "conditional formats",
            "patternFill patternType=\"solid\"", "coloured cells");

    private static final Pattern ELEMENT =
            Pattern.compile("<(?:\\w+:)?(" + String.join("|", ELEMENTS.keySet()) + ")[ />]");

    private WorkbookExtras() {}

    /** Words for a message, such as "formulas". */
    public static Set<String> in(Path workbook) throws IOException {
        Set<String> found = new TreeSet<>();
        int sheets = 0;
        try (ZipFile zip = new ZipFile(workbook.toFile())) {
            for (ZipEntry part : zip.stream().toList()) {
                PARTS.keySet().stream()
                        .filter(part.getName()::startsWith)
                        .map(PARTS::get)
                        .forEach(found::add);
                boolean isSheet = part.getName().matches("xl/\\w*sheets/[^/]+\\.xml");
                if (isSheet && ++sheets > 1) {
                    found.add("other sheets");
                } else if (isSheet || part.getName().equals("xl/styles.xml")) {
                    try (Scanner text = new Scanner(zip.getInputStream(part), UTF_8)) {
                        text.useDelimiter("<")
                                .tokens()
                                .map(token -> ELEMENT.matcher("<" + token))
                                .filter(Matcher::lookingAt)
                                .forEach(element -> found.add(ELEMENTS.get(element.group(1))));
                    }
                }
            }
        }
        return found;
    }
}
