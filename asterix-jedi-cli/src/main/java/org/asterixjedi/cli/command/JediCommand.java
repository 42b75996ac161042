package org.asterixjedi.cli.command;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root command. */
@Command(
        name = "jedi",
        mixinStandardHelpOptions = true,
        subcommands = {ServeCommand.class, SqlCommand.class})
public final class JediCommand {
    private JediCommand() {}

    public static int run(String... arguments) {
        return new CommandLine(new JediCommand())
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    System.err.println("jedi: " + e.getMessage());
                    return 2;
                })
                .execute(arguments);
    }
}
