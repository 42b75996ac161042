package org.asterixjedi.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for {@link TreeOptions}, for every command that compares. */
final class TreeFlags {
    @Option(
            names = "--ignore",
            paramLabel = "PATH",
            description = "Leave this member out, such as /id or /meta/updated. A path passes through arrays."
                    + " May be repeated.")
    private List<String> paths = new ArrayList<>();

    @Option(
            names = "--ignore-glob",
            paramLabel = "GLOB",
            description =
                    "As --ignore, where * is any one key or an array's items and ** any number of them, such as '/**/etag'.")
    private List<String> globs = new ArrayList<>();

    @Option(names = "--only", paramLabel = "PATH", description = "Compare only this member. May be repeated.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--unordered", description = "Let the order of an array's items not count.")
    private boolean unordered;

    @Option(names = "--fold", description = "Compare text without regard to case, accents or spare white space.")
    private boolean fold;

    @Option(names = "--decimals", paramLabel = "N", description = "Round numbers to N decimals before comparing them.")
    private @Nullable Integer decimals;

    TreeOptions options() {
        paths.forEach(path -> Arguments.pointer("--ignore", path));
        TreeOptions options = with(TreeOptions.NONE, "--ignore", TreeOption.IGNORE, paths);
        options = with(options, "--ignore-glob", TreeOption.IGNORE_GLOB, globs);
        only.forEach(path -> Arguments.pointer("--only", path));
        options = with(options, "--only", TreeOption.ONLY, only);
        options = unordered ? options.with(TreeOption.ARRAYS.key(), TreeOption.UNORDERED) : options;
        options = fold ? options.with(TreeOption.TEXT.key(), TreeOption.FOLDED) : options;
        return decimals == null ? options : with(options, "--decimals", TreeOption.DECIMALS, decimals);
    }

    /** The Java API with these options. */
    Jedi jedi() {
        TreeOptions checked = options();
        Jedi jedi = Jedi.create()
                .ignoring(checked.ignoredPaths())
                .ignoringGlobs(checked.ignoredGlobs().toArray(String[]::new))
                .keepingOnly(only.toArray(String[]::new));
        jedi = unordered ? jedi.withUnorderedArrays() : jedi;
        jedi = fold ? jedi.withFoldedText() : jedi;
        return decimals == null ? jedi : jedi.withDecimals(decimals);
    }

    private static TreeOptions with(TreeOptions options, String flag, TreeOption option, Object value) {
        try {
            return options.with(option.key(), value);
        } catch (IllegalArgumentException e) {
            throw new UserError(flag + ": " + e.getMessage(), e);
        }
    }
}
