package org.hpz.reach.internal.trajectory.integrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hpz.reach.internal.trajectory.integrate.FlowTape.Outputs;
import org.hpz.reach.internal.trajectory.integrate.PointField.Placement;
import org.hpz.reach.internal.trajectory.integrate.SolvedSpan.Ending;

/** Follows a solution from one instant to the next. The result depends on nothing but the arguments. One thread uses it. */
public final class SpanSolver {
    /** No step is shorter than this share of the time, which could hardly tell its ends apart. */
    private static final double SHORTEST = 1e-13;

    /** So many of the shortest steps may miss the accuracy, as at a jump of {@code floor} or at the edge of a domain. */
    private static final int MAX_FORCED = 100;

    /** Events pile up once so many in a row follow each other within {@link #AT_ONCE} of a span. */
    private static final int MAX_AT_ONCE = 64;

    private static final double AT_ONCE = 1e-9;

    /** The usual limits on the factor from one step's length to the next, and the usual margin. */
    private static final double LEAST_FACTOR = 0.1;

    private static final double MOST_FACTOR = 5;
    private static final double SAFETY = 0.9;

    /** The nominal work of a step beside its rates, for each state. */
    private static final long STEP_WORK = 80;

    private final FlowTape flow;
    private final StepControl control;
    private final PointField field;
    private final DormandPrince method;
    private final SideChoice choice;
    private final EventLocator events;
    private long allSteps;

    // The span that is being solved. Occurrences keep the points, so none is changed once it is shared.
    private List<Occurrence> course = List.of();
    private BitSet modes = new BitSet();
    private double[] point = {};
    private double[] rates = {};
    private Placement placement;
    private Ending ending = Ending.ARRIVED;
    private double stride;
    private double lastEvent;
    private int steps;
    private int forced;
    private int atOnce;

    public SpanSolver(FlowTape flow, StepControl control) {
        this.flow = flow;
        this.control = control;
        field = new PointField(flow);
        method = new DormandPrince(flow, field);
        choice = new SideChoice(flow, field);
        events = new EventLocator(flow, field);
        placement = field.placement();
    }

    /** Returns the nominal work of all spans. */
    public long work() {
        return field.work() + allSteps * STEP_WORK * flow.states;
    }

    /**
     * Solves the span from instant k on.
     *
     * @param start begins with the states and parameters
     * @param ends the time at which each part of the span ends
     * @param inputs the inputs of each part, one after the other
     */
    public SolvedSpan solve(int k, double[] start, double[] ends, double[] inputs) {
        course = new ArrayList<>();
        modes = new BitSet();
        ending = Ending.ARRIVED;
        stride = flow.spacing;
        steps = 0;
        forced = 0;
        atOnce = 0;
        lastEvent = flow.instant(k);
        point = new double[flow.variables];
        System.arraycopy(start, 0, point, 0, flow.carried);
        point[flow.time - 1] = k;
        point[flow.time] = flow.instant(k);
        choice.forgetSides();
        choice.touch(point, -1);
        setInputs(0, inputs);
        hold();
        // Later instants have had their jumps at the end of the span before.
        if (switchOver() && k == 0 && ending == Ending.ARRIVED) {
            hold();
            switchOver();
        }
        int firstMode = modes.nextSetBit(0);
        for (int part = 0; part < ends.length && ending == Ending.ARRIVED; part++) {
            if (part > 0) {
                changeInputs(part, inputs);
            }
            while (ending == Ending.ARRIVED && ends[part] - point[flow.time] > 2 * Math.ulp(ends[part])) {
                step(flow.nextStop(point[flow.time], ends[part]));
            }
        }
        if (ending == Ending.ARRIVED && flow.jumps.length > 0) {
            jumpAtEnd();
        }
        mark();
        allSteps += steps;
        return new SolvedSpan(course, flow.states, ending, firstMode, modes);
    }

    /** A jump that is due at the instant comes before the held values are set, even if rounding makes it a little late. */
    private void jumpAtEnd() {
        int boundary = events.imminent(point, rates, SHORTEST * point[flow.time]);
        if (boundary >= 0) {
            choice.touch(point, boundary);
            switchOver();
        }
    }

    private void setInputs(int part, double[] inputs) {
        course.add(new Occurrence.NewInputs(part));
        point = point.clone();
        System.arraycopy(inputs, part * flow.inputs, point, flow.carried, flow.inputs);
    }

    private void changeInputs(int part, double[] inputs) {
        int from = part * flow.inputs;
        if (Arrays.equals(inputs, from - flow.inputs, from, inputs, from, from + flow.inputs)) {
            course.add(new Occurrence.NewInputs(part));
        } else {
            choice.touch(point, -1);
            setInputs(part, inputs);
            switchOver();
        }
    }

    private void hold() {
        if (flow.held.slots.length > 0) {
            assign(flow.held, flow.time + 1);
        }
    }

    private void assign(Outputs next, int from) {
        course.add(new Occurrence.Assignment(point, next, from));
        point = field.reset(point, next, from);
    }

    /** Keeps the present point as an arc of no length. */
    private void mark() {
        course.add(new Arc(point, flow.time, 0, new double[0], placement));
    }

    /** Takes all jumps that are due, chooses the sides, and starts the method there. Returns whether it jumped. */
    private boolean switchOver() {
        int jumps = 0;
        for (int jump = choice.choose(point); jump >= 0; jump = choice.choose(point)) {
            if (jumps++ == MAX_AT_ONCE) {
                ending = Ending.PILED_UP;
                return true;
            }
            mark();
            assign(flow.jumps[jump], 0);
            choice.forgetSides();
        }
        placement = field.placement();
        rates = method.start(point);
        for (int state = 0; state < flow.states; state++) {
            if (Double.isInfinite(point[state]) || Double.isInfinite(rates[state])) {
                ending = Ending.LOST;
            } else if (Double.isNaN(point[state] + rates[state]) && ending != Ending.LOST) {
                ending = Ending.UNDEFINED;
            }
        }
        noteMode();
        return jumps > 0;
    }

    /** A sliding solution counts as in the mode of its boundary, or else in that above it. */
    private void noteMode() {
        for (int boundary : placement.sliding) {
            field.setSide(boundary, field.mode() < 0 ? 1 : 0);
        }
        if (field.mode() >= 0) {
            modes.set(field.mode());
        }
        field.place(placement);
    }

    private void step(double end) {
        if (steps++ == control.maxSteps() || forced > MAX_FORCED) {
            ending = Ending.LOST;
            return;
        }
        double left = end - point[flow.time];
        double length = left <= stride / SAFETY ? left : Math.min(stride, left / 2);
        double error = method.attempt(length, control);
        double factor = Double.isNaN(error) ? LEAST_FACTOR : SAFETY * StrictMath.pow(error, -0.2);
        double proposed = length * Math.max(LEAST_FACTOR, Math.min(MOST_FACTOR, factor));
        stride = Math.max(SHORTEST * end, factor >= MOST_FACTOR ? Math.max(stride, proposed) : proposed);
        if (error <= 1) {
            accept(length);
        } else if (length <= 2 * SHORTEST * end) {
            force(length);
        }
    }

    private void accept(double length) {
        Arc arc = new Arc(point, flow.time, length, method.terms(length), placement);
        EventLocator.Met met = events.locate(arc);
        if (met == null) {
            course.add(arc);
            point = method.end();
            method.proceed();
            return;
        }
        course.add(arc.cut(met.share()));
        point = new double[flow.variables];
        arc.point(met.share(), point);
        // Where sliding ends the rates are continuous, so the time at which it does has no effect.
        if (placement.sides[met.boundary()] != 0) {
            course.add(new Occurrence.Arrival(point, met.boundary(), placement));
        }
        atOnce = point[flow.time] - lastEvent < AT_ONCE * flow.spacing ? atOnce + 1 : 0;
        lastEvent = point[flow.time];
        if (atOnce == MAX_AT_ONCE) {
            ending = Ending.PILED_UP;
        } else {
            choice.touch(point, met.boundary());
            switchOver();
        }
    }

    /** Takes a step of Euler's method, which needs no rates beyond its start. */
    private void force(double length) {
        forced++;
        point = point.clone();
        for (int i = 0; i < point.length; i++) {
            point[i] += length * rates[i];
        }
        choice.touch(point, -1);
        switchOver();
    }
}
