package org.hpz.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Terminal;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.Installation;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, and runs the command that they name or prints its help. */
final class Dispatch {
    /** Options of several commands. Where one is unknown, it is not misspelt. */
    private static final List<String> SHARED_OPTIONS = List.of(
            "--steps",
            "--set",
            "--property",
            "--tolerance",
            "--timeout",
            "--threads",
            "--engine",
            "--solver",
            "--enclosure",
            "--reduction",
            "--pipeline",
            "--plugin-path",
            "--check-plugins",
            "--out",
            "--plot",
            "--sets",
            "--json");

    private Dispatch() {}

    /** Returns the program and the commands below it that the arguments name. */
    static List<CommandLine> parse(CommandLine program, Terminal terminal, String... args) {
        addHelpOptions(program);
        program.setExpandAtFiles(false).setOut(terminal.out()).setErr(terminal.err());
        program.registerConverter(Path.class, new PathConverter());
        try {
            return program.parseArgs(args).asCommandLineList();
        } catch (ParameterException wrong) {
            throw new InputException(explain(wrong));
        }
    }

    static int execute(List<CommandLine> chain, Terminal terminal) throws Exception {
        for (CommandLine command : chain) {
            if (command.isUsageHelpRequested()) {
                printHelp(command, terminal);
                return ExitCode.DONE;
            }
            if (command.isVersionHelpRequested()) {
                terminal.out().println("hpz " + Installation.version());
                return ExitCode.DONE;
            }
        }
        CommandLine last = chain.get(chain.size() - 1);
        if (last.getCommandSpec().userObject() instanceof Callable<?> command) {
            return (Integer) command.call();
        }
        last.usage(terminal.err(), CommandLine.Help.Ansi.OFF);
        return ExitCode.BAD_INPUT;
    }

    static void printHelp(CommandLine command, Terminal terminal) {
        command.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
    }

    /** As a lambda it would keep all of picocli's converters out of the launcher's archive of classes. */
    private static final class PathConverter implements CommandLine.ITypeConverter<Path> {
        @Override
        public Path convert(String name) {
            // An empty name, such as that of an unset shell variable, would otherwise mean the working directory.
            if (name.isEmpty()) {
                throw new TypeConversionException("the name is empty");
            }
            try {
                return Path.of(name);
            } catch (InvalidPathException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    private static String explain(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        String message = String.valueOf(wrong.getMessage());
        if (wrong instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            String kind = unmatched.isUnknownOption()
                    ? "unknown option"
                    : command.getSubcommands().isEmpty() ? "unexpected argument" : "unknown command";
            message = kind + " '" + word + "'" + hint(unmatched, word);
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + " (see '"
                + command.getCommandSpec().qualifiedName() + " --help')";
    }

    private static String hint(UnmatchedArgumentException unmatched, String word) {
        CommandLine command = unmatched.getCommandLine();
        String name = command.getCommandSpec().qualifiedName();
        if (SHARED_OPTIONS.contains(word)) {
            return command.getSubcommands().isEmpty()
                    ? "; it does not apply to '" + name + "'"
                    : "; options go after the command";
        }
        if (!unmatched.isUnknownOption() && !command.getSubcommands().isEmpty() && word.contains(".")) {
            return "; a file goes after one of "
                    + String.join(", ", command.getSubcommands().keySet());
        }
        String quotes = ModelOptions.hintAtQuotes(word);
        List<String> near = unmatched.getSuggestions();
        return near.isEmpty() || !quotes.isEmpty() ? quotes : "; did you mean " + near.get(0) + "?";
    }

    private static void addHelpOptions(CommandLine command) {
        command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (command.getCommandSpec().findOption("--help") == null) {
            command.getCommandSpec()
                    .addOption(OptionSpec.builder("-h", "--help")
                            .usageHelp(true)
                            .description("Show this help.")
                            .build());
        }
        for (CommandLine subcommand : command.getSubcommands().values()) {
            addHelpOptions(subcommand);
        }
    }
}
