package org.hpz.reach.internal.question.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.Model;
import org.hpz.reach.ModelBuilder;
import org.hpz.reach.Models;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.junit.jupiter.api.Test;

class CellProofTest {
    private record Tree(String text, DoubleUnaryOperator value) {}

    private static boolean proves(String text) {
        return proves(Models.parse(text));
    }

    private static boolean proves(Model written) {
        ModelData model = Lowering.of(ModelData.of(written));
        AtomicBoolean proved = new AtomicBoolean();
        Workbench.reach("states: [x]\ninitial: {point: [0]}\nnext: {x: x}\nsteps: 0", workspace -> {
            Job job = workspace.job().about(model, false).limitedTo(20_000_000);
            proved.set(CellProof.proves(job, model.properties().get(0)));
        });
        return proved.get();
    }

    private static String loop(String push, String rest) {
        return "states: [x]\ninitial: {box: {x: [-1, 1]}}\nnext: {x: 'x/2 + " + push + "'}\nsteps: 4\n" + rest;
    }

    private static Tree tree(Random random, int depth) {
        if (depth == 0) {
            double value = (random.nextInt(13) - 6) / 8.0;
            return new Tree("(" + value + ")", x -> value);
        }
        double at = (random.nextInt(9) - 4) / 4.0;
        int relation = random.nextInt(4);
        Tree yes = tree(random, depth - 1);
        Tree no = tree(random, depth - 1);
        return new Tree(
                "if(x " + List.of("<", "<=", ">", ">=").get(relation) + " " + at + ", " + yes.text + ", " + no.text
                        + ")",
                x -> ((x == at ? relation % 2 == 1 : x < at == relation < 2) ? yes : no).value.applyAsDouble(x));
    }

    /** All numbers are short binary fractions, so doubles follow the trajectories exactly, and those include the ties. */
    @Test
    void noProofContradictsAnExactTrajectory() {
        Random random = new Random(1);
        int safe = 0;
        int proved = 0;
        for (int trial = 0; trial < 150; trial++) {
            Tree push = tree(random, 3);
            boolean holds = true;
            for (int start = -256; start <= 256; start++) {
                double x = start / 256.0;
                for (int k = 1; k <= 4; k++) {
                    x = x / 2 + push.value.applyAsDouble(x);
                    holds &= Math.abs(x) <= 1.01;
                }
            }
            boolean found = proves(loop(push.text, "properties: [{always: abs(x) <= 1.01}]"));
            assertTrue(holds || !found, push.text);
            safe += holds ? 1 : 0;
            proved += found ? 1 : 0;
        }
        assertTrue(safe > 30 && safe < 120 && proved >= 0.95 * safe, proved + " of " + safe);
    }

    @Test
    void aThresholdBelongsToOneSide() {
        String bounded = "properties: [{always: x <= 1.5, steps: [0, forever]}]";
        assertTrue(proves(loop("if(x <= 1, 0, 9)", bounded)));
        assertFalse(proves(loop("if(x < 1, 0, 9)", bounded)));
        assertFalse(proves(loop("if(x < 0.25, 0, if(x > 0.25, 0, 9))", bounded)));
        assertTrue(proves(loop("if(x < 0.25, 0, if(x >= 0.25, 0, 9))", bounded)));
    }

    @Test
    void thereAreStatesBetweenNeighbouringDoubles() {
        String bounded = "properties: [{always: x <= 1.5}]";
        String next = new BigDecimal(Math.nextUp(0.75)).toString();
        assertFalse(proves(loop("if(x <= 0.75, 0, if(x < " + next + ", 9, 0))", bounded)));
        assertFalse(proves(loop("if(x < " + next + ", if(x <= 0.75, 0, 9), 0)", bounded)));
        assertTrue(proves(loop("if(x <= 0.75, 0, if(x < " + next + ", 0.5, 0))", bounded)));
    }

    @Test
    void aCounterThatNeverStopsIsNotFollowedForEver() {
        assertTrue(proves("""
                states: [x, count]
                initial: {box: {x: [-1, 1], count: 0}}
                next: {x: x/2, count: count + 1}
                steps: 4
                properties: [{always: x <= 2, steps: [0, forever]}]
                """));
    }

    @Test
    void aLateThresholdOnTheStepIsMet() {
        String bounded = "properties: [{always: x <= 1.5, steps: [0, forever]}]";
        assertFalse(proves(loop("if(step < 40, 0, 9)", bounded)));
        assertTrue(proves(loop("if(step < 40, 0, if(x < 0.5, 0, 9))", bounded)));
    }

    @Test
    void eachKindOfPropertyIsReadAsTheEngineReadsIt() {
        assertEquals(
                List.of(true, false, false, true, false, true, false),
                List.of(
                        proves(loop("0", "properties: [{eventually: abs(x) <= 0.07}]")),
                        proves(loop("0", "properties: [{eventually: abs(x) <= 0.06}]")),
                        proves(loop("0", "properties: [{eventually: abs(x) <= 0.07, avoid: 0.1 < x < 0.11}]")),
                        proves(loop(
                                "0", "properties: [{formula: 'always[0,2](x > 0.6 implies always[1,2](x < 0.6))'}]")),
                        proves(loop(
                                "0", "properties: [{formula: 'always[0,2](x > 0.6 implies always[1,2](x < 0.4))'}]")),
                        proves(loop("1", "assume: x <= 1.1\nproperties: [{always: x <= 1.2}]")),
                        proves(loop("1", "assume: x <= 1.3\nproperties: [{always: x <= 1.2}]"))));
    }

    @Test
    void anErrorOfTheModelStandsInTheWay() {
        assertFalse(proves(loop("0*sqrt(x + 0.5)", "properties: [{always: x <= 9}]")));
        assertTrue(proves(loop("if(x > -0.5, sqrt(x + 0.5), 0)", "properties: [{always: x <= 9}]")));
    }

    /** The set reaches 1.25, though only its points up to 0.75 are sure. */
    @Test
    void theErrorOfAGivenSetCounts() {
        Polynomial unit = Hpz.box(Interval.UNIT).parts().get(0).values().get(0);
        Hpz blurred = Hpz.of(new Part(List.of(Polynomial.of(unit.basis(), unit.coefficients(), 0.25)), List.of()));
        for (double bound : new double[] {1.1, 1.3}) {
            ModelBuilder start = Models.builder().states("x").initial(blurred).next("x", "x");
            ModelBuilder input = Models.builder()
                    .states("x")
                    .initial("x", 0, 0)
                    .inputs(List.of("w"), blurred)
                    .next("x", "w");
            for (ModelBuilder model : List.of(start, input)) {
                assertEquals(
                        bound > 1.25,
                        proves(model.steps(1).always("small", "x <= " + bound).build()));
            }
        }
    }
}
