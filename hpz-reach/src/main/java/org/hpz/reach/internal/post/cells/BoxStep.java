package org.hpz.reach.internal.post.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * The step from any box of a model's variables, with its images as boxes. As on a leaf, intervals have the first look. Where they may
 * overestimate and that decides a question, the box becomes a leaf for the {@link PostOperator}. Threads may share it.
 */
public final class BoxStep {
    /** A box is small, so it seldom meets more kinks than this. */
    private static final Forking FORKING = new Forking(4, false);

    private static final double KINK_TOLERANCE = 0.05;

    /** An image under constraints is bounded to this share of its rows' spread. */
    private static final double PRECISION = 0.05;

    /** The nominal work of a look in intervals: a part that is the same for all, and a part for each node. */
    private static final int WORK_PER_LOOK = 600;

    private static final int WORK_PER_NODE = 40;

    /** A box around some successors, and whether each point has one in it. */
    private record Landing(List<Interval> box, boolean sure) {}

    /**
     * The successors of a box.
     *
     * @param complete whether no point is in error, so that the landings hold all successors
     * @param total whether each point then has one, which an assumption may deny it
     */
    private record Landings(List<Landing> all, boolean complete, boolean total) {
        boolean must(Predicate<List<Interval>> test) {
            boolean each = complete;
            for (int i = 0; each && i < all.size(); i++) {
                each = test.test(all.get(i).box);
            }
            return each;
        }

        boolean can(Predicate<List<Interval>> test) {
            boolean each = complete && total;
            for (Landing landing : all) {
                boolean passes = test.test(landing.box);
                if (passes && landing.sure) {
                    return true;
                }
                each &= passes;
            }
            return each;
        }
    }

    private final Transition transition;
    private final ModelData model;
    private final PostOperator post;
    private final Function<List<Interval>, BoxReading> reader;
    private final List<int[]> next;
    private final boolean readsStep;
    /** Whether intervals give each mode's exact box, since no variable is read twice and nothing jumps. */
    private final boolean sharp;

    private final LongAdder work;

    /** Takes a lowered model in discrete time, and where to count the work. */
    public BoxStep(ModelData model, LeafAlgebra algebra, LongAdder work) {
        this.model = model;
        this.transition = Transition.fromAnyState(model);
        this.post = new PostOperator(transition, algebra, Inputs.exact(model), KINK_TOLERANCE);
        this.reader = BoxReading.reader(transition.program());
        this.next = IntStream.range(0, transition.modeCount())
                .mapToObj(transition::next)
                .toList();
        BitSet read = new BitSet();
        for (int mode = 0; mode < next.size(); mode++) {
            transition.guard(mode).forEachSlot(read::set);
            IntStream.of(next.get(mode)).forEach(read::set);
        }
        int[] used = transition.program().slice(read.stream().toArray()).slots();
        this.readsStep = IntStream.of(used).anyMatch(slot -> slot == model.stepVariable());
        this.sharp = isSharp(transition.program(), used, model.stepVariable());
        this.work = work;
    }

    private static boolean isSharp(Program program, int[] used, int step) {
        Map<Integer, BitSet> variables = new HashMap<>();
        for (int slot : used) {
            Node node = program.node(slot);
            if (node.op() == Node.Op.IF || node.op() == Node.Op.CALL) {
                return false;
            }
            BitSet own = new BitSet();
            own.set(Math.min(slot, step), slot < step);
            for (int i = 0; i < (node.kinkSlot() >= 0 ? Math.min(2, node.arity()) : node.arity()); i++) {
                BitSet operand = Objects.requireNonNull(variables.get(node.operand(i)));
                if (own.intersects(operand)) {
                    return false;
                }
                own.or(operand);
            }
            variables.put(slot, own);
        }
        return true;
    }

    /** Returns true only if no point of a box of all variables is in error, and all their successors lie in boxes that pass. */
    public boolean must(List<Interval> variables, Predicate<List<Interval>> test) {
        return holds(variables, landings -> landings.must(test));
    }

    /** Returns true only if each point has some successor in a box that passes. */
    public boolean can(List<Interval> variables, Predicate<List<Interval>> test) {
        return holds(variables, landings -> landings.can(test));
    }

    /** Returns boxes around the successors, from intervals alone. Where the model may be in error, some can be missing. */
    public List<List<Interval>> roughImages(List<Interval> variables) {
        return inIntervals(variables).all.stream().map(Landing::box).toList();
    }

    /** Does the same as closely as {@link #must} may look. */
    public List<List<Interval>> images(List<Interval> variables) {
        Landings rough = inIntervals(variables);
        return (mayGain(variables, rough) ? inRows(variables, rough) : rough)
                .all.stream().map(Landing::box).toList();
    }

    private boolean holds(List<Interval> variables, Predicate<Landings> claim) {
        Landings rough = inIntervals(variables);
        return claim.test(rough)
                || (mayGain(variables, rough)
                        && holdsAtCorners(variables, claim)
                        && claim.test(inRows(variables, rough)));
    }

    private boolean mayGain(List<Interval> variables, Landings rough) {
        if (sharp && rough.complete && rough.all.size() == 1) {
            return false;
        }
        for (int i = 0; i < model.stepVariable(); i++) {
            if (!variables.get(i).isBounded()) {
                return false;
            }
        }
        return !readsStep || variables.get(model.stepVariable()).isPoint();
    }

    /** Rows cost far more than a few points do, and cannot prove what fails at one of them. */
    private boolean holdsAtCorners(List<Interval> variables, Predicate<Landings> claim) {
        for (int corner : new int[] {0, 3, 1, 2}) {
            List<Interval> point = new ArrayList<>(variables);
            for (int i = 0; i < model.stepVariable(); i++) {
                Interval side = variables.get(i);
                point.set(i, Interval.point((corner >> (i % 2) & 1) == 0 ? side.lower() : side.upper()));
            }
            Landings own = inIntervals(point);
            if (own.complete && !claim.test(own)) {
                return false;
            }
        }
        return true;
    }

    private Landings inIntervals(List<Interval> variables) {
        work.add(WORK_PER_LOOK + (long) WORK_PER_NODE * transition.cost());
        BoxReading reading = reader.apply(variables);
        List<Landing> landings = new ArrayList<>(1);
        boolean complete = transition.isExhaustive() || reading.truth(transition.noMode()) == Test.Truth.FALSE;
        boolean total = !model.lowered().drops();
        for (int mode = 0; mode < next.size(); mode++) {
            Test guard = transition.guard(mode);
            Test.Truth open = reading.truth(guard);
            boolean defined = reading.isDefined(guard);
            complete &= defined;
            if (open != Test.Truth.FALSE) {
                List<Interval> box = reading.box(next.get(mode));
                boolean sure = defined && open == Test.Truth.TRUE;
                total |= sure;
                if (box == null) {
                    complete = false;
                } else {
                    landings.add(new Landing(box, sure));
                }
            }
        }
        return new Landings(landings, complete && !(total && landings.isEmpty()), total);
    }

    /** Falls back on the rough landings once the time is up. */
    private Landings inRows(List<Interval> variables, Landings rough) {
        List<Interval> inputs = variables.subList(model.carried(), model.stepVariable());
        List<Part> driving = List.of(
                inputs.isEmpty()
                        ? new Part(List.of(), List.of())
                        : Hpz.box(inputs).parts().get(0).aligned());
        int k = (int) variables.get(model.stepVariable()).lower();
        List<Doubt> doubts = new ArrayList<>(0);
        List<Landing> landings = new ArrayList<>(1);
        try {
            ReachLeaf leaf = ReachLeaf.ofBox(variables.subList(0, model.carried()), 1);
            List<ReachLeaf> images = post.withInputs((step, apart) -> driving).images(leaf, k, FORKING, doubts::add);
            work.add(post.work(leaf, images.size()));
            for (ReachLeaf image : images) {
                List<Interval> box = boxOf(image);
                if (box.stream().noneMatch(Interval::isEmpty)) {
                    landings.add(new Landing(box, false));
                }
            }
        } catch (Overtime.Expired | TooLargeException stopped) {
            return rough;
        }
        return new Landings(landings, doubts.isEmpty() && !(rough.total && landings.isEmpty()), rough.total);
    }

    private List<Interval> boxOf(ReachLeaf image) {
        return image.values().subList(0, model.states().size()).stream()
                .map(row -> image.constraints().isEmpty()
                        ? row.range()
                        : post.algebra().range(image, row, PRECISION * row.spread()))
                .toList();
    }
}
