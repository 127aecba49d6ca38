package org.hpz.cli;

import java.util.List;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.tooling.Wording;

/**
 * Bounds a tiny model on a spare core while the arguments are parsed. The real model then finds the reader and the engine
 * loaded and linked, which takes longer than most small runs.
 */
final class Rehearsal extends Thread {
    private static final List<String> COMMANDS = List.of("reach", "verify", "safe-set", "sweep", "plot");

    private static final String MODEL = """
            states: [x, y]
            initial: {box: {x: [0.1, 0.2], y: [0, 0.1]}}
            next: {x: x + 0.1*y, y: y - 0.1*x^2}
            steps: 1
            """;

    Rehearsal() {
        super("hpz-rehearsal");
        setDaemon(true);
    }

    /** Starts if the command will use the engine. */
    void startFor(String... args) {
        if (args.length > 1
                && COMMANDS.contains(args[0])
                && Runtime.getRuntime().availableProcessors() > 1) {
            start();
        }
    }

    @Override
    public void run() {
        try {
            Wording.gap(Analysis.of(Models.parse(MODEL)).withThreads(1).reach());
        } catch (RuntimeException | LinkageError | OutOfMemoryError ignored) {
            // The real run meets the same fault, such as a broken plug-in on the class path, and reports it.
        }
    }
}
