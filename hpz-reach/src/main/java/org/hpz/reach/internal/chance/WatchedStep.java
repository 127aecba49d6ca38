package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.model.Law;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.Monitor;
import org.jspecify.annotations.Nullable;

/** A model's step and a property's monitor, read on a box of states, chosen inputs and draws. Threads may share it. */
final class WatchedStep {
    static final int HOLDS = 1;
    static final int FAILS = 2;
    static final int PENDING = 4;

    /** The most comparisons whose signs are tried in all combinations, to show that some mode is open. */
    private static final int MOST_CASES = 6;

    private static final int MOST_AHEAD = 4;

    /**
     * Where one mode leads.
     *
     * @param values the next states and the parameters
     * @param fates what the monitor may say there, as a bit set
     * @param open whether the mode's guard holds on the whole box
     */
    record Successor(
            List<Tangent> values, int fates, @Nullable Threshold threshold, boolean open) {
        List<Interval> box() {
            List<Interval> box = new ArrayList<>(values.size());
            values.forEach(value -> box.add(value.range));
            return box;
        }
    }

    private record Reading(int fates, @Nullable Threshold threshold) {}

    final Transition transition;
    final int carried;

    /** The index of each random input among the inputs. */
    final int[] drawn;

    final List<DrawRange> allDraws;
    final List<Monitor.Edge> edges = new ArrayList<>();
    final List<Test> conditions = new ArrayList<>();
    final Program watch;
    final int last;

    /**
     * The steps that need cells. Where no input can reach the monitor within some steps, it is read that far ahead, so that
     * its jumps meet the draws that decide them. A state is then pending if it stays so for these steps.
     */
    final int layers;

    /** For each step ahead, the states that the monitor needs of it, and their slots. */
    private final List<int[]> aheadStates = new ArrayList<>();

    private final List<Slice> aheadSlices = new ArrayList<>();

    /** The variables on which the property may depend. */
    final BitSet relevant = new BitSet();

    final long[] denominators;
    private final long[] stepLattice;
    private final long[] watchLattice;
    private final Slice stepSlice;
    private final List<Slice> watchSlices = new ArrayList<>();
    private final int[][] next;

    /** Takes a lowered model with one property, which is no formula. */
    WatchedStep(Transition transition, Map<String, Law> laws) {
        this.transition = transition;
        ModelData model = transition.model();
        carried = model.carried();
        drawn = IntStream.range(0, model.inputs().size())
                .filter(i -> laws.containsKey(model.inputs().get(i)))
                .toArray();
        allDraws = Arrays.stream(drawn)
                .mapToObj(i -> DrawRange.of(
                        Objects.requireNonNull(laws.get(model.inputs().get(i)))))
                .toList();
        Monitor monitor = Monitor.of(model.properties().get(0));
        last = monitor.lastStep();
        Condition assumption = model.lowered().assumption();
        if (assumption != null) {
            edges.add(new Monitor.Edge(assumption.negate(), 0, last, Monitor.Outcome.SATISFIED, ""));
        }
        edges.addAll(monitor.edges());
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        edges.forEach(edge -> conditions.add(builder.add(edge.when())));
        watch = builder.build();
        for (Test condition : conditions) {
            BitSet own = new BitSet();
            condition.forEachSlot(own::set);
            watchSlices.add(watch.slice(own.stream().toArray()));
            markVariables(watch, own);
        }
        next = new int[transition.modeCount()][];
        BitSet read = new BitSet();
        transition.noMode().forEachSlot(read::set);
        for (int mode = 0; mode < next.length; mode++) {
            next[mode] = transition.next(mode);
            transition.guard(mode).forEachSlot(read::set);
        }
        planAhead((BitSet) relevant.clone());
        layers = last - aheadStates.size();
        closeRelevant((BitSet) read.clone());
        Arrays.stream(next).flatMapToInt(Arrays::stream).forEach(read::set);
        stepSlice = transition.program().slice(read.stream().toArray());
        denominators = transition.denominators();
        stepLattice = Lattice.ofSlots(transition.program(), denominators);
        watchLattice = Lattice.ofSlots(watch, denominators);
    }

    private void planAhead(BitSet watched) {
        BitSet needed = watched;
        while (aheadStates.size() < Math.min(MOST_AHEAD, last - 1)
                && transition.isExhaustive()
                && !transition.model().lowered().drops()) {
            int[] states =
                    needed.stream().filter(state -> state < next[0].length).toArray();
            Slice slice = transition
                    .program()
                    .slice(Arrays.stream(states).map(state -> next[0][state]).toArray());
            needed = new BitSet();
            Arrays.stream(slice.slots())
                    .filter(slot -> slot < transition.model().stepVariable())
                    .forEach(needed::set);
            if (needed.length() > carried
                    || Arrays.stream(next)
                            .anyMatch(mode -> Arrays.stream(states).anyMatch(state -> mode[state] != next[0][state]))) {
                return;
            }
            aheadStates.add(0, states);
            aheadSlices.add(0, slice);
        }
    }

    /** Returns the variables some steps after these, as far as the monitor needs them. */
    private List<Tangent> ahead(int step, int count, TangentArithmetic arithmetic, List<Tangent> variables) {
        List<Tangent> values = new ArrayList<>(variables);
        for (int i = aheadStates.size() - count, now = step; i < aheadStates.size(); i++) {
            List<Tangent> slots = evaluate(aheadSlices.get(i), stepLattice, arithmetic, values);
            for (int state : aheadStates.get(i)) {
                values.set(state, slots.get(next[0][state]));
            }
            values.set(values.size() - 1, arithmetic.constant(Interval.point(++now)));
        }
        return values;
    }

    private void markVariables(Program program, BitSet slots) {
        Arrays.stream(program.slice(slots.stream().toArray()).slots())
                .filter(slot -> slot < program.inputs())
                .forEach(relevant::set);
    }

    private void closeRelevant(BitSet slots) {
        for (int known = -1; known < relevant.cardinality(); ) {
            known = relevant.cardinality();
            for (int[] mode : next) {
                relevant.stream().filter(state -> state < mode.length).forEach(state -> slots.set(mode[state]));
            }
            markVariables(transition.program(), slots);
        }
    }

    /** Returns the radii of a box of the carried variables and the inputs, in which the draws have their own coordinates. */
    double[] radii(List<Interval> box, List<Interval> choice, List<DrawRange> draws) {
        double[] radii = new double[carried + choice.size()];
        Arrays.setAll(radii, i -> (i < carried ? box.get(i) : choice.get(i - carried)).radius());
        for (int i = 0; i < drawn.length; i++) {
            radii[carried + drawn[i]] = draws.get(i).side.radius();
        }
        return radii;
    }

    /** Returns the successors in all modes that may be open, and none if the model may be in error on the box. */
    List<Successor> from(int step, List<Interval> box, List<Interval> choice, List<DrawRange> draws) {
        TangentArithmetic arithmetic = new TangentArithmetic(radii(box, choice, draws));
        List<Tangent> variables = new ArrayList<>(watch.inputs());
        for (int i = 0; i < carried + choice.size(); i++) {
            variables.add(arithmetic.coordinate(i, i < carried ? box.get(i) : choice.get(i - carried)));
        }
        for (int i = 0; i < drawn.length; i++) {
            variables.set(carried + drawn[i], draws.get(i).value(arithmetic, carried + drawn[i]));
        }
        variables.add(arithmetic.constant(Interval.point(step)));
        List<Tangent> slots = evaluate(stepSlice, stepLattice, arithmetic, variables);
        IntUnaryOperator signs = slot -> Test.signsOf(slots.get(slot).range);
        List<Successor> successors = new ArrayList<>(2);
        boolean covered = transition.isExhaustive();
        for (int mode = 0; mode < next.length; mode++) {
            Test.Truth open = transition.guard(mode).decide(signs);
            if (open == Test.Truth.FALSE) {
                continue;
            }
            List<Tangent> values = new ArrayList<>(variables);
            boolean lost = open == Test.Truth.UNKNOWN && readsLost(transition.guard(mode), slots);
            for (int i = 0; i < carried; i++) {
                values.set(i, i < next[mode].length ? slots.get(next[mode][i]) : variables.get(i));
                lost |= values.get(i).isLost();
            }
            if (lost) {
                return List.of();
            }
            values.set(values.size() - 1, arithmetic.constant(Interval.point(step + 1)));
            covered |= open == Test.Truth.TRUE;
            int lead = aheadStates.size();
            Reading reading = read(step + 1 + lead, arithmetic, ahead(step + 1, lead, arithmetic, values));
            successors.add(new Successor(
                    values.subList(0, carried), reading.fates, reading.threshold, open == Test.Truth.TRUE));
        }
        return covered || isNever(transition.noMode(), signs, MOST_CASES) ? successors : List.of();
    }

    /** Returns what the monitor may say on a box of initial states. */
    int fatesAtStart(List<Interval> box) {
        TangentArithmetic arithmetic =
                new TangentArithmetic(box.stream().mapToDouble(Interval::radius).toArray());
        List<Tangent> values = new ArrayList<>();
        for (int i = 0; i < watch.inputs(); i++) {
            values.add(i < carried ? arithmetic.coordinate(i, box.get(i)) : arithmetic.constant(Interval.ZERO));
        }
        int fates = PENDING;
        for (int step = 0; step <= aheadStates.size() && (fates & PENDING) != 0; step++) {
            fates = (fates & ~PENDING) | read(step, arithmetic, ahead(0, step, arithmetic, values)).fates;
        }
        return fates;
    }

    private Reading read(int step, TangentArithmetic arithmetic, List<Tangent> values) {
        int undecided = 0;
        int end = step < last ? PENDING : HOLDS;
        Threshold threshold = null;
        for (int i = 0; i < edges.size(); i++) {
            if (edges.get(i).isOpenAt(step)) {
                List<Tangent> slots = evaluate(watchSlices.get(i), watchLattice, arithmetic, values);
                IntUnaryOperator signs = slot -> Test.signsOf(slots.get(slot).range);
                Test.Truth truth = conditions.get(i).decide(signs);
                int fate = edges.get(i).outcome() == Monitor.Outcome.SATISFIED ? HOLDS : FAILS;
                if (truth == Test.Truth.TRUE) {
                    end = fate;
                    break;
                }
                if (truth == Test.Truth.UNKNOWN) {
                    if (readsLost(conditions.get(i), slots)) {
                        return new Reading(HOLDS | FAILS, null);
                    }
                    Test.Sign only = undecided == 0 ? onlyOpen(conditions.get(i), signs) : null;
                    int sides = only == null ? 0 : only.signs() & ~Test.ZERO;
                    threshold = only != null && (sides == Test.POSITIVE || sides == Test.NEGATIVE)
                            ? new Threshold(slots.get(only.slot()), sides == Test.POSITIVE ? 1 : -1, fate, 0)
                            : null;
                    undecided |= fate;
                }
            }
        }
        return new Reading(
                undecided | end,
                threshold == null ? null : new Threshold(threshold.value(), threshold.sign(), threshold.taken(), end));
    }

    /** Returns the comparison that alone decides an undecided test, if there is one. */
    private static Test.@Nullable Sign onlyOpen(Test test, IntUnaryOperator signs) {
        if (test instanceof Test.Sign sign) {
            return sign;
        }
        List<Test> open = ((Test.Junction) test)
                .operands().stream()
                        .filter(operand -> operand.decide(signs) == Test.Truth.UNKNOWN)
                        .toList();
        return open.size() == 1 ? onlyOpen(open.get(0), signs) : null;
    }

    private static List<Tangent> evaluate(
            Slice slice, long[] lattice, TangentArithmetic arithmetic, List<Tangent> variables) {
        return slice.evaluateSlots(arithmetic, variables, (values, slot) -> {
            Node node = slice.program().node(slot);
            Tangent value = values.get(slot);
            if (node.op() == Node.Op.IF
                    && readsLost(node.test(), values)
                    && node.test().decide(read -> Test.signsOf(values.get(read).range)) == Test.Truth.UNKNOWN) {
                values.set(slot, Tangent.LOST);
            } else if (lattice[slot] != Lattice.NONE && !value.isLost() && !value.range.isPoint()) {
                Interval range = snapped(value.range, lattice[slot]);
                values.set(slot, range.isPoint() ? arithmetic.constant(range) : arithmetic.within(value, range));
            }
        });
    }

    /** Narrows a range to the multiples of one over a denominator. */
    static Interval snapped(Interval range, long denominator) {
        if (denominator == Lattice.NONE || denominator > 1L << 52 || !range.isBounded()) {
            return range;
        }
        Interval scale = Interval.point((double) denominator);
        Interval scaled = range.times(scale);
        double low = Math.ceil(scaled.lower());
        double high = Math.floor(scaled.upper());
        return low > high
                ? Interval.EMPTY
                : Interval.of(low, high).dividedBy(scale).intersect(range);
    }

    private static boolean readsLost(Test test, List<Tangent> slots) {
        return test instanceof Test.Sign sign
                ? slots.get(sign.slot()).isLost()
                : ((Test.Junction) test).operands().stream().anyMatch(operand -> readsLost(operand, slots));
    }

    /** Tries the signs of the undecided comparisons one by one, which shows that opposite guards leave no gap. */
    private static boolean isNever(Test test, IntUnaryOperator signs, int depth) {
        Test.Truth truth = test.decide(signs);
        if (truth != Test.Truth.UNKNOWN || depth == 0) {
            return truth == Test.Truth.FALSE;
        }
        Test open = test;
        while (open instanceof Test.Junction junction) {
            open = junction.operands().stream()
                    .filter(operand -> operand.decide(signs) == Test.Truth.UNKNOWN)
                    .findFirst()
                    .orElseThrow();
        }
        int slot = ((Test.Sign) open).slot();
        return IntStream.of(Test.NEGATIVE, Test.ZERO, Test.POSITIVE)
                .filter(sign -> (signs.applyAsInt(slot) & sign) != 0)
                .allMatch(sign -> isNever(test, read -> read == slot ? sign : signs.applyAsInt(read), depth - 1));
    }
}
