package org.hpz.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Result;
import org.hpz.reach.Synthesis;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.format.document.Documents;

/**
 * The search for a controller, and then the verification of its closed loop from the whole initial set.
 *
 * @param won the share of the initial set that the search has won
 * @param wonAll whether no state is lost or undecided
 * @param rules the size of the controller
 * @param verdict that of the closed loop, over all properties
 * @param verifySeconds includes loading the controller
 */
public record ControlRun(
        double won, boolean wonAll, int rules, Verdict verdict, double findSeconds, double verifySeconds) {
    /** Returns the text of the built-in model, a unicycle among obstacles. */
    public static String unicycle() {
        return Suite.text("parking.yaml");
    }

    /**
     * Runs both within one timeout, of which the search may take half. Only the controller's file passes between them.
     *
     * @param yaml a model with controls, as a block mapping
     */
    public static ControlRun of(String yaml, Pipeline pipeline, Settings settings, BooleanSupplier cancelled) {
        Path folder = Folders.temporary();
        try {
            Path file = folder.resolve("controller.json");
            Model plant = Models.parse(yaml);
            long start = System.nanoTime();
            Synthesis found = settings.analysis(plant, pipeline, cancelled)
                    .withTimeout(settings.timeout().dividedBy(2))
                    .control();
            found.controller().write(file);
            long written = System.nanoTime();
            Model loop = Models.parse(yaml + "\ncontroller: " + Suite.quoted(file));
            Duration left = settings.timeout().minusNanos(System.nanoTime() - start);
            Result result = settings.analysis(loop, pipeline, cancelled)
                    .withTimeout(left.isNegative() ? Duration.ZERO : left)
                    .verify();
            long end = System.nanoTime();
            return new ControlRun(
                    found.won().share(),
                    found.lost().set().parts().isEmpty()
                            && found.undecided().set().parts().isEmpty(),
                    Documents.read(file).require("rules").items().size(),
                    OverallVerdict.of(result),
                    (written - start) / 1e9,
                    (end - written) / 1e9);
        } finally {
            Folders.delete(folder);
        }
    }

    /** Returns whether the closed loop fails from a state that the search has won. */
    public boolean isUnsound() {
        return wonAll && verdict == Verdict.UNSAFE;
    }
}
