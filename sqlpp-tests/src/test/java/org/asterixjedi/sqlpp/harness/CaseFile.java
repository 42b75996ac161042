package org.asterixjedi.sqlpp.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;

/** A file of steps, in the format that this module's README describes. A line that is not understood is an error. */
public record CaseFile(String name, List<Step> steps) {
    /** The folder of all case files, from this module's folder. */
    public static final Path ROOT = Path.of("cases");

    private static final String SUFFIX = ".case";
    private static final Pattern DIRECTIVE = Pattern.compile("--- (ordered rows|rows|parameters|error|warning"
            + "|no warnings|uses|does not use|plan has|plan lacks|no scan|built-ins only)(?::(.*))?\\s*");

    /** The files at or below a path that is relative to {@link #ROOT}, where a file's suffix may be left out. */
    public static List<CaseFile> under(String path) {
        Path file = ROOT.resolve(path + SUFFIX);
        try (Stream<Path> files = Files.walk(Files.exists(file) ? file : ROOT.resolve(path))) {
            return files.filter(found -> found.toString().endsWith(SUFFIX))
                    .sorted()
                    .map(CaseFile::read)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CaseFile read(Path file) {
        try {
            String folder = file.toAbsolutePath().resolveSibling("").normalize().toString();
            return parse(file.toString(), Files.readString(file).replace("${FOLDER}", folder));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static CaseFile parse(String name, String text) {
        List<Step> steps = new ArrayList<>();
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++);
            String location = name + ":" + next;
            StringBuilder body = new StringBuilder();
            while (isMarker(line) && next < lines.size() && !isMarker(lines.get(next))) {
                String bodyLine = lines.get(next++);
                body.append(bodyLine.startsWith("#") ? "" : bodyLine).append('\n');
            }
            if (line.startsWith("===")) {
                Step step = new Step(line.substring(3).strip(), location);
                step.statements = body.toString().strip();
                steps.add(step);
            } else if (isMarker(line) && !steps.isEmpty()) {
                addDirective(steps.get(steps.size() - 1), line, body.toString(), location);
            } else if (!line.isBlank() && !line.startsWith("#")) {
                throw new IllegalArgumentException(location + ": expected a step, as in \"=== title\"");
            }
        }
        if (steps.isEmpty()) {
            throw new IllegalArgumentException(name + " has no steps");
        }
        steps.forEach(CaseFile::check);
        return new CaseFile(name, steps);
    }

    private static boolean isMarker(String line) {
        return line.startsWith("===") || line.startsWith("---");
    }

    private static void addDirective(Step step, String line, String body, String location) {
        Matcher directive = DIRECTIVE.matcher(line);
        if (!directive.matches()) {
            throw new IllegalArgumentException(location + ": unknown directive " + line);
        }
        String text = ((directive.group(2) == null ? "" : directive.group(2)) + "\n" + body).strip();
        switch (directive.group(1)) {
            case "rows", "ordered rows" -> {
                step.rows = values(text, location);
                step.ordered = directive.group(1).startsWith("ordered");
            }
            case "parameters" ->
                values(text, location)
                        .forEach(object -> object.properties()
                                .forEach(member -> step.parameters.put(member.getKey(), member.getValue())));
            case "error" -> step.errors.add(oneLine(text, location));
            case "warning" -> step.warnings.add(oneLine(text, location));
            case "uses" -> step.usedIndexes.add(oneLine(text, location));
            case "does not use" -> step.unusedIndexes.add(oneLine(text, location));
            case "plan has" -> step.planHas.add(oneLine(text, location));
            case "plan lacks" -> step.planLacks.add(oneLine(text, location));
            case "no warnings" -> step.noWarnings = flag(text, location);
            case "no scan" -> step.noScan = flag(text, location);
            default -> step.builtInsOnly = flag(text, location);
        }
    }

    private static void check(Step step) {
        boolean expectsAnswer = step.rows != null || step.needsPlan() || !step.warnings.isEmpty();
        if (step.statements.isEmpty() || (expectsAnswer && !step.errors.isEmpty())) {
            throw new IllegalArgumentException(step + " needs statements, and either an error or an answer");
        }
    }

    private static String oneLine(String text, String location) {
        if (text.lines().count() != 1) {
            throw new IllegalArgumentException(location + ": expected one line of text after the colon");
        }
        return text;
    }

    private static boolean flag(String text, String location) {
        if (!text.isEmpty()) {
            throw new IllegalArgumentException(location + ": this directive takes no text");
        }
        return true;
    }

    private static List<JsonNode> values(String json, String location) {
        // Given a parser, Jackson does not unwrap a first value that is an array.
        try (var parser = Json.MAPPER.createParser(json)) {
            return Json.MAPPER.readValues(parser, JsonNode.class).readAll();
        } catch (IOException e) {
            throw new IllegalArgumentException(location + ": expected JSON values: " + e.getMessage(), e);
        }
    }
}
