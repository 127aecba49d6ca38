package org.hpz.reach.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;

/**
 * The one description of a model's step: its modes, compiled into one program so that they share their common
 * subexpressions, and what follows from their form. Sets read the program on rows, and searches read it in doubles.
 *
 * <p>It is immutable, so threads share it.
 */
public final class Transition {
    private final ModelData model;
    private final Program program;
    private final long[] denominators;
    private final int cost;
    private final List<Test> guards = new ArrayList<>();
    private final List<int[]> next = new ArrayList<>();
    private final List<Test> jumpGuards = new ArrayList<>();
    private final List<int[]> jumpNext = new ArrayList<>();
    private final int[] held;
    private final int otherwise;
    private final boolean exhaustive;
    private final Test noMode;
    private final int[] partial;
    private final boolean affine;
    private final boolean branching;
    private final Map<List<Object>, Object> prepared = new ConcurrentHashMap<>();

    /** Compiles a model, which can take seconds. It gives up if the thread is in {@link Overtime}. */
    public Transition(ModelData model) {
        this(model, false);
    }

    private Transition(ModelData model, boolean anyState) {
        if (!model.additions().isEmpty()) {
            throw new IllegalArgumentException("the model '" + model.name() + "' is not lowered");
        }
        this.model = model;
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        for (Mode mode : model.modes()) {
            guards.add(builder.add(mode.guard()));
        }
        for (Mode mode : model.modes()) {
            int[] slots = new int[mode.next().size()];
            for (int state = 0; state < slots.length; state++) {
                Overtime.checkAfterGrace();
                slots[state] = builder.add(mode.next().get(state));
            }
            next.add(slots);
        }
        Timing timing = model.timing();
        for (Mode jump : timing == null ? List.<Mode>of() : timing.jumps()) {
            jumpGuards.add(builder.add(jump.guard()));
            jumpNext.add(jump.next().stream().mapToInt(builder::add).toArray());
        }
        this.held = timing == null
                ? new int[0]
                : timing.held().stream()
                        .mapToInt(value -> builder.add(value.value()))
                        .toArray();
        Condition assumption = model.lowered().assumption();
        List<Test> written = assumption == null
                ? guards
                : model.lowered().guards().stream().map(builder::add).toList();
        this.otherwise = otherwiseOf(guards);
        this.exhaustive = (assumption == null ? otherwise : otherwiseOf(written)) >= 0
                || written.contains(new Test.Junction(true, List.of()));
        Test none = new Test.Junction(false, written).negate();
        this.noMode = assumption == null
                ? none
                : new Test.Junction(!exhaustive, exhaustive ? List.of() : List.of(builder.add(assumption), none));
        Program compiled = builder.build();
        this.denominators = Lattice.ofVariables(model, compiled, next, jumpNext);
        if (anyState) {
            Arrays.fill(denominators, 0, model.carried(), Lattice.NONE);
        }
        this.program = Lattice.sharpened(compiled, denominators);
        this.cost = costOf(program);
        BitSet undefined = new BitSet();
        Set<Node.Op> operations = EnumSet.noneOf(Node.Op.class);
        for (int slot = program.inputs(); slot < program.size(); slot++) {
            undefined.set(slot, program.node(slot).domainSlot() >= 0);
            operations.add(program.node(slot).op());
        }
        this.partial = undefined.stream().toArray();
        this.affine = !isGuarded()
                && jumpGuards.isEmpty()
                && EnumSet.of(Node.Op.AFFINE).containsAll(operations);
        this.branching = isGuarded() || !jumpGuards.isEmpty() || jumps(program, model.stepVariable());
    }

    /** An {@code if} that asks only about the step takes all trajectories the same way. */
    private static boolean jumps(Program program, int step) {
        BitSet varying = new BitSet();
        varying.set(0, program.inputs());
        varying.clear(step);
        for (int slot = program.inputs(); slot < program.size(); slot++) {
            Node node = program.node(slot);
            BitSet read = new BitSet();
            if (node.op() == Node.Op.IF) {
                node.test().forEachSlot(read::set);
            }
            for (int i = 0; i < node.arity(); i++) {
                varying.set(slot, varying.get(slot) || varying.get(node.operand(i)));
            }
            if (node.stairs() != null ? varying.get(slot) : read.intersects(varying)) {
                return true;
            }
        }
        return false;
    }

    /** Compiles a model for states that it may never reach, such as a counter between two whole numbers. */
    public static Transition fromAnyState(ModelData model) {
        return new Transition(model, true);
    }

    /** Compiles a model, and throws {@link Overtime.Expired} if the budget ends long before that is done. */
    public static Transition within(ModelData model, Budget budget) {
        return Overtime.within(budget, () -> new Transition(model));
    }

    private static int costOf(Program program) {
        int cost = 0;
        for (Node node : program.nodes()) {
            cost += switch (node.op()) {
                case MULTIPLY, POWER -> 3;
                case APPLY, DIVIDE, REAL_POWER -> 12;
                case CALL ->
                    node.operator()
                            .enclosedNetwork()
                            .map(network -> node.number() == 0 ? costOf(network) : 0)
                            .orElse(node.stairs() == null ? 100 : 3);
                default -> 1;
            };
        }
        return cost;
    }

    /** A neuron takes its sum in one sweep, and its activation costs what a few curves do. */
    private static int costOf(Network network) {
        return network.layers().stream()
                .flatMap(List::stream)
                .mapToInt(neuron -> neuron.size() / 2 + 30)
                .sum();
    }

    private static int otherwiseOf(List<Test> guards) {
        List<Test> all = alternatives(new Test.Junction(false, guards));
        int end = all.size();
        for (int mode = guards.size() - 1; mode >= 0; mode--) {
            int start = end - alternatives(guards.get(mode)).size();
            List<Test> opposite = alternatives(guards.get(mode).negate());
            if (opposite.size() == all.size() - (end - start)
                    && opposite.subList(0, start).equals(all.subList(0, start))
                    && opposite.subList(start, opposite.size()).equals(all.subList(end, all.size()))) {
                return mode;
            }
            end = start;
        }
        return -1;
    }

    /** Returns the tests of which one must hold, in their order, however the {@code or}s among them are nested. */
    private static List<Test> alternatives(Test test) {
        List<Test> found = new ArrayList<>();
        Deque<Test> pending = new ArrayDeque<>(List.of(test));
        while (!pending.isEmpty()) {
            Test first = pending.pop();
            if (first instanceof Test.Junction junction && !junction.all()) {
                for (int i = junction.operands().size() - 1; i >= 0; i--) {
                    pending.push(junction.operands().get(i));
                }
            } else {
                found.add(first);
            }
        }
        return found;
    }

    public ModelData model() {
        return model;
    }

    public Program program() {
        return program;
    }

    /** Returns each variable's denominator, in the sense of {@link Lattice}. */
    public long[] denominators() {
        return denominators.clone();
    }

    /** Returns about how many sums of rows an enclosure of the whole program is worth. */
    public int cost() {
        return cost;
    }

    public int modeCount() {
        return guards.size();
    }

    /** Returns a mode as it was written. */
    public Mode mode(int index) {
        return model.modes().get(index);
    }

    /**
     * Returns the mode that a single trajectory tries at a turn from 0 up to the number of modes. It takes the first that
     * is open, counting on from the one that it prefers; -1 prefers none.
     */
    public int modeInTurn(int preferred, int turn) {
        int mode = Math.max(preferred, 0) + turn;
        return mode < guards.size() ? mode : mode - guards.size();
    }

    public Test guard(int mode) {
        return guards.get(mode);
    }

    /** Returns the slot of each state's next value in a mode, or in continuous time that of its rate. */
    public int[] next(int mode) {
        return next.get(mode).clone();
    }

    public boolean isContinuous() {
        return model.isContinuous();
    }

    public int jumpCount() {
        return jumpGuards.size();
    }

    public Test jumpGuard(int jump) {
        return jumpGuards.get(jump);
    }

    /** Returns the slot of each state's value after a jump. */
    public int[] jumpNext(int jump) {
        return jumpNext.get(jump).clone();
    }

    /** Returns the slot of the value that each held definition takes at an instant. */
    public int[] heldSlots() {
        return held.clone();
    }

    /**
     * Returns the mode whose guard is the opposite of all the others, or -1. Of two opposite guards it is the second, and
     * a single mode without a guard counts too. Its guard is undefined wherever another one is.
     */
    public int otherwise() {
        return otherwise;
    }

    /** Returns whether the form of the guards shows that some mode is open wherever they are all defined, but for the assumption. */
    public boolean isExhaustive() {
        return exhaustive;
    }

    /** Returns the rows of the next states and parameters, with their ranges narrowed to what the assumption allows. */
    public List<Polynomial> limited(List<Polynomial> image) {
        List<Interval> limits = model.lowered().limits();
        if (limits.isEmpty()) {
            return image;
        }
        List<Polynomial> rows = new ArrayList<>(image);
        for (int state = 0; state < limits.size(); state++) {
            rows.set(state, rows.get(state).within(limits.get(state)));
        }
        return rows;
    }

    /** Returns whether a guard may fail: there are several modes, or there is an assumption. */
    public boolean isGuarded() {
        return guards.size() > 1 || model.lowered().drops();
    }

    /** Returns the test that holds where the model is in error since no mode is open, unless the assumption is the cause. */
    public Test noMode() {
        return noMode;
    }

    /** Returns the slots whose own operation is not defined everywhere, in rising order. */
    public int[] partialSlots() {
        return partial.clone();
    }

    /** Returns whether some state might have no mode or lie outside a domain. */
    public boolean mayFail() {
        return partial.length > 0 || !isExhaustive();
    }

    /** Returns whether there is one mode, whose next state is an affine function of the variables. */
    public boolean isAffine() {
        return affine;
    }

    /** Returns whether the next state can jump, at a guard, an {@code if} or a {@code floor}. */
    public boolean isBranching() {
        return branching;
    }

    /**
     * Returns this step as it was prepared for some arithmetic and number of steps. That is made at the first request and
     * lives as long as this does, so it must be immutable. Making it must not ask for another.
     */
    public <T> T prepared(Class<T> kind, int steps, Supplier<T> preparation) {
        return kind.cast(prepared.computeIfAbsent(List.of(kind, steps), key -> preparation.get()));
    }
}
