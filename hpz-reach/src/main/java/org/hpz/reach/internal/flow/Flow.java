package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.regime.PiecewiseField;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Assignment;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** A continuous model, prepared for validated integration. Its leaves have all variables of the program as values. Threads may share it. */
final class Flow {
    final Transition transition;
    final ModelData model;
    final PiecewiseField system;
    final Switches switches;

    /** Whether it serves single trajectories, whose inputs are constant and which take the first open mode or jump. */
    final boolean single;

    /** The variables that are set at each instant: the inputs, the step and the held definitions. */
    final BitSet sampled = new BitSet();

    /** Whether the flow itself reads one of those that hold for a span. */
    final boolean steered;

    /** Sets the held definitions, if there are any. */
    final @Nullable Assignment holding;

    /** For each mode, the function to its rates. */
    final List<Slice> rates = new ArrayList<>();

    final List<Reset> resets = new ArrayList<>();

    /** The function to the operands of the operations that are not defined everywhere. */
    private final Slice partial;

    private final Scalar spacing;

    /**
     * What a jump does.
     *
     * @param limits what its condition says of each state alone
     * @param changed the variables that it sets
     * @param beforeHolding whether its condition reads no held value, so that at an instant it comes before those are set
     * @param readsStep whether it reads the step, which at the end of a span is already the next
     * @param sudden whether what is set at an instant may make it due at once
     */
    record Reset(
            Assignment assignment,
            List<Interval> limits,
            BitSet changed,
            boolean beforeHolding,
            boolean readsStep,
            boolean sudden) {}

    private Flow(Transition transition, boolean single) {
        this.transition = transition;
        this.model = transition.model();
        this.single = single;
        this.system = new PiecewiseField(transition, single);
        this.switches = new Switches(transition.program(), transition.denominators());
        this.spacing =
                Objects.requireNonNull(ProgramBuilder.constant(model.time().step()));
        this.partial = transition.program().slice(transition.partialSlots());
        sampled.set(model.carried(), model.variables());
        sampled.clear(model.timeVariable());
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            rates.add(transition.program().slice(transition.next(mode)));
        }
        this.steered = !sampledUnder(flowSlots()).isEmpty();
        int[] held = transition.heldSlots();
        this.holding = held.length == 0 ? null : new Assignment(switches, replacing(model.timeVariable() + 1, held));
        for (int jump = 0; jump < transition.jumpCount(); jump++) {
            int[] next = transition.jumpNext(jump);
            BitSet changed = new BitSet();
            for (int state = 0; state < next.length; state++) {
                changed.set(state, next[state] != state);
            }
            BitSet read = new BitSet();
            transition.jumpGuard(jump).forEachSlot(read::set);
            BitSet tested = sampledUnder(read.stream().toArray());
            boolean strict = !system.closure(transition.jumpGuard(jump)).equals(transition.jumpGuard(jump));
            boolean sudden = !tested.isEmpty() || (strict && steered);
            boolean readsStep =
                    tested.get(model.stepVariable()) || sampledUnder(next).get(model.stepVariable());
            tested.clear(model.stepVariable());
            resets.add(new Reset(
                    new Assignment(switches, replacing(0, next)),
                    limits(transition.jumpGuard(jump)),
                    changed,
                    tested.isEmpty(),
                    readsStep,
                    sudden || readsStep));
        }
    }

    /** Returns a model's flow for sets, or for single trajectories. */
    static Flow of(Transition transition, boolean single) {
        return transition.prepared(Flow.class, single ? 1 : 0, () -> new Flow(transition, single));
    }

    /** Returns a box around the states at which a test holds, or comes to hold. */
    private List<Interval> limits(Test test) {
        List<Interval> box = new ArrayList<>(Collections.nCopies(model.states().size(), Interval.ENTIRE));
        if (test instanceof Test.Junction junction && junction.all()) {
            for (Test operand : junction.operands()) {
                List<Interval> own = limits(operand);
                IntStream.range(0, own.size())
                        .forEach(v -> box.set(v, box.get(v).intersect(own.get(v))));
            }
        } else if (test instanceof Test.Sign sign) {
            Node node = transition.program().node(sign.slot());
            Interval values = Test.closureOf(sign.signs());
            if (sign.slot() < box.size()) {
                box.set(sign.slot(), values);
            } else if (node.op() == Node.Op.AFFINE && node.arity() == 1 && node.operand(0) < box.size()) {
                Interval weight = node.weights().get(0).enclosure();
                box.set(
                        node.operand(0),
                        weight.contains(0)
                                ? Interval.ENTIRE
                                : values.minus(node.offset().enclosure()).dividedBy(weight));
            }
        }
        return box;
    }

    private int[] flowSlots() {
        BitSet slots = new BitSet();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            transition.guard(mode).forEachSlot(slots::set);
            Arrays.stream(transition.next(mode)).forEach(slots::set);
        }
        return slots.stream().toArray();
    }

    /** Returns the variables under some slots that are set at each instant and then kept. */
    private BitSet sampledUnder(int[] slots) {
        BitSet read = new BitSet();
        for (int slot : transition.program().slice(slots).slots()) {
            read.set(slot, sampled.get(slot) && !system.isVarying(slot));
        }
        return read;
    }

    /** Returns the slots of all variables, with others in place of those from one on. */
    private int[] replacing(int first, int[] others) {
        int[] slots = new int[model.variables()];
        Arrays.setAll(slots, v -> v >= first && v < first + others.length ? others[v - first] : v);
        return slots;
    }

    Scalar instant(int k) {
        return spacing.times(Scalar.of(Rational.of(k)));
    }

    /** Returns a leaf of states, parameters and inputs with the other variables added, of which the held ones are yet to be set. */
    ReachLeaf atInstant(ReachLeaf leaf, int k) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        values.add(Polynomial.constant(Interval.point(k)));
        values.add(Polynomial.constant(instant(k).enclosure()));
        values.addAll(Collections.nCopies(model.time().held().size(), Polynomial.ZERO));
        return leaf.withValues(values);
    }

    /** Returns a track with just what it carries past an instant: the states and the parameters, and the facts about those. */
    Track carried(Track track) {
        Track next = track.with(track.leaf.withValues(track.leaf.values().subList(0, model.carried())));
        next.forget(sampled);
        next.jumps = 0;
        next.crossings = 0;
        next.unclear = 0;
        return next;
    }

    /** Returns whether a jump may be due at an instant although no span has led to it. */
    boolean mayJumpAt(int k) {
        for (Reset reset : resets) {
            if (k == 0 || reset.sudden()) {
                return true;
            }
        }
        return false;
    }

    /** Returns about the time between two instants. */
    double span() {
        return spacing.enclosure().upper();
    }

    /** Returns true only if interval arithmetic shows that the whole program is defined on a box. */
    boolean isDefinedOn(List<Interval> box) {
        if (partial.outputs() == 0) {
            return true;
        }
        List<Interval> ranges = partial.evaluateSlots(Arithmetic.intervals(), box);
        for (int i = 0; i < partial.outputs(); i++) {
            if (!transition.program().node(partial.output(i)).isDefinedOn(ranges)) {
                return false;
            }
        }
        return true;
    }
}
