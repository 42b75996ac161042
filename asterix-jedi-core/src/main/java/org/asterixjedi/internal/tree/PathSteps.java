package org.asterixjedi.internal.tree;

/** Between a key and its step in a JSON Pointer (RFC 6901), where {@code a/b} is written {@code a~1b}. */
public final class PathSteps {
    private PathSteps() {}

    public static String escaped(String key) {
        return key.replace("~", "~0").replace("/", "~1");
    }

    public static String unescaped(String step) {
        return step.replace("~1", "/").replace("~0", "~");
    }
}
