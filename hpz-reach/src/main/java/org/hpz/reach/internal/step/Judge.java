package org.hpz.reach.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;

/** Tests a condition on states, parameters and the step against leaves. Any number of threads may share an instance. */
public final class Judge {
    private static final Brancher.Forking FORKING = new Brancher.Forking(32, false);

    private final ModelData model;
    private final Test test;
    private final Duties duties;

    /** The parts of a leaf on which a condition holds, and those on which it does not. They cover the leaf. */
    public record Parts(List<Leaf> inside, List<Leaf> outside) {}

    /** Bounds sign times a row over a leaf from above. */
    public interface Ceiling {
        double of(Leaf leaf, Polynomial row, int sign);
    }

    /** Prepares a condition for reachable points, whose counters are known to be exact. */
    public Judge(Transition transition, Condition condition) {
        this.model = transition.model();
        ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
        this.test = builder.add(condition);
        this.duties = new Duties(builder.build(), transition.denominators());
    }

    /** Divides a leaf at step k. A side without a leaf is proved to have no point. */
    public Parts divide(Leaf leaf, int k, LeafRules rules, Consumer<Doubt> doubts) {
        Brancher.Division division = new Brancher(duties, rules, FORKING, doubts).divide(start(leaf, k), test);
        return new Parts(leavesOf(division.inside()), leavesOf(division.outside()));
    }

    /**
     * Returns an upper bound of how deeply the condition holds anywhere on the leaf, in the units of its comparisons. A
     * negative one is a proved margin by which it fails.
     */
    public double depth(Leaf leaf, int k, LeafRules rules, Ceiling ceiling) {
        return depth(new Brancher(duties, rules, FORKING, doubt -> {}), start(leaf, k), test, ceiling);
    }

    private static double depth(Brancher brancher, Branch branch, Test part, Ceiling ceiling) {
        if (part instanceof Test.Junction junction) {
            double depth = junction.all() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            for (Test operand : junction.operands()) {
                double own = depth(brancher, branch, operand, ceiling);
                depth = junction.all() ? Math.min(depth, own) : Math.max(depth, own);
            }
            return depth;
        }
        Test.Sign sign = (Test.Sign) part;
        double depth = Double.NEGATIVE_INFINITY;
        for (Branch side : brancher.sharpen(branch, sign.slot())) {
            depth = Math.max(depth, depth(side, brancher.row(side, sign.slot()), sign, ceiling));
        }
        return depth;
    }

    private static double depth(Branch branch, Polynomial row, Test.Sign sign, Ceiling ceiling) {
        boolean above = (sign.signs() & Test.POSITIVE) != 0;
        boolean below = (sign.signs() & Test.NEGATIVE) != 0;
        if (above != below) {
            return ceiling.of(branch.leaf, row, above ? 1 : -1);
        }
        double up = ceiling.of(branch.leaf, row, 1);
        double down = ceiling.of(branch.leaf, row, -1);
        return above ? Math.max(up, down) : Math.min(up, down);
    }

    /** The condition reads no inputs, so zeros stand in for them. */
    private Branch start(Leaf leaf, int k) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        for (int i = 0; i < model.inputs().size(); i++) {
            values.add(Polynomial.constant(Interval.ZERO).on(leaf.basis()));
        }
        return Stepper.start(leaf, values, k);
    }

    private List<Leaf> leavesOf(List<Branch> branches) {
        List<Leaf> leaves = new ArrayList<>(branches.size());
        for (Branch branch : branches) {
            List<Polynomial> values = new ArrayList<>(model.carried());
            for (int i = 0; i < model.carried(); i++) {
                values.add(branch.leaf.values().get(i).within(branch.known.range(i)));
            }
            leaves.add(
                    new Leaf(new Part(values, branch.leaf.constraints()), branch.leaf.basis(), branch.leaf.origin()));
        }
        return leaves;
    }
}
