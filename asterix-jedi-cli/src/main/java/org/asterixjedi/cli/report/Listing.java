package org.asterixjedi.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.internal.tree.Tree;

/** A document as it was compared, in lines of indented JSON with some of the text marked. */
final class Listing {
    /** A longer listing keeps only its marked lines and their neighbours. */
    private static final int MOST_LINES_UNFOLDED = 40;

    private static final int MOST_LINES = 80;
    private static final int MOST_CHARACTERS = 600;
    private static final int MOST_INDENT = 16;

    /** The mark is a class in the page's style sheet, or empty. */
    record Span(String text, String mark) {}

    record Line(int indent, List<Span> spans) {
        boolean isMarked() {
            return spans.stream().anyMatch(span -> !span.mark.isEmpty());
        }
    }

    /** Divides a node's text into spans. */
    interface Marker {
        List<Span> mark(int node, String text);
    }

    private final Tree tree;
    private final Marker marker;
    private final List<Line> lines = new ArrayList<>();

    private Listing(Tree tree, Marker marker) {
        this.tree = tree;
        this.marker = marker;
    }

    static List<Line> of(Tree tree, Marker marker) {
        Listing listing = new Listing(tree, marker);
        listing.startLine(0);
        listing.write(tree.root(), 0);
        return listing.lines.size() <= MOST_LINES_UNFOLDED ? listing.lines : listing.folded();
    }

    private void write(int node, int indent) {
        switch (tree.kind(node)) {
            case LITERAL -> writeLabel(node);
            case KEY -> {
                writeLabel(node);
                plain(": ");
                write(node - 1, indent);
            }
            case OBJECT -> writeContainer(node, indent, "{", "}");
            default -> writeContainer(node, indent, "[", "]");
        }
    }

    private void writeLabel(int node) {
        Object label = tree.writtenLabel(node);
        String text = String.valueOf(label);
        String quote = label instanceof String ? "\"" : "";
        String shown = text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "…" : text;
        marked(node, quote + shown + quote);
    }

    private void writeContainer(int node, int indent, String open, String close) {
        int[] children = tree.children(node);
        boolean oneLine = children.length <= 8 && children.length == tree.subtreeSize(node) - 1;
        marked(node, open);
        for (int at = 0; at < children.length; at++) {
            if (!oneLine) {
                startLine(indent + 1);
            }
            write(children[at], indent + 1);
            plain(at == children.length - 1 ? "" : oneLine ? ", " : ",");
        }
        if (!oneLine) {
            startLine(indent);
        }
        marked(node, close);
    }

    private void startLine(int indent) {
        lines.add(new Line(Math.min(indent, MOST_INDENT), new ArrayList<>()));
    }

    private void plain(String text) {
        append(new Span(text, ""));
    }

    private void marked(int node, String text) {
        marker.mark(node, text).forEach(span -> append(new Span(Text.printable(span.text), span.mark)));
    }

    private void append(Span span) {
        List<Span> spans = lines.get(lines.size() - 1).spans;
        int last = spans.size() - 1;
        if (last >= 0 && spans.get(last).mark.equals(span.mark)) {
            spans.set(last, new Span(spans.get(last).text + span.text, span.mark));
        } else if (!span.text.isEmpty()) {
            spans.add(span);
        }
    }

    private List<Line> folded() {
        List<Line> kept = new ArrayList<>();
        int hidden = 0;
        for (int at = 0; at <= lines.size(); at++) {
            boolean wanted = at == lines.size() || (kept.size() < MOST_LINES && (at < 8 || isNearAMark(at)));
            if (wanted && hidden > 0) {
                kept.add(new Line(
                        lines.get(at - hidden).indent, List.of(new Span("… " + Text.count(hidden, "line"), "fold"))));
            }
            if (wanted && at < lines.size()) {
                kept.add(lines.get(at));
            }
            hidden = wanted ? 0 : hidden + 1;
        }
        return kept;
    }

    private boolean isNearAMark(int at) {
        return lines.subList(Math.max(0, at - 2), Math.min(lines.size(), at + 2)).stream()
                .anyMatch(Line::isMarked);
    }
}
