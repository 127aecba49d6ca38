package org.hpz.reach.internal.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.LazyTransition;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.plugin.Wiring;
import org.junit.jupiter.api.Test;

class HorizonsTest {
    /** Counts to so many steps, and is cancelled as soon as a run of more than {@code longest} steps begins. */
    private static Outcome count(int steps, int longest, long heapBytes) {
        return count(steps, longest, "", job -> new Horizons(heapBytes).reach(job));
    }

    private static Outcome count(int steps, int longest, String more, Function<Job, Outcome> question) {
        ModelData model = ModelData.of(
                Models.parse("states: [x]\ninitial: {point: [0]}\nnext: {x: x + 1}\nsteps: " + steps + more));
        AtomicBoolean stop = new AtomicBoolean();
        try (Wiring wiring = Wiring.open(Pipeline.defaults())) {
            Budget budget = Budget.nodes(Long.MAX_VALUE).cancelledWhen(stop::get);
            Job job = new Job(
                    new LazyTransition(model),
                    wiring.plugins(),
                    wiring.engine(),
                    0.01,
                    budget,
                    Long.MAX_VALUE,
                    false,
                    1,
                    false,
                    false,
                    (step, last, gap) -> stop.set(last > longest));
            Outcome outcome = question.apply(job);
            outcome.steps().forEach(step -> assertTrue(step.outer().get(0).contains(step.k())));
            return outcome;
        }
    }

    @Test
    void aLongRunThatIsStoppedKeepsTheShorterOne() {
        Outcome outcome = count(24_000, 3000, Long.MAX_VALUE);
        assertEquals(3001, outcome.steps().size());
        assertTrue(outcome.warnings().get(0).text().contains("step 3001 could not be bounded. The run was stopped"));
    }

    @Test
    void aSmallHeapGetsTheStepsThatFit() {
        Outcome outcome = count(1_000_000, Integer.MAX_VALUE, 3_000_000);
        assertEquals(4001, outcome.steps().size());
        assertTrue(outcome.warnings().get(0).text().contains("-Xmx"));
    }

    @Test
    void withRoomAllStepsAreBounded() {
        Outcome outcome = count(17_000, Integer.MAX_VALUE, Long.MAX_VALUE);
        assertEquals(17_001, outcome.steps().size());
        assertTrue(outcome.warnings().isEmpty());
    }

    @Test
    void inASmallHeapVerifyDecidesWhatFitsAndCallsNothingElseSafe() {
        String properties =
                "\nproperties: [{always: x < 9, steps: [0, 8]}, {always: x < 9}, {always: x < 500000}, {always: x < 0, steps: [9000, 9000]}]";
        Outcome outcome = count(1_000_000, Integer.MAX_VALUE, properties, new Horizons(7_000_000)::verify);
        assertEquals(4001, outcome.steps().size());
        assertEquals(
                List.of(Verdict.SAFE, Verdict.UNSAFE, Verdict.UNKNOWN, Verdict.UNKNOWN),
                outcome.properties().stream().map(PropertyResult::verdict).toList());
        assertTrue(outcome.properties().get(2).reason().contains("-Xmx"));
    }
}
