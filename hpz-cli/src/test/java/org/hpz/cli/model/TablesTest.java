package org.hpz.cli.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Provenance;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.Wording;
import org.junit.jupiter.api.Test;

class TablesTest {
    private static final Provenance BY = new Provenance("0", "adaptive", "scip", "taylor", "girard", List.of());

    @Test
    void boundsAreRoundedOutwardAndStillShowTheirWidth() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double lower = Math.scalb(random.nextGaussian(), random.nextInt(-60, 60));
            double width = Math.abs(lower) * Math.pow(10, random.nextDouble(-11, 2));
            String[] ends = Wording.interval(Interval.of(lower, lower + width)).split("[\\[\\], ]+", -1);
            BigDecimal low = new BigDecimal(ends[1]);
            BigDecimal high = new BigDecimal(ends[2]);
            assertTrue(low.compareTo(new BigDecimal(lower)) <= 0 && high.compareTo(new BigDecimal(lower + width)) >= 0);
            assertTrue(high.subtract(low).doubleValue() <= 1.03 * width);
        }
    }

    @Test
    void aLongRunIsAbridgedButItsHullCoversHiddenSteps() {
        String table = printed(out -> BoundsTable.print(result(2, 1001), List.of(), false, out));
        assertTrue(table.lines().count() < 60, table);
        assertTrue(table.contains("\n1001 ") && table.matches("(?s).*\nall +\\[0, 99].*"), table);
        assertFalse(table.contains("\n7 "));
        String whole = printed(out -> BoundsTable.print(result(2, 1001), List.of(), true, out));
        assertTrue(whole.contains("\n7 "));
    }

    @Test
    void manyStatesGetARowEach() {
        String table = printed(out -> BoundsTable.print(result(400, 10), List.of(), false, out));
        assertTrue(table.lines().count() < 60 && table.lines().allMatch(line -> line.length() <= 120), table);
        assertTrue(table.contains("of 400 states"), table);
        assertTrue(printed(out -> BoundsTable.print(result(400, 10), List.of(399), false, out))
                .contains("x399"));
        assertTrue(printed(out -> BoundsTable.print(result(400, 10), List.of(), true, out))
                .contains("x399"));
    }

    @Test
    void verdictsComeWithTheirEvidence() {
        Model model = Models.parse("{states: [x], initial: {point: [0]}, inputs: {u: [0, 1]}, next: {x: u}, steps: 3}");
        Counterexample trace = new Counterexample(
                3,
                List.of("1/3"),
                Map.of("m", "2"),
                List.of(List.of("1"), List.of("1"), List.of("0")),
                List.of("a", "a", "b"));
        List<PropertyResult> properties = List.of(
                new PropertyResult("holds", Verdict.SAFE, 0.123456, null, null, null),
                new PropertyResult("fails\u001b[2J", Verdict.UNSAFE, null, trace, null, null),
                new PropertyResult("open", Verdict.UNKNOWN, null, null, null, "lost at step 2"));
        assertEquals("""
                property   verdict  evidence
                holds      safe     proved, with a margin of at least 0.1234
                fails [2J  unsafe   broken at step 3
                open       unknown  neither proved nor refuted

                Counterexample to fails [2J:
                  start         x = 1/3
                  parameters    m = 2
                  steps 0-1     mode a, u = 1
                  step 2        mode b, u = 0

                open: lost at step 2

                """, printed(out -> new VerdictTable(model, false, out).print(properties)));
    }

    @Test
    void theSummarySaysWhenAResultIsNotRigorous() {
        String summary = printed(out -> Summary.print(out, "m: tight", false, 1, BY, List.of("a sampled map")));
        assertTrue(summary.contains("NOT RIGOROUS") && summary.contains("note: a sampled map"), summary);
        assertFalse(printed(out -> Summary.print(out, "m: tight", true, 1, BY, List.of()))
                .contains("RIGOROUS"));
    }

    /** Every state is [0, 1], but for [0, 99] at step 7. */
    private static Result result(int states, int lastStep) {
        List<StepResult> steps = IntStream.rangeClosed(0, lastStep)
                .mapToObj(k -> {
                    List<Interval> box = Collections.nCopies(states, Interval.of(0, k == 7 ? 99 : 1));
                    return new StepResult(k, box, box, 1, null);
                })
                .toList();
        List<String> names = IntStream.range(0, states).mapToObj(i -> "x" + i).toList();
        return new Result("m", names, Result.Status.TIGHT, 0, true, 0, List.of(), BY, steps, List.of());
    }

    private static String printed(Consumer<PrintWriter> printing) {
        StringWriter text = new StringWriter();
        printing.accept(new PrintWriter(text));
        return text.toString().replace(System.lineSeparator(), "\n");
    }
}
