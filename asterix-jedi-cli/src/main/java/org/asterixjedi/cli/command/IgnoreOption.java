package org.asterixjedi.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.tree.IgnoreSet;
import picocli.CommandLine.Option;

/** {@code --ignore}, for every command that compares. */
final class IgnoreOption {
    @Option(
            names = "--ignore",
            paramLabel = "PATH",
            description = "Leave this member out, such as /id or /meta/updated. A path passes through arrays."
                    + " May be repeated.")
    private List<String> paths = new ArrayList<>();

    /** Checked, and in the canonical order. */
    List<String> paths() {
        try {
            return IgnoreSet.of(paths).paths();
        } catch (IllegalArgumentException e) {
            throw new UserError("--ignore: " + e.getMessage(), e);
        }
    }
}
