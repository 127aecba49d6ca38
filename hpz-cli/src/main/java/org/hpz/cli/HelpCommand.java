package org.hpz.cli;

import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "help", description = "Show the help of a command.")
final class HelpCommand extends Subcommand {
    @Parameters(paramLabel = "COMMAND", description = "A command, such as reach or set bounds.")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() {
        CommandLine command = spec().root().commandLine();
        for (String name : names) {
            CommandLine inner = command.getSubcommands().get(name);
            if (inner == null) {
                throw new InputException(
                        "'" + command.getCommandSpec().qualifiedName() + "' has no command '" + name + "'");
            }
            command = inner;
        }
        Dispatch.printHelp(command, terminal());
        return ExitCode.DONE;
    }
}
