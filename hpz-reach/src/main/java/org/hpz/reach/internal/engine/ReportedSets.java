package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.reach.internal.bounds.Cover;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** Takes the whole sets that an engine reports, and the steps that it asks for, and observes them like any run. */
final class ReportedSets implements SetPost.Backing {
    private final Workspace workspace;
    private final Flowpipe flowpipe;
    private final Observer observer;

    /** The leaves behind the parts that were last handed out, since only a leaf knows how its points came about. */
    private final IdentityHashMap<Part, ReachLeaf> handedOut = new IdentityHashMap<>();

    /** The step that was taken from the last reported set. */
    private record Taken(int k, Hpz set, List<ReachLeaf> images) {}

    private @Nullable Taken taken;

    ReportedSets(Workspace workspace) {
        this.workspace = workspace;
        this.flowpipe = workspace.bounds().newFlowpipe();
        this.observer = new Observer(workspace, flowpipe, Observer.Listener.NONE);
        for (Part part : workspace.model().initialSet().parts()) {
            Part aligned = part.aligned();
            handedOut.put(part, ReachLeaf.general(aligned, Origin.at(aligned.values(), 0)));
        }
    }

    private List<ReachLeaf> leavesOf(Hpz set) {
        List<ReachLeaf> leaves = new ArrayList<>();
        for (Part part : set.parts()) {
            ReachLeaf known = handedOut.get(part);
            leaves.add(known != null ? known : ReachLeaf.general(part, Origin.UNKNOWN));
        }
        // Where the engine has replaced some parts, the others may stand for their points too.
        if (!new HashSet<>(leaves).containsAll(handedOut.values())) {
            leaves.replaceAll(leaf -> leaf.withRemark(null));
        }
        return leaves;
    }

    boolean report(int k, Hpz set) {
        int last = workspace.bounds().lastStep();
        if (k < 0 || k > last || set.dimension() != workspace.job().model().carried()) {
            throw new IllegalArgumentException(
                    "a set of dimension " + set.dimension() + " for step " + k + ", where steps 0 to " + last
                            + " have dimension " + workspace.job().model().carried());
        }
        List<ReachLeaf> leaves = observer.observe(k, leavesOf(set));
        if (leaves == null) {
            return false;
        }
        if (k < last) {
            taken = new Taken(k, set, workspace.bounds().hasSpans() ? flow(leaves) : images(leaves, k, observer));
        }
        observer.closeStep();
        return true;
    }

    private List<ReachLeaf> flow(List<ReachLeaf> leaves) {
        PostOperator post = workspace.operator();
        Forking forking = PostOperator.forking(leaves.size(), observer.isLost() ? 0 : SetPost.FORKED_LEAVES, false);
        PostOperator.Step step = observer.follow(
                post,
                leaves,
                forking,
                new Pace(workspace.job().tolerance(), post.usualPace().generators()));
        workspace.charge(step.work());
        workspace.noteFailure(observer.obstruction());
        return step.leaves();
    }

    private List<ReachLeaf> images(List<ReachLeaf> leaves, int k, Consumer<Doubt> doubts) {
        PostOperator.Step step = SetPost.images(workspace.operator(), leaves, k, !observer.isLost(), doubts);
        workspace.charge(step.work());
        return step.leaves();
    }

    @Override
    public Hpz apply(int k, Hpz set, SetPost limits) {
        List<ReachLeaf> leaves = leavesOf(set);
        List<ReachLeaf> images =
                taken != null && taken.k == k && taken.set.equals(set) ? taken.images : images(leaves, k, doubt -> {});
        LeafAlgebra algebra = workspace.operator().algebra();
        // A flow's cells are dear, and its spans have been bounded already.
        Regridding regridding = workspace.bounds().hasSpans() ? Regridding.NEVER : limits.regridding;
        List<ReachLeaf> next =
                limits.reduce(regridding.images(leaves, images, workspace.operator(), k, workspace.workers()), algebra);
        handedOut.clear();
        next.forEach(leaf -> handedOut.put(leaf.part(), leaf));
        return limits.union(next);
    }

    boolean meetGoal() {
        workspace.bounds().narrow(flowpipe.table());
        observer.finish();
        observer.report();
        workspace.charge(workspace.search().climb(workspace.spent()));
        workspace.bounds().check();
        return workspace.goal().distance() == 0;
    }

    void conclude() {
        workspace.bounds().offer(Cover.of(flowpipe));
        meetGoal();
    }
}
