package org.asterixjedi.cli;

import org.asterixjedi.cli.command.JediCommand;
import org.asterixjedi.cli.terminal.Terminal;

/** What bin/jedi runs. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Otherwise picocli searches every jar for Groovy, and loads converters that no flag needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(JediCommand.run(Terminal.system(), arguments));
    }
}
