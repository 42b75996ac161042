package org.asterixjedi.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.asterixjedi.internal.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * The members to leave out of a document, as RFC 6901 paths that pass through arrays: every step names a key, even one
 * of digits. Immutable.
 */
final class IgnoreSet {
    static final IgnoreSet NONE = new IgnoreSet(List.of());

    private final List<String> paths;
    private final Step root = new Step(new byte[0]);

    private IgnoreSet(Collection<String> given) {
        List<String> kept = new ArrayList<>();
        // A path sorts before those below it.
        for (String path : new TreeSet<>(given)) {
            if (add(path)) {
                kept.add(path);
            }
        }
        paths = List.copyOf(kept);
    }

    /** Parses paths, or throws an {@link IllegalArgumentException} that names the one at fault. */
    static IgnoreSet of(Collection<String> paths) {
        paths.forEach(IgnoreSet::check);
        return paths.isEmpty() ? NONE : new IgnoreSet(paths);
    }

    /** The paths, sorted, without those that another covers. */
    List<String> paths() {
        return paths;
    }

    private boolean isEmpty() {
        return paths.isEmpty();
    }

    @Nullable
    Step root() {
        return isEmpty() ? null : root;
    }

    private static void check(String path) {
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException(
                    "the ignore path \"" + path + "\" must start with \"/\", as in \"/meta/updated\"");
        }
        for (int at = path.indexOf('~'); at >= 0; at = path.indexOf('~', at + 1)) {
            if (!path.startsWith("~0", at) && !path.startsWith("~1", at)) {
                throw new IllegalArgumentException("the ignore path \"" + path
                        + "\" has a stray \"~\": write \"~0\" for a \"~\" in a key and \"~1\" for a \"/\"");
            }
        }
    }

    /** Returns false if an earlier path covers this one. */
    private boolean add(String path) {
        Step step = root;
        for (String token : path.substring(1).split("/", -1)) {
            byte[] key = Utf8.encode(token.replace("~1", "/").replace("~0", "~"));
            Step next = step.next(key, 0, key.length);
            if (next == null) {
                next = new Step(key);
                step.following.add(next);
            } else if (next.endsPath()) {
                return false;
            }
            step = next;
        }
        return true;
    }

    /** A node in the trie of paths. */
    static final class Step {
        private final byte[] key;
        private final List<Step> following = new ArrayList<>();

        private Step(byte[] key) {
            this.key = key;
        }

        boolean endsPath() {
            return following.isEmpty();
        }

        @Nullable
        Step next(byte[] bytes, int from, int to) {
            for (int i = 0; i < following.size(); i++) {
                Step step = following.get(i);
                if (Arrays.equals(step.key, 0, step.key.length, bytes, from, to)) {
                    return step;
                }
            }
            return null;
        }
    }
}
