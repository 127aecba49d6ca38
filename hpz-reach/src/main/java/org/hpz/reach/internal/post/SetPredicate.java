package org.hpz.reach.internal.post;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * A condition on states, parameters and the step, read on leaves. Those of a flow have all its variables as values, so they say what
 * the step and the time are. Any number of threads may share an instance.
 */
public final class SetPredicate {
    /** A condition's leaves are not followed further, so its kinks are forked more freely than a step's. */
    private static final Forking FORKING = new Forking(32, false);

    private final ModelData model;
    private final LeafAlgebra algebra;
    private final Test test;
    private final Switches switches;
    private final Slice everything;

    /** The parts of a leaf on which a condition holds, and those on which it does not. They cover the leaf. */
    public record Sides(List<ReachLeaf> inside, List<ReachLeaf> outside) {}

    /** Bounds a row over a leaf from above. */
    public interface Ceiling {
        double of(ReachLeaf leaf, Polynomial row);
    }

    /** Prepares a condition for the points that a step leads to, whose counters are known to be exact. */
    public SetPredicate(PostOperator post, Condition condition) {
        this.model = post.transition().model();
        this.algebra = post.algebra();
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        this.test = builder.add(condition);
        this.switches = new Switches(builder.build(), post.transition().denominators());
        this.everything = switches.program().whole();
    }

    /** Divides a leaf at step k. A side without a leaf is proved to have no point. */
    public Sides divide(ReachLeaf leaf, int k, Consumer<Doubt> doubts) {
        Brancher.Division division = new Brancher(switches, FORKING, doubts).divide(start(leaf, k), test);
        return new Sides(leavesOf(division.inside()), leavesOf(division.outside()));
    }

    /**
     * Returns an upper bound of the condition's robustness on the leaf: how deeply it holds anywhere, in the units of its
     * comparisons. A negative one is a proved margin by which it fails.
     */
    public double robustness(ReachLeaf leaf, int k, Ceiling ceiling) {
        Brancher brancher = new Brancher(switches, FORKING, doubt -> {});
        Branch root = start(leaf, k);
        return robustness(test, sign -> robustness(brancher, root, sign, ceiling));
    }

    /** Does the same on a box of all variables, by interval arithmetic. It is infinite unless the condition is defined on all of it. */
    public double robustness(List<Interval> box) {
        List<Interval> ranges = everything.evaluateSlots(Arithmetic.intervals(), box);
        for (Node node : switches.program().nodes()) {
            if (!node.isDefinedOn(ranges)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return robustness(
                test,
                sign -> compared(
                        sign,
                        upward -> upward
                                ? ranges.get(sign.slot()).upper()
                                : -ranges.get(sign.slot()).lower()));
    }

    private static double robustness(Test part, ToDoubleFunction<Test.Sign> comparisons) {
        if (!(part instanceof Test.Junction junction)) {
            return comparisons.applyAsDouble((Test.Sign) part);
        }
        double all = junction.all() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (Test operand : junction.operands()) {
            double own = robustness(operand, comparisons);
            all = junction.all() ? Math.min(all, own) : Math.max(all, own);
        }
        return all;
    }

    private static double robustness(Brancher brancher, Branch branch, Test.Sign sign, Ceiling ceiling) {
        double most = Double.NEGATIVE_INFINITY;
        for (Branch side : brancher.sharpen(branch, sign.slot())) {
            Polynomial row = side.row(sign.slot());
            most = Math.max(most, compared(sign, upward -> ceiling.of(side.leaf(), upward ? row : row.negate())));
        }
        return most;
    }

    /** Takes how far the compared value reaches upward, or its negative does. */
    private static double compared(Test.Sign sign, ToDoubleFunction<Boolean> reach) {
        boolean above = (sign.signs() & Test.POSITIVE) != 0;
        boolean below = (sign.signs() & Test.NEGATIVE) != 0;
        if (above != below) {
            return reach.applyAsDouble(above);
        }
        double up = reach.applyAsDouble(true);
        double down = reach.applyAsDouble(false);
        return above ? Math.max(up, down) : Math.min(up, down);
    }

    /** The condition reads no inputs, so zeros stand in for them. */
    private Branch start(ReachLeaf leaf, int k) {
        if (model.isContinuous()) {
            return Branch.of(switches, algebra, leaf);
        }
        List<Polynomial> values = new ArrayList<>(leaf.values());
        values.addAll(Collections.nCopies(model.inputs().size(), Polynomial.ZERO.on(leaf.basis())));
        return Branch.start(switches, algebra, leaf, values, k);
    }

    private List<ReachLeaf> leavesOf(List<Branch> branches) {
        List<ReachLeaf> leaves = new ArrayList<>(branches.size());
        for (Branch branch : branches) {
            List<Polynomial> values = new ArrayList<>(model.carried());
            for (int i = 0; i < (model.isContinuous() ? model.variables() : model.carried()); i++) {
                values.add(branch.leaf().values().get(i).within(branch.known().range(i)));
            }
            leaves.add(branch.leaf().withValues(values));
        }
        return leaves;
    }
}
