package org.hpz.reach.internal.engine.strategy.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;

/**
 * Shares the global searches for trajectories among the threads. Each task has a seed and a copy of the inner boxes, and
 * the results are merged in order, so they depend neither on timing nor on the number of threads.
 */
final class Exploration {
    /** The beams that grow side by side. More would use more threads, but one large beam finds more than many small. */
    private static final int BEAMS = 2;

    /** The share of the work that goes to beams. They find the sequences of modes, and mutations take longer to finish. */
    private static final double BEAM_SHARE = 0.4;

    /** So many mutation tasks even out each other's lengths, and yet rarely miss each other's gains. */
    private static final int MAX_BATCH = 32;

    /** A bound is left alone once its gap is below this share of what is allowed. */
    private static final double CLOSED = 0.1;

    private final Workspace workspace;
    private final InnerBoxes inner;
    private final Goal goal;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Prospects prospects;

    /** What a task has found, and its work. */
    private record Found(InnerBoxes boxes, long work) {}

    Exploration(Workspace workspace) {
        this.workspace = workspace;
        inner = workspace.bounds().inner();
        goal = workspace.goal();
        prospects = new Prospects(
                workspace.bounds().lastStep(), workspace.bounds().outer().sides());
    }

    /** Searches for counterexamples to the open monitors with about so much work, and returns the work done. */
    long falsify(long work) {
        List<Integer> monitors = IntStream.range(
                        0, BEAMS * workspace.bounds().monitors().size())
                .mapToObj(task -> task / BEAMS)
                .filter(goal::isOpen)
                .toList();
        List<Supplier<Falsifier.Outcome>> tasks = new ArrayList<>();
        for (int monitor : monitors) {
            long seed = random.nextLong();
            tasks.add(() -> workspace.search().newFalsifier(monitor).explore(work / monitors.size(), seed));
        }
        long done = 0;
        List<Falsifier.Outcome> outcomes = workspace.workers().run(tasks);
        for (int i = 0; i < outcomes.size(); i++) {
            int monitor = monitors.get(i);
            outcomes.get(i)
                    .counterexample()
                    .ifPresent(found -> workspace.bounds().refute(monitor, found));
            done += outcomes.get(i).work();
        }
        return done;
    }

    /** Widens the inner boxes with about so much work, and returns the work done. */
    long widen(long work) {
        List<Supplier<Found>> beams = new ArrayList<>();
        for (int i = 0; i < BEAMS; i++) {
            long seed = random.nextLong();
            beams.add(onFork(boxes -> boxes.explore((long) (BEAM_SHARE * work / BEAMS), seed)));
        }
        long done = merge(workspace.workers().run(beams));
        List<Prospects.Bound> open = openBounds();
        int batch = BEAMS;
        while (done < work && !open.isEmpty() && !workspace.workers().isExpired()) {
            long spent = mutate(open, batch);
            if (spent == 0) {
                break;
            }
            done += spent;
            batch = (int) Math.max(BEAMS, Math.min(MAX_BATCH, batch * (work - done) / spent));
        }
        return done;
    }

    private long mutate(List<Prospects.Bound> open, int count) {
        List<Prospects.Bound> chosen = new ArrayList<>();
        List<Supplier<Found>> tasks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Prospects.Bound bound = prospects.choose(open, random);
            long seed = random.nextLong();
            chosen.add(bound);
            tasks.add(onFork(boxes -> boxes.mutate(bound.step(), bound.side() / 2, bound.side() % 2 == 1, seed)));
        }
        List<Found> found = workspace.workers().run(tasks);
        for (int i = 0; i < count; i++) {
            prospects.note(chosen.get(i), gain(found.get(i).boxes, chosen.get(i)));
        }
        return merge(found);
    }

    private double gain(InnerBoxes fork, Prospects.Bound bound) {
        double moved =
                Goal.attained(fork, bound.step(), bound.side()) - Goal.attained(inner, bound.step(), bound.side());
        return moved > 0 ? Math.min(1, moved / Goal.width(fork, bound.step(), bound.side())) : 0;
    }

    private List<Prospects.Bound> openBounds() {
        BoundTable outer = workspace.bounds().outer();
        List<Prospects.Bound> open = new ArrayList<>();
        for (int k = 0; k <= outer.lastStep(); k++) {
            for (int side = 0; side < outer.sides(); side++) {
                if (goal.sideExcess(inner, k, side, outer.get(k, side)) > (CLOSED - 1) * goal.sideAllowance()) {
                    open.add(new Prospects.Bound(k, side));
                }
            }
        }
        return open;
    }

    private Supplier<Found> onFork(ToLongFunction<InnerBoxes> search) {
        return () -> {
            InnerBoxes fork = inner.fork();
            return new Found(fork, search.applyAsLong(fork));
        };
    }

    private long merge(List<Found> results) {
        long work = 0;
        for (Found found : results) {
            inner.merge(found.boxes);
            work += found.work;
        }
        return work;
    }
}
