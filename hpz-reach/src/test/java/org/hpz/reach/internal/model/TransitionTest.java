package org.hpz.reach.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hpz.reach.ModelBuilder;
import org.hpz.reach.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionTest {
    /** Takes the guards, with a semicolon between them, and the next value in the first mode. */
    private static Transition transition(String guards, String next) {
        ModelBuilder builder = Models.builder().states("x").initial("x", 0, 1).steps(1);
        String[] each = guards.split(";", -1);
        for (int i = 0; i < each.length; i++) {
            String value = i == 0 ? next : "x";
            builder.mode("m" + i, each[i], mode -> mode.next("x", value));
        }
        return new Transition(ModelData.of(builder.build()));
    }

    @ParameterizedTest
    @CsvSource({
        "otherwise, 0, true",
        "x > 0, -1, false",
        "x > 0; otherwise, 1, true",
        "x > 0; x <= 0, 1, true",
        "x > 0; x < 0, -1, false",
        "x > 1; otherwise; x < 0 or x == 0.5, 1, true",
        "x > 1; x < 0; x <= 1 and x >= 0, 2, true",
        "x > 1; x < 0; x <= 1 and x > 0, -1, false",
        "not (x > 0 and x < 1); x == 0.5 or x == 0.6; otherwise, 2, true",
        "x > 1; true, -1, true"
    })
    void findsTheModeThatTakesWhatIsLeft(String guards, int otherwise, boolean exhaustive) {
        Transition transition = transition(guards, "x");
        assertEquals(otherwise, transition.otherwise());
        assertEquals(exhaustive, transition.isExhaustive());
        assertEquals(!exhaustive, transition.mayFail());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "otherwise | 2*x - x/3 + step | true | false | 0",
                "otherwise | abs(x) | false | false | 0",
                "otherwise | if(x > 0, log(x), 1/x) | false | true | 2",
                "x > 0; otherwise | x | false | true | 0"
            })
    void tellsTheFormOfTheStep(String guards, String next, boolean affine, boolean branching, int partial) {
        Transition transition = transition(guards, next);
        assertEquals(affine, transition.isAffine());
        assertEquals(branching, transition.isBranching());
        assertEquals(partial, transition.partialSlots().length);
    }
}
