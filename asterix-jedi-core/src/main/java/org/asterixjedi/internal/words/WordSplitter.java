package org.asterixjedi.internal.words;

import java.nio.charset.StandardCharsets;
import org.asterixjedi.internal.text.CharacterKind;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.text.Utf8;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;

/**
 * Finds the words of a value. Its folded text falls into <em>chunks</em> at spaces, and a chunk into <em>runs</em> of
 * letters and digits at punctuation. The words are each run, each chunk without its punctuation, and the letter and
 * digit parts of both from two characters on: {@code PS-LX350H} gives ps, lx350h, pslx350h, lx, 350 and pslx.
 *
 * <p>In a script without spaces, each two neighbouring letters are a word, and so is a letter that stands alone.
 */
public final class WordSplitter {
    private static final int NONE = -1;

    /** Takes a word as code points, which last until it returns. It may get a word more than once. */
    public interface Sink {
        void word(int[] codePoints, int from, int to);
    }

    private final Sink sink;
    private final FoldedText text = new FoldedText();

    /** The current chunk without its punctuation. Every word is a range of it. */
    private int[] chunk = new int[64];

    private int length;

    public WordSplitter(Sink sink) {
        this.sink = sink;
    }

    /** Gives the sink the words of a node. Only a literal can have any. */
    void split(Tree document, int node) {
        if (document.isString(node)) {
            document.foldLabel(node, text);
        } else if (document.kind(node) == Kind.LITERAL) {
            byte[] ascii = ScalarText.of(document.label(node)).getBytes(StandardCharsets.US_ASCII);
            text.fold(ascii, 0, ascii.length);
        } else {
            return;
        }
        splitText();
    }

    /** Gives the sink the words of a text. */
    public void split(String value) {
        byte[] utf8 = Utf8.encode(value);
        text.fold(utf8, 0, utf8.length);
        splitText();
    }

    private void splitText() {
        if (chunk.length < text.length()) {
            chunk = new int[Math.max(text.length(), 2 * chunk.length)];
        }
        int at = 0;
        while (at < text.length()) {
            length = 0;
            at = switch (kindAt(at)) {
                case LETTER, DIGIT -> splitChunk(at);
                case UNSPACED_LETTER -> splitUnspaced(at);
                default -> at + 1;
            };
        }
    }

    /** Returns where the chunk ends. */
    private int splitChunk(int start) {
        int at = start;
        int runs = 0;
        while (true) {
            CharacterKind kind = kindAt(at);
            if (kind == CharacterKind.SPACE || kind == CharacterKind.UNSPACED_LETTER) {
                break;
            }
            if (kind != CharacterKind.LETTER && kind != CharacterKind.DIGIT) {
                at++;
                continue;
            }
            int runStart = length;
            while (kind == CharacterKind.LETTER || kind == CharacterKind.DIGIT || kind == CharacterKind.MARK) {
                chunk[length++] = text.codePointAt(at++);
                kind = kindAt(at);
            }
            wordAndParts(runStart);
            runs++;
        }
        if (runs > 1) {
            wordAndParts(0);
        }
        return at;
    }

    private void wordAndParts(int start) {
        sink.word(chunk, start, length);
        int partStart = start;
        boolean inDigits = isDigit(start);
        for (int at = start + 1; at < length; at++) {
            if (isDigit(at) != inDigits) {
                part(partStart, at);
                partStart = at;
                inDigits = !inDigits;
            }
        }
        if (partStart > start) {
            part(partStart, length);
        }
    }

    private void part(int from, int to) {
        if (to - from >= 2) {
            sink.word(chunk, from, to);
        }
    }

    /** Returns where the unspaced letters end. A letter includes the marks that follow it. */
    private int splitUnspaced(int start) {
        int at = start;
        int previous = NONE;
        while (kindAt(at) == CharacterKind.UNSPACED_LETTER) {
            int letter = length;
            do {
                chunk[length++] = text.codePointAt(at++);
            } while (kindAt(at) == CharacterKind.MARK);
            if (previous != NONE) {
                sink.word(chunk, previous, length);
            } else if (kindAt(at) != CharacterKind.UNSPACED_LETTER) {
                sink.word(chunk, letter, length);
            }
            previous = letter;
        }
        return at;
    }

    private boolean isDigit(int position) {
        return CharacterKind.of(chunk[position]) == CharacterKind.DIGIT;
    }

    private CharacterKind kindAt(int position) {
        return position < text.length() ? CharacterKind.of(text.codePointAt(position)) : CharacterKind.SPACE;
    }
}
