package org.hpz.reach.internal.sets;

import static org.hpz.reach.internal.sets.Written.BUDGET;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.reduction.GirardReduction;
import org.junit.jupiter.api.Test;

class SetWriterTest {
    private final Random random = new Random(2);

    private static Hpz readBack(Hpz set) {
        return SetBuilder.build(Written.form(Written.text(set)), 0.01);
    }

    private static BigDecimal decimal(Expr number) {
        return number.kind() == Expr.Kind.NEGATE
                ? number.operands().get(0).value().negate()
                : number.value();
    }

    @Test
    void theWrittenSetHoldsTheGivenOneAsDecimalsAndAsDoubles() {
        List<UnaryOperator<BigDecimal>> readings =
                List.of(text -> text, text -> new BigDecimal(Double.parseDouble(text.toString())));
        for (int trial = 0; trial < 100; trial++) {
            double[] n = random.doubles(3)
                    .map(x -> Math.scalb(x, random.nextInt(-40, 40)))
                    .toArray();
            Hpz set = Hpz.zonotope(new double[] {-n[0]}, new double[][] {{n[1], n[2]}});
            SetForm.Tuple written = (SetForm.Tuple) Written.form(Written.text(set));
            for (UnaryOperator<BigDecimal> reading : readings) {
                BigDecimal radius = written.gc().get(0).stream()
                        .map(g -> reading.apply(decimal(g)).abs())
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                BigDecimal shift = reading.apply(decimal(written.c().get(0)))
                        .add(new BigDecimal(n[0]))
                        .abs();
                assertTrue(
                        radius.compareTo(shift.add(new BigDecimal(n[1])).add(new BigDecimal(n[2]))) >= 0,
                        "trial " + trial);
            }
        }
    }

    @Test
    void exactNumbersGetNoSlack() {
        String text = Written.text(Hpz.box(Interval.of(0, 1), Interval.point(2)));
        assertEquals("{\"hpz\":{\"c\":[0.5,2],\"Gc\":[[0.5],[0]]}}", text.replaceAll("\\s", ""));
    }

    @Test
    void emptySetsAndPointsAreReadBack() {
        assertEquals(0, readBack(Hpz.empty(3)).parts().size());
        assertTrue(
                readBack(Hpz.point(0.1)).parts().get(0).values().get(0).range().contains(0.1));
    }

    private Hpz strips(int count) {
        int[][] exponents = new int[2][20];
        for (int term = 0; term < 20; term++) {
            exponents[0][term] = (term + 1) % 5;
            exponents[1][term] = (term + 1) / 5;
        }
        List<Hpz> strips = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[][] g = {
                random.doubles(20, 0, 0.01).toArray(),
                random.doubles(20, 0, 0.01).toArray()
            };
            g[0][0] = 1;
            g[1][4] = 1;
            strips.add(Hpz.polynomialZonotope(new double[] {4 * i, 0}, g, exponents)
                    .intersectHalfspace(new double[] {0, 1}, i % 2 == 0 ? 0.5 : 9));
        }
        return Hpz.union(strips);
    }

    @Test
    void aLargeUnionIsShortAndComesBackAsItsOperands() {
        Hpz union = strips(150);
        assertTrue(Written.text(union).length() < 700_000);
        Hpz read = readBack(union);
        assertEquals(150, read.parts().size());
        assertEquals(Answer.YES, read.contains(new double[] {4 * 101, 0.7}, new BranchAndBound(), BUDGET));
        assertEquals(Answer.NO, read.contains(new double[] {4 * 100, 0.7}, new BranchAndBound(), BUDGET));
        assertEquals(Answer.NO, read.contains(new double[] {4 * 100 + 2, 0}, new BranchAndBound(), BUDGET));
    }

    @Test
    void aUnionOfBoxesStaysLinearWhileThatIsShort() {
        for (int count : new int[] {20, 400}) {
            Hpz union = Hpz.union(IntStream.range(0, count)
                    .mapToObj(i -> Hpz.box(Interval.of(i, i + 0.1), Interval.of(0.3, 0.7)))
                    .toList());
            assertEquals(count == 20, !Written.text(union).contains("\"E\""));
            assertEquals(count, readBack(union).parts().size());
        }
    }

    @Test
    void aUnionThatWouldNotFitInAFileIsEnlargedWithAWarning() {
        List<Hpz> zonotopes = new ArrayList<>();
        double[] top = new double[12];
        for (int i = 0; i < top.length; i++) {
            double[][] g = {
                random.doubles(1000, 0.5, 1).toArray(),
                random.doubles(1000, -1, 1).toArray()
            };
            zonotopes.add(Hpz.zonotope(new double[] {2000 * i, 0}, g));
            top[i] = 2000 * i + Arrays.stream(g[0]).sum();
        }
        List<String> warnings = new ArrayList<>();
        String text = Json.toText(SetWriter.toJson(Hpz.union(zonotopes), warnings::add));
        assertTrue(warnings.size() == 1 && warnings.get(0).contains("superset"), warnings::toString);
        assertTrue(text.length() < 10_000_000);
        List<Part> parts = SetBuilder.build(Written.form(text), 0.01).parts();
        for (double end : top) {
            assertTrue(
                    parts.stream().anyMatch(part -> part.values().get(0).range().contains(end - 1e-6)));
        }
    }

    @Test
    void aReducedSetIsNeverLongerThanTheGivenOne() {
        Hpz given = strips(20);
        List<String> warnings = new ArrayList<>();
        Hpz reduced =
                SetWriter.shorter(given, given.reduce(new GirardReduction(), 4).simplify(), warnings::add);
        assertTrue(warnings.isEmpty());
        assertTrue(Written.text(reduced).length() < Written.text(given).length() / 2);
        assertEquals(given, SetWriter.shorter(given, given, warnings::add));
        assertFalse(warnings.isEmpty());
    }
}
