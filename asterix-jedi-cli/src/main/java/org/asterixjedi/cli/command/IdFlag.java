package org.asterixjedi.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --id}, for every command whose results name rows. */
final class IdFlag {
    @Option(
            names = "--id",
            paramLabel = "PATH",
            description = "Leave this member out, and add its value to the results.")
    private @Nullable String path;

    private String flag = "--id";

    /** This, unless another flag has given a path in its place. */
    IdFlag unless(String otherFlag, @Nullable String otherPath) {
        IdFlag other = new IdFlag();
        other.flag = otherFlag;
        other.path = otherPath;
        return otherPath == null ? this : other;
    }

    /** The options, and the id ignored. */
    private TreeOptions addedTo(TreeOptions options) {
        if (path == null) {
            return options;
        }
        if (Arguments.pointer(flag, path).matches()) {
            throw new UserError(flag + " must name a member, such as /id");
        }
        List<String> ignored = new ArrayList<>(options.ignoredPaths());
        ignored.add(path);
        return options.with(TreeOption.IGNORE.key(), ignored);
    }

    /** The same for the Java API. */
    Jedi addedTo(Jedi jedi) {
        return jedi.ignoring(addedTo(TreeOptions.NONE).ignoredPaths());
    }

    /** Readers with the flags' options, that leave out this id and any others. */
    TreeReaders readers(TreeFlags flags, IdFlag... others) {
        TreeOptions options = addedTo(flags.options());
        for (IdFlag other : others) {
            options = other.addedTo(options);
        }
        return new TreeReaders(options);
    }

    /** The readers are those from {@link #readers}. */
    Rows rows(Documents documents, TreeReaders readers, Terminal terminal) {
        readers.adviseFrom(documents.sample());
        if (path != null) {
            readers.nameFlag(path, flag);
        }
        return new Rows(documents, readers, path == null ? null : Arguments.pointer(flag, path), terminal);
    }
}
