package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.DrivenLeaf;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** The step of a continuous model on leaves, from one instant to the next. Threads may share an instance. */
public final class FlowStep {
    /**
     * What a step is taken with.
     *
     * @param parts cover the inputs, each with its rows on one basis
     * @param convex one part without binary factors and with linear rows that holds them all, and so their means
     * @param forking says how the kinks in held definitions and in jumps are forked
     */
    public record Means(List<Part> parts, Part convex, Pace pace, Forking forking, double kinkTolerance) {}

    /**
     * The leaves at the next instant.
     *
     * @param entered the modes that they may have been in
     */
    public record Arrival(List<ReachLeaf> leaves, BitSet entered, long work) {}

    /** What a track knew at an instant. */
    @SuppressWarnings("ArrayRecordComponent") // The array is never changed, and remarks are never compared.
    private record Knowledge(int k, Map<Term, Integer> facts, double stride, double[] errors)
            implements ReachLeaf.Remark {}

    private final Flow flow;
    private final ModelData model;
    private final LeafAlgebra algebra;

    public FlowStep(Transition transition, LeafAlgebra algebra) {
        this.flow = Flow.of(transition, false);
        this.model = transition.model();
        this.algebra = algebra;
    }

    /** Encloses the time of an instant. */
    public Interval time(int k) {
        return flow.instant(k).enclosure();
    }

    /** Returns a leaf at an instant as a sweep in no time. Nothing may read its inputs or its held definitions. */
    public Sweep still(ReachLeaf leaf, int k) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        values.addAll(Collections.nCopies(model.inputs().size(), Polynomial.ZERO));
        return Sweep.still(flow.atInstant(leaf.withValues(values), k));
    }

    private Stint stint(int k, Means means, Watcher watcher, Consumer<Doubt> doubts) {
        Stint stint = new Stint(flow, algebra, means.pace, time(k + 1), watcher, doubts);
        stint.inputs = model.time().heldInputs().size() < model.inputs().size() ? means.convex : null;
        stint.forking = means.forking;
        stint.kinkTolerance = means.kinkTolerance;
        return stint;
    }

    private List<Track> tracks(Stint stint, ReachLeaf given, int k, Means means) {
        ReachLeaf leaf = given.isTaylor() ? given : taylor(given);
        boolean holds = !model.time().heldInputs().isEmpty();
        List<Track> tracks = new ArrayList<>(1);
        for (Part part : holds
                ? means.parts
                : List.of(new Part(Collections.nCopies(model.inputs().size(), Polynomial.ZERO), List.of()))) {
            DrivenLeaf driven = DrivenLeaf.of(leaf, part);
            ReachLeaf start = stint.undriven(flow.atInstant(driven.leaf(), k));
            start = holds ? start.withOrigin(start.origin().after(k, -1, driven.inputs())) : start;
            Track track = new Track(start.withRemark(null));
            if (given.remark() instanceof Knowledge known && known.k == k) {
                track.facts = known.facts;
                track.stride = known.stride;
                track.errors = known.errors;
            }
            track.instant = flow.instant(k);
            tracks.add(track);
        }
        return tracks;
    }

    /** A series multiplies many times, so a general leaf gets the head that the Taylor enclosure would give it. */
    private static ReachLeaf taylor(ReachLeaf general) {
        Part part = TaylorModels.withoutBinaries(general.part());
        List<Polynomial> rows = part.rows();
        int[] all = new int[rows.size()];
        Arrays.setAll(all, i -> i);
        rows = TaylorEnclosure.automatic()
                .enclose(rows, new ProgramBuilder(all.length).build().slice(all));
        return ReachLeaf.taylor(rows.get(0).basis(), part.withRows(rows), general.origin());
    }

    /** Follows some leaves from instant k to the next. If that fails, there is one leaf, which is not bounded. */
    public Arrival follow(List<ReachLeaf> leaves, int k, Means means, Watcher watcher, Consumer<Doubt> doubts) {
        Stint stint = stint(k, means, watcher, doubts);
        stint.measureAgainst(flow.system.hasSwitches() ? leaves : List.of());
        List<Track> done = new ArrayList<>(leaves.size());
        try {
            for (ReachLeaf leaf : leaves) {
                for (Track track : tracks(stint, leaf, k, means)) {
                    done.addAll(Passage.follow(stint, track, true));
                }
            }
        } catch (Obstruction obstruction) {
            watcher.obstruct(Objects.requireNonNull(obstruction.getMessage()));
            return new Arrival(List.of(unbounded(leaves.get(0))), stint.entered, stint.work);
        }
        done.replaceAll(flow::carried);
        List<ReachLeaf> next = new ArrayList<>(done.size());
        for (Track track : flow.system.hasSwitches() ? Duplicates.joined(done, means.pace) : done) {
            ReachLeaf leaf = leaves.get(0).isTaylor()
                    ? stint.folded(track.leaf)
                    : ReachLeaf.general(track.leaf.part(), track.leaf.origin());
            next.add(leaf.withRemark(new Knowledge(k + 1, track.facts, track.stride, track.errors)));
        }
        return new Arrival(next, stint.entered, stint.work);
    }

    private ReachLeaf unbounded(ReachLeaf like) {
        return like.with(
                new Part(Collections.nCopies(model.carried(), Polynomial.constant(Interval.ENTIRE)), List.of()));
    }

    /** Returns whether a jump may be due at an instant although no span has led to it. */
    public boolean mayJumpAt(int k) {
        return flow.mayJumpAt(k);
    }

    /** Returns the leaves to which jumps take some leaves at an instant, before any time passes. */
    public List<ReachLeaf> jumped(List<ReachLeaf> leaves, int k, Means means, Watcher watcher, Consumer<Doubt> doubts) {
        Stint stint = stint(k, means, Watcher.NONE, doubts);
        List<ReachLeaf> found = new ArrayList<>();
        try {
            for (ReachLeaf leaf : leaves) {
                for (Track track : tracks(stint, leaf, k, means)) {
                    Passage.jumpsAt(stint, track)
                            .forEach(image ->
                                    found.add(image.withValues(image.values().subList(0, model.carried()))));
                }
            }
        } catch (Obstruction obstruction) {
            watcher.obstruct(Objects.requireNonNull(obstruction.getMessage()));
            return List.of(unbounded(leaves.get(0)));
        }
        return found;
    }
}
