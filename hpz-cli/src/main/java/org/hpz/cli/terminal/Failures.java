package org.hpz.cli.terminal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import org.hpz.core.InputException;
import org.hpz.core.TooLargeException;
import org.hpz.reach.SoundnessException;
import org.hpz.reach.tooling.Cutoff;
import org.hpz.reach.tooling.Wording;

/** Turns whatever a command throws into one message and an exit code. */
public final class Failures {
    private Failures() {}

    public static int report(Throwable failure, Terminal terminal) {
        // Thread pools and Guice wrap what they catch.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException
                    || cause instanceof UncheckedIOException
                    || cause instanceof InvalidPathException) {
                terminal.say(String.valueOf(cause.getMessage()));
                return ExitCode.BAD_INPUT;
            }
            if (cause instanceof SoundnessException) {
                terminal.say(String.valueOf(cause.getMessage()));
                return ExitCode.INTERNAL_ERROR;
            }
            if (cause instanceof Cutoff.Exceeded) {
                terminal.say(cause.getMessage() + "; try a longer --timeout");
                return ExitCode.UNDECIDED;
            }
            if (cause instanceof TooLargeException) {
                terminal.say(cause.getMessage() + "; try a reduction, or the taylor enclosure");
                return ExitCode.UNDECIDED;
            }
            if (cause instanceof OutOfMemoryError) {
                terminal.say(
                        "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                                + " MB; allow more, as in HPZ_JAVA_OPTS=-Xmx8g, or ask for fewer steps");
                return ExitCode.UNDECIDED;
            }
        }
        terminal.say("internal error; please report it with the command, its files and this trace");
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        trace.toString().lines().forEach(line -> terminal.err().println(Wording.printable(line)));
        terminal.err().flush();
        return ExitCode.INTERNAL_ERROR;
    }
}
