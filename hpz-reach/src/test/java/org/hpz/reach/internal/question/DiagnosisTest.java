package org.hpz.reach.internal.question;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
    private static Analysis direct(String enclosure, String box, String next, String rest) {
        return Analysis.of(Models.parse(
                        "states: [x, y]\ninitial: {box: " + box + "}\nnext: {" + next + "}\nsteps: 12\n" + rest))
                .withPipeline(Pipeline.builder()
                        .engine("direct:grid=0")
                        .enclosure(enclosure)
                        .build());
    }

    private static String note(String enclosure, String box, String next) {
        return String.join("\n", direct(enclosure, box, next, "").reach().warnings());
    }

    private static void says(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), text);
        }
    }

    @Test
    void theTermThatMattersIsNamedAndNotTheMostCurvedOne() {
        String note = note("taylor:order=1", "[[0.1, 0.3], [-9, 9]]", "x: 2*x*(1 - x) + 1e-9*sin(y)");
        says(note, "the bounds of x", "lost in 2*x*(1 - x).", "--engine adaptive");
    }

    @Test
    void aLinearStepIsNotBlamed() {
        String note = note("interval", "[[0.9, 1.1], [0, 0.1]]", "x: 0.8*x - 0.6*y, y: 0.6*x + 0.8*y");
        says(note, "that step is linear", "another --enclosure");
    }

    @Test
    void anOverflowIsToldFromAPole() {
        String overflow = note("taylor", "[[2, 2], [0, 1]]", "x: x^2, y: y + 1");
        says(overflow, "step 10 could not be bounded: x^2 outgrows", "check the model");
        String pole = note("interval", "[[1, 2], [0, 0]]", "y: 2 + 1/(exp(x) - 3)");
        says(pole, "step 1 could not be bounded: 1/(", "may meet a pole");
    }

    @Test
    void aPropertyWithoutRoomIsSaidToHaveNone() {
        String reason = direct(
                        "taylor", "[[0, 0.1], [0, 0]]", "x: 0.1*x + 0.09*sin(pi/2)", "properties: [{always: x <= 0.1}]")
                .verify()
                .properties()
                .get(0)
                .reason();
        says(reason, "only touch", "a little room");
        assertFalse(reason.contains("--tolerance"), reason);
    }

    @Test
    void theLossIsTracedThroughEveryKindOfChoice() {
        String logistic = "2*x*(1 - x)";
        for (String choice : new String[] {"max(%s, 0.3)", "min(%s, 9)", "abs(%s)", "if(y > 5, sin(y), %s)"}) {
            String next = "x: '" + choice.formatted(logistic) + "'";
            says(note("taylor:order=1", "[[0.1, 0.3], [0, 1]]", next), "precision is lost in", logistic);
        }
    }

    @Test
    void aRemedyIsNamedOnlyWhereItCanHelp() {
        String point = note("taylor", "[[0.3, 0.3], [0, 1]]", "x: sin(1000*x), y: y/2");
        says(point, "the bounds of x", "rounding", "fewer --steps");
        assertFalse(
                point.contains("initial set") || point.contains("--engine") || point.contains("--tolerance"), point);
        String pole = note("taylor", "[[0, 1], [0, 0]]", "y: 'if(x > 0, 1/x, 0)'");
        says(pole, "step 1 could not be bounded: 1/x");
        assertFalse(pole.contains("--steps"), pole);
    }

    private static String reason(String model) {
        return Analysis.of(Models.parse(model))
                .withPipeline(Pipeline.builder().engine("direct:grid=0").build())
                .verify()
                .properties()
                .get(0)
                .reason();
    }

    @Test
    void anEarlyLossIsNamedAndNotWhatFailsLongAfterIt() {
        String reason = reason("""
                states: [x, y]
                initial: {box: {x: [-1, 1], y: [0, 0.1]}}
                define: {fold: 1.2*abs(x) - 1.2*abs(0.99*x + 0.001)}
                next: {x: 0.5*x + fold, y: 0.5*y + 0.001*sin(x)}
                steps: 60
                properties: [{always: abs(x) <= 1.5, steps: [50, 60]}]
                """);
        says(reason, "the bounds of x are lost at step ", "lost in abs(", "the nearest keeps a margin of 1.5");
        assertFalse(reason.contains("sin"), reason);
    }

    @Test
    void aNetworkIsBlamedInBothKindsOfTime() {
        String loop = """
                states: [angle, speed]
                initial: {box: {angle: [0, 1.05], speed: [-0.3, 0.3]}}
                networks: {controller: ../examples/network/balance.onnx}
                define: {torque: 'controller(angle, speed)'}
                flow: {angle: speed, speed: 10*sin(angle) + torque}
                properties: [{always: abs(angle) <= 1.1}]
                """;
        says(
                reason(loop + "integrator: {method: rk4, step: 0.05, hold: [torque]}\nsteps: 12"),
                "lost in the network controller");
        says(
                reason(loop + "time: {horizon: 0.6, step: 0.05, hold: [torque]}"),
                "lost in the network controller",
                "(time 0.");
    }

    @Test
    void nothingIsSaidInLoweredForms() {
        String warnings = String.join(
                "\n",
                Analysis.of(Models.parse("""
                states: [x]
                initial: {box: {x: [-1, 1]}}
                define: {error: x - delay(x, 1)/2 + 0.1}
                flow: {x: '-clamp(9*error, -1, 1)'}
                integrator: {method: rk4, step: 0.1, substeps: 3}
                steps: 9
                """))
                        .withPipeline(Pipeline.builder().engine("direct:grid=0").build())
                        .reach()
                        .warnings());
        says(
                warnings,
                "the bounds of x first miss",
                "lost in clamp(9*error, -1, 1).",
                "takes clamp(9*error, -1, 1) as continuous");
    }
}
