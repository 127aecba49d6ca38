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
import org.jspecify.annotations.Nullable;

/** Turns whatever a command throws into one message and an exit code. */
public final class Failures {
    private Failures() {}

    /** A failure as the user was told of it. */
    public record Told(int exitCode, String message) {}

    public static int report(Throwable failure, Terminal terminal) {
        return tell(failure, terminal).exitCode();
    }

    /** Prints the message of a failure, and the trace of one that was not foreseen. */
    public static Told tell(Throwable failure, Terminal terminal) {
        // Thread pools and Guice wrap what they catch.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            Told told = foreseen(cause);
            if (told != null) {
                terminal.say(told.message());
                return told;
            }
        }
        terminal.say("internal error; please report it with the command, its files and this trace");
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        trace.toString().lines().forEach(line -> terminal.err().println(Wording.printable(line)));
        terminal.err().flush();
        return new Told(ExitCode.INTERNAL_ERROR, "internal error: " + failure);
    }

    private static @Nullable Told foreseen(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof InputException
                || cause instanceof UncheckedIOException
                || cause instanceof InvalidPathException) {
            return new Told(ExitCode.BAD_INPUT, message);
        }
        if (cause instanceof SoundnessException) {
            return new Told(ExitCode.INTERNAL_ERROR, message);
        }
        if (cause instanceof Cutoff.Exceeded) {
            return new Told(ExitCode.UNDECIDED, message + "; try a longer --timeout");
        }
        if (cause instanceof TooLargeException) {
            return new Told(ExitCode.UNDECIDED, message + "; try a reduction, or the taylor enclosure");
        }
        if (cause instanceof OutOfMemoryError) {
            return new Told(
                    ExitCode.UNDECIDED,
                    "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB; allow more, as in HPZ_JAVA_OPTS=-Xmx8g, or ask for fewer steps");
        }
        return null;
    }
}
