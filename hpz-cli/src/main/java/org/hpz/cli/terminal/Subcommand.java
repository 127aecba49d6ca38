package org.hpz.cli.terminal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * A command of the program. It returns an {@link ExitCode}, and reports bad input by throwing an {@code InputException}.
 * Every command is given {@code --help}. One that only groups others need not extend this class.
 */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    protected final Terminal terminal() {
        return (Terminal) spec.root().userObject();
    }

    protected final CommandSpec spec() {
        return spec;
    }

    protected final boolean isGiven(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    /** Warns of those of the options that were given. They are no error, so that a script may pass all commands the same. */
    protected final void warnIfGiven(String why, String... options) {
        for (String option : options) {
            if (isGiven(option)) {
                terminal().say("warning: " + option + " has no effect " + why);
            }
        }
    }
}
