package org.asterixjedi.index.engine;

import java.util.List;

/** The extension as a cluster's configuration names it. */
public final class JediExtensions {
    /** The classes that each need an {@code [extension/CLASS]} section in {@code cc.conf}. */
    public static final List<String> CLASS_NAMES =
            List.of("org.asterixjedi.index.JediLanguageExtension", "org.asterixjedi.index.JediStorageExtension");

    private JediExtensions() {}
}
