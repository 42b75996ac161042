package org.asterixjedi.internal.match;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.ScalarText;
import org.asterixjedi.internal.words.WordSplitter;
import org.asterixjedi.internal.words.WordTable;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Profile} of one document after another. The order of its members has no effect. For one thread. */
final class ProfileReader {
    private static final int MOST_NAMES = 100_000;
    private static final int MOST_WORDS_OF_VALUE = 400;

    /** A path, which gets its name only when that is asked for. */
    record Path(@Nullable Path parent, int key, int hash) {}

    /** Hears of a path's name, the first time that it has a value, and perhaps again. */
    interface Names {
        void name(int hash, String name) throws IOException;
    }

    private record Value(Path path, Spelling spelling) {}

    private static final Path ROOT = new Path(null, -1, 0);

    private final Profile profile = new Profile();
    private final FoldedText folded = new FoldedText();
    private final WordSplitter splitter = new WordSplitter(this::addWord);
    private final WordTable seen = new WordTable();
    private final WordTable named = new WordTable();
    private final List<Value> values = new ArrayList<>();
    private final Path[] pathsByDepth = new Path[2 * Tree.MAX_LEVELS + 2];
    private final long[] sorted = new long[Profile.MOST_WORDS];
    private final int[] order = new int[Profile.MOST_WORDS];
    private final Names names;
    private int field;
    private int firstOfValue;
    private long hashOfValue;

    ProfileReader(Names names) {
        this.names = names;
    }

    /** The bytes last until the next call. */
    ByteBuffer read(int id, Tree document, long[] agreed) throws IOException {
        findValues(document);
        values.sort((one, other) -> one.path.hash == other.path.hash
                ? one.spelling.text().compareTo(other.spelling.text())
                : Integer.compare(one.path.hash, other.path.hash));
        profile.id = id;
        profile.agreed = agreed;
        profile.fieldCount = 0;
        profile.wordCount = 0;
        seen.clear();
        for (Value value : values) {
            add(value, document);
        }
        for (int word = 0; word < profile.wordCount; word++) {
            sorted[word] = (long) profile.hashes[word] << Integer.SIZE | word;
        }
        Arrays.sort(sorted, 0, profile.wordCount);
        for (int i = 0; i < profile.wordCount; i++) {
            order[i] = (int) sorted[i];
        }
        return profile.write(order, profile.wordCount);
    }

    /** Whether the last document has nothing to go by. */
    boolean isBlank() {
        return profile.wordCount == 0;
    }

    /** Goes down from the root, which is the last node. */
    private void findValues(Tree document) {
        values.clear();
        pathsByDepth[0] = ROOT;
        for (int node = document.root(); node >= 0; node--) {
            Path path = pathsByDepth[document.depth(node)];
            if (document.kind(node) == Kind.KEY) {
                path = new Path(path, node, (int) mix(path.hash + document.labelHash(node)));
            } else if (document.kind(node) == Kind.LITERAL) {
                Spelling spelling = Spelling.of(textOf(document, node));
                if (!spelling.text().isEmpty()) {
                    values.add(new Value(path, spelling));
                }
            }
            pathsByDepth[document.depth(node) + 1] = path;
        }
    }

    private String textOf(Tree document, int node) {
        if (document.isString(node)) {
            document.foldLabel(node, folded);
            return folded.toString();
        }
        Object label = document.label(node);
        return label instanceof Boolean
                ? label.toString()
                : ScalarText.of(label).toLowerCase(Locale.ROOT);
    }

    private void add(Value value, Tree document) throws IOException {
        int last = profile.fieldCount - 1;
        boolean isNew = last < 0 || (profile.paths[last] != value.path.hash && last + 1 < Profile.MOST_FIELDS);
        field = isNew ? last + 1 : last;
        firstOfValue = profile.wordCount;
        hashOfValue = 0;
        addWords(value.spelling);
        if (hashOfValue == 0) {
            return;
        }
        if (isNew) {
            profile.fieldCount++;
            profile.paths[field] = value.path.hash;
            profile.values[field] = 0;
            name(value.path, document);
        }
        profile.values[field] += (int) mix(hashOfValue);
        int words = profile.wordCount - firstOfValue;
        Arrays.fill(profile.weights, firstOfValue, profile.wordCount, (byte) Math.min(255, words));
    }

    private void addWords(Spelling spelling) {
        String text = spelling.text();
        if (spelling.type() == Spelling.Type.TEXT) {
            splitter.split(text);
            return;
        }
        int[] codePoints = new int[text.length()];
        Arrays.setAll(codePoints, text::charAt);
        addWord(codePoints, 0, codePoints.length);
        if (spelling.type() == Spelling.Type.UNSURE_DATE && profile.wordCount > firstOfValue) {
            profile.types[firstOfValue] = Profile.UNSURE_DATE;
        }
    }

    private void addWord(int[] codePoints, int from, int to) {
        long hash = WordTable.hash(codePoints, from, to);
        hashOfValue += hash;
        int word = profile.wordCount;
        int known = seen.size();
        if (word == Profile.MOST_WORDS
                || word - firstOfValue == MOST_WORDS_OF_VALUE
                || seen.add(hash + field) < known) {
            return;
        }
        int length = Math.min(to - from, Profile.LONGEST_WORD);
        int digits = 0;
        for (int i = 0; i < length; i++) {
            int codePoint = codePoints[from + i];
            digits += codePoint <= '9' ? 1 : 0;
            profile.text[profile.textStarts[word] + i] = (byte) (codePoint < 0x80 ? codePoint : 0x80 | codePoint % 127);
        }
        profile.textStarts[word + 1] = profile.textStarts[word] + length;
        profile.hashes[word] = (int) hash;
        profile.fields[word] = (byte) field;
        profile.types[word] =
                (byte) (digits == 0 ? Profile.LETTERS : digits == length ? Profile.DIGITS : Profile.MIXED);
        profile.wordCount++;
    }

    private void name(Path path, Tree document) throws IOException {
        if (named.size() == MOST_NAMES) {
            named.clear();
        }
        int known = named.size();
        if (named.add(mix(path.hash)) == known) {
            StringBuilder name = new StringBuilder();
            for (Path step = path; step.parent != null; step = step.parent) {
                name.insert(0, "/" + PathSteps.escaped(String.valueOf(document.label(step.key))));
            }
            names.name(path.hash, name.toString());
        }
    }
}
