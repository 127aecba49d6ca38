package org.hpz.reach.internal.question.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hpz.core.InputException;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.time.Overtime;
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
import org.hpz.reach.internal.work.Workers;

/** Divides the initial states into won, lost and undecided, and finds a controller that wins from the first. */
public final class GameSearch {
    /** The time for making the controller small, after a run that was stopped. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** After the first rounds, the moves get finer whenever one leaves more than this of the undecided share. */
    private static final double STALLED = 0.58;

    private static final int FIRST_ROUNDS = 5;

    private static final String STOPPED = "the run was stopped. Try a longer --timeout or a larger --tolerance.";

    /** The three regions, a controller that wins from the first, and what the user should know. */
    public record Solution(
            SafeSet.Region won,
            SafeSet.Region lost,
            SafeSet.Region undecided,
            ControlLaw law,
            List<Warning> warnings) {}

    private final Job job;
    private final Arena arena;
    private final StartShape start;

    private GameSearch(Job job, Arena arena, StartShape start) {
        this.job = job;
        this.arena = arena;
        this.start = start;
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
                model.additions().delays().isEmpty(),
                "a controller sees the present states alone; make what 'delay' reads a state of its own");
        for (Property property : model.properties()) {
            require(
                    model,
                    Arena.fits(property),
                    "the window of '" + property.name() + "' is too long for a controller; let it end 'forever'");
        }
        List<SetForm.Box> written = WrittenBoxes.of(players.controls());
        require(model, written != null, "the controls have too many combinations of values for a controller");
        List<SetForm.Box> controls = Objects.requireNonNull(written);
        StartShape start = StartShape.measurable(model, job.budget());
        Arena arena;
        try {
            arena = Overtime.within(
                    Overtime.withGrace(job.budget()),
                    () -> new Arena(Lowering.showingDrops(model), controls, players.disturbances(), job.algebra()));
        } catch (Overtime.Expired stopped) {
            return unplayed(model, new Moves(controls), start);
        } catch (TooLargeException tooLarge) {
            throw new InputException(
                    model.source(),
                    0,
                    "the properties must remember too much of a trajectory for a controller, which suits up to six"
                            + " 'eventually' or a formula with short inner windows");
        }
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            return new GameSearch(job, arena, start).run(workers);
        }
    }

    /** Returns the answer of a run that was stopped before its game was set up. */
    private static Solution unplayed(ModelData model, Moves moves, StartShape start) {
        StartRegions regions = new StartRegions(new GameCell(model.states().size(), 1), start, GameCell.CLEAR);
        return new Solution(
                regions.won(),
                regions.lost(),
                regions.undecided(),
                LawBuilder.law(model, moves, List.of(new ControlLaw.Setting(moves.values(0)))),
                List.of(loose(STOPPED)));
    }

    private static Warning loose(String cause) {
        return new Warning(Warning.Kind.LOOSE, "The undecided share is above the tolerance, because " + cause);
    }

    static void require(ModelData model, boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(model.source(), 0, otherwise);
        }
    }

    private Solution run(Workers workers) {
        Rounds rounds = new Rounds(arena, start, Long.MAX_VALUE, job.budget());
        StartRegions regions = regions();
        double earlier = 1;
        while (regions.undecidedShare() > job.tolerance() && !regions.isComplete() && rounds.hasNext()) {
            rounds.next(workers);
            regions = regions();
            job.progress().report(job.model().steps(), job.model().steps(), regions.undecidedShare());
            if (rounds.played() > FIRST_ROUNDS && regions.undecidedShare() > STALLED * earlier) {
                arena.moves.refine();
            }
            earlier = regions.undecidedShare();
        }
        List<Warning> warnings = new ArrayList<>();
        if (regions.undecidedShare() > job.tolerance()) {
            String cause = workers.isExpired()
                    ? STOPPED
                    : rounds.isFull()
                            ? "there is no room for more boxes."
                            : regions.isComplete()
                                    ? "the volumes are not known more closely."
                                    : "it cannot be divided further. The model may have no mode there, or leave a function's domain.";
            warnings.add(loose(cause));
        }
        return new Solution(
                regions.won(),
                regions.lost(),
                regions.undecided(),
                new LawBuilder(arena, workers.isExpired() ? Budget.time(GRACE) : job.budget()).build(job.model()),
                warnings);
    }

    private StartRegions regions() {
        return new StartRegions(arena.root(0), start, arena.referee.start());
    }
}
