package org.hpz.reach.internal.trajectory.integrate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.tape.Tape;

/**
 * Finds short pulses in the functions of time alone that a model reads, which a step could pass without noticing. It halves
 * each span for as long as a function's enclosure holds much more than a few samples show.
 */
final class Pulses {
    private static final int SAMPLES = 4;

    /** An enclosure may stick out by so many times the samples' range, and by {@link #NEGLIGIBLE} of its own over the span. */
    private static final double OVERESTIMATE = 4;

    private static final double NEGLIGIBLE = 1e-12;
    private static final int MAX_DEPTH = 40;

    /** With more halvings than this in one span, it is the enclosures that are wide, and the search ends. */
    private static final int MAX_HALVINGS = 400;

    private final Tape tape;
    private final int time;
    private final int[] slots;
    private final BitSet compared;
    private final int[] schedule;
    private final Slice slice;
    private final double[] values;
    private final List<Double> stops = new ArrayList<>();
    private List<Interval> whole = List.of();
    private int halvings;

    private Pulses(Transition transition, Tape tape, int[] slots, BitSet compared) {
        this.tape = tape;
        this.slots = slots;
        this.compared = compared;
        time = transition.model().timeVariable();
        schedule = tape.schedule(List.of(), slots);
        slice = transition.program().slice(slots);
        values = new double[tape.size()];
    }

    /** Returns rising times at which steps should end, given the slots whose signs are read. */
    static double[] stops(Transition transition, Tape tape, BitSet compared, double spacing) {
        int[] slots = curves(transition, tape);
        if (slots.length == 0) {
            return new double[0];
        }
        Pulses pulses = new Pulses(transition, tape, slots, compared);
        for (int k = 0; k < transition.model().steps(); k++) {
            int before = pulses.stops.size();
            pulses.halvings = 0;
            pulses.halve(k * spacing, (k + 1) * spacing, 0);
            if (pulses.halvings > MAX_HALVINGS) {
                pulses.stops.subList(before, pulses.stops.size()).clear();
                break;
            }
        }
        return pulses.stops.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the slots that depend on the time alone and are not straight in it. */
    private static int[] curves(Transition transition, Tape tape) {
        BitSet others = new BitSet();
        others.set(0, transition.program().inputs());
        others.clear(transition.model().timeVariable());
        BitSet curves = new BitSet();
        for (int slot = transition.program().inputs(); slot < tape.size(); slot++) {
            Node node = tape.nodes[slot];
            boolean other = node.op() == Node.Op.IF;
            boolean curved = node.op() != Node.Op.AFFINE;
            for (int i = 0; i < node.arity(); i++) {
                other |= others.get(node.operand(i));
                curved |= curves.get(node.operand(i));
            }
            others.set(slot, other);
            curves.set(slot, curved && !other);
        }
        return curves.stream().toArray();
    }

    private void halve(double from, double to, int depth) {
        Overtime.check();
        List<Interval> point = new ArrayList<>(Collections.nCopies(slice.inputs(), Interval.ZERO));
        point.set(time, Interval.of(from, to));
        List<Interval> ranges = slice.evaluate(Arithmetic.intervals(), point);
        whole = depth == 0 ? ranges : whole;
        if (depth < MAX_DEPTH && hidesPulse(from, to, ranges) && halvings++ < MAX_HALVINGS) {
            double middle = 0.5 * (from + to);
            halve(from, middle, depth + 1);
            stops.add(middle);
            halve(middle, to, depth + 1);
        }
    }

    private boolean hidesPulse(double from, double to, List<Interval> ranges) {
        List<Interval> seen = new ArrayList<>(Collections.nCopies(slots.length, Interval.EMPTY));
        for (int sample = 0; sample <= SAMPLES; sample++) {
            values[time] = from + (to - from) * sample / SAMPLES;
            tape.evaluate(schedule, values);
            for (int i = 0; i < slots.length; i++) {
                double value = values[slots[i]];
                seen.set(i, Double.isFinite(value) ? seen.get(i).hull(Interval.point(value)) : seen.get(i));
            }
        }
        for (int i = 0; i < slots.length; i++) {
            Interval range = ranges.get(i);
            boolean spike = range.width()
                    > (1 + OVERESTIMATE) * seen.get(i).width()
                            + NEGLIGIBLE * whole.get(i).magnitude();
            boolean visit = compared.get(slots[i])
                    && range.lower() < 0
                    && range.upper() > 0
                    && !seen.get(i).contains(0);
            if (!seen.get(i).isEmpty() && (spike || visit)) {
                return true;
            }
        }
        return false;
    }
}
