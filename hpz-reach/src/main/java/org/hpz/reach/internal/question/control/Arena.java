package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.question.invariant.Boxes;

/**
 * The game between a controller and the inputs, with a tree of cells for each stage, and the proofs that a cell is won or lost.
 * A win holds even if the unknown parameters change at each step. A loss holds for one fixed value of them.
 */
final class Arena {
    /** How often a range of controls, or of inputs, is halved for one proof. */
    private static final int CONTROL_HALVINGS = 10;

    private static final int INPUT_HALVINGS = 3;
    private static final int SCOUTS = 101;
    private static final int SCOUTED_STEPS = 100;

    final Referee referee;
    final Moves moves;
    private final BoxStep step;
    private final Repertoire parameters;
    private final List<Interval> anyParameters;
    private final List<Repertoire> inputs;
    private final List<GameCell> roots = new ArrayList<>();

    Arena(ModelData model, List<SetForm.Box> controls, List<Domain> disturbances) {
        this.referee = new Referee(model);
        this.moves = new Moves(controls);
        this.step = new BoxStep(model);
        this.parameters = Repertoire.of(model.initial(), model.states().size());
        this.anyParameters = parameters.hull();
        this.inputs = disturbances.stream().map(set -> Repertoire.of(set, 0)).toList();
        for (int stage = 0; stage <= referee.lastStage(); stage++) {
            roots.add(new GameCell(model.states().size(), referee.allDebts()));
        }
    }

    GameCell root(int stage) {
        return roots.get(Math.min(stage, roots.size() - 1));
    }

    private Repertoire inputs(int stage) {
        return inputs.get(Math.min(stage, inputs.size() - 1));
    }

    boolean isSettled(GameCell cell, int debts) {
        return cell.isWon(debts)
                || cell.lost[debts] == (1 << parameters.samples().size()) - 1;
    }

    /** Returns the debts that a cell's states have after its stage, at worst or at best. */
    int debtsAfter(GameCell cell, int stage, int debts, boolean worst) {
        return referee.after(cell.box, anyParameters, stage, debts, worst);
    }

    /** Passes on boxes that hold the successors of a cell under all controls and inputs. */
    void successors(GameCell cell, int stage, Consumer<List<Interval>> receiver) {
        for (List<Interval> controls : moves.cover()) {
            for (List<Interval> input : inputs(stage).cover()) {
                step.from(cell.box, anyParameters, input, controls, referee.steps(stage))
                        .all()
                        .forEach(landing -> receiver.accept(landing.box()));
            }
        }
    }

    /** Tries to prove that a leaf is won with some debts, and if so notes the move. */
    boolean findsMove(GameCell leaf, int stage, int debts) {
        int left = debtsAfter(leaf, stage, debts, true);
        if (left == Referee.BROKEN) {
            return false;
        }
        if (referee.isOver(stage, left)) {
            leaf.move = -1;
            return true;
        }
        if (leaf.move < 0 && !hasProspects(leaf, stage)) {
            return false;
        }
        for (int i = 0; i < moves.size(); i++) {
            int move = (Math.max(0, leaf.move) + i) % moves.size();
            if (wins(leaf, stage, left, move)) {
                leaf.move = move;
                return true;
            }
        }
        return false;
    }

    private boolean hasProspects(GameCell leaf, int stage) {
        List<List<Interval>> boxes = new ArrayList<>();
        successors(leaf, stage, boxes::add);
        return boxes.stream().anyMatch(root(stage + 1)::mayBeWon);
    }

    /** Returns true only if a move leads all of a leaf to states that are won with the debts that are left. */
    boolean wins(GameCell leaf, int stage, int left, int move) {
        for (List<Interval> input : inputs(stage).cover()) {
            if (!withstands(leaf, stage, left, move, input, INPUT_HALVINGS)) {
                return false;
            }
        }
        return true;
    }

    private boolean withstands(GameCell leaf, int stage, int left, int move, List<Interval> input, int halvings) {
        GameCell next = root(stage + 1);
        if (step.from(leaf.box, anyParameters, input, moves.box(move), referee.steps(stage))
                .must(box -> next.isWon(box, left))) {
            return true;
        }
        int axis = halvings == 0 || input.isEmpty()
                ? -1
                : Boxes.widest(input, inputs(stage).hull());
        return axis >= 0
                && Boxes.halves(input, axis).stream()
                        .allMatch(half -> withstands(leaf, stage, left, move, half, halvings - 1));
    }

    /** Notes the samples of the parameters with which a leaf is proved to be lost, and returns whether any is new. */
    boolean findsLoss(GameCell leaf, int stage, int debts) {
        int before = leaf.lost[debts];
        for (int sample = 0; sample < parameters.samples().size(); sample++) {
            if ((before >> sample & 1) == 0 && loses(leaf, stage, debts, sample)) {
                for (int more = 0; more < leaf.lost.length; more++) {
                    leaf.lost[more] |= (more & debts) == debts ? 1 << sample : 0;
                }
            }
        }
        return leaf.lost[debts] != before;
    }

    private boolean loses(GameCell leaf, int stage, int debts, int sample) {
        List<Interval> fixed = parameters.samples().get(sample);
        int left = referee.after(leaf.box, fixed, stage, debts, false);
        if (left == Referee.BROKEN || referee.isOver(stage, left)) {
            return left == Referee.BROKEN;
        }
        GameCell next = root(stage + 1);
        Predicate<List<Interval>> beaten = controls -> {
            for (List<Interval> input : inputs(stage).samples()) {
                if (step.from(leaf.box, fixed, input, controls, referee.steps(stage))
                        .can(box -> next.isLost(box, left, sample))) {
                    return true;
                }
            }
            return false;
        };
        return moves.cover().stream().allMatch(all -> isBeaten(all, all, beaten, CONTROL_HALVINGS));
    }

    private static boolean isBeaten(
            List<Interval> controls, List<Interval> all, Predicate<List<Interval>> beaten, int halvings) {
        if (beaten.test(controls)) {
            return true;
        }
        int axis = halvings == 0 ? -1 : Boxes.widest(controls, all);
        return axis >= 0
                && beaten.test(controls.stream()
                        .map(side -> Boxes.isThin(side) ? side : Interval.point(side.midpoint()))
                        .toList())
                && Boxes.halves(controls, axis).stream().allMatch(half -> isBeaten(half, all, beaten, halvings - 1));
    }

    /** Returns for each axis about how far the states range, from some random plays. No proof depends on it. */
    double[] scales(List<Interval> start) {
        Random random = new Random(1);
        double[][] spans = new double[start.size()][SCOUTS];
        for (int play = 0; play < SCOUTS; play++) {
            List<Interval> state = start.stream()
                    .map(side -> Interval.point(side.lower() + random.nextDouble() * (side.upper() - side.lower())))
                    .toList();
            int move = random.nextInt(moves.size());
            for (int k = 0;
                    k <= (referee.isEndless() ? SCOUTED_STEPS : referee.lastStage()) && Boxes.isBounded(state);
                    k++) {
                for (int axis = 0; axis < spans.length; axis++) {
                    spans[axis][play] = Math.max(
                            spans[axis][play],
                            start.get(axis).hull(state.get(axis)).width());
                }
                int stage = Math.min(k, referee.lastStage());
                move = random.nextInt(4) == 0 ? random.nextInt(moves.size()) : move;
                List<List<Interval>> samples = inputs(stage).samples();
                List<BoxStep.Landing> next = step.from(
                                state,
                                parameters.samples().get(0),
                                samples.get(random.nextInt(samples.size())),
                                moves.box(move),
                                Interval.point(k))
                        .all();
                if (next.isEmpty() || referee.after(state, anyParameters, stage, 0, false) == Referee.BROKEN) {
                    break;
                }
                state = next.get(0).box();
            }
        }
        double[] scales = new double[start.size()];
        for (int axis = 0; axis < scales.length; axis++) {
            Arrays.sort(spans[axis]);
            // The widest play counts, unless it has blown up.
            double usual = Math.min(spans[axis][SCOUTS - 1], 4 * spans[axis][SCOUTS / 2]);
            scales[axis] = usual > 1e-12 * start.get(axis).magnitude() && Double.isFinite(usual) ? usual : 1;
        }
        return scales;
    }
}
