package org.hpz.cli.terminal;

import java.io.UncheckedIOException;
import org.hpz.core.InputException;

/** Hands over the outputs of a run one by one, so that a closed pipe or a full disk loses only the one that it hits. */
public final class Deliveries {
    private final Terminal terminal;
    private boolean failed;

    public Deliveries(Terminal terminal) {
        this.terminal = terminal;
    }

    public void attempt(Runnable delivery) {
        terminal.workIsOver();
        try {
            delivery.run();
            terminal.out().flush();
        } catch (UncheckedIOException | InputException failure) {
            Failures.report(failure, terminal);
            failed = true;
        }
    }

    /** Returns the exit code of the answer, unless some output was lost. */
    public int exitCode(int ofTheAnswer) {
        return failed ? ExitCode.worse(ExitCode.BAD_INPUT, ofTheAnswer) : ofTheAnswer;
    }
}
