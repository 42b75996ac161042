package org.asterixjedi.cli.report;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeBuilder;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.DocumentWords;
import org.jspecify.annotations.Nullable;

/** Two documents side by side, with their edits or their shared words marked. */
record MarkedPair(List<Listing.Line> left, List<Listing.Line> right) {
    /** What is marked as one: a run of letters and digits, or two characters of a script that has no spaces. */
    private static final Pattern PIECE;

    static {
        String spaceless = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}";
        PIECE = Pattern.compile("[" + spaceless + "]{1,2}|[\\p{L}\\p{N}\\p{M}&&[^" + spaceless + "]]+");
    }

    static MarkedPair ofEdits(Tree left, Tree right, Distances distances) {
        Map<Integer, String> leftMarks = new HashMap<>();
        Map<Integer, String> rightMarks = new HashMap<>();
        for (TreeEdit edit : distances.diff(left, right)) {
            String mark = edit.operation().name().toLowerCase(Locale.ROOT);
            leftMarks.put(edit.fromNode(), mark);
            rightMarks.put(edit.toNode(), mark);
        }
        return new MarkedPair(withMarkedNodes(left, leftMarks), withMarkedNodes(right, rightMarks));
    }

    static MarkedPair ofWords(Tree left, Tree right) {
        return new MarkedPair(withSharedWords(left, right), withSharedWords(right, left));
    }

    static MarkedPair unmarked(Tree left, Tree right) {
        return new MarkedPair(withMarkedNodes(left, Map.of()), withMarkedNodes(right, Map.of()));
    }

    /**
     * The paths, as {@code --ignore} takes them, at which both documents have values, but not the same ones. For the
     * overlap, the values must share no word.
     */
    static List<String> differingPaths(Tree left, Tree right, Measure measure) {
        Map<String, List<Long>> leftValues = new TreeMap<>();
        Map<String, List<Long>> rightValues = new HashMap<>();
        Words words = measure == Measure.OVERLAP ? new Words() : null;
        collect(left, left.root(), "", words, leftValues);
        collect(right, right.root(), "", words, rightValues);
        leftValues.entrySet().removeIf(path -> {
            List<Long> others = rightValues.get(path.getKey());
            return path.getKey().isEmpty()
                    || others == null
                    || (words == null
                            ? others.equals(path.getValue())
                            : !Collections.disjoint(new HashSet<>(others), path.getValue()));
        });
        return List.copyOf(leftValues.keySet());
    }

    /** Gathers, by path, the hashes of the values or of their words. */
    private static void collect(
            Tree tree, int node, String path, @Nullable Words words, Map<String, List<Long>> hashes) {
        if (words == null ? tree.kind(node) == Kind.LITERAL : hasWords(tree, node)) {
            hashes.computeIfAbsent(path, _ -> new ArrayList<>())
                    .addAll(words == null ? List.of(tree.labelHash(node)) : words.of(String.valueOf(tree.label(node))));
        }
        String below = tree.kind(node) == Kind.KEY
                ? path + "/" + PathSteps.escaped(String.valueOf(tree.writtenLabel(node)))
                : path;
        List<Integer> children = new ArrayList<>(Ints.asList(tree.children(node)));
        if (!tree.isOrdered(node)) {
            children.sort(Comparator.comparingLong(tree::labelHash));
        }
        children.forEach(child -> collect(tree, child, below, words, hashes));
    }

    private static List<Listing.Line> withMarkedNodes(Tree tree, Map<Integer, String> marks) {
        return Listing.of(tree, (node, text) -> List.of(new Listing.Span(text, marks.getOrDefault(node, ""))));
    }

    private static List<Listing.Line> withSharedWords(Tree tree, Tree other) {
        Words words = new Words();
        Set<Long> shared = new HashSet<>(words.of(other));
        return Listing.of(tree, (node, text) -> {
            List<Listing.Span> spans = new ArrayList<>();
            int done = 0;
            Matcher piece = PIECE.matcher(hasWords(tree, node) ? text : "");
            while (piece.find()) {
                if (!Collections.disjoint(shared, words.of(piece.group()))) {
                    String gap = text.substring(done, piece.start());
                    spans.add(new Listing.Span(gap, done > 0 && gap.length() == 1 ? "shared" : ""));
                    spans.add(new Listing.Span(piece.group(), "shared"));
                    done = piece.end();
                }
            }
            spans.add(new Listing.Span(text.substring(done), ""));
            return spans;
        });
    }

    private static boolean hasWords(Tree tree, int node) {
        return tree.kind(node) == Kind.LITERAL && (tree.isString(node) || tree.label(node) instanceof Number);
    }

    /** The hashes of the words that the overlap sees. */
    private static final class Words {
        private final DocumentWords reader = new DocumentWords();
        private final TreeBuilder builder = new TreeBuilder(TreeOptions.NONE);
        private final Tree scratch = new Tree();

        List<Long> of(Tree document) {
            return IntStream.range(0, reader.read(document).count())
                    .mapToObj(reader::hash)
                    .toList();
        }

        List<Long> of(String text) {
            builder.begin(scratch);
            builder.string(text);
            return of(builder.finish());
        }
    }
}
