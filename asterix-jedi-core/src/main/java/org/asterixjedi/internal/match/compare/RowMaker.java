package org.asterixjedi.internal.match.compare;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.match.value.Word;
import org.asterixjedi.internal.text.CharacterKind;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.ScalarText;
import org.asterixjedi.internal.words.WordSplitter;
import org.asterixjedi.internal.words.WordTable;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Row} of one document after another. The order of its members has no effect. For one thread. */
public final class RowMaker {
    /** Further fields are read into the last cell. */
    private static final int MOST_CELLS = 120;

    /** Of more words, a sample by their hashes is kept, so that two long texts keep the same ones. */
    private static final int MOST_WORDS = 1_000;

    static final int MOST_WORDS_OF_CELL = 300;

    /** A longer word or text is known by its hash. */
    private static final int LONGEST_TEXT = 40;

    private static final int MOST_NAMES = 100_000;

    /** A path, which gets its name only when that is asked for. */
    private record Path(@Nullable Path parent, int key, int hash) {}

    private record Value(Path path, Spelling spelling) {}

    private static final Path ROOT = new Path(null, -1, 0);

    private final FoldedText folded = new FoldedText();
    private final WordTable seen = new WordTable();
    private final List<Word> words = new ArrayList<>();
    private final WordSplitter splitter =
            new WordSplitter((points, from, to) -> add(new String(points, from, to - from)));
    private final WordTable named = new WordTable();
    private final Path[] pathsByDepth = new Path[2 * Tree.MAX_LEVELS + 2];
    private final BiConsumer<Integer, String> names;

    /** @param names hears a path's hash and its name the first time that it has a value, and perhaps again */
    public RowMaker(BiConsumer<Integer, String> names) {
        this.names = names;
    }

    public Row read(Tree document, long[] agreed) {
        List<Value> values = values(document);
        values.sort((one, other) -> one.path.hash == other.path.hash
                ? one.spelling.text().compareTo(other.spelling.text())
                : Integer.compare(one.path.hash, other.path.hash));
        List<Row.Cell> cells = new ArrayList<>();
        for (int from = 0, to = 1; from < values.size(); from = to++) {
            Path path = values.get(from).path;
            while (to < values.size() && (values.get(to).path.hash == path.hash || cells.size() + 1 == MOST_CELLS)) {
                to++;
            }
            Row.Cell cell = cell(values.subList(from, to));
            if (!cell.words().isEmpty()) {
                cells.add(cell);
                name(path, document);
            }
        }
        return new Row(withFewerWords(cells), agreed);
    }

    /** Goes down from the root, which is the last node. */
    private List<Value> values(Tree document) {
        List<Value> values = new ArrayList<>();
        pathsByDepth[0] = ROOT;
        for (int node = document.root(); node >= 0; node--) {
            Path path = pathsByDepth[document.depth(node)];
            pathsByDepth[document.depth(node) + 1] = path;
            if (document.kind(node) == Kind.KEY) {
                pathsByDepth[document.depth(node) + 1] =
                        new Path(path, node, (int) mix(path.hash + document.labelHash(node)));
            } else if (document.kind(node) == Kind.LITERAL) {
                values.add(new Value(path, spelling(document, node, folded)));
            } else if (isPlace(document, node)) {
                values.add(new Value(path, Spelling.of(place(document.label(node - 2), document.label(node - 1)))));
                node -= 2;
            }
        }
        values.removeIf(value -> value.spelling.text().isEmpty());
        return values;
    }

    /** An array of two numbers with fractions, as GeoJSON writes a point. */
    private static boolean isPlace(Tree document, int node) {
        return document.isOrdered(node)
                && document.subtreeSize(node) == 3
                && document.label(node - 1) instanceof Double
                && document.label(node - 2) instanceof Double;
    }

    private static String place(@Nullable Object x, @Nullable Object y) {
        String one = ScalarText.of(x);
        String other = ScalarText.of(y);
        return one + (one.contains(".") ? "," : ".0,") + other + (other.contains(".") ? "" : ".0");
    }

    /** The same for two literals that the matcher takes for equal. Empty for a placeholder. */
    public static String valueOf(Tree document, int node) {
        Spelling spelling = spelling(document, node, new FoldedText());
        StringBuilder whole = new StringBuilder();
        runTogether(spelling.text(), whole);
        return spelling.type() == Spelling.Type.TEXT ? whole.toString() : spelling.text();
    }

    /** That of a literal of any type. */
    private static Spelling spelling(Tree document, int node, FoldedText folded) {
        if (document.isString(node)) {
            document.foldLabel(node, folded);
            return Spelling.of(folded.toString());
        }
        Object label = document.label(node);
        if (label instanceof Tree.OtherScalar other && other.typeName().equals("point")) {
            return Spelling.of(place(other.bytes().getDouble(0), other.bytes().getDouble(Double.BYTES)));
        }
        String text = label instanceof Boolean ? label.toString() : ScalarText.of(label);
        // What has no usual text, such as a polygon, is equal or not.
        return Spelling.of(
                text.isEmpty() && label != null ? letters(document.labelHash(node)) : text.toLowerCase(Locale.ROOT));
    }

    /** A hash as one word, which the splitter leaves whole. */
    private static String letters(long hash) {
        StringBuilder letters = new StringBuilder();
        for (int shift = 0; shift < Long.SIZE; shift += 4) {
            letters.append((char) ('a' + (hash >>> shift & 0xF)));
        }
        return letters.toString();
    }

    private Row.Cell cell(List<Value> values) {
        Spelling first = values.get(0).spelling;
        if (values.size() == 1
                && first.type() != Spelling.Type.TEXT
                && first.text().length() <= LONGEST_TEXT) {
            return new Row.Cell(values.get(0).path.hash, first, List.of(Word.of(first.text())));
        }
        seen.clear();
        words.clear();
        StringBuilder whole = new StringBuilder();
        for (Value value : values) {
            String text = value.spelling.text();
            int before = whole.length();
            if (value.spelling.type() == Spelling.Type.TEXT) {
                split(text);
                runTogether(text, whole);
            }
            // So a number is one word, and so is a text of symbols alone, such as an emoji.
            if (whole.length() == before
                    && (value.spelling.type() != Spelling.Type.TEXT
                            || text.chars().anyMatch(point -> point > Byte.MAX_VALUE))) {
                add(text);
                whole.append(before == 0 ? "" : " ").append(text);
            }
        }
        return new Row.Cell(
                values.get(0).path.hash,
                new Spelling(Spelling.Type.TEXT, shortened(whole.toString())),
                sample(words, MOST_WORDS_OF_CELL));
    }

    /** Most texts are plain words and numbers between spaces, and need no splitter. */
    private void split(String text) {
        for (int from = 0, to; from < text.length(); from = to + 1) {
            boolean isNumber = text.charAt(from) <= '9';
            char least = isNumber ? '0' : 'a';
            char greatest = isNumber ? '9' : 'z';
            to = from;
            while (to < text.length() && text.charAt(to) >= least && text.charAt(to) <= greatest) {
                to++;
            }
            if (to == from || (to < text.length() && text.charAt(to) != ' ')) {
                splitter.split(text.substring(from));
                return;
            }
            add(text.substring(from, to));
        }
    }

    /** Mary Ann is Maryann, but 1 12 is not 11 2. */
    private static void runTogether(String text, StringBuilder whole) {
        boolean afterGap = true;
        for (int at = 0, point; at < text.length(); at += Character.charCount(point)) {
            point = text.codePointAt(at);
            CharacterKind kind = CharacterKind.of(point);
            boolean isGap =
                    kind == CharacterKind.SPACE || kind == CharacterKind.PUNCTUATION || kind == CharacterKind.UNKNOWN;
            if (!isGap) {
                boolean partsNumbers = afterGap
                        && kind == CharacterKind.DIGIT
                        && !whole.isEmpty()
                        && Character.isDigit(whole.charAt(whole.length() - 1));
                (partsNumbers ? whole.append(' ') : whole).appendCodePoint(point);
            }
            afterGap = isGap;
        }
    }

    private void add(String text) {
        Word word = Word.of(shortened(text));
        int known = seen.size();
        if (seen.add(word.hash()) == known) {
            words.add(word);
        }
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT ? text : letters(Word.hash(text, 0, text.length()));
    }

    private static List<Word> sample(List<Word> words, int most) {
        return words.size() <= most
                ? List.copyOf(words)
                : words.stream()
                        .sorted(Comparator.comparingInt(Word::hash))
                        .limit(most)
                        .toList();
    }

    /** The longest cells give up words first. */
    private static List<Row.Cell> withFewerWords(List<Row.Cell> cells) {
        for (int most = MOST_WORDS_OF_CELL / 2; wordCount(cells) > MOST_WORDS; most /= 2) {
            int kept = most;
            cells.replaceAll(cell -> new Row.Cell(cell.path(), cell.value(), sample(cell.words(), kept)));
        }
        return cells;
    }

    private static int wordCount(List<Row.Cell> cells) {
        int count = 0;
        for (Row.Cell cell : cells) {
            count += cell.words().size();
        }
        return count;
    }

    private void name(Path path, Tree document) {
        if (named.size() == MOST_NAMES) {
            named.clear();
        }
        int known = named.size();
        if (named.add(path.hash) == known) {
            StringBuilder name = new StringBuilder();
            for (Path step = path; step.parent != null; step = step.parent) {
                name.insert(0, "/" + PathSteps.escaped(String.valueOf(document.label(step.key))));
            }
            names.accept(path.hash, name.toString());
        }
    }
}
