package org.asterixjedi.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.apache.commons.io.IOUtils;

/** The files that are bundled with the commands. */
final class BundledFiles {
    private BundledFiles() {}

    static String text(String name) throws IOException {
        return IOUtils.resourceToString("org/asterixjedi/cli/" + name, UTF_8, BundledFiles.class.getClassLoader());
    }
}
