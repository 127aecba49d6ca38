package org.hpz.cli.terminal;

import java.util.List;

/** What the program's exit code means. */
public final class ExitCode {
    /** The command is done; for {@code verify}, every property is safe, or as its model expects. */
    public static final int DONE = 0;

    /** A property is unsafe, or has another verdict than its model expects. */
    public static final int UNSAFE = 1;

    /** The input is bad, or the output cannot be written. */
    public static final int BAD_INPUT = 2;

    /** A verdict or an answer is undecided, or the result is partial. */
    public static final int UNDECIDED = 3;

    /** The program itself failed, or a plug-in was found to be unsound. */
    public static final int INTERNAL_ERROR = 4;

    private static final List<Integer> RISING = List.of(DONE, UNDECIDED, UNSAFE, BAD_INPUT, INTERNAL_ERROR);

    private ExitCode() {}

    /** Returns the code of a call that has both outcomes. */
    public static int worse(int one, int other) {
        return RISING.indexOf(one) >= RISING.indexOf(other) ? one : other;
    }
}
