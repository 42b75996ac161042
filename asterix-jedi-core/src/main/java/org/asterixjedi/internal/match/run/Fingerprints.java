package org.asterixjedi.internal.match.run;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.regex.Pattern;
import org.asterixjedi.internal.match.value.Word;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.ScalarText;
import org.jspecify.annotations.Nullable;

/**
 * Knows a document by its content, however a script or a client has typed it: {@code 7} is {@code "7"}, a date is its
 * text, and a member that is null or empty is no member. Rows with one fingerprint are copies, and answers name them by it.
 */
public final class Fingerprints {
    /** What one writer adds and another leaves out: the zeros of 1.50, and the Z of a time. */
    private static final Pattern SPARE_ENDING =
            Pattern.compile("^(-?\\d+|[-\\dT]*\\d\\d:\\d\\d:\\d\\d)(?:\\.0*|(\\.\\d*[1-9])0*)?Z?$");

    private Fingerprints() {}

    /** It is not negative, and its lowest bit is the side. */
    public static long of(Tree document, boolean right, long[] agreed) {
        long[] subtrees = new long[document.size()];
        for (int node = 0; node < subtrees.length; node++) {
            long children = 0;
            for (int child = node - 1;
                    child > node - document.subtreeSize(node);
                    child -= document.subtreeSize(child)) {
                children = (document.isOrdered(node) ? mix(children + 1) : children) + subtrees[child];
            }
            subtrees[node] = document.kind(node) == Kind.LITERAL
                    ? ofLiteral(document, node)
                    : children == 0
                            ? 0
                            : mix(children + (document.kind(node) == Kind.KEY ? document.labelHash(node) : 0));
        }
        long hash = subtrees[document.root()];
        for (long value : agreed) {
            hash = mix(hash + value);
        }
        return mix(hash) >>> 2 << 1 | (right ? 1 : 0);
    }

    private static long ofLiteral(Tree document, int node) {
        Object label = document.label(node);
        if (label instanceof Tree.OtherScalar other && other.typeName().equals("point")) {
            // A client gets it as an array.
            return mix(mix(mix(1) + ofText(other.bytes().getDouble(Double.BYTES)) + 1)
                    + ofText(other.bytes().getDouble(0)));
        }
        long hash = ofText(label);
        return hash == 0 && label != null && !(label instanceof String) ? document.labelHash(node) : hash;
    }

    private static long ofText(@Nullable Object label) {
        String text = label instanceof String || label instanceof Boolean ? label.toString() : ScalarText.of(label);
        if ((text.endsWith("0") && text.contains(".")) || (text.endsWith("Z") && text.contains(":"))) {
            text = SPARE_ENDING.matcher(text).replaceFirst("$1$2");
        }
        return text.isEmpty() ? 0 : Word.hash(text, 0, text.length());
    }
}
