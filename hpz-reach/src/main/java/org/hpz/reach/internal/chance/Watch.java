package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** The edges of a monitor, read on rows of the states. Threads may share it. */
final class Watch {
    /** The fates of a trajectory, as the bits of a set. */
    static final int HOLDS = 1;

    static final int FAILS = 2;
    static final int PENDING = 4;

    /** The fates where a condition may be undefined. Points at which it is defined may stay pending, and need cells. */
    static final int ANY = HOLDS | FAILS | PENDING;

    /** An edge that may be taken. Its test reads the comparisons of an {@link Outcomes} by their index. */
    record Exit(Test test, int fate) {}

    /**
     * What the monitor says on some rows, as far as that hangs on comparisons which take both sides there.
     *
     * @param otherwise the fates beside the exits
     */
    record Outcomes(List<Polynomial> comparisons, List<Long> denominators, List<Exit> exits, int otherwise) {
        static final Outcomes UNREAD = new Outcomes(List.of(), List.of(), List.of(), PENDING);

        /** Takes the signs that each comparison may have. */
        int fates(IntUnaryOperator signs) {
            int fates = 0;
            for (Exit exit : exits) {
                Test.Truth truth = exit.test.decide(signs);
                if (truth == Test.Truth.TRUE) {
                    return fates | exit.fate;
                }
                fates |= truth == Test.Truth.UNKNOWN ? exit.fate : 0;
            }
            return fates | otherwise;
        }
    }

    private final List<Monitor.Edge> edges;
    private final int last;
    private final int lead;
    private final LeafAlgebra algebra;
    private final List<Test> conditions = new ArrayList<>();
    private final Switches switches;
    private final Slice everything;
    private final long[] denominators;

    /** Whether the conditions must be evaluated lazily, to tell if they are defined or which way an {@code if} on a counter goes. */
    private final boolean lazy;

    /** Reads the edges so many steps ahead, where {@code ahead} puts a condition in terms of the present states. */
    Watch(
            Transition transition,
            List<Monitor.Edge> edges,
            int last,
            int lead,
            UnaryOperator<Condition> ahead,
            LeafAlgebra algebra) {
        this.edges = edges;
        this.last = last;
        this.lead = lead;
        this.algebra = algebra;
        ProgramBuilder builder = new ProgramBuilder(transition.model().variables());
        edges.forEach(edge -> conditions.add(builder.add(ahead.apply(withoutAbs(edge.when())))));
        Program program = builder.build();
        switches = new Switches(program, transition.denominators());
        everything = program().whole();
        denominators = Lattice.ofSlots(program, transition.denominators());
        BitSet tested = new BitSet();
        program.nodes().stream()
                .filter(node -> node.op() == Node.Op.IF)
                .forEach(node -> node.test().forEachSlot(tested::set));
        lazy = tested.stream().anyMatch(slot -> denominators[slot] > 1)
                || program.nodes().stream().anyMatch(node -> node.domainSlot() >= 0);
    }

    /** Writes a bound on a magnitude as two comparisons, whose rows have no kink. */
    private static Condition withoutAbs(Condition condition) {
        List<Condition> operands =
                condition.operands().stream().map(Watch::withoutAbs).toList();
        return switch (condition.kind()) {
            case AND -> Condition.all(operands);
            case OR -> Condition.any(operands);
            case NOT -> operands.get(0).negate();
            case EQUAL -> condition;
            case LESS, LESS_OR_EQUAL -> bothSigns(condition, Condition::all);
            case GREATER, GREATER_OR_EQUAL -> bothSigns(condition, Condition::any);
        };
    }

    private static Condition bothSigns(Condition comparison, Function<List<Condition>, Condition> junction) {
        Expr left = comparison.sides().get(0);
        if (left.kind() != Expr.Kind.ABS) {
            return comparison;
        }
        return junction.apply(
                Stream.of(left.operands().get(0), left.operands().get(0).negate())
                        .map(side -> Condition.compare(
                                side, comparison.kind(), comparison.sides().get(1)))
                        .toList());
    }

    Program program() {
        return switches.program();
    }

    /** Returns the slots that the conditions compare. */
    IntStream comparedSlots() {
        BitSet read = new BitSet();
        conditions.forEach(condition -> condition.forEachSlot(read::set));
        return read.stream();
    }

    /** Takes rows of the states and the parameters at a step. */
    Outcomes read(int step, List<Polynomial> carried) {
        List<Polynomial> values = new ArrayList<>(carried);
        values.addAll(Collections.nCopies(program().inputs() - carried.size() - 1, Polynomial.ZERO));
        values.add(Polynomial.constant(Interval.point(step)));
        ReachLeaf leaf = ReachLeaf.general(new Part(values, List.of()), Origin.UNKNOWN);
        List<Interval> ranges = everything.evaluateSlots(Arithmetic.intervals(), Parts.ranges(values));
        IntUnaryOperator signs = slot -> Lattice.signs(denominators[slot], ranges.get(slot));
        List<Integer> slots = new ArrayList<>();
        List<Exit> exits = new ArrayList<>();
        int otherwise = step + lead < last ? PENDING : HOLDS;
        for (int i = 0; i < edges.size(); i++) {
            Test condition = conditions.get(i);
            Test.Truth truth = edges.get(i).isOpenAt(step + lead) ? truth(leaf, condition, signs) : Test.Truth.FALSE;
            int fate = edges.get(i).outcome() == Monitor.Outcome.SATISFIED ? HOLDS : FAILS;
            if (truth == null || truth == Test.Truth.TRUE) {
                otherwise = truth == null ? ANY : fate;
                break;
            }
            if (truth == Test.Truth.UNKNOWN) {
                exits.add(new Exit(undecided(condition, signs, slots), fate));
            }
        }
        int[] compared = new int[slots.size()];
        List<Long> lattice = new ArrayList<>();
        for (int i = 0; i < compared.length; i++) {
            compared[i] = slots.get(i);
            lattice.add(denominators[compared[i]]);
        }
        List<Polynomial> rows =
                slots.isEmpty() ? List.of() : algebra.enclose(leaf, program().slice(compared));
        return new Outcomes(rows, lattice, exits, otherwise);
    }

    /** Returns null if the condition may be undefined. */
    private Test.@Nullable Truth truth(ReachLeaf leaf, Test condition, IntUnaryOperator signs) {
        if (!lazy) {
            return condition.decide(signs);
        }
        List<Doubt> doubts = new ArrayList<>();
        Brancher.Division sides = new Brancher(switches, Forking.NEVER, doubts::add)
                .divide(Branch.of(switches, algebra, leaf), condition);
        if (!doubts.isEmpty()) {
            return null;
        }
        return sides.inside().isEmpty()
                ? Test.Truth.FALSE
                : sides.outside().isEmpty() ? Test.Truth.TRUE : condition.decide(signs);
    }

    /** Returns what is left of an undecided test. It reads the slots by their index in a list, to which it adds. */
    private static Test undecided(Test test, IntUnaryOperator signs, List<Integer> slots) {
        if (test instanceof Test.Sign sign) {
            if (!slots.contains(sign.slot())) {
                slots.add(sign.slot());
            }
            return new Test.Sign(slots.indexOf(sign.slot()), sign.signs());
        }
        Test.Junction junction = (Test.Junction) test;
        List<Test> open = new ArrayList<>(junction.operands().size());
        for (Test operand : junction.operands()) {
            if (operand.decide(signs) == Test.Truth.UNKNOWN) {
                open.add(undecided(operand, signs, slots));
            }
        }
        return open.size() == 1 ? open.get(0) : new Test.Junction(junction.all(), open);
    }
}
