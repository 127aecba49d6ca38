package org.hpz.reach.internal.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets whose numbers cancel, so that the rounding of doubles is far larger than they are. */
class WrittenRoundingTest {
    private static final String UNIT = "{box: [[0, 1]]}";
    private static final String SUM = sum(point("1e17 + 0.1"), UNIT, point("-(1e17 + 0.1)"));
    private static final String SINE = "{image: {of: " + UNIT + ", variables: [x], map: [sin(x)]}}";

    private static String point(String value) {
        return "{box: [['" + value + "', '" + value + "']]}";
    }

    private static String sum(String... operands) {
        return "{sum: [" + String.join(", ", operands) + "]}";
    }

    private static String image(String of, String map) {
        return "{image: {of: " + of + ", variables: [x], map: ['" + map + "']}}";
    }

    private static WrittenSet written(String text) {
        return new WrittenSet(Written.form(text), new BranchAndBound(), null, Budget.nodes(300));
    }

    /** Each lies within [0, 2]. */
    static List<String> smallSets() {
        String back = point("-1e17");
        return List.of(
                SUM,
                sum(point("1e17 + 0.1"), back),
                sum("{box: [['1e17 + 0.1', '1e17 + 0.2']]}", back),
                sum("{polytope: {A: [[1], [-1]], b: ['1e17 + 0.2', '-1e17 - 0.1']}}", back),
                sum("{halfspace: {of: {box: [[1e17, '1e17 + 64']]}, normal: [1], offset: '1e17 + 1'}}", back),
                sum(point("1e17 + 0.1"), SINE, point("-(1e17 + 0.1)")),
                "{intersection: [{box: [[-9, 9]]}, " + SUM + "]}",
                image(SUM, "x^2"),
                image(SUM, "abs(x)"));
    }

    @ParameterizedTest
    @MethodSource("smallSets")
    void noAnswerRestsOnRounding(String text) {
        assertNotEquals(Answer.NO, Written.misses(written(text), 5));
        if (written(text).emptiness() instanceof Emptiness.NonEmpty found) {
            assertTrue(Interval.of(0, 2).contains(found.witness().point().get(0)), found::toString);
        }
        Bounds bounds = written(text).bounds(0.01);
        assertTrue(Interval.of(0, 2).contains(bounds.inner().get(0)), bounds::toString);

        WrittenSet none = written("{halfspace: {of: " + text + ", normal: [-1], offset: -4}}");
        assertFalse(none.emptiness() instanceof Emptiness.NonEmpty);
        assertEquals(BigInteger.ZERO, none.leaves().nonEmpty());
    }

    @Test
    void aSetThatIsReadKeepsTheDoubt() {
        Hpz set = SetBuilder.build(Written.form(SUM), 0.01);
        assertEquals(Answer.UNKNOWN, set.contains(new double[] {5}, new BranchAndBound(), Budget.nodes(300)));
    }

    @Test
    void whatRoundingLeavesClearIsStillDecided() {
        assertEquals(Answer.YES, Written.misses(written(SUM), 500));
        assertEquals(Answer.NO, Written.misses(written(sum(point("1e8 + 0.1"), UNIT)), 1e8 + 0.5));
        assertEquals(
                Answer.NO, Written.misses(written("{intersection: [{box: [[0.1, '1e9 + 0.1']]}, " + UNIT + "]}"), 0.5));
    }
}
