package org.hpz.reach.internal.question.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.question.Ask;
import org.hpz.reach.internal.question.Question;
import org.junit.jupiter.api.Test;

class VerificationTest {
    /** Is decided by the first turn that has so much work. */
    private record Needs(String name, long work, List<String> log) implements Question {
        @Override
        public boolean advance(Job job) {
            log.add(name + " " + (job.limited() ? job.maxWork() / 1_000_000_000 : "all"));
            return job.maxWork() < work;
        }

        @Override
        public List<PropertyResult> results() {
            return List.of();
        }
    }

    @Test
    void turnsGrowUntilOneQuestionIsLeftAndGetsAll() {
        List<String> log = new ArrayList<>();
        Workbench.reach(
                "states: [x]\ninitial: {point: [0]}\nnext: {x: x}\nsteps: 0",
                workspace -> Verification.takeTurns(
                        List.of(
                                new Needs("hard", Long.MAX_VALUE, log),
                                new Needs("easy", 1, log),
                                new Needs("middle", 3_000_000_000L, log)),
                        workspace.job()));
        assertEquals(List.of("hard 1", "easy 1", "middle 1", "hard 4", "middle 4", "hard all"), log);
    }

    /** A clock that shared the work out would let the first question get further on more threads. */
    @Test
    void questionsThatShareTheWorkGiveTheSameOnAnyNumberOfThreads() {
        Analysis analysis = Ask.about(Models.parse("""
                states: [x, y]
                initial: {box: {x: [0.3, 0.4], y: [0.1, 0.2]}}
                next: {x: 1 - 1.1*x^2 + y, y: 0.3*x}
                steps: 9
                properties:
                  - {always: x <= 1.35}
                  - {eventually: x < 0}
                  - {always: abs(x) <= 1.5, steps: [0, forever]}
                """));
        Result alone = analysis.withThreads(1).verify();
        Result shared = analysis.withThreads(3).verify();
        assertEquals(alone.steps(), shared.steps());
        for (int i = 0; i < 3; i++) {
            PropertyResult one = alone.properties().get(i);
            assertEquals(Verdict.SAFE, one.verdict(), one.toString());
            assertEquals(one.margin(), shared.properties().get(i).margin());
            assertEquals(one.reason(), shared.properties().get(i).reason());
        }
    }
}
