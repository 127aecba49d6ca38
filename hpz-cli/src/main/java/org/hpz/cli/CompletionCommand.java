package org.hpz.cli;

import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print the script that completes commands and options in bash and zsh.",
        footer = {"%nExample:", "  source <(hpz completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        terminal().out().print(AutoComplete.bash("hpz", spec().root().commandLine()));
        return ExitCode.DONE;
    }
}
