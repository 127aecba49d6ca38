package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Lowered;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.Question;
import org.hpz.reach.internal.question.Verdicts;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/**
 * Decides a property for all time. Each round simulates further ahead for a counterexample, and then looks harder for a
 * {@link Trap} around the states of a later step. The engine covers the steps before the trap takes over.
 */
public final class InvariantProof implements Question {
    /** Each round takes about three times the work of the last, so the sixth is about the default timeout. */
    private static final int ROUNDS = 6;

    /** How far trajectories are simulated in the first round, and from the second on, and how many. */
    private static final int NEAREST = 1000;

    private static final int FURTHEST = 100_000;
    private static final int SAMPLES = 24;

    /** The nominal work between two looks of a rigorous replay at its budget, for each unit of the model's cost. */
    private static final int REPLAY_WORK = 300;

    /** Seeds only start a search, so they may be this much too wide. */
    private static final double SEED_TOLERANCE = 0.25;

    /** One attempt of the engine gets one of so many shares of the work. */
    private static final int SHARES = 12;

    /** The most leaves, over all steps, whose sets are kept to get at those of the last step. */
    private static final int MAX_KEPT_LEAVES = 10_000;

    private final Property property;
    private final Job job;

    private final TrapSearch search;
    private int nextRound;
    private @Nullable PropertyResult decided;

    private int provedUpTo = -1;
    private int simulatedUpTo;

    private boolean stuck;

    /** Why the engine could not go further, unless it was for lack of time. */
    private @Nullable String obstacle;

    /** The latest step whose states are known well, and those states. */
    private int seedStep;

    private List<Footprint> seeds = List.of();
    private boolean seedsImprove = true;
    private List<String> drifting = List.of();

    /** Takes the job whose work its rounds get shares of. */
    public InvariantProof(Property property, Job job) {
        this.property = property;
        this.job = job;
        this.search = new TrapSearch(job);
    }

    /** A turn is one round, whose work is set by its number. */
    @Override
    public boolean advance(Job turn) {
        try {
            decided = job.budget().isExpired() ? null : play(nextRound++);
        } catch (Overtime.Expired stopped) {
            return false;
        }
        return decided == null && nextRound < ROUNDS;
    }

    @Override
    public List<PropertyResult> results() {
        return List.of(decided != null ? decided : withoutInvariant());
    }

    private PropertyResult withoutInvariant() {
        String advice = drifting.isEmpty()
                ? "It may break later, or hold too narrowly. Try a wider bound or a later first step"
                        + (job.budget().isExpired() ? ", or a longer --timeout." : ".")
                : "Simulations of " + written(drifting) + " do not settle, and an invariant must be bounded.";
        return unknown("no invariant was found" + (job.budget().isExpired() ? " in time" : ""), advice);
    }

    private @Nullable PropertyResult play(int round) {
        Optional<Counterexample> found =
                simulatedUpTo - property.from() < FURTHEST ? lookAhead(round) : Optional.empty();
        if (found.isPresent()) {
            return Verdicts.unsafe(property.name(), found.get());
        }
        int step = Math.max(
                        Math.max(property.from(), job.model().lowered().firstSteadyStep()),
                        job.model().inputSets().size() - 1)
                + (round == 0 ? 0 : 4 << (2 * round));
        if (!stuck) {
            PropertyResult finite = proveUpTo(step, job.share(round == 0 ? 2 : SHARES));
            if (finite.verdict() == Verdict.UNSAFE || provedUpTo == Property.FOREVER) {
                return finite;
            }
        }
        if (job.budget().isExpired()) {
            return null;
        }
        LongRunSample outlook = LongRunSample.of(job, step, step + (256 << (2 * Math.min(round, 3))));
        // States are left out only where that is needed, since then there is no bounded set to show.
        boolean ignoring = round >= 2 || !outlook.drifting().isEmpty();
        drifting = new ArrayList<>(outlook.drifting());
        drifting.removeAll(new TimeInvariantSystem(job, List.of(property), step, ignoring, round).ignored());
        // The first round is cheap, and the last one is the last chance.
        if (!drifting.isEmpty() && round > 0 && round < ROUNDS - 1) {
            return null;
        }
        // Seeds beyond what is proved would be of no use.
        seedsImprove = seeds.isEmpty() ? seedAt(step) : seedsImprove && step <= provedUpTo && seedAt(step);
        if (seeds.isEmpty()) {
            return null;
        }
        TimeInvariantSystem system = new TimeInvariantSystem(job, List.of(property), seedStep, ignoring, round);
        List<Footprint> start = seeds.stream().map(system::project).toList();
        Trap trap = LevelTrap.around(start, system);
        trap = trap != null ? trap : TrapSearch.amongBoxes(start, system, round);
        if (trap == null && (drifting.isEmpty() || round == 0)) {
            trap = search.amongCells(start, system, outlook.visited(), round);
        }
        return trap == null ? null : conclude(trap, system);
    }

    private Optional<Counterexample> lookAhead(int round) {
        int last = property.from() + (round == 0 ? NEAREST : FURTHEST);
        // Long trajectories take longer to confirm.
        long work = job.share(Math.max(3, SHARES - 4 * round)).allowance();
        AtomicLong looks =
                new AtomicLong(work / ((long) REPLAY_WORK * job.transition().cost()));
        Budget share = job.budget().cancelledWhen(() -> looks.decrementAndGet() < 0);
        ModelData longer = upTo(last);
        Optional<Counterexample> found = new Falsifier(
                        Transition.within(longer, job.budget()),
                        longer.properties().get(0),
                        share)
                .sample(SAMPLES);
        simulatedUpTo = share.isExpired() ? simulatedUpTo : last;
        return found;
    }

    private ModelData upTo(int last) {
        return job.model().with(last, List.of(ModelVariants.endingAt(property, last)));
    }

    private PropertyResult proveUpTo(int last, Job share) {
        Outcome outcome = Horizons.inThisHeap().verify(share.about(upTo(last), false));
        PropertyResult result = outcome.properties().get(0);
        if (result.verdict() == Verdict.SAFE) {
            provedUpTo = outcome.isExtinct() ? Property.FOREVER : Math.max(provedUpTo, last);
        } else {
            stuck = true;
            obstacle = outcome.isCutShort() ? null : result.reason();
        }
        return result;
    }

    /** Takes the states of a step as the seeds, and returns whether a later step is worth trying. */
    private boolean seedAt(int step) {
        Job share = job.share(seeds.isEmpty() ? 3 : SHARES).withTolerance(SEED_TOLERANCE);
        ModelData model = job.model().with(step, List.of());
        Outcome outcome = Horizons.inThisHeap().reach(share.about(model, false));
        List<StepResult> steps = outcome.steps();
        if (steps.size() <= step) {
            return false;
        }
        boolean quick = !outcome.isCutShort();
        seedStep = step;
        List<Interval> box = new ArrayList<>(steps.get(step).outer());
        List<Interval> start = model.initialSet()
                .bounds(0.01, job.solver(), job.budget().withNodes(100))
                .outer();
        box.addAll(start.subList(box.size(), start.size()));
        seeds = Boxes.isEmpty(box) ? List.of() : List.of(Footprint.of(box));
        if (steps.stream().mapToLong(StepResult::leaves).sum() <= MAX_KEPT_LEAVES && quick) {
            steps = Horizons.inThisHeap().reach(share.about(model, true)).steps();
            Hpz set = steps.size() > step ? steps.get(step).set() : null;
            if (set != null) {
                seeds = footprints(set, box);
            }
        }
        return quick;
    }

    /** Covers each part of a set that lies in the box. Coordinates that the set lacks take the box's whole side. */
    private List<Footprint> footprints(Hpz set, List<Interval> box) {
        List<Footprint> footprints = new ArrayList<>();
        for (Part part : set.parts()) {
            List<Interval> own = Hpz.of(part)
                    .bounds(SEED_TOLERANCE, job.solver(), job.budget().withNodes(20))
                    .outer();
            List<Interval> sides = new ArrayList<>(box);
            List<Polynomial> rows =
                    new ArrayList<>(box.stream().map(Polynomial::constant).toList());
            for (int i = 0; i < own.size(); i++) {
                sides.set(
                        i,
                        box.get(i)
                                .intersect(own.get(i))
                                .intersect(part.values().get(i).range()));
                rows.set(i, part.values().get(i));
            }
            if (!Boxes.isEmpty(sides)) {
                footprints.add(new Footprint(sides, ReachLeaf.afresh(new Part(rows, part.constraints()), 1)));
            }
        }
        return footprints;
    }

    private PropertyResult conclude(Trap trap, TimeInvariantSystem system) {
        int entry = seedStep + trap.delay();
        if (entry > provedUpTo) {
            PropertyResult finite = proveUpTo(entry, job);
            if (finite.verdict() != Verdict.SAFE) {
                return finite.verdict() == Verdict.UNSAFE
                        ? finite
                        : unknown(
                                "an invariant covers all steps from " + entry
                                        + " on, but not all steps before are proved",
                                "");
            }
        }
        Trap.Invariant invariant = system.ignored().isEmpty() ? trap.invariant() : null;
        int held = invariant == null ? entry : seedStep + invariant.after();
        String proof = "the invariant holds the states of step " + held + ", and " + trap.period()
                + (trap.period() == 1 ? " step maps" : " steps map") + " it into itself";
        if (!system.ignored().isEmpty()) {
            proof += ". It is not written, since it leaves out " + written(system.ignored())
                    + ", on which the property does not depend";
        } else if (invariant == null) {
            proof += ". It is not written, since "
                    + (trap instanceof LevelTrap ? "it is not bounded" : "the time ran out");
        }
        return new PropertyResult(
                property.name(), Verdict.SAFE, null, null, invariant == null ? null : invariant.set(), proof);
    }

    private PropertyResult unknown(String what, String advice) {
        String reason = what + "."
                + (provedUpTo >= 0 ? " It is proved up to step " + provedUpTo + "." : "")
                + (simulatedUpTo > 0 ? " No simulation broke it up to step " + simulatedUpTo + "." : "")
                + (advice.isEmpty() ? "" : " " + advice)
                + (obstacle != null ? " Beyond the proved steps, " + obstacle : "");
        return Verdicts.unknown(property.name(), reason);
    }

    /** Lists states, but not the past that hpz keeps of them, unless that is all. */
    private static String written(List<String> states) {
        List<String> own =
                states.stream().filter(name -> !Lowered.isAdded(name)).toList();
        return String.join(", ", own.isEmpty() ? states : own);
    }
}
