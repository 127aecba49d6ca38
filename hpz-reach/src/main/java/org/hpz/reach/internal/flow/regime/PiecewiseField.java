package org.hpz.reach.internal.flow.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Jacobian;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.flow.term.TermFunction;
import org.hpz.reach.internal.flow.term.TermPool;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;

/** A continuous model's program, with the smooth fields that its switches choose among. Threads may share an instance. */
public final class PiecewiseField {
    /** Some slots, and the switches under them that take their first side. */
    private record Piece(List<Integer> slots, BitSet firsts) {}

    final Transition transition;
    final Program program;
    final TermPool pool = new TermPool();

    /** Whether only the first open mode or jump is taken. */
    final boolean single;

    /** The inputs that may change at any time. */
    final BitSet varying = new BitSet();

    /** The variables that may change while time passes. */
    final BitSet moving = new BitSet();

    /** For each mode, the slots of its rates. */
    final List<List<Integer>> rates = new ArrayList<>();

    /** The slots that do not change while time passes, and those that may change at once. */
    private final BitSet still = new BitSet();

    private final BitSet abrupt = new BitSet();
    private final long[] denominators;

    /** The function to those slots whose signs are tested, and which interval arithmetic may decide. */
    private final Slice tested;

    private final Map<Piece, List<Term>> pieces = new ConcurrentHashMap<>();
    private final Map<List<Term>, Field> fields = new ConcurrentHashMap<>();
    private final Map<Field, Jacobian> jacobians = new ConcurrentHashMap<>();

    /** Takes whether it serves single trajectories, whose inputs are constant and which take the first open mode or jump. */
    public PiecewiseField(Transition transition, boolean single) {
        this.transition = transition;
        this.program = transition.program();
        this.single = single;
        this.denominators = Lattice.ofSlots(program, transition.denominators());
        ModelData model = transition.model();
        for (int input = 0; input < model.inputs().size() && !single; input++) {
            varying.set(model.carried() + input, !model.time().heldInputs().contains(input));
        }
        moving.or(varying);
        moving.set(model.timeVariable());
        BitSet needed = new BitSet();
        BitSet read = new BitSet();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            List<Integer> slots = new ArrayList<>();
            for (int slot : transition.next(mode)) {
                Node node = program.node(slot);
                if (node.op() != Node.Op.AFFINE
                        || node.arity() > 0
                        || !node.offset().isZero()) {
                    moving.set(slots.size());
                }
                slots.add(slot);
                needed.set(slot);
            }
            rates.add(slots);
            transition.guard(mode).forEachSlot(read::set);
        }
        for (int jump = 0; jump < transition.jumpCount(); jump++) {
            transition.jumpGuard(jump).forEachSlot(read::set);
        }
        classifySlots();
        this.tested = program.slice(testedUnder(needed, read));
    }

    private void classifySlots() {
        for (int slot = 0; slot < program.size(); slot++) {
            Node node = program.node(slot);
            BitSet read = new BitSet();
            for (int i = 0; i < node.arity(); i++) {
                read.set(node.operand(i));
            }
            if (node.op() == Node.Op.IF) {
                node.test().forEachSlot(read::set);
            }
            boolean jumps = node.op() == Node.Op.IF || node.stairs() != null || read.intersects(abrupt);
            read.andNot(still);
            still.set(slot, read.isEmpty() && !moving.get(slot));
            abrupt.set(slot, jumps && !still.get(slot));
        }
    }

    private int[] testedUnder(BitSet needed, BitSet read) {
        for (int slot = program.size() - 1; slot >= 0; slot--) {
            Node node = program.node(slot);
            if (needed.get(slot) || read.get(slot)) {
                for (int i = 0; i < node.arity(); i++) {
                    needed.set(node.operand(i));
                }
                if (node.op() == Node.Op.IF) {
                    node.test().forEachSlot(read::set);
                } else if (node.kinkSlot() >= 0) {
                    read.set(node.kinkSlot());
                }
            }
        }
        read.andNot(abrupt);
        return read.stream().toArray();
    }

    /** Returns whether nothing is tested, so that one field holds throughout. */
    public boolean hasSwitches() {
        return tested.outputs() > 0 || transition.modeCount() > 1 || transition.jumpCount() > 0 || !abrupt.isEmpty();
    }

    public boolean isVarying(int variable) {
        return varying.get(variable);
    }

    public boolean isMoving(int variable) {
        return moving.get(variable);
    }

    public boolean isStill(Term term) {
        return !term.readsAny(moving);
    }

    /** Returns a test that holds wherever the given one holds, or may hold a moment later. */
    public Test closure(Test test) {
        if (test instanceof Test.Junction junction) {
            return new Test.Junction(
                    junction.all(),
                    junction.operands().stream().map(this::closure).toList());
        }
        Test.Sign sign = (Test.Sign) test;
        return still.get(sign.slot()) ? sign : new Test.Sign(sign.slot(), sign.signs() | Test.ZERO);
    }

    public TermFunction function(Term term) {
        return pool.function(program.inputs(), term);
    }

    /** Returns for each slot the signs that it may have in and around a box, as far as interval arithmetic tells. */
    int[] signsOn(List<Interval> box) {
        int[] signs = new int[program.size()];
        Arrays.fill(signs, Test.ANY_SIGN);
        List<Interval> ranges = tested.range(box);
        for (int i = 0; i < ranges.size(); i++) {
            int slot = tested.output(i);
            Interval range = ranges.get(i);
            if (!range.isEmpty() && (still.get(slot) || !range.contains(0))) {
                signs[slot] = Lattice.signs(still.get(slot) ? denominators[slot] : Lattice.NONE, range);
            }
        }
        return signs;
    }

    /** Returns the terms of some slots, given all slots that they need and the side of each switch among them. */
    List<Term> terms(List<Integer> slots, BitSet needed, BitSet firsts) {
        Piece piece = new Piece(slots, firsts);
        List<Term> known = pieces.get(piece);
        if (known != null) {
            return known;
        }
        Term[] terms = new Term[program.size()];
        for (int slot = needed.nextSetBit(0); slot >= 0; slot = needed.nextSetBit(slot + 1)) {
            Node node = program.node(slot);
            if (node.op() == Node.Op.ABS) {
                terms[slot] = firsts.get(slot) ? terms[node.operand(0)] : pool.negative(terms[node.operand(0)]);
            } else if (node.op() == Node.Op.IF || node.kinkSlot() >= 0) {
                terms[slot] = terms[node.operand(firsts.get(slot) ? 0 : 1)];
            } else {
                List<Term> operands = new ArrayList<>(node.arity());
                for (int i = 0; i < node.arity(); i++) {
                    operands.add(terms[node.operand(i)]);
                }
                terms[slot] = pool.of(node, operands);
            }
        }
        List<Term> made = new ArrayList<>(slots.size());
        for (int slot : slots) {
            made.add(terms[slot]);
        }
        return Objects.requireNonNullElse(pieces.putIfAbsent(piece, made), made);
    }

    /** Returns the field with these rates of the states. */
    Field field(List<Term> ofStates) {
        Field known = fields.get(ofStates);
        if (known != null) {
            return known;
        }
        List<Term> all = new ArrayList<>(ofStates);
        all.addAll(Collections.nCopies(program.inputs() - ofStates.size(), pool.zero()));
        all.set(transition.model().timeVariable(), pool.one());
        Field made = new Field(pool, all, varying);
        return Objects.requireNonNullElse(fields.putIfAbsent(ofStates, made), made);
    }

    /** Returns the Jacobian of one of its smooth fields. */
    public Jacobian jacobian(Field field) {
        return jacobians.computeIfAbsent(field, key -> new Jacobian(pool, key));
    }

    /** Returns the mean of two fields. */
    Field mean(Field below, Field above) {
        List<Term> mean = new ArrayList<>();
        for (int i = 0; i < transition.model().states().size(); i++) {
            mean.add(pool.mean(below.rates().get(i), above.rates().get(i)));
        }
        return field(mean);
    }

    /** Returns Filippov's field, given the rates of a surface under those on both its sides. It keeps the surface's term as it is. */
    Field sliding(Field below, Field above, Term fromBelow, Term fromAbove) {
        if (fromBelow.isZero() || fromAbove.isZero()) {
            return fromBelow.isZero() ? below : above;
        }
        Term share = pool.quotient(fromBelow, pool.minus(fromBelow, fromAbove));
        List<Term> mixed = new ArrayList<>();
        for (int i = 0; i < transition.model().states().size(); i++) {
            Term own = below.rates().get(i);
            Term other = above.rates().get(i);
            // A state that is the surface itself stays exactly, which the quotient would hide.
            boolean pinned = own.equals(fromBelow) && other.equals(fromAbove);
            mixed.add(pinned ? pool.zero() : pool.plus(own, pool.product(share, pool.minus(other, own))));
        }
        return field(mixed);
    }
}
