package org.asterixjedi.cli;

import org.asterixjedi.cli.command.JediCommand;
import org.asterixjedi.cli.terminal.Terminal;

/** What bin/jedi runs. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(JediCommand.run(Terminal.system(), arguments));
    }
}
