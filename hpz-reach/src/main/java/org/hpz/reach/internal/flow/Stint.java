package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.regime.LeafSigns;
import org.hpz.reach.internal.flow.step.Corridor;
import org.hpz.reach.internal.flow.step.Folding;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Assignment;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.DrivenLeaf;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.post.leaf.Shear;
import org.jspecify.annotations.Nullable;

/** What all tracks share on their way up to one time: the flow, the plug-ins, the listeners, and the count of work. */
final class Stint {
    /** A row with less than this share of its term's and its variables' size is all rounding, so a constraint on it would cut nothing off. */
    private static final double THIN = 1e-12;

    /** No inner step is shorter than this share of the time, at which rounding would soon keep it from advancing. */
    private static final double SHORTEST = 1e-13;

    /** Events that are closer together than this share of the span count as piling up, since following them would never end. */
    private static final double FLEETING = 1e-6;

    /** Folding brings a leaf down to this share of its generators, so that it is not needed at every step. */
    private static final double FOLDED_SHARE = 0.7;

    /** The nominal work of a leaf's reduction or of a cut, for each of its coefficients. */
    private static final int LEAF_WORK = 12;

    final Flow flow;
    final LeafAlgebra algebra;
    final Pace pace;
    final Interval end;
    final Watcher watcher;
    final Consumer<Doubt> doubts;
    final BitSet entered = new BitSet();
    long work;

    /** For each variable, the least that a track's radius counts as. On a surface it has none, and would ask for no error at all. */
    final double[] radii;

    /** A convex set that holds the inputs, if some vary. */
    @Nullable
    Part inputs;

    /** How the kinks in held definitions and in jumps are forked. */
    Forking forking = Forking.NEVER;

    double kinkTolerance;

    Stint(Flow flow, LeafAlgebra algebra, Pace pace, Interval end, Watcher watcher, Consumer<Doubt> doubts) {
        this.flow = flow;
        this.algebra = algebra;
        this.pace = pace;
        this.end = end;
        this.watcher = watcher;
        this.doubts = doubts;
        this.radii = new double[flow.model.variables()];
    }

    /** Lets errors be measured against the widest of some leaves. Those that switches cut off may be much thinner. */
    void measureAgainst(List<ReachLeaf> leaves) {
        for (int state = 0; state < flow.model.states().size(); state++) {
            for (ReachLeaf leaf : leaves) {
                radii[state] =
                        Math.max(radii[state], leaf.values().get(state).range().radius());
            }
        }
    }

    Polynomial time(ReachLeaf leaf) {
        return leaf.values().get(flow.model.timeVariable());
    }

    /** Returns the time that the points of a leaf have left. */
    Polynomial left(ReachLeaf leaf) {
        Polynomial left = time(leaf).negate().plus(end);
        return left.range().upper() <= 0 ? Polynomial.ZERO : left.within(Interval.NON_NEGATIVE);
    }

    double shortest() {
        return SHORTEST * Math.max(end.upper(), flow.span());
    }

    /** Returns whether a step is long enough to tell the events before it from those after it. */
    boolean takesTime(Polynomial duration) {
        return duration.range().lower() > FLEETING * flow.span();
    }

    LeafSigns signs(Track track) {
        return new LeafSigns(flow.system, algebra, track.leaf, track.facts, track.instant);
    }

    /** Shows a sweep, which all solutions of a track go through. */
    void show(Track track, Sweep sweep) {
        watcher.see(sweep);
        if (track.attained.length > 0) {
            track.attain(sweep);
        }
    }

    void charge(ReachLeaf leaf, int times) {
        work += times
                * (1000
                        + LEAF_WORK
                                * (long) leaf.basis().size()
                                * (leaf.values().size() + leaf.constraints().size()));
    }

    /** Returns the leaf with all errors of its states as generators. A series would amplify even the smallest as if it had any sign. */
    ReachLeaf tied(ReachLeaf leaf) {
        int states = flow.model.states().size();
        List<Polynomial> values =
                new ArrayList<>(Polynomial.errorsAsGenerators(leaf.values().subList(0, states), row -> 0));
        values.addAll(leaf.values().subList(states, leaf.values().size()));
        return leaf.withValues(values);
    }

    /** Returns a leaf's sweep with generators for the means of the varying inputs. Those stand for the means up to one time only. */
    Sweep drivenSweep(Corridor tube, ReachLeaf leaf, Polynomial duration) {
        Sweep series = tube.sweep(algebra, tied(driven(leaf)), duration);
        // The series reads the mean of an input, and a guard reads its value at one time.
        return series.from(undriven(series.leaf()));
    }

    private ReachLeaf driven(ReachLeaf leaf) {
        ReachLeaf product = DrivenLeaf.of(leaf, Objects.requireNonNull(inputs)).leaf();
        int variables = flow.model.variables();
        List<Polynomial> values = new ArrayList<>(product.values().subList(0, variables));
        for (int v = flow.model.carried(); v < flow.model.stepVariable(); v++) {
            if (flow.system.isVarying(v)) {
                values.set(v, product.values().get(variables + v - flow.model.carried()));
            }
        }
        return product.withValues(values);
    }

    /** Returns a leaf that also holds the states a moment before and after. A staircase may change at once, which no closure shows. */
    ReachLeaf widened(ReachLeaf leaf) {
        return widened(leaf, leaf.values().size());
    }

    /** Widens only the first so many variables. */
    ReachLeaf widened(ReachLeaf leaf, int count) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        for (int v = 0; v < count; v++) {
            double reach =
                    flow.system.isMoving(v) ? Math.ulp(values.get(v).range().magnitude()) : 0;
            values.set(v, values.get(v).plus(Interval.around(0, reach)));
        }
        return leaf.withValues(values);
    }

    /** Returns the leaf with each varying input as its whole range. */
    ReachLeaf undriven(ReachLeaf leaf) {
        if (inputs == null) {
            return leaf;
        }
        List<Polynomial> values = new ArrayList<>(leaf.values());
        for (int v = flow.model.carried(); v < flow.model.stepVariable(); v++) {
            if (flow.system.isVarying(v)) {
                values.set(
                        v,
                        Polynomial.constant(
                                inputs.values().get(v - flow.model.carried()).range()));
            }
        }
        return leaf.withValues(values);
    }

    /** Returns whether a value has no range, as when a change of factors shows that a leaf holds no point. */
    static boolean isVoid(ReachLeaf leaf) {
        return leaf.values().stream().anyMatch(value -> value.range().isEmpty());
    }

    /** Returns tracks that cover one, with few generators and their errors among those. */
    List<Track> reduced(Track track) {
        if (isVoid(track.leaf)) {
            return List.of();
        }
        if (!track.leaf.isBounded()) {
            throw Obstruction.ofEscape(time(track.leaf).range().midpoint());
        }
        // A time that all points share, and a range of inputs, must not become generators.
        int clock = flow.model.timeVariable();
        Polynomial time = time(track.leaf);
        boolean shared = time.spread() == 0 && time.error() <= FLEETING * flow.span();
        List<Polynomial> values = new ArrayList<>(track.leaf.values());
        for (int v = flow.model.carried(); v <= clock; v++) {
            values.set(v, flow.system.isVarying(v) || (v == clock && shared) ? Polynomial.ZERO : values.get(v));
        }
        List<Track> tracks = new ArrayList<>(1);
        for (ReachLeaf leaf : algebra.reduce(List.of(folded(track.leaf.withValues(values))), pace.generators())) {
            values = new ArrayList<>(leaf.values());
            values.set(clock, shared ? Polynomial.constant(time.range()) : values.get(clock));
            tracks.add(track.with(undriven(leaf.withValues(values))));
        }
        charge(track.leaf, 1);
        return tracks;
    }

    /** Folds generators into others if the leaf has so many that the reduction would box them. */
    ReachLeaf folded(ReachLeaf leaf) {
        int count = leaf.basis().generatorCount() + leaf.values().size();
        if (count <= pace.generators()) {
            return leaf;
        }
        work += Folding.work(leaf);
        return Folding.of(leaf, count - (int) (FOLDED_SHARE * pace.generators()));
    }

    /** Returns a leaf with one of its rows as a factor, or null unless its constraints leave much less of that than its box does. */
    @Nullable
    ReachLeaf sheared(ReachLeaf leaf, Polynomial row) {
        ReachLeaf sheared = Shear.along(leaf, row, algebra);
        charge(leaf, sheared == null ? 0 : 2 * leaf.basis().order());
        return sheared;
    }

    /** Encloses a surface's term on a leaf. */
    Polynomial level(ReachLeaf leaf, Term surface) {
        return algebra.enclose(leaf, flow.system.function(surface)).get(0);
    }

    /** Returns the constraint that a surface's term, whose row on a leaf is given, has some signs, unless it is of no use. */
    List<Constraint> constraint(ReachLeaf leaf, Term surface, Polynomial level, int signs) {
        List<Interval> box = Parts.ranges(leaf.values());
        Interval start = flow.system.function(surface).range(box).get(0);
        double size = start.isBounded() ? start.magnitude() : 0;
        for (int v = 0; v < box.size(); v++) {
            size += surface.reads(v) ? box.get(v).magnitude() : 0;
        }
        Interval bounds = Test.closureOf(signs);
        return flow.single || level.spread() <= THIN * size || bounds.contains(level.range())
                ? List.of()
                : List.of(new Constraint(level, bounds));
    }

    /** Returns the part of a leaf that meets some constraints, or null if it is proved empty. */
    @Nullable
    ReachLeaf cut(ReachLeaf leaf, List<Constraint> more) {
        if (more.isEmpty()) {
            return leaf;
        }
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        constraints.addAll(more);
        charge(leaf, 2 + 2 * leaf.basis().headFactorCount());
        ReachLeaf part = algebra.contract(leaf.with(new Part(leaf.values(), constraints)));
        return part == null || isVoid(part) ? null : part;
    }

    /** As {@link #cut}, for constraints on a row that may leave a thin slab along it. */
    @Nullable
    ReachLeaf slab(ReachLeaf leaf, Polynomial row, List<Constraint> more) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        values.add(row);
        ReachLeaf cut = cut(leaf.withValues(values), more);
        if (cut == null) {
            return null;
        }
        int count = leaf.values().size();
        ReachLeaf part = Objects.requireNonNullElse(sheared(cut, cut.values().get(count)), cut);
        return isVoid(part) ? null : part.withValues(part.values().subList(0, count));
    }

    /** Returns the images of the points of a leaf at which a test holds. */
    List<ReachLeaf> assign(ReachLeaf leaf, @Nullable Test where, Assignment assignment) {
        Brancher brancher = new Brancher(flow.switches, forking, doubts);
        Branch root = Branch.of(flow.switches, algebra, leaf);
        List<ReachLeaf> images = assignment.images(
                brancher,
                where == null ? List.of(root) : brancher.divide(root, where).inside(),
                kinkTolerance,
                rows -> rows);
        work += 2L * flow.transition.cost() * (20 + leaf.basis().size()) * Math.max(1, 3 * images.size() - 2);
        return images;
    }

    /** Reports where the points of a leaf may have no mode, or leave a domain. */
    void raiseDoubts(ReachLeaf leaf) {
        Transition transition = flow.transition;
        Brancher brancher = new Brancher(flow.switches, Forking.NEVER, doubts);
        Branch root = Branch.of(flow.switches, algebra, leaf);
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            for (Branch branch : brancher.divide(root, transition.guard(mode)).inside()) {
                brancher.settle(branch, flow.switches.ofAll(transition.next(mode)));
            }
        }
        for (int jump = 0; jump < transition.jumpCount(); jump++) {
            brancher.divide(root, transition.jumpGuard(jump));
        }
        charge(leaf, 4);
    }
}
