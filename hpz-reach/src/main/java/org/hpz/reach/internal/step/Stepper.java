package org.hpz.reach.internal.step;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.model.Transition;

/**
 * One step of a model: it intersects a leaf, times the inputs, with each mode's region, drops what is empty, and takes
 * the image of the rest. Any number of threads may share an instance.
 */
public final class Stepper {
    private final Transition transition;
    private final Duties duties;
    private final List<Mode> modes = new ArrayList<>();
    private final Guards guards;

    /** An open kink is forked where the image's error is above this share of its spread. */
    private final double kinkTolerance;

    /** Whether a mode has been entered. Threads only ever set these, so they need no lock. */
    private final boolean[] entered;

    /** A mode's next states and parameters, and what has to be settled before they are evaluated. */
    private static final class Mode {
        final Slice next;
        final int[] duties;

        Mode(Slice next, int[] duties) {
            this.next = next;
            this.duties = duties;
        }
    }

    public Stepper(Transition transition, double kinkTolerance) {
        this.transition = transition;
        this.duties = new Duties(transition.program(), transition.denominators());
        this.kinkTolerance = kinkTolerance;
        this.entered = new boolean[transition.modeCount()];

        for (int mode = 0; mode < transition.modeCount(); mode++) {
            int[] states = transition.next(mode);
            int[] slots = new int[transition.model().carried()];
            for (int i = 0; i < slots.length; i++) {
                slots[i] = i < states.length ? states[i] : i;
            }
            modes.add(new Mode(transition.program().slice(slots), duties.ofAll(slots)));
        }
        this.guards = new Guards(transition, duties);
    }

    /** Returns whether any leaf has met a mode's guard. */
    public boolean hasEntered(int mode) {
        return entered[mode];
    }

    /** Adds leaves that cover all states which follow the leaf's at step k. */
    public void step(
            Leaf leaf, int k, LeafRules rules, Brancher.Forking forking, Consumer<Doubt> doubts, List<Leaf> next) {
        for (LeafRules.Driven driven : rules.drive(leaf, k, forking.kinks() > 0)) {
            Brancher brancher = new Brancher(duties, rules, forking, doubts);
            Branch root = start(driven.leaf(), driven.leaf().values(), k);
            BitSet twins = guards.twins(brancher, root);
            for (int mode = 0; mode < modes.size(); mode++) {
                boolean joint = guards.standsFor(mode, twins);
                if (!entered[mode] && (joint || twins.get(mode))) {
                    noteEntry(driven.leaf(), k, mode, rules);
                }
                if (twins.get(mode)) {
                    continue;
                }
                Deque<Branch> waiting = new ArrayDeque<>(4);
                for (Branch guarded : brancher.divide(root, joint ? guards.joint(twins) : transition.guard(mode))
                        .inside()) {
                    // A write at every step would make the threads fight over this cache line.
                    if (!joint && !entered[mode]) {
                        entered[mode] = true;
                    }
                    waiting.addAll(brancher.settle(guarded, modes.get(mode).duties));
                }
                while (!waiting.isEmpty()) {
                    Branch branch = waiting.remove();
                    Slice function = modes.get(mode).next;
                    function = branch.known == Assumptions.NONE ? function : function.under(branch.known);
                    List<Polynomial> image = rules.enclose(branch.leaf, function);
                    List<Branch> sharper =
                            branch.open.isEmpty() || isSharp(image) ? null : brancher.forkKink(branch, function);
                    if (sharper != null) {
                        waiting.addAll(sharper);
                    } else if (hasPoints(image)) {
                        next.addAll(rules.advance(moved(branch.leaf, k, joint ? -1 : mode, driven.inputs()), image));
                    }
                }
            }
            for (Branch stuck : brancher.divide(root, guards.noMode()).inside()) {
                doubts.accept(new Doubt(stuck.leaf, "no mode holds", stuck.depth <= Doubt.ROUNDING));
            }
        }
    }

    /** Works on a branch of its own, so that the step does not depend on what other threads have already noted. */
    private void noteEntry(Leaf leaf, int k, int mode, LeafRules rules) {
        Brancher brancher = new Brancher(duties, rules, new Brancher.Forking(0, false), doubt -> {});
        if (!brancher.divide(start(leaf, leaf.values(), k), transition.guard(mode))
                .inside()
                .isEmpty()) {
            entered[mode] = true;
        }
    }

    /** Returns the branch of a leaf whose first arguments are given. The step follows them. */
    static Branch start(Leaf leaf, List<Polynomial> values, int k) {
        List<Polynomial> arguments = new ArrayList<>(values);
        arguments.add(Polynomial.constant(Interval.point(k)).on(leaf.basis()));
        return new Branch(
                new Leaf(new Part(arguments, leaf.constraints()), leaf.basis(), leaf.origin()), Assumptions.NONE);
    }

    private Leaf moved(Leaf leaf, int k, int mode, List<Polynomial> inputs) {
        return modes.size() == 1 && inputs.isEmpty()
                ? leaf
                : new Leaf(leaf.part(), leaf.basis(), leaf.origin().after(k, mode, inputs));
    }

    private boolean isSharp(List<Polynomial> image) {
        for (Polynomial row : image) {
            if (row.error() > kinkTolerance * row.spread() + 1e-12 * row.range().magnitude()) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasPoints(List<Polynomial> image) {
        for (Polynomial row : image) {
            if (row.range().isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
