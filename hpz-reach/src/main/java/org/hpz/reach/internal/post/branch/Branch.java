package org.hpz.reach.internal.post.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.enclosure.Factored;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** A leaf on its way through one evaluation of a program. It collects what is found to hold on all of it. */
public final class Branch {
    final Switches switches;
    final LeafAlgebra algebra;

    /** Its values are the program's arguments. */
    final ReachLeaf leaf;

    /** The switches and partial functions that have been dealt with. */
    final BitSet settled;

    /** The kinks that are enclosed so far, although both their sides may occur. */
    final List<Integer> open;

    /** The branches into which this one has been forked at each test of a sign, so that several guards share them. */
    final Map<Test.Sign, List<Branch>> forks = new HashMap<>(4);

    /** How far the last fork's value reached into this side, as a share of its size. */
    final double depth;

    private Assumptions known;
    private @Nullable List<Interval> ranges;
    private boolean sharpened;

    /** Returns the branch of a leaf whose first arguments are given. The step follows them. */
    public static Branch start(Switches switches, LeafAlgebra algebra, ReachLeaf leaf, List<Polynomial> values, int k) {
        List<Polynomial> arguments = new ArrayList<>(values);
        arguments.add(Polynomial.constant(Interval.point(k)).on(leaf.basis()));
        return of(switches, algebra, leaf.withValues(arguments));
    }

    /** Returns the branch of a leaf whose values are all arguments. */
    public static Branch of(Switches switches, LeafAlgebra algebra, ReachLeaf leaf) {
        return new Branch(switches, algebra, leaf, Assumptions.NONE, new BitSet(), List.of(), 1);
    }

    private Branch(
            Switches switches,
            LeafAlgebra algebra,
            ReachLeaf leaf,
            Assumptions known,
            BitSet settled,
            List<Integer> open,
            double depth) {
        this.switches = switches;
        this.algebra = algebra;
        this.leaf = leaf;
        this.known = known;
        this.settled = settled;
        this.open = new ArrayList<>(open);
        this.depth = depth;
    }

    /** Returns the leaf, whose values are the states and the parameters, then the inputs and the step. */
    public ReachLeaf leaf() {
        return leaf;
    }

    public Assumptions known() {
        return known;
    }

    /** Returns whether some kink is enclosed, although both its sides may occur. */
    public boolean hasOpenKinks() {
        return !open.isEmpty();
    }

    /** Returns whether the forks that led here reached into this side by no more than rounding. */
    public boolean isThin() {
        return depth <= Doubt.ROUNDING;
    }

    /** Returns a branch of the same points, which learns on its own from here on. */
    Branch copy() {
        Branch copy = side(leaf, known, depth);
        copy.ranges = ranges;
        copy.sharpened = sharpened;
        return copy;
    }

    Branch side(ReachLeaf part, Assumptions assumed, double reach) {
        return new Branch(switches, algebra, part, assumed, (BitSet) settled.clone(), open, reach);
    }

    /** Returns the function to some slots. */
    Slice slice(int... slots) {
        return switches.program().slice(known, slots);
    }

    /** Encloses a slot. */
    public Polynomial row(int slot) {
        return algebra.enclose(leaf, slice(slot)).get(0);
    }

    /** Encloses a slot, and notes on which sides of zero it lies. */
    Polynomial measure(int slot) {
        return measure(slice(slot));
    }

    /** Does the same for the result of a function that was sliced here. */
    Polynomial measure(Slice function) {
        int slot = function.output(0);
        Polynomial row = algebra.enclose(leaf, function).get(0);
        Interval range = row.range().contains(0) ? algebra.signs(leaf, row) : row.range();
        if (range.lower() < 0 && range.upper() > 0) {
            range = range.intersect(factored(function));
        }
        known = known.withRange(slot, range);
        List<Interval> before = ranges();
        if (!range.contains(before.get(slot))) {
            ranges = new ArrayList<>(before);
            ranges.set(slot, before.get(slot).intersect(range));
        }
        return row;
    }

    /** A row's error hides the sign of a population near zero, and a guard on that would fork at every step. */
    private Interval factored(Slice function) {
        IntStream read = Arrays.stream(function.slots()).filter(slot -> slot < function.inputs());
        return Factored.range(function, ranges().subList(0, function.inputs()), read)
                .get(0);
    }

    /** Returns the signs that a slot may have. */
    int signs(int slot) {
        return known.signs(slot) & switches.signs(slot, ranges().get(slot));
    }

    /** Returns the signs that a slot may have, and notes them for the functions that are sliced from here on. */
    int noteSigns(int slot) {
        int signs = signs(slot);
        if (signs != known.signs(slot)) {
            known = known.withSigns(slot, signs);
        }
        return signs;
    }

    /** Returns true only if two slots hold one and the same number on the whole branch. */
    public boolean areSameNumber(int first, int second) {
        Interval range = ranges().get(first);
        return range.isPoint() && range.equals(ranges().get(second));
    }

    /** Returns every slot's range in interval arithmetic, which decides most tests at little cost. */
    List<Interval> ranges() {
        if (ranges == null) {
            Overtime.check(algebra.budget());
            List<Interval> box = new ArrayList<>(leaf.values().size());
            for (Polynomial value : leaf.values()) {
                box.add(value.range());
            }
            ranges = under(switches.everything()).evaluateSlots(Arithmetic.intervals(), box);
        }
        return ranges;
    }

    /**
     * Encloses all slots at once if the program has many stages, and returns whether it has just done so. Intervals grow from stage
     * to stage, and to measure each slot on its own would take the square of their number.
     */
    boolean sharpenRanges() {
        if (sharpened || switches.program().checkpoints().isEmpty()) {
            return false;
        }
        sharpened = true;
        List<Polynomial> rows = algebra.enclose(leaf, under(switches.everything()));
        List<Interval> sharper = new ArrayList<>(ranges());
        for (int slot = 0; slot < sharper.size(); slot++) {
            sharper.set(slot, sharper.get(slot).intersect(rows.get(slot).range()));
        }
        ranges = sharper;
        return true;
    }

    /** Returns a function with the choices made that are known here. */
    public Slice under(Slice function) {
        return known == Assumptions.NONE ? function : function.under(known);
    }

    /** Returns how far a range reaches to one side of zero, as a share of the row's size. */
    static double share(Interval range, Polynomial row, int side) {
        double size = Math.abs(row.coefficient(0)) + row.spread() + Double.MIN_NORMAL;
        return (side > 0 ? range.upper() : -range.lower()) / size;
    }
}
