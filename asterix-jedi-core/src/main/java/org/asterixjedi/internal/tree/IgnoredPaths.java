package org.asterixjedi.internal.tree;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Checks the values of {@code ignore}, {@code ignore_glob} and {@code only}, and gives them one canonical form. */
final class IgnoredPaths {
    private IgnoredPaths() {}

    /**
     * The paths, sorted, without those that lie below another.
     *
     * @throws IllegalArgumentException that names a path that is not in RFC 6901 syntax
     */
    static List<String> canonical(TreeOption option, List<String> paths) {
        paths.forEach(path -> check(option, path));
        Set<String> all = new TreeSet<>(paths);
        return all.stream().filter(path -> !liesBelowAny(path, all)).toList();
    }

    private static boolean liesBelowAny(String path, Set<String> others) {
        for (int slash = path.indexOf('/', 1); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (others.contains(path.substring(0, slash))) {
                return true;
            }
        }
        return false;
    }

    private static void check(TreeOption option, String path) {
        String named = "the " + option.key() + " path \"" + path + "\"";
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException(named + " must start with \"/\", as in \"/meta/updated\"");
        }
        for (int at = path.indexOf('~'); at >= 0; at = path.indexOf('~', at + 1)) {
            if (!path.startsWith("~0", at) && !path.startsWith("~1", at)) {
                throw new IllegalArgumentException(
                        named + " has a stray \"~\": write \"~0\" for a \"~\" in a key and \"~1\" for a \"/\"");
            }
        }
    }
}
