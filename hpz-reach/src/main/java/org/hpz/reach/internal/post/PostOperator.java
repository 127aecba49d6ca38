package org.hpz.reach.internal.post;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hpz.core.Part;
import org.hpz.reach.internal.flow.FlowStep;
import org.hpz.reach.internal.flow.Watcher;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Assignment;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.DrivenLeaf;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * One step of a model on sets: it intersects a leaf, times the inputs, with each mode's region, drops what is empty, and takes
 * the image of the rest. Its {@link #algebra} then reduces, merges or grids the images. Any number of threads may share an instance.
 */
public final class PostOperator {
    /** Where nothing else is said, a flow is followed as for the default tolerance, with so many generators for each state. */
    private static final double FLOW_TOLERANCE = 0.01;

    private static final int FLOW_GENERATORS = 16;

    /** The forks at kinks that one leaf may take, so that the first leaves do not use up the room of all. */
    private static final int MAX_KINK_FORKS = 16;

    /**
     * The leaves after a step.
     *
     * @param work about the nanoseconds that it took, but counted, so that it is the same on every run
     */
    public record Step(List<ReachLeaf> leaves, long work) {}

    private final Transition transition;
    private final Switches switches;
    private final List<Assignment> updates;
    private final Guards guards;

    /** An open kink is forked where the image's error is above this share of its spread. */
    private final double kinkTolerance;

    /** Whether a mode has been entered. Threads only ever set these, so they need no lock. */
    private final boolean[] entered;

    private final LeafAlgebra algebra;
    private final Inputs inputs;

    /** Takes the step of a continuous model. */
    private final @Nullable FlowStep flow;

    public PostOperator(Transition transition, LeafAlgebra algebra, Inputs inputs, double kinkTolerance) {
        this.transition = transition;
        this.switches = new Switches(transition.program(), transition.denominators());
        this.updates = new ArrayList<>();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            int[] states = transition.next(mode);
            int[] slots = new int[transition.model().carried()];
            Arrays.setAll(slots, i -> i < states.length ? states[i] : i);
            updates.add(new Assignment(switches, slots));
        }
        this.guards = new Guards(transition, switches);
        this.kinkTolerance = kinkTolerance;
        this.entered = new boolean[transition.modeCount()];
        this.algebra = algebra;
        this.flow = transition.isContinuous() ? new FlowStep(transition, algebra) : null;
        this.inputs = inputs;
    }

    private PostOperator(PostOperator other, Inputs inputs) {
        this.transition = other.transition;
        this.switches = other.switches;
        this.updates = other.updates;
        this.guards = other.guards;
        this.kinkTolerance = other.kinkTolerance;
        this.entered = other.entered;
        this.algebra = other.algebra;
        this.flow = other.flow;
        this.inputs = inputs;
    }

    /** Returns this step under other inputs. Both note the modes that they enter together. */
    public PostOperator withInputs(Inputs other) {
        return new PostOperator(this, other);
    }

    public Transition transition() {
        return transition;
    }

    public LeafAlgebra algebra() {
        return algebra;
    }

    public Inputs inputs() {
        return inputs;
    }

    /** Returns whether any leaf has met a mode's guard. */
    public boolean hasEntered(int mode) {
        return entered[mode];
    }

    /** Notes that a set has met a mode's guard. */
    public void noteEntered(int mode) {
        // A write at every step would make the threads fight over this cache line.
        if (!entered[mode]) {
            entered[mode] = true;
        }
    }

    /**
     * Returns leaves that cover all states which follow those of some leaves at step k.
     *
     * @param room the number of leaves up to which kinks and finite inputs are forked, since they can be enclosed too
     * @param networks whether that goes for the kinks inside networks too
     */
    public Step images(List<ReachLeaf> leaves, int k, int room, boolean networks, Consumer<Doubt> doubts) {
        if (flow != null) {
            return flow(leaves, k, forking(leaves.size(), room, networks), usualPace(), Watcher.NONE, doubts);
        }
        List<ReachLeaf> next = new ArrayList<>(leaves.size());
        long work = 0;
        for (int i = 0; i < leaves.size(); i++) {
            int kinks = Math.max(0, Math.min(MAX_KINK_FORKS, room - next.size() - (leaves.size() - i)));
            List<ReachLeaf> images = images(leaves.get(i), k, new Forking(kinks, networks), doubts);
            next.addAll(images);
            work += work(leaves.get(i), images.size());
        }
        return new Step(next, work);
    }

    /** Returns how freely each of some leaves of a flow may fork, given the room of all. */
    public static Forking forking(int leaves, int room, boolean networks) {
        return new Forking(Math.max(0, Math.min(MAX_KINK_FORKS, (room - 1) / Math.max(1, leaves))), networks);
    }

    /** Returns the pace of a flow where there is no tolerance to meet. */
    public Pace usualPace() {
        return new Pace(FLOW_TOLERANCE, FLOW_GENERATORS * (transition.model().carried() + 2));
    }

    /** Returns the step of a continuous model. */
    public FlowStep flow() {
        return Objects.requireNonNull(flow);
    }

    /** Returns leaves that cover all states which a flow reaches at the instant after k. The watcher sees the states on the way. */
    public Step flow(
            List<ReachLeaf> leaves, int k, Forking forking, Pace pace, Watcher watcher, Consumer<Doubt> doubts) {
        FlowStep.Arrival arrival = flow().follow(leaves, k, means(k, forking, pace), watcher, doubts);
        arrival.entered().stream().forEach(this::noteEntered);
        return new Step(arrival.leaves(), arrival.work());
    }

    /** Returns some leaves at an instant of a flow, and those to which jumps take them at once. */
    public List<ReachLeaf> withJumped(List<ReachLeaf> leaves, int k, Watcher watcher, Consumer<Doubt> doubts) {
        return flow().mayJumpAt(k)
                ? ModelVariants.joined(
                        leaves, flow().jumped(leaves, k, means(k, Forking.NEVER, usualPace()), watcher, doubts))
                : leaves;
    }

    private FlowStep.Means means(int k, Forking forking, Pace pace) {
        return new FlowStep.Means(
                inputs.at(k, forking.kinks() > 0), inputs.at(k, false).get(0), pace, forking, kinkTolerance);
    }

    /** Returns about the nanoseconds that the step of a leaf takes. A fork takes LPs, and so counts tenfold. */
    public long work(ReachLeaf leaf, int images) {
        long rows = transition.cost() + 20L * leaf.constraints().size();
        return (2000 + 2 * rows * (20 + leaf.basis().size())) * (images > 1 ? 10 : 1);
    }

    /** Returns leaves that cover all states which follow the leaf's at step k, with their errors still in sight. */
    public List<ReachLeaf> images(ReachLeaf leaf, int k, Forking forking, Consumer<Doubt> doubts) {
        if (flow != null) {
            return flow(List.of(leaf), k, forking, usualPace(), Watcher.NONE, doubts)
                    .leaves();
        }
        List<ReachLeaf> images = new ArrayList<>(2);
        for (Part part : inputs.at(k, forking.kinks() > 0)) {
            DrivenLeaf driven = DrivenLeaf.of(leaf, part);
            Brancher brancher = new Brancher(switches, forking, doubts);
            Branch root = start(driven, k);
            BitSet twins = guards.twins(root);
            for (int mode = 0; mode < updates.size(); mode++) {
                boolean joint = guards.standsFor(mode, twins);
                if (!entered[mode] && (joint || twins.get(mode))) {
                    noteEntry(driven, k, mode);
                }
                if (twins.get(mode)) {
                    continue;
                }
                List<Branch> guarded = brancher.divide(root, joint ? guards.joint(twins) : transition.guard(mode))
                        .inside();
                if (!joint && !guarded.isEmpty()) {
                    noteEntered(mode);
                }
                boolean plain = !transition.isGuarded() && driven.inputs().isEmpty();
                for (ReachLeaf image :
                        updates.get(mode).images(brancher, guarded, kinkTolerance, transition::limited)) {
                    images.add(
                            plain
                                    ? image
                                    : image.withOrigin(image.origin().after(k, joint ? -1 : mode, driven.inputs())));
                }
            }
            for (Branch stuck : brancher.divide(root, guards.noMode()).inside()) {
                doubts.accept(new Doubt(stuck.leaf(), "no mode holds", stuck.isThin()));
            }
        }
        return images;
    }

    private Branch start(DrivenLeaf driven, int k) {
        return Branch.start(switches, algebra, driven.leaf(), driven.leaf().values(), k);
    }

    /** Works on a branch of its own, so that the step does not depend on what other threads have already noted. */
    private void noteEntry(DrivenLeaf driven, int k, int mode) {
        Brancher brancher = new Brancher(switches, Forking.NEVER, doubt -> {});
        if (!brancher.divide(start(driven, k), transition.guard(mode)).inside().isEmpty()) {
            entered[mode] = true;
        }
    }
}
