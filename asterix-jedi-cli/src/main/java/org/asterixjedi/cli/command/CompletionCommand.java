package org.asterixjedi.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that completes commands and options in bash and zsh.",
        footer = "  source <(jedi completion)")
final class CompletionCommand extends AutoComplete.GenerateCompletion {}
