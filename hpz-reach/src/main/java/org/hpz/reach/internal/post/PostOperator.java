package org.hpz.reach.internal.post;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.branch.Switches;
import org.hpz.reach.internal.post.leaf.DrivenLeaf;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * One step of a model on sets: it intersects a leaf, times the inputs, with each mode's region, drops what is empty, and takes
 * the image of the rest. Its {@link #algebra} then reduces, merges or grids the images. Any number of threads may share an instance.
 */
public final class PostOperator {
    /** An error below this share of a value's size is rounding, which no fork removes. */
    private static final double ROUNDING = 1e-12;

    /** The forks at kinks that one leaf may take, so that the first leaves do not use up the room of all. */
    private static final int MAX_KINK_FORKS = 16;

    /**
     * The leaves after a step.
     *
     * @param work about the nanoseconds that it took, but counted, so that it is the same on every run
     */
    public record Step(List<ReachLeaf> leaves, long work) {}

    /** A mode's next states and parameters, and what has to be settled before they are evaluated. */
    private static final class Update {
        final Slice function;
        final int[] switches;

        Update(Slice function, int[] switches) {
            this.function = function;
            this.switches = switches;
        }
    }

    private final Transition transition;
    private final Switches switches;
    private final List<Update> updates;
    private final Guards guards;

    /** An open kink is forked where the image's error is above this share of its spread. */
    private final double kinkTolerance;

    /** Whether a mode has been entered. Threads only ever set these, so they need no lock. */
    private final boolean[] entered;

    private final LeafAlgebra algebra;
    private final Inputs inputs;

    public PostOperator(Transition transition, LeafAlgebra algebra, Inputs inputs, double kinkTolerance) {
        this.transition = transition;
        this.switches = new Switches(transition.program(), transition.denominators());
        this.updates = new ArrayList<>();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            int[] states = transition.next(mode);
            int[] slots = new int[transition.model().carried()];
            Arrays.setAll(slots, i -> i < states.length ? states[i] : i);
            updates.add(new Update(transition.program().slice(slots), switches.ofAll(slots)));
        }
        this.guards = new Guards(transition, switches);
        this.kinkTolerance = kinkTolerance;
        this.entered = new boolean[transition.modeCount()];
        this.algebra = algebra;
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

    /** Returns about the nanoseconds that the step of a leaf takes. A fork takes LPs, and so counts tenfold. */
    public long work(ReachLeaf leaf, int images) {
        long rows = transition.cost() + 20L * leaf.constraints().size();
        return (2000 + 2 * rows * (20 + leaf.basis().size())) * (images > 1 ? 10 : 1);
    }

    /** Returns leaves that cover all states which follow the leaf's at step k, with their errors still in sight. */
    public List<ReachLeaf> images(ReachLeaf leaf, int k, Forking forking, Consumer<Doubt> doubts) {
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
                for (ReachLeaf image : update(brancher, guarded, updates.get(mode))) {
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

    /** Returns the images under one mode's update. A kink is first enclosed, and forked only where that costs too much. */
    private List<ReachLeaf> update(Brancher brancher, List<Branch> guarded, Update update) {
        List<ReachLeaf> images = new ArrayList<>(guarded.size());
        Deque<Branch> waiting = new ArrayDeque<>(4);
        for (Branch branch : guarded) {
            waiting.addAll(brancher.settle(branch, update.switches));
        }
        while (!waiting.isEmpty()) {
            Branch branch = waiting.remove();
            Slice function = branch.under(update.function);
            List<Polynomial> image = transition.limited(algebra.enclose(branch.leaf(), function));
            List<Branch> sharper =
                    !branch.hasOpenKinks() || isSharp(image) ? null : brancher.forkKink(branch, function);
            if (sharper != null) {
                waiting.addAll(sharper);
            } else if (hasPoints(image)) {
                images.add(branch.leaf().withValues(image));
            }
        }
        return images;
    }

    private boolean isSharp(List<Polynomial> image) {
        for (Polynomial row : image) {
            if (row.error()
                    > kinkTolerance * row.spread() + ROUNDING * row.range().magnitude()) {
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
