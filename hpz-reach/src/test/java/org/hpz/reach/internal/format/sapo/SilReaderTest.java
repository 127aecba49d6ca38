package org.hpz.reach.internal.format.sapo;

import static org.hpz.reach.internal.format.Reading.assertNext;
import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hpz.core.InputException;
import org.hpz.reach.Overrides;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.YamlOutput;
import org.hpz.reach.internal.format.model.ModelReader;
import org.hpz.reach.internal.model.ModelData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SilReaderTest {
    private static final String HEAD = "problem: reachability; iterations: 3;\n";
    private static final String STILL = "next(x) = x; next(y) = y;\n";

    private static ModelData model(String text) {
        return ModelReader.read(SilReader.parse(text, "m.sil"), "m", Path.of(""), Overrides.NONE);
    }

    private static void assertKey(String expected, String key, String text) {
        assertTrue(model(text).steps() >= 0);
        assertEquals(
                YamlOutput.write(Documents.parse(expected, "expected")),
                YamlOutput.write(SilReader.parse(text, "m.sil").require(key)));
    }

    @Test
    void evaluatesExpressionsAndFunctions() {
        ModelData model = model(HEAD + """
                var step, pi in [0, 1];
                const c = 1/4; define d = step - c;
                let f(a, b) = a*b - b; let f(pi) = -f(pi, pi + 1)^2;
                next(pi) = 2 - f(d - 1)/2*c;
                next(step) = -step^2^3 + - + pi/d;
                """);
        assertEquals(List.of("step_", "pi_"), model.states());
        assertNext(new double[] {-256 - 7 / 1.75, 2 + Math.pow(0.75 * 1.75 - 1.75, 2) / 8}, model, 0, 2, 7, 0);
    }

    @Test
    void composesTheDynamics() {
        ModelData model = model(HEAD
                + "var x, x_1 in [0, 1]; define d = x*x_1; next(x) = d + 1; next(x_1) = x; option compose_dynamic 3;");
        assertNext(new double[] {106, 15}, model, 0, 2, 3, 0);
    }

    @Test
    void integratesByEulerUnlessToldOtherwise() {
        String flow = HEAD + "var x = 1; x' = x; option integration_step 1/2;";
        assertNext(new double[] {1.5}, model(flow), 0, 1, 0);
        assertNext(
                new double[] {1.5 + 1 / 8.0 + 1 / 48.0 + 1 / 384.0},
                model(flow + "option integrator runge_kutta4;"),
                0,
                1,
                0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            var x in around(-2, 0.2); var y = 3; @ box: {x: [-2.2, -1.8], y: 3}
            var x, y in [0, 4]; direction 1 - 2*x >= -3; direction d: 1 < y adaptive; @ box: {x: [0, 2], y: [1, 4]}
            var x, y in [0, 1]; direction x + y in [-100, 100]; @ box: {x: [0, 1], y: [0, 1]}
            var x, y in [0, 1]; direction x <= y; @ halfspace: {normal: [1, -1], offset: 0, of: {box: {x: [0, 1], y: [0, 1]}}}
            const c = 9; var x, y in [0, 1]; direction x + y <= c; @ halfspace: {normal: [1, 1], offset: c, of: {box: {x: [0, 1], y: [0, 1]}}}
            var x, y; const k = 3; direction x in [1, 2]; direction k*y - x = 6; @ map: {matrix: [[0, 1], [-1/3, 1/3]], of: {box: [[-6, -6], [1, 2]]}}
            var x, y; direction x >= 1; direction y >= 2; direction x + y <= 5; @ polytope: {A: [[-1, 0], [0, -1], [1, 1]], b: [-1, -2, 5]}
            """)
    void directionsMakeTheInitialSet(String declarations, String set) {
        assertKey(set, "initial", HEAD + declarations + STILL);
    }

    @Test
    void directionsTieParametersTogether() {
        String text = HEAD
                + "var x, y = 0; param p, q; parameter_direction p + q in [0, 2]; parameter_direction p - q in [0, 1];"
                + STILL;
        assertKey("{p: [0, 1.5], q: [-0.5, 1]}", "parameters", text);
        assertKey("-p - q <= 0 and p + q <= 2 and -p + q <= 0 and p - q <= 1", "assume", text);
    }

    @Test
    void formulasBecomeAssumptionsAndProperties() {
        String system = "var x, y in [0, 1];" + STILL;
        assertKey(
                "x <= 1 and (x + y)*2 >= 0 and (x + y)*2 <= 5",
                "assume",
                HEAD + system + "assume(x <= 1); assume (x + y)*2 in [0, 5];");
        assertKey(
                "[{name: invariant, always: x >= 0 and y == 1, steps: [0, forever]}]",
                "properties",
                "problem: invariant_validation;" + system + "invariant: x >= 0 && y = 1;");
        assertKey(
                "[{name: spec-1, always: x < 1 and (y > 0 or x > 0), steps: [1, 2]}, {name: spec-2, eventually: y >= 1, avoid: not (x <= 1), steps: [0, 3]}]",
                "properties",
                "problem: synthesis; iterations: 3;" + system
                        + "spec: G[1, 2](x < 1 && y > 0 || x > 0) && x <= 1 U[0, 3] y >= 1;");
        assertTrue(model(HEAD + system + "spec: G[0, 1] F[0, 1] x > 5;")
                .properties()
                .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            var x in [0, 1] next(x) = x; @ expected ';'
            var x in [1, 0]; next(x) = x; @ reversed
            var x in [0, 1]; next(x) = xx; @ did you mean 'x'
            var x in [0, 1]; @ x has no dynamics
            var x; next(x) = x; @ nothing bounds x
            var x; direction x >= 0; next(x) = x; @ must be bounded
            var x, x in [0, 1]; @ declared twice
            var x in [0, 1]; next(x) = x; next(x) = 0; @ given twice
            var x, y in [0, 1]; next(x) = x; y' = 1; @ either next(x) or x'
            var x in [0, 1]; x' = x; @ integration_step
            var x in [0, 1]; const c = x; @ a constant is needed
            var x in [0, 1]; direction x*x <= 1; @ must be linear
            var x in [0, 1]; param p in [0, 1]; direction x + p <= 1; @ no other unknown
            var x in [0, 1]; next(x) = sin(x); @ 'sin'
            var x in [0, 1]; next(x) = -0.5^2; @ Sapo and its manual differ
            var x in [0, 1]; define d = x; let f(x) = d; @ rename the argument
            var x in [0, 1]; option no_caching next(x) = x; @ expected ';'
            var x in [0, 1]; option integrator rk45; @ unknown integrator
            var x in [0, 1]; direction 2*x + 0 >= 0; var y in [0, 1]; direction x + y = 9; next(x) = x; next(y) = y; invariant: x < 0; @ contradict
            vra x; @ did you mean 'var'
            /* open @ has no end
            """)
    void explains(String statements, String words) {
        assertRefused(() -> model(HEAD + statements), "m.sil:2:", words);
    }

    @Test
    void nestedCallsAreLimited() {
        StringBuilder text = new StringBuilder("let f0(a) = a + a;");
        for (int i = 1; i < 40; i++) {
            text.append("let f%d(a) = f%d(a)*f%d(a);".formatted(i, i - 1, i - 1));
        }
        assertRefused(() -> model(text.toString()), "limit");
        assertRefused(() -> model("const c = " + "(".repeat(5000)), "limit");
    }

    @Test
    void damageGivesOnlyInputErrors() {
        List<String> words = List.of(
                ("problem : synthesis ; iterations : 5 / 2 ; const c = 2 ^ 3 ; var x , y in around ( 1 , 0.5 ) ; param p in [ 0 , c ] ; param q ;"
                                + " let f ( a ) = a * c ; define d = f ( x ) - p ; x ' = d / 2 ; y ' = - y * q ; direction n : x - y <= 0 adaptive ; parameter_direction p + q = 1 ;"
                                + " assume x + y in [ 0 , 9 ] ; spec : ( ! x > 3 ) U [ 0 , 2 ] y < 1 ; template = { { n , 0 } } option integration_step 0.1 ;")
                        .split(" ", -1));
        assertEquals(3, model(String.join(" ", words)).steps());
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            List<String> changed = new ArrayList<>(words);
            changed.set(
                    random.nextInt(words.size()),
                    random.nextInt(5) == 0 ? "" : words.get(random.nextInt(words.size())));
            try {
                assertEquals(2, model(String.join(" ", changed)).states().size());
            } catch (InputException e) {
                assertEquals("m.sil", e.source());
                refused++;
            }
        }
        assertTrue(refused > 450 && refused < 600, refused + " refused");
    }
}
