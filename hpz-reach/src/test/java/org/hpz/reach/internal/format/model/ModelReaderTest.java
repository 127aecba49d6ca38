package org.hpz.reach.internal.format.model;

import static org.hpz.reach.internal.format.Reading.assertNext;
import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.evaluate;
import static org.hpz.reach.internal.format.Reading.model;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Models;
import org.hpz.reach.Overrides;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class ModelReaderTest {
    private static final String HEAD = "states: [x, speed]\ninitial: {box: {x: [0, 1], speed: 0}}\nsteps: 2\n";

    private static boolean holds(Condition condition, double... point) {
        return evaluate(List.of(Expr.choose(condition, Expr.number(1), Expr.number(0))), point)[0] == 1;
    }

    /** The stored file stands for those that users keep. It must never be edited to make this pass. */
    @Test
    void aVersionOneModelKeepsItsMeaning(@TempDir Path folder) throws IOException {
        ModelData model = ModelData.of(Models.read(Reading.stored("model-v1.yaml", folder)));
        assertEquals("lift", model.name());
        assertEquals(List.of("z", "v"), model.states());
        assertEquals(List.of("mass"), model.parameters());
        assertEquals(List.of("wind", "gear"), model.inputs());
        assertEquals(30, model.steps());

        SetForm.Box initial = (SetForm.Box) model.initial().form();
        assertArrayEquals(new double[] {0, 0, 1}, evaluate(initial.lower()));
        assertArrayEquals(new double[] {Math.PI / 4, 0, 2}, evaluate(initial.upper()), 1e-15);
        assertSame(initial.lower().get(1), initial.upper().get(1));
        assertEquals("Box[lower=[2], upper=[2]]", lastChoice(model.inputSet(7).form()));

        assertNext(new double[] {5, -1}, model, 0, 5, 2, 2, 0.1, 1, 0);
        // The force is clamp(3 - 1, -1, 1)*2 + 0.1 - drag(2) = 1.1.
        assertNext(new double[] {1.2, 2.055}, model, 1, 1, 2, 2, 0.1, 2, 0);
        assertTrue(holds(model.modes().get(0).guard(), 4, 1, 2, 0, 1, 0));
        assertEquals(false, holds(model.modes().get(1).guard(), 4, 1, 2, 0, 1, 0));
        assertTrue(holds(model.modes().get(1).guard(), 4, 0, 2, 0, 1, 0));
        assertEquals(
                List.of("slow ALWAYS 0 30", "above NEVER 5 " + Property.FOREVER, "arrives EVENTUALLY 10 30"),
                model.properties().stream()
                        .map(p -> p.name() + " " + p.kind() + " " + p.from() + " " + p.to())
                        .toList());
        assertEquals("v < -2", String.valueOf(model.properties().get(2).avoid()));
    }

    private static String lastChoice(SetForm inputs) {
        SetForm gear = ((SetForm.Combination) inputs).operands().get(1);
        return ((SetForm.Combination) gear).operands().get(1).toString();
    }

    @Test
    void overridesReplaceParametersAndWhatFollowsFromThem() {
        String text = HEAD + "parameters: {a: 1, b: 2*a, m: [1, 2]}\nnext: {x: b*m + step}";
        ModelData known = ModelData.of(Models.parse(
                text,
                Overrides.NONE.withParameter("a", "1/4").withParameter("m", "3").withSteps(9)));
        assertEquals(List.of(), known.parameters());
        assertEquals(9, known.steps());
        assertNext(new double[] {5.5, 7}, known, 0, 0, 7, 4);
        assertEquals(
                List.of("b", "m"),
                Models.parse(text, Overrides.NONE.withParameter("b", "[0, 1]")).parameters());
        assertRefused(() -> Models.parse(text, Overrides.NONE.withParameter("mm", "1")), "--set", "did you mean 'm'");
        assertRefused(() -> Models.parse(text, Overrides.NONE.withParameter("a", "0,5")), "--set a", "comma");
        assertRefused(() -> Overrides.NONE.withSteps(-1), "steps");
    }

    @Test
    void inputSetsGoStepByStep() {
        ModelData model = model(HEAD + "inputs: [u]\ninput-sets: [{box: {u: [0, 1]}}, {point: [5]}]\nnext: {x: x + u}");
        assertEquals("Box[lower=[0], upper=[1]]", model.inputSet(0).form().toString());
        assertEquals("Box[lower=[5], upper=[5]]", model.inputSet(1).form().toString());
    }

    @Test
    void aNetworkIsCalledWithAnIndex(@TempDir Path folder) throws IOException {
        Reading.stored("two-outputs.onnx", folder);
        String head = HEAD + "networks: {net: two-outputs.onnx}\n";
        // The network is (a + 2b, 3a + 4b).
        assertNext(
                new double[] {21, 43},
                read(head + "next: {x: net(x, speed)[0], speed: net(x, speed)[1]}", folder),
                0,
                1,
                10,
                0);
        assertRefused(() -> read(head + "next: {x: net(x, speed)}", folder), ":5:", "2 entries");
        assertRefused(() -> read(head + "next: {x: net(x, speed)[2]}", folder), "from 0 to 1");
        assertRefused(() -> read(head + "next: {x: net(x)[0]}", folder), "2 arguments");
    }

    private static ModelData read(String text, Path folder) {
        return ModelReader.read(Documents.parse(text, "model"), "model", folder, Overrides.NONE);
    }

    /** A row is what follows the three lines of the head, with ; for a line break, then words of the message. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            next:;  speed: sped + 1 @ model:5: @ did you mean 'speed'
            next:;  sped: 1 @ model:5: @ unknown state 'sped'; did you mean 'speed'
            next:;  x: 1;  x: 2 @ model:6: @ 'x' is given twice
            next: {};propertes: [] @ model:5: @ did you mean 'properties'
            next: {};version: 2 @ model:5: @ version
            next: {};description:;  properties: [] @ model:6: @ description
            name: idle @ model:1: @ no dynamics
            next: {};modes: [{next: {}}] @ model:4: @ not both
            next: @ model:4: @ no value
            modes: [{when: otherwise}, {name: b}] @ model:4: @ only one
            modes: [{name: a, when: x > 0}, {name: a}] @ model:4: @ already a mode
            modes: [{when: x}] @ model:4: @ a condition is needed
            modes:;- when: !(x > 0) @ model:5: @ 'not'
            next: {};parameters: {x: 1} @ model:5: @ already a state on line 1
            next: {};parameters: {step: 1} @ model:5: @ another name
            next: {};parameters: {a: b, b: a} @ model:5: @ a -> b -> a
            next: {};parameters: {a: [1, 2], b: 2*a} @ model:5: @ under 'define'
            next: {};parameters: {a: x} @ model:5: @ is a state
            next: {};parameters: {a: 1/0} @ model:5: @ not a defined number
            next: {};parameters: {a: exp(1000)} @ model:5: @ too large
            next: {};parameters: {a: [0.3, 0.1 + 0.1999999999999999999999]} @ model:5: @ reversed
            next: {};parameters: {h: 0,1} @ model:5: @ decimal comma
            next: {};parameters: {h:1} @ model:5: @ space after the colon
            next: {};define: {a: a + 1} @ model:5: @ a -> a
            next: {};inputs: [u];input-set: {empty: 1} @ model:6: @ empty
            next: {};inputs: [u];input-set: {hpz: {c: [0], Gc: [[1]], Ac: [[1]], b: [-0.5], R: [[2]]}} @ model:6: @ empty
            next: {};inputs: [u];input-set: {hpz: {c: [0], Ab: [[1, 1, 1, 1]], b: [1]}} @ model:6: @ empty
            next: {};inputs: [u, v];input-set: {halfspace: {normal: [1, 1], offset: -1.5, of: {ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}}}} @ model:6: @ empty
            next: {};inputs: [u] @ model:5: @ input-set
            next: {};inputs: {u: 1};input-set: {point: [1]} @ model:6: @ list of names
            next: {};inputs: [u];input-set: {point: [1, 2]} @ model:6: @ dimension 2, but the model has 1 input
            next: {};inputs: [u];input-sets: [{point: [1]}] @ model:6: @ each of 2 steps
            next: {};inputs: {u: {one-of: []}} @ model:5: @ at least one
            next: {};inputs: {u: [0, 1]};define: {f: 2*u};properties: [{always: f < 1}] @ model:7: @ depends on an input
            next: {};properties: [{always: x < 1, never: x > 1}] @ model:5: @ exactly one
            next: {};properties: [{always: x < 1, avoid: x > 1}] @ model:5: @ only with 'eventually'
            next: {};properties: [{always: x < 1, steps: [2, 1]}] @ model:5: @ reversed
            next: {};properties: [{always: x < 1, steps: [0, 1.5]}] @ model:5: @ whole number
            next: {};properties: [{eventually: x < 1, steps: [0, forever]}] @ model:5: @ last step
            next: {};tables: {sin: {at: [0, 1], values: [0, 1]}} @ model:5: @ built-in
            next: {};networks: {net: none.onnx} @ model:5: @ no file none.onnx
            next: {};integrator: {method: rk4, step: 1} @ model:5: @ no 'flow'
            flow: {x: 1} @ model:4: @ needs an 'integrator'
            flow: {x: 1};integrator: {method: rk45, step: 1} @ model:5: @ euler or rk4
            flow: {x: 1};integrator: {method: rk4, step: 0} @ model:5: @ positive
            flow: {x: 1};integrator: {method: rk4, step: 1, hold: [x]} @ model:5: @ 'define'
            flow: {x: 1};next: {x: 0};integrator: {method: rk4, step: 1} @ model:5: @ both
            """)
    void explains(String rest, String place, String words) {
        assertRefused(() -> model(HEAD + rest.replace(';', '\n')), place, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            {box: {x: 0}} @ no value is given for 'speed'
            {box: {x: 0, sped: 0}} @ did you mean 'speed'
            {box: {x: 0, speed: [2, 1]}} @ speed is reversed
            {box: {x: 0, speed: [0,5, 1,5]}} @ decimal comma
            {box: {x: 0, speed: [0,5,1,5]}} @ not a comma
            {box: {x: 0, speed: [0, .nan]}} @ nan
            {x: 0, speed: 0} @ under 'box'
            {box: [[0, 1]]} @ dimension 1, but the model has 2 states
            """)
    void explainsTheInitialSet(String set, String words) {
        assertRefused(() -> model("states: [x, speed]\ninitial: " + set + "\nnext: {}\nsteps: 1"), "model:2:", words);
    }
}
