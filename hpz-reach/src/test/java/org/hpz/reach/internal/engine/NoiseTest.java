package org.hpz.reach.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"0.9*x + 0.1*w; true", "0.9*x + 1e-7*w; false", "0.9*x; false", "if(w > 0, 0.9*x, 0.5*x + 1); true"
            })
    void inputsMatterByTheirEffectAndNotByTheirRange(String next, boolean expected) {
        List<Boolean> found = new ArrayList<>();
        Workbench.reach(
                "states: [x]\ninitial: {box: {x: [1, 2]}}\ninputs: {w: [-1, 1]}\nsteps: 10\nnext: {x: '" + next + "'}",
                workspace -> found.add(workspace.isNoisy()));
        assertEquals(List.of(expected), found);
    }
}
