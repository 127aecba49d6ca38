package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What people type by mistake, or carry over from another command or language. */
class SlipsTest {
    @TempDir
    private Path folder;

    private static Run hpz(String line) {
        String[] typed = line.split(" ", -1);
        Object[] words = new Object[typed.length];
        for (int i = 0; i < words.length; i++) {
            words[i] = switch (typed[i]) {
                case "MODEL" -> Run.ROOT.resolve("examples/cart.yaml");
                case "SET" -> Run.ROOT.resolve("examples/sets/two-rooms.yaml");
                default -> typed[i];
            };
        }
        return Run.hpz(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MODEL                           | a file goes after one of reach
            set SET                         | a file goes after one of bounds
            reach SET                       | this is a set
            reach MODEL --tolerance 1%      | write 1% as 0.01
            reach MODEL --timeout 10s       | in seconds
            reach MODEL --out a.svg         | --plot draws
            reach MODEL --set m=[1, 2]      | put quotes around
            simulate MODEL --sets out       | does not apply to
            """)
    void aWrongCommandSaysWhatToType(String line, String advice) {
        hpz(line).refuses(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            np.sin(x)          | 1       | 1   | not np.sin(x)
            1 if x > 0 else 2  | 1       | 1   | write if(condition, a, b)
            x[k] + 1           | 1       | 1   | write x for x[k]
            x                  | forever | 1   | give a property
            x                  | 1       | inf | [0, forever]
            """)
    void aWrongModelSaysWhatToType(String next, String steps, String to, String advice) throws IOException {
        String text =
                "states: [x]\ninitial: {point: [0]}\nnext:\n  x: %s\nsteps: %s\nproperties: [{always: x < 1, steps: [0, %s]}]";
        Run.hpz("verify", Files.writeString(folder.resolve("model.yaml"), text.formatted(next, steps, to)))
                .refuses(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set bounds SET --engine direct         | --engine
            set export SET --threads 2             | --threads
            set leaves SET --reduction pca         | --reduction
            set empty SET --tolerance 0.1          | --tolerance
            reach MODEL --steps 1 --embed-sets     | --embed-sets
            reach MODEL --steps 1 --json --show x  | --show
            """)
    void anOptionWithoutEffectIsNamed(String line, String option) {
        assertTrue(hpz(line).exits(0).err().contains(option + " has no effect"));
    }

    @Test
    void anOptionWithAnEffectIsNotWarnedOf() {
        assertEquals("", hpz("set bounds SET --tolerance 0.1").exits(0).err());
        assertEquals(
                "", hpz("reach MODEL --steps 1 --json --embed-sets").exits(0).err());
    }

    @Test
    void aPointMayHaveBrackets() {
        for (String point : new String[] {"[2,1.5]", "(2,1.5)", "(1+1),(3/2)"}) {
            assertTrue(hpz("set contains SET --json --point=" + point)
                    .json()
                    .get("contains")
                    .asBoolean());
        }
    }

    @Test
    void aSafeSetWritesItsRegionsAndSaysThatItHasItsOwnEngine() throws IOException {
        Path model = Files.writeString(folder.resolve("model.yaml"), """
                states: [x]
                initial: {box: [[0, 1]]}
                next: {x: 2*x}
                steps: 1
                properties: [{always: x <= 1}]
                """);
        Run run =
                Run.hpz("safe-set", model, "--engine=direct", "--sets", folder).exits(0);
        assertTrue(run.out().contains("the engine 'direct' is not used"));
        for (String region : new String[] {"safe", "unsafe", "undecided"}) {
            Run answer = Run.hpz("set", "contains", folder.resolve(region + ".json"), "--point=0.25", "--json");
            assertEquals(region.equals("safe"), answer.json().get("contains").asBoolean());
        }
    }
}
