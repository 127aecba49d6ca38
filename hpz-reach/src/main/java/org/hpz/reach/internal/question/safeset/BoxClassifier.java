package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.question.invariant.Footprint;
import org.hpz.reach.internal.question.invariant.Trap;
import org.jspecify.annotations.Nullable;

/**
 * Proves what it can of one box of initial states. A point is safe if no breach comes from it under any inputs. It is unsafe
 * if nothing else comes from it under one plan of inputs. Threads may share an instance.
 */
final class BoxClassifier {

    /** A cut is placed to this share of its range. Halving the cell gains more than a finer one. */
    private static final double PRECISION = 1e-3;

    /** A region's cut is rounded outward by less than so many units in the last place, as a set and again in print. */
    private static final int CUT_ULPS = 64;

    /** A plan that leaves less than this share of what was undecided is good enough to keep without a search. */
    private static final double GOOD_PLAN = 0.15;

    /**
     * A box to look into.
     *
     * @param plan what worked for the box that it is a half of
     * @param horizon how long to wait for trajectories to enter a trap
     */
    record Task(Portion portion, int depth, @Nullable Counterexample plan, int horizon) {}

    /**
     * What was found.
     *
     * @param influence how much each axis matters to the border, summing to at most 1
     * @param outlasting covers of the states that have neither broken a property nor entered a trap
     */
    record Finding(Task task, ClassifiedBox cell, List<Double> influence, List<Footprint> outlasting) {}

    private final Job job;
    private final ForwardPass pass;
    private final OpenLoopInputs plans;

    /** For each coordinate, the size of the numbers in which the initial set states it. */
    private final double[] sizes;

    BoxClassifier(Job job, ForwardPass pass) {
        this.job = job;
        this.pass = pass;
        this.plans = new OpenLoopInputs(job, pass);
        this.sizes = new double[job.model().carried()];
        for (Part part : job.model().initialSet().parts()) {
            for (int i = 0; i < sizes.length; i++) {
                Polynomial row = part.values().get(i);
                sizes[i] = Math.max(sizes[i], Math.abs(row.coefficient(0)) + row.spread() + row.error());
            }
        }
    }

    Finding examine(Task task, List<Trap> traps) {
        Portion portion = task.portion;
        ForwardPass.Ends ends = pass.follow(portion.box(), k -> pass.post(), traps, task.horizon, task.depth);
        List<ReachLeaf> broken =
                ends.broken().stream().map(ForwardPass.Breach::leaf).toList();
        List<ReachLeaf> risky = ModelVariants.joined(broken, ModelVariants.joined(ends.lost(), ends.outlasting()));
        List<List<ReachLeaf>> hopeful = ends.unbroken();
        ClassifiedBox best =
                new ClassifiedBox(portion, List.of(), all(risky), common(hopeful, List.of(), portion), null);
        List<List<Interval>> directions = best.undecided().isEmpty()
                ? List.of()
                : BorderNormals.of(ModelVariants.joined(risky, together(hopeful)), pass, portion.box());
        for (List<Interval> direction : directions) {
            ClassifiedBox cut = new ClassifiedBox(
                    portion, direction, extent(risky, direction, portion), common(hopeful, direction, portion), null);
            best = cut.undecidedShare() < best.undecidedShare() ? cut : best;
        }
        if (!broken.isEmpty() && !best.undecided().isEmpty()) {
            best = withPlan(task, best, risky, ends.broken());
        }
        List<Footprint> outlasting = new ArrayList<>();
        if (broken.isEmpty() && ends.lost().isEmpty()) {
            ends.outlasting().forEach(leaf -> outlasting.addAll(pass.footprints(leaf)));
        }
        return new Finding(task, best, influence(directions, portion.box()), outlasting);
    }

    private static List<ReachLeaf> together(List<List<ReachLeaf>> covers) {
        return covers.stream().flatMap(List::stream).toList();
    }

    /** Encloses direction . x at the origins that all of some covers have. */
    private Interval common(List<List<ReachLeaf>> covers, List<Interval> direction, Portion portion) {
        Interval common = Interval.ENTIRE;
        for (List<ReachLeaf> cover : covers) {
            common = common.intersect(extent(cover, direction, portion));
        }
        return common;
    }

    private static Interval all(List<ReachLeaf> leaves) {
        return leaves.isEmpty() ? Interval.EMPTY : Interval.ENTIRE;
    }

    /** Encloses direction . x at the leaves' origins. An end that reaches that of the box is left open. */
    private Interval extent(List<ReachLeaf> leaves, List<Interval> direction, Portion portion) {
        if (direction.isEmpty()) {
            return all(leaves);
        }
        Interval whole = Interval.ZERO;
        double size = 0;
        for (int i = 0; i < direction.size(); i++) {
            whole = whole.plus(direction.get(i).times(portion.box().get(i)));
            size += direction.get(i).magnitude() * sizes[i];
        }
        double precision = PRECISION * whole.width();
        // The furthest that any leaf goes downward and upward, and from where on that counts as the box's end.
        double[] furthest = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[] ends = {-whole.lower() - precision, whole.upper() - precision};
        for (ReachLeaf leaf : leaves) {
            Polynomial row = Polynomial.affine(Interval.ZERO, direction, pass.origins(leaf));
            for (int side = 0; side < 2; side++) {
                if (furthest[side]
                        < (side == 0 ? -row.range().lower() : row.range().upper())) {
                    double bound = pass.post()
                            .algebra()
                            .maximize(leaf, side == 0 ? row.negate() : row, furthest[side], precision)
                            .bound();
                    furthest[side] = bound < ends[side] ? Math.max(furthest[side], bound) : Double.POSITIVE_INFINITY;
                }
            }
        }
        boolean none = furthest[0] == Double.NEGATIVE_INFINITY
                || furthest[1] == Double.NEGATIVE_INFINITY
                || -furthest[0] > furthest[1];
        return none
                ? Interval.EMPTY
                : Interval.of(-furthest[0], furthest[1]).plus(Interval.around(0, CUT_ULPS * Math.ulp(size)));
    }

    /** Tries to prove more of a cell unsafe by choosing the inputs, and the mode where guards overlap. */
    private ClassifiedBox withPlan(
            Task task, ClassifiedBox free, List<ReachLeaf> risky, List<ForwardPass.Breach> breaches) {
        ClassifiedBox best = task.plan == null ? free : better(free, under(task.plan, task, free, risky));
        // Guards seldom overlap, so without inputs a search is only made now and then until one has helped.
        boolean promising = !job.model().inputs().isEmpty()
                || (job.model().modes().size() > 1 && (task.plan != null || task.depth % 4 == 0));
        if (promising && best.undecidedShare() > GOOD_PLAN * free.undecidedShare()) {
            Counterexample plan = plans.find(free, breaches);
            best = plan == null ? best : better(best, under(plan, task, free, risky));
        }
        return best;
    }

    private static ClassifiedBox better(ClassifiedBox old, ClassifiedBox candidate) {
        return candidate.undecidedShare() < 0.999 * old.undecidedShare() ? candidate : old;
    }

    private ClassifiedBox under(Counterexample plan, Task task, ClassifiedBox free, List<ReachLeaf> risky) {
        Portion portion = task.portion;
        // A trajectory that outlasts the plan by far will not be broken by it.
        int horizon = Math.min(task.horizon, Math.max(0, 2 * plan.step() + 8 - pass.lastFinite()));
        List<List<ReachLeaf>> hopeful = pass.follow(portion.box(), plans.steps(plan), List.of(), horizon, task.depth)
                .unbroken();
        Interval left = free.hopeful().intersect(common(hopeful, free.direction(), portion));
        ClassifiedBox best = new ClassifiedBox(portion, free.direction(), free.risky(), left, plan);
        for (List<Interval> direction : BorderNormals.of(together(hopeful), pass, portion.box())) {
            best = better(
                    best,
                    new ClassifiedBox(
                            portion,
                            direction,
                            extent(risky, direction, portion),
                            common(hopeful, direction, portion),
                            plan));
        }
        return best;
    }

    private static List<Double> influence(List<List<Interval>> directions, List<Interval> box) {
        double[] influence = new double[box.size()];
        for (List<Interval> direction : directions) {
            double total = 0;
            for (int i = 0; i < influence.length; i++) {
                total += direction.get(i).magnitude() * box.get(i).width();
            }
            for (int i = 0; i < influence.length; i++) {
                influence[i] += direction.get(i).magnitude() * box.get(i).width() / total / directions.size();
            }
        }
        return Arrays.stream(influence).boxed().toList();
    }
}
