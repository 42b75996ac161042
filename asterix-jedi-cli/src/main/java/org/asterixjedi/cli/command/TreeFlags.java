package org.asterixjedi.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import picocli.CommandLine.Option;

/** The flags for {@link TreeOptions}, for every command that compares. */
final class TreeFlags {
    @Option(
            names = "--ignore",
            paramLabel = "PATH",
            description = "Leave this member out, such as /id or /meta/updated. A path passes through arrays."
                    + " May be repeated.")
    private List<String> paths = new ArrayList<>();

    TreeOptions options() {
        try {
            return TreeOptions.NONE.with(TreeOption.IGNORE.key(), paths);
        } catch (IllegalArgumentException e) {
            throw new UserError("--ignore: " + e.getMessage(), e);
        }
    }

    /** The Java API with these options. */
    Jedi jedi() {
        return Jedi.create().ignoring(options().ignoredPaths());
    }
}
