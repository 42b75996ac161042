package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.LimitExceededException;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.server.ClusterException;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.OutputFailure;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.LimitException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command, and the one place that turns failures into messages. */
@Command(
        name = "jedi",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        sortSynopsis = false,
        versionProvider = JediCommand.Version.class,
        description = "Find the records that are the same thing, and search JSON exactly by similarity.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  jedi demo",
            "  jedi dedup customers.csv --id /id --groups",
            "  jedi dedup products.jsonl --tau 2 --ignore /id",
            "  jedi link catalogue.jsonl shop.csv",
            "  jedi diff old.json new.json",
            "  jedi help search"
        })
public final class JediCommand {
    private static final List<String> COMMANDS = List.of(
            "demo",
            "search",
            "dedup",
            "link",
            "assign",
            "diff",
            "patch",
            "frequencies",
            "serve",
            "load",
            "sql",
            "completion",
            "help");
    private static final List<String> DESCRIBE_OTHERS = List.of("completion", "help");
    private static final int ERROR = 2;
    /** What a shell reports for a program that SIGPIPE has ended. */
    private static final int READER_LEFT = 141;

    private final Terminal terminal;

    private JediCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Option(names = "--quiet", scope = ScopeType.INHERIT, order = Integer.MAX_VALUE, description = "Print no summary.")
    void quiet(boolean quiet) {
        if (quiet) {
            terminal.beQuiet();
        }
    }

    /** Runs a command line and returns its exit status. */
    public static int run(Terminal terminal, String... arguments) {
        try {
            int status = commandLine(terminal, arguments.length == 0 ? "" : arguments[0])
                    .execute(arguments);
            if (status < ERROR) {
                terminal.flush();
            }
            return status;
        } catch (OutputFailure | VirtualMachineError e) {
            return report(terminal, e);
        }
    }

    private static CommandLine commandLine(Terminal terminal, String first) {
        CommandLine root = new CommandLine(new JediCommand(terminal));
        // Reading a command's annotations takes time, so a command that runs is the only one built.
        for (String name : COMMANDS.contains(first) && !DESCRIBE_OTHERS.contains(first) ? List.of(first) : COMMANDS) {
            root.addSubcommand(command(name, terminal));
        }
        // An argument that starts with @ names a file of JSON, not one of more arguments.
        return root.setExpandAtFiles(false)
                .setOut(terminal.helpWriter())
                .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.colour() ? Ansi.ON : Ansi.OFF))
                .setParameterExceptionHandler((error, arguments) -> reportUsage(terminal, error))
                .setExecutionExceptionHandler((error, command, parsed) -> report(terminal, error));
    }

    private static Object command(String name, Terminal terminal) {
        return switch (name) {
            case "demo" -> new DemoCommand(terminal);
            case "search" -> new SearchCommand(terminal);
            case "dedup" -> new DedupCommand(terminal);
            case "link" -> new LinkCommand(terminal);
            case "assign" -> new AssignCommand(terminal);
            case "frequencies" -> new FrequenciesCommand(terminal);
            case "diff" -> new DiffCommand(terminal);
            case "patch" -> new PatchCommand(terminal);
            case "serve" -> new ServeCommand(terminal);
            case "load" -> new LoadCommand(terminal);
            case "sql" -> new SqlCommand(terminal);
            case "completion" -> new CompletionCommand();
            default -> new CommandLine.HelpCommand();
        };
    }

    private static int reportUsage(Terminal terminal, ParameterException error) {
        CommandLine command = error.getCommandLine();
        terminal.say("jedi: " + String.valueOf(error.getMessage()).replaceFirst("^Error: ", ""));
        if (error instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            terminal.say("Did you mean " + unmatched.getSuggestions().get(0) + "?");
        }
        terminal.say(
                command.getParent() == null
                        ? command.getUsageMessage(Ansi.OFF)
                        : "See 'jedi " + command.getCommandName() + " --help'.");
        return ERROR;
    }

    private static int report(Terminal terminal, Throwable error) {
        if (error instanceof CommandLine.ExecutionException && error.getCause() != null) {
            return report(terminal, error.getCause());
        }
        if (error instanceof OutputFailure failure && failure.readerLeft()) {
            return READER_LEFT;
        }
        // After Ctrl-C, the command fails only because its cluster is being stopped.
        if (!OnExit.exiting()) {
            terminal.say("jedi: " + describe(error));
        }
        return ERROR;
    }

    private static String describe(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            return "out of memory; give Java more, as with JEDI_JAVA_OPTS=-Xmx8g";
        }
        boolean explained = error instanceof UserError
                || error instanceof QueryException
                || error instanceof ClusterException
                || error instanceof LimitExceededException
                || error instanceof LimitException
                || error instanceof OutputFailure;
        return explained ? String.valueOf(error.getMessage()) : "unexpected failure: " + error;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            return new String[] {BundledFiles.text("version.txt").strip()};
        }
    }
}
