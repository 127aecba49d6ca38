package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.Random;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Simulation;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.RecordedTrajectory;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.RolloutError;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.junit.jupiter.api.Test;

/** Sets the two evaluators, which share no code, against each other on models full of ties. */
class RandomModelsTest {
    private static final int STEPS = 12;
    private static final int MODELS = Integer.getInteger("models", 60);
    private static final String[] LEAVES = {"x", "y", "x", "y", "u", "0.1", "0.3", "-0.2", "0.1*step"};
    private static final String[] FORMS = {
        "(A + B)",
        "(A - B)",
        "(A*B)",
        "(3*A)",
        "abs(A)",
        "min(A, B)",
        "max(A, B)",
        "if(A >= B, 0.1, A)",
        "if(A < 0.3, B, -0.1)",
        "if(A == B, 0.7, B)",
        "sin(A)",
        "tanh(A)",
        "(A/(1 + (B)^2))",
        "sqrt(abs(A))",
        "exp(-abs(A))"
    };

    private static String expression(Random random, int depth) {
        return depth == 0
                ? LEAVES[random.nextInt(LEAVES.length)]
                : FORMS[random.nextInt(FORMS.length)]
                        .replace("A", expression(random, depth - 1))
                        .replace("B", expression(random, random.nextInt(depth)));
    }

    private static String model(int seed) {
        Random random = new Random(seed * 7919L);
        return "states: [x, y]; initial: {box: [[-0.1, 0.3], [0.1, 0.7]]}; inputs: {u: [-0.1, 0.2]}; steps: " + STEPS
                + "; modes: [{name: a, when: '" + expression(random, 1) + " <= 0.3', next: {x: '"
                + expression(random, 3)
                + "', y: y - 0.1}}, {name: b, when: otherwise, next: {x: x + u, y: '" + expression(random, 2) + "'}}]";
    }

    @Test
    void runsThatPassTheAuditAreReal() {
        int compared = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            UnrolledModel unrolled = UnrolledModel.of(Fixtures.transition(model(seed)), STEPS);
            Rollout run = new Rollout(unrolled);
            for (int index = 0; index < 8; index++) {
                ScenarioSampler.draw(unrolled.space, Objects.requireNonNull(unrolled.centre), 0, index, run.scenario);
                run.simulate(STEPS);
                if (new RolloutError(unrolled).isSure(run)) {
                    Trace trace = new TraceBuilder(unrolled, Fixtures.UNLIMITED)
                            .round(run.scenario, STEPS, RoundingRule.FAITHFUL);
                    RecordedTrajectory real = RecordedTrajectory.of(
                            unrolled.transition, Objects.requireNonNull(trace), 0, Fixtures.UNLIMITED);
                    for (int step = 0; step <= Math.min(run.reached(), real.lastStep()); step++, compared++) {
                        for (int state = 0; state < 2; state++) {
                            double value = real.state(step)[state];
                            assertEquals(
                                    value,
                                    run.state(step, state),
                                    1e-6 * (1 + Math.abs(value)),
                                    model(seed) + " run " + index);
                        }
                    }
                }
            }
        }
        assertTrue(compared > MODELS * STEPS * 4, "only " + compared + " steps passed the audit");
    }

    @Test
    void counterexamplesReplayAsPrinted() {
        int found = 0;
        for (int seed = 0; seed < MODELS / 2; seed++) {
            double reached = Fixtures.improved(Fixtures.transition(model(seed))).upper(STEPS, 0);
            Transition transition = Fixtures.transition(
                    model(seed) + "; properties: [{name: p, steps: [" + STEPS + ", " + STEPS + "], always: x < "
                            + (Double.isFinite(reached) ? reached - 0.01 * Math.abs(reached) : 0) + "}]");
            Counterexample counterexample =
                    Fixtures.falsifier(transition).sample(32).orElse(null);
            if (counterexample != null) {
                found++;
                Confirmation replayed = Simulation.of(transition.model()).replay("p", counterexample);
                assertEquals(Confirmation.Status.CONFIRMED, replayed.status(), model(seed));
            }
        }
        assertTrue(found > MODELS / 4, "only " + found + " were found");
    }
}
