package org.hpz.cli.terminal;

/** What the program's exit code means. */
public final class ExitCode {
    /** The command is done; for {@code verify}, every property is safe. */
    public static final int DONE = 0;

    /** A property is unsafe. */
    public static final int UNSAFE = 1;

    /** The input is bad, or the output cannot be written. */
    public static final int BAD_INPUT = 2;

    /** A verdict or an answer is undecided, or the result is partial. */
    public static final int UNDECIDED = 3;

    /** The program itself failed, or a plug-in was found to be unsound. */
    public static final int INTERNAL_ERROR = 4;

    private ExitCode() {}
}
