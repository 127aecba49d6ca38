package org.hpz.cli.model;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.terminal.TextTable;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.Wording;

/** Prints a result's outer bounds, rounded outward, and abridged to about one screen unless all are asked for. */
final class BoundsTable {
    private static final int STATES_SIDE_BY_SIDE = 4;
    private static final int MOST_ROWS = 50;

    private final List<String> names;
    private final List<StepResult> steps;
    private final boolean continuous;
    private final PrintWriter out;

    private BoundsTable(Result result, PrintWriter out) {
        this.names = Columns.names(result);
        this.steps = Columns.boxes(result.steps());
        this.continuous = result.isContinuous();
        this.out = out;
    }

    /** Prints the states and outputs with these indices, or any that fit if there are none. */
    static void print(Result result, List<Integer> chosen, boolean all, PrintWriter out) {
        if (result.steps().isEmpty()) {
            return;
        }
        BoundsTable table = new BoundsTable(result, out);
        List<Integer> states = new ArrayList<>(chosen);
        for (int i = 0; chosen.isEmpty() && i < table.names.size(); i++) {
            states.add(i);
        }
        if (all || !chosen.isEmpty() || states.size() <= STATES_SIDE_BY_SIDE) {
            table.byStep(states, all ? 1 : stride(result.steps().size() - 1));
        } else {
            table.byState(result.outputs().size());
        }
    }

    /** Returns the least of 1, 2, 5, 10, 20 and so on that keeps the table short. */
    private static int stride(int lastStep) {
        for (int power = 1; ; power *= 10) {
            for (int leading : new int[] {1, 2, 5}) {
                if (lastStep <= (long) MOST_ROWS * leading * power) {
                    return leading * power;
                }
            }
        }
    }

    private void byStep(List<Integer> states, int stride) {
        for (int from = 0; from < states.size(); from += STATES_SIDE_BY_SIDE) {
            block(states.subList(from, Math.min(states.size(), from + STATES_SIDE_BY_SIDE)), stride);
            out.println();
        }
        if (stride > 1) {
            out.println("One step in " + stride + " is shown, and 'all' covers every step; --all shows each.");
        }
        if (continuous) {
            out.println("The row 'all' also covers the times between the instants.");
        }
    }

    private void block(List<Integer> states, int stride) {
        List<String> header = new ArrayList<>(List.of(continuous ? "time" : "step", "leaves"));
        List<String> overall = new ArrayList<>(List.of("all", ""));
        for (int state : states) {
            header.add(names.get(state));
            overall.add(Wording.interval(hull(state)));
        }
        TextTable table = new TextTable(header);
        for (StepResult step : steps) {
            if (step.k() % stride == 0 || step.k() == steps.size() - 1) {
                List<String> row = new ArrayList<>(List.of(clock(step), String.valueOf(step.leaves())));
                for (int state : states) {
                    row.add(Wording.interval(step.outer().get(state)));
                }
                table.add(row);
            }
        }
        table.add(overall);
        table.print(out);
    }

    /** Where there are too many rows, those of the first outputs are kept. */
    private void byState(int outputs) {
        StepResult last = steps.get(steps.size() - 1);
        int count = names.size() - outputs;
        TextTable table = continuous
                ? new TextTable("state", "time 0", "time " + clock(last), "all times")
                : new TextTable("state", "step 0", "step " + last.k(), "all steps");
        for (int state = 0; state < Math.min(names.size(), count + MOST_ROWS); state++) {
            if (state >= MOST_ROWS && state < count) {
                continue;
            }
            table.add(
                    names.get(state),
                    Wording.interval(steps.get(0).outer().get(state)),
                    Wording.interval(last.outer().get(state)),
                    Wording.interval(hull(state)));
        }
        table.print(out);
        out.println();
        out.println((count > MOST_ROWS ? "The first " + MOST_ROWS + " of " + count + " states are shown. " : "")
                + "--show " + Wording.printable(names.get(0))
                + " follows a state step by step; --all shows all.");
    }

    private static String clock(StepResult step) {
        StepResult.Span span = step.span();
        return span == null ? String.valueOf(step.k()) : Wording.number(span.time(), 7);
    }

    private Interval hull(int state) {
        Interval hull = Interval.EMPTY;
        for (StepResult step : steps) {
            StepResult.Span span = step.span();
            hull = hull.hull((span == null ? step.outer() : span.outer()).get(state));
        }
        return hull;
    }
}
