package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.StepResult;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.WrittenBoxes;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the states from which some trajectory is in the target k steps later, and in the domain all along. Each k has a tree, whose
 * won cells lie inside that set and whose lost cells lie outside. Each round halves the undecided cells on which a bound depends.
 */
public final class BackwardSearch {
    private static final int LAST_LEVEL = 50;

    /** The leaves that are visited between two looks at the memory and the clock. */
    private static final int STRIDE = 4096;

    private final Job job;
    private final BoxTest target;
    private final BoxTest domain;
    private final @Nullable BoxTest assumption;
    private final List<Interval> bounds;
    private final Repertoire parameters;
    private final boolean boxedParameters;
    private final int states;
    private final Predecessors predecessors;
    private final Mesh mesh;
    private final List<GameCell> roots = new ArrayList<>();
    private int level;
    private int visits;
    private boolean full;

    private BackwardSearch(Job job, Domain goal, Domain allowed) {
        ModelData model = job.model();
        this.job = job;
        this.target = test(model, goal, "target");
        this.domain = test(model, allowed, "domain");
        this.states = model.states().size();
        this.parameters = Repertoire.of(model.initial(), states);
        this.boxedParameters =
                model.parameters().isEmpty() || WrittenBoxes.of(model.initial().form()) != null;
        this.bounds = ModelVariants.joined(Repertoire.of(allowed, 0).hull(), parameters.hull());
        GameSearch.require(
                model, !Boxes.isEmpty(bounds) && Boxes.isBounded(bounds), "the 'domain' is empty or not bounded");
        ModelData lowered = Lowering.showingDrops(model);
        Condition assumed = lowered.lowered().assumption();
        this.assumption = assumed == null ? null : new BoxTest(assumed, lowered.variables());
        this.predecessors = new Predecessors(lowered, bounds, job.algebra());
        GameSearch.require(
                model,
                model.inputSets().size() == 1 && !predecessors.dependsOnStep(),
                "a backward run needs a model whose steps are all alike, without 'step' or 'input-sets'");
        this.mesh = new Mesh(
                bounds,
                bounds.stream()
                        .mapToDouble(side -> Boxes.isThin(side) ? 1 : side.width())
                        .toArray());
        for (int k = 0; k <= model.steps(); k++) {
            roots.add(new GameCell(bounds.size(), 1));
        }
    }

    private static BoxTest test(ModelData model, Domain set, String key) {
        BoxTest test = BoxTest.of(set.form());
        GameSearch.require(
                model,
                test != null,
                "the '" + key + "' must be made of boxes, polytopes and ellipsoids, by unions and intersections");
        return Objects.requireNonNull(test);
    }

    /** Refines until the gap is within the tolerance, or the time is up. */
    public static Outcome reach(Job job) {
        ModelData model = job.model();
        Domain target = model.written().destination().target();
        Domain domain = model.written().destination().domain();
        if (target == null || domain == null) {
            throw new InputException(
                    model.source(),
                    0,
                    "a backward run needs the sets 'target' and 'domain', and the model has no '"
                            + (target == null ? "target'" : "domain'"));
        }
        GameSearch.require(
                model,
                !model.isContinuous() && model.additions().delays().isEmpty(),
                "a backward run needs a model in discrete time, without 'delay'");
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            return new BackwardSearch(job, target, domain).run(workers);
        }
    }

    private Outcome run(Workers workers) {
        List<StepResult> steps = steps(false);
        for (; level <= LAST_LEVEL && (level == 0 || !isTight(steps)) && !isStopped(); level++) {
            List<List<GameCell>> asked = ask(steps);
            for (int k = 0; k < asked.size(); k++) {
                decide(asked.get(k), k, workers);
            }
            steps = steps(false);
            job.progress().report(job.model().steps(), job.model().steps(), Gaps.largest(steps));
        }
        List<Warning> warnings = new ArrayList<>();
        if (steps.size() < roots.size()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.NONE_LEFT,
                            "step " + steps.size()
                                    + " has no state that reaches the target within the domain, and neither has any later one"));
        }
        if (!isTight(steps)) {
            String cause = job.budget().isExpired()
                    ? "the run was stopped. Try a longer --timeout or a larger --tolerance."
                    : full ? "there is no room for more boxes." : "the boxes cannot be divided further.";
            warnings.add(new Warning(Warning.Kind.LOOSE, "The bounds miss the tolerance, because " + cause));
        }
        return new Outcome(
                job.keepSets() ? steps(true) : steps,
                List.of(),
                warnings,
                job.budget().isExpired() ? Stop.TIMEOUT : isTight(steps) ? Stop.MET : Stop.STALLED);
    }

    private boolean isTight(List<StepResult> steps) {
        return Gaps.largest(steps) <= job.tolerance();
    }

    private boolean isStopped() {
        return full || job.budget().isExpired();
    }

    /** Returns for each step the undecided leaves that jut out of its inner box, and those that such leaves lead to. */
    private List<List<GameCell>> ask(List<StepResult> steps) {
        List<List<GameCell>> asked = Stream.<List<GameCell>>generate(ArrayList::new)
                .limit(steps.size())
                .toList();
        for (int k = steps.size() - 1; k >= 0; k--) {
            GameCell root = roots.get(k);
            List<GameCell> own = asked.get(k);
            for (GameCell later : k + 1 < asked.size() ? asked.get(k + 1) : List.<GameCell>of()) {
                if (!isStopped() && !Boxes.isEmpty(admitted(later))) {
                    predecessors.successors(admitted(later), box -> visit(root, box, cell -> true, own));
                }
            }
            List<Interval> inner = steps.get(k).inner();
            visit(
                    root,
                    bounds,
                    cell -> job.keepSets()
                            || IntStream.range(0, states)
                                    .anyMatch(i -> !inner.get(i).contains(cell.box.get(i))),
                    own);
        }
        return asked;
    }

    private void visit(GameCell cell, List<Interval> box, Predicate<GameCell> matters, List<GameCell> asked) {
        if (full || cell.isWon(GameCell.CLEAR) || cell.lost[0] != 0 || cell.round == level || !matters.test(cell)) {
            return;
        }
        if (cell.cut == null) {
            visits++;
            full = visits % STRIDE == 0 && (Memory.isShort() || job.budget().isExpired());
            mesh.refine(cell, box, level);
        }
        GameCell.Cut cut = cell.cut;
        if (cut == null) {
            cell.round = level;
            asked.add(cell);
            return;
        }
        if (cut.meetsBelow(box)) {
            visit(cut.below(), box, matters, asked);
        }
        if (cut.meetsAbove(box)) {
            visit(cut.above(), box, matters, asked);
        }
        if (Stream.of(cut.below(), cut.above())
                .allMatch(half -> half.round == level || half.isWon(GameCell.CLEAR) || half.lost[0] != 0)) {
            cell.round = level;
        }
    }

    private void decide(List<GameCell> leaves, int k, Workers workers) {
        new Examiners(workers, this::isStopped).forEach(leaves, leaf -> {
            decide(leaf, k);
            return leaf::publish;
        });
    }

    private void decide(GameCell leaf, int k) {
        List<Interval> box = admitted(leaf);
        Test.Truth inside = Boxes.isEmpty(box) ? Test.Truth.FALSE : isInside(box);
        Test.Truth arrives = inside == Test.Truth.FALSE
                ? inside
                : k == 0
                        ? target.holdsOn(box.subList(0, states))
                        : predecessors.leads(box, roots.get(k - 1), level / 2 + 1);
        if (arrives == Test.Truth.FALSE) {
            leaf.lost[0] = GameCell.CLEAR;
        } else if (arrives == Test.Truth.TRUE && inside == Test.Truth.TRUE) {
            leaf.won = GameCell.CLEAR;
        }
    }

    /** Tells whether the states and parameters of a box lie in the domain, and meet the assumption. */
    private Test.Truth isInside(List<Interval> box) {
        Test.Truth inside = domain.holdsOn(box.subList(0, states));
        if (assumption == null || inside == Test.Truth.FALSE) {
            return inside;
        }
        // It reads neither the inputs nor the step.
        Test.Truth kept = assumption.holdsOn(ModelVariants.joined(
                box, Collections.nCopies(job.model().inputs().size() + 1, Interval.ZERO)));
        return kept == Test.Truth.TRUE ? inside : kept;
    }

    /** Returns a cell's box, narrowed to the values that the parameters may have. Unless it is empty, it holds one for sure. */
    private List<Interval> admitted(GameCell cell) {
        List<Interval> box = new ArrayList<>(cell.box);
        for (int i = states; i < box.size(); i++) {
            Interval side = Interval.EMPTY;
            for (List<Interval> values : parameters.cover()) {
                side = meets(cell.box, values)
                        ? side.hull(values.get(i - states).intersect(box.get(i)))
                        : side;
            }
            box.set(i, side);
        }
        return ModelVariants.joined(box.subList(0, states), parameters.holdingAChoice(box.subList(states, box.size())));
    }

    private boolean meets(List<Interval> box, List<Interval> values) {
        return IntStream.range(0, values.size())
                .noneMatch(i -> box.get(states + i).intersect(values.get(i)).isEmpty());
    }

    /** Returns the steps up to the first that is empty. */
    private List<StepResult> steps(boolean withSets) {
        List<StepResult> steps = new ArrayList<>();
        for (GameCell root : roots) {
            List<GameCell> cells = new ArrayList<>();
            collect(root, cells);
            if (cells.isEmpty()) {
                break;
            }
            List<List<Interval>> boxes = cells.stream().map(this::shown).toList();
            List<List<Interval>> sure = cells.stream()
                    .filter(cell -> boxedParameters && cell.isWon(GameCell.CLEAR))
                    .map(this::shown)
                    .toList();
            Hpz set = withSets
                    ? Hpz.of(states, boxes.stream().distinct().map(Boxes::part).toList())
                    : null;
            steps.add(new StepResult(steps.size(), hull(boxes), hull(sure), boxes.size(), set));
        }
        return steps;
    }

    private List<Interval> shown(GameCell cell) {
        return IntStream.range(0, states)
                .mapToObj(i -> cell.box.get(i).intersect(bounds.get(i)))
                .toList();
    }

    private List<Interval> hull(List<List<Interval>> boxes) {
        return IntStream.range(0, states)
                .mapToObj(i -> boxes.stream().map(box -> box.get(i)).reduce(Interval.EMPTY, Interval::hull))
                .toList();
    }

    private void collect(GameCell cell, List<GameCell> cells) {
        GameCell.Cut cut = cell.cut;
        if (cell.lost[0] != 0) {
            return;
        }
        if (cut == null || cell.isWon(GameCell.CLEAR)) {
            cells.add(cell);
            return;
        }
        if (cut.meetsBelow(bounds)) {
            collect(cut.below(), cells);
        }
        if (cut.meetsAbove(bounds)) {
            collect(cut.above(), cells);
        }
    }
}
