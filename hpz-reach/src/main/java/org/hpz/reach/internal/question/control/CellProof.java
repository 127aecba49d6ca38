package org.hpz.reach.internal.question.control;

import java.util.List;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.ThresholdTrees;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Proves a property as a game without controls, whose cells are cut at the model's thresholds. A leaf of the engine would fork at
 * each threshold that it meets, at every step, so this is the way for a closed loop under a large controller.
 */
public final class CellProof {
    /**
     * For each number of states, the thresholds that a tree must have. With fewer, the engine does as well, and cells would only take its
     * time. With more states there are too many cells.
     */
    private static final List<Integer> LEAST_THRESHOLDS = List.of(3, 3, 3, 12, 50, 200);

    /** About half a gigabyte, so that the engine keeps room beside it. */
    private static final long MOST_CELLS = 2_500_000;

    private final Arena arena;
    private final StartShape start;
    private final Rounds rounds;

    private CellProof(Job job, Arena arena, StartShape start) {
        this.arena = arena;
        this.start = start;
        this.rounds = new Rounds(arena, start, MOST_CELLS, job.budget());
    }

    /** Returns whether a lowered model is one for cells. */
    public static boolean suits(ModelData model) {
        return !model.isContinuous()
                && model.states().size() <= LEAST_THRESHOLDS.size()
                && new ThresholdTrees(model).largest()
                        >= LEAST_THRESHOLDS.get(model.states().size() - 1);
    }

    /** Returns the proof of a property of a model that {@link #suits}, before its first round, or null if it is too large or too late. */
    public static @Nullable CellProof of(Job job, Property property) {
        try {
            StartShape start = new StartShape(job.model(), job.budget());
            return Arena.fits(property) && start.isFinite()
                    ? new CellProof(job, Overtime.within(job.budget(), () -> arenaOf(job, property)), start)
                    : null;
        } catch (TooLargeException | Overtime.Expired tooLarge) {
            return null;
        }
    }

    private static Arena arenaOf(Job job, Property property) {
        ModelData model = job.model().with(job.model().steps(), List.of(property));
        return new Arena(model, List.of(new SetForm.Box(List.of(), List.of())), model.inputSets(), job.algebra());
    }

    /** Returns whether a property is proved with about a job's work. */
    public static boolean proves(Job job, Property property) {
        CellProof proof = of(job, property);
        return proof != null && !proof.advance(job) && proof.isProved();
    }

    /** Plays rounds for about a job's work, and returns whether more of them might prove the property. */
    public boolean advance(Job job) {
        long before = arena.pieces.work();
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            while (isOpen() && arena.pieces.work() - before < job.maxWork()) {
                rounds.next(workers);
            }
        }
        return isOpen();
    }

    private boolean isOpen() {
        StartRegions regions = regions();
        return rounds.hasNext() && !regions.isComplete() && !regions.hasLost();
    }

    private StartRegions regions() {
        return new StartRegions(arena.root(0), start, arena.referee.start());
    }

    public boolean isProved() {
        StartRegions regions = regions();
        return regions.isComplete() && !regions.hasLost();
    }
}
