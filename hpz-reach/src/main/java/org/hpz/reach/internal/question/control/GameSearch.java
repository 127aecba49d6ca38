package org.hpz.reach.internal.question.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ControlLaw;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Players;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.WrittenBoxes;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;

/**
 * Divides the initial states into won, lost and undecided. Each round goes forward from the undecided starts, and makes the
 * undecided cells that they can reach finer. It then goes backward, and decides what it can of those.
 */
public final class GameSearch {
    private static final int LAST_LEVEL = 40;
    /** The time for making the controller small, after a run that was stopped. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final int CHUNK = 256;
    private static final int MAX_STAGES = 100_000;
    /** The moves get finer after two rounds that left more than this of the undecided share. */
    private static final double STALLED = 0.6;

    /** The three regions, a controller that wins from the first, and what the user should know. */
    public record Solution(
            SafeSet.Region won,
            SafeSet.Region lost,
            SafeSet.Region undecided,
            ControlLaw law,
            List<Warning> warnings) {}

    private record Query(GameCell leaf, int debts) {}

    private final Job job;
    private final Arena arena;
    private final StartShape start;
    private final Mesh mesh;
    private final Workers workers;
    private int level;
    private int visits;
    private boolean full;
    /** Once set it stays so, whatever a condition for cancelling says later. */
    private volatile boolean stopped;

    private GameSearch(Job job, Arena arena, StartShape start, Workers workers) {
        this.job = job;
        this.arena = arena;
        this.start = start;
        this.mesh = new Mesh(start.bounds(), arena.scales(start.bounds()));
        this.workers = workers;
    }

    /** Refines until the undecided share is within the tolerance, or the time is up. */
    public static Solution solve(Job job) {
        ModelData model = job.model();
        Players players = model.written().players();
        require(
                model,
                players.controls().dimension() > 0,
                "the model has no 'controls' to choose, or a 'controller' already sets them");
        require(
                model,
                !model.properties().isEmpty(),
                "the model has no 'properties', so nothing says what a controller must do");
        require(
                model,
                !model.isContinuous(),
                "a controller needs discrete time; give the flow an 'integrator' in place of 'time'");
        require(
                model,
                model.additions().delays().isEmpty() && model.additions().assumption() == null,
                "a controller cannot be found for a model with 'delay' or 'assume'");
        for (Property property : model.properties()) {
            require(
                    model,
                    property.formula() == null,
                    "a controller can be found for 'always', 'never' and 'eventually', but '" + property.name()
                            + "' is a formula");
            require(
                    model,
                    (property.to() == Property.FOREVER ? property.from() : property.to()) <= MAX_STAGES,
                    "the window of '" + property.name() + "' is too long for a controller; let it end 'forever'");
        }
        List<SetForm.Box> controls = WrittenBoxes.of(players.controls());
        require(model, controls != null, "the controls have too many combinations of values for a controller");
        StartShape start = new StartShape(model);
        Arena arena = new Arena(Lowering.of(model), Objects.requireNonNull(controls), players.disturbances());
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            return new GameSearch(job, arena, start, workers).run();
        }
    }

    static void require(ModelData model, boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(model.source(), 0, otherwise);
        }
    }

    private Solution run() {
        StartRegions regions = regions();
        double earlier = 1;
        for (;
                level <= LAST_LEVEL
                        && regions.undecidedShare() > job.tolerance()
                        && !regions.isComplete()
                        && !isStopped();
                level++) {
            List<List<Query>> asked = ask();
            for (int stage = asked.size() - 1; stage >= 0 && !isStopped(); stage--) {
                if (isLoop(stage)) {
                    decideLoop(asked.get(stage), stage);
                } else {
                    decide(asked.get(stage), stage);
                }
            }
            regions = regions();
            job.progress().report(job.model().steps(), job.model().steps(), regions.undecidedShare());
            if (level % 2 == 0) {
                if (level > 5 && regions.undecidedShare() > STALLED * earlier) {
                    arena.moves.refine();
                }
                earlier = regions.undecidedShare();
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (regions.undecidedShare() > job.tolerance()) {
            String cause = workers.isExpired()
                    ? "the run was stopped. Try a longer --timeout or a larger --tolerance."
                    : full
                            ? "there is no room for more boxes."
                            : regions.isComplete()
                                    ? "the volumes are not known more closely."
                                    : "it cannot be divided further. The model may have no mode there, or leave a function's domain.";
            warnings.add(
                    new Warning(Warning.Kind.LOOSE, "The undecided share is above the tolerance, because " + cause));
        }
        return new Solution(
                regions.won(),
                regions.lost(),
                regions.undecided(),
                new LawBuilder(arena, workers.isExpired() ? Budget.time(GRACE) : job.budget()).build(job.model()),
                warnings);
    }

    private StartRegions regions() {
        return new StartRegions(arena.root(0), start, arena.referee.allDebts());
    }

    private boolean isLoop(int stage) {
        return arena.referee.isEndless() && stage == arena.referee.lastStage();
    }

    private boolean isStopped() {
        if (!stopped && (full || workers.isExpired())) {
            stopped = true;
        }
        return stopped;
    }

    /** Returns for each stage the undecided leaves that an undecided start may reach. */
    private List<List<Query>> ask() {
        int last = arena.referee.lastStage();
        List<List<Query>> asked =
                Stream.<List<Query>>generate(ArrayList::new).limit(last + 1L).toList();
        visit(arena.root(0), start.bounds(), arena.referee.allDebts(), true, asked.get(0));
        for (int stage = 0; stage < last || isLoop(stage); stage++) {
            List<Query> own = asked.get(stage);
            List<Query> later = asked.get(Math.min(last, stage + 1));
            GameCell next = arena.root(stage + 1);
            // In the loop, the list grows meanwhile.
            for (int i = 0; i < own.size() && !isStopped(); i++) {
                Query query = own.get(i);
                int best = arena.debtsAfter(query.leaf, stage, query.debts, false);
                int worst = arena.debtsAfter(query.leaf, stage, query.debts, true);
                for (int left : best == worst ? List.of(best) : List.of(best, worst)) {
                    if (left != Referee.BROKEN && !arena.referee.isOver(stage, left)) {
                        arena.successors(query.leaf, stage, box -> visit(next, box, left, false, later));
                    }
                }
            }
        }
        return asked;
    }

    private void visit(GameCell cell, List<Interval> box, int debts, boolean isStart, List<Query> asked) {
        if (full || arena.isSettled(cell, debts) || (isStart && (cell.lost[debts] != 0 || !start.mayMeet(cell.box)))) {
            return;
        }
        if (cell.round != level) {
            cell.round = level;
            cell.asked = 0;
            visits++;
            full = visits % (16 * CHUNK) == 0 && (Memory.isShort() || workers.isExpired());
            if (cell.cut == null) {
                mesh.refine(cell, box, level);
            }
        }
        if ((cell.asked >> debts & 1) != 0) {
            return;
        }
        GameCell.Cut cut = cell.cut;
        if (cut == null) {
            cell.asked |= 1 << debts;
            asked.add(new Query(cell, debts));
            return;
        }
        if (cut.meetsBelow(box)) {
            visit(cut.below(), box, debts, isStart, asked);
        }
        if (cut.meetsAbove(box)) {
            visit(cut.above(), box, debts, isStart, asked);
        }
        if (isDone(cut.below(), debts) && isDone(cut.above(), debts)) {
            cell.asked |= 1 << debts;
        }
    }

    private boolean isDone(GameCell cell, int debts) {
        return arena.isSettled(cell, debts) || (cell.round == level && (cell.asked >> debts & 1) != 0);
    }

    /** Decides the leaves of a stage, which reads only the next one. */
    private void decide(List<Query> queries, int stage) {
        List<GameCell> leaves = queries.stream().map(Query::leaf).distinct().toList();
        workers.map(
                IntStream.range(0, (leaves.size() + CHUNK - 1) / CHUNK).boxed().toList(), chunk -> {
                    for (int i = chunk * CHUNK; i < Math.min(leaves.size(), (chunk + 1) * CHUNK) && !isStopped(); i++) {
                        decide(leaves.get(i), stage);
                    }
                    return chunk;
                });
        leaves.forEach(GameCell::publish);
    }

    /** The controller does not see the debts, so a leaf changes its move only for one that pays all that the old one did. */
    private void decide(GameCell leaf, int stage) {
        for (int debts = arena.referee.allDebts(); debts >= 0; debts--) {
            if ((leaf.asked >> debts & 1) != 0 && !arena.isSettled(leaf, debts)) {
                int all = debts | Math.max(0, leaf.won);
                arena.findsLoss(leaf, stage, debts);
                if (leaf.lost[debts] == 0 && arena.findsMove(leaf, stage, all)) {
                    leaf.won = all;
                }
            }
        }
    }

    /** Where a stage follows itself, the lost leaves are the least fixed point, and the won ones the greatest. No debt is left there. */
    private void decideLoop(List<Query> queries, int stage) {
        List<GameCell> leaves =
                new ArrayList<>(queries.stream().map(Query::leaf).toList());
        sweep(leaves, leaf -> !arena.isSettled(leaf, 0) && arena.findsLoss(leaf, stage, 0));
        leaves.removeIf(leaf -> leaf.lost[0] != 0);
        leaves.forEach(leaf -> claim(leaf, 0));
        sweep(leaves, leaf -> {
            boolean fails = leaf.isWon(0) && !arena.findsMove(leaf, stage, 0);
            leaf.won = fails ? GameCell.NOT_WON : leaf.won;
            return fails;
        });
        if (isStopped()) {
            leaves.forEach(leaf -> claim(leaf, GameCell.NOT_WON));
        }
    }

    private static void claim(GameCell leaf, int won) {
        leaf.won = won;
        leaf.publish();
    }

    /** Goes to and fro until no leaf changes, or the run is stopped. */
    private void sweep(List<GameCell> leaves, Predicate<GameCell> changes) {
        boolean changed = true;
        while (changed) {
            changed = false;
            Collections.reverse(leaves);
            for (int i = 0; i < leaves.size() && !isStopped(); i++) {
                if (changes.test(leaves.get(i))) {
                    leaves.get(i).publish();
                    changed = true;
                }
            }
        }
    }
}
