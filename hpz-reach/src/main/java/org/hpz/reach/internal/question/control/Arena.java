package org.hpz.reach.internal.question.control;
import org.hpz.reach.internal.post.cells.BoxStep;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.model.Property;
import java.util.Objects;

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

    /** Each step before the endless tail has a tree, so there is a limit to them. */
    static final int MAX_STAGES = 100_000;

    final Referee referee;
    final Moves moves;
    final Pieces pieces;
    final Repertoire parameters;
    private final List<Interval> anyParameters;
    private final List<Repertoire> inputs;
    private final List<GameCell> roots = new ArrayList<>();

    /** Takes a lowered model whose last inputs are the controls, and the sets of the others. */
    Arena(ModelData model, List<SetForm.Box> controls, List<Domain> disturbances, LeafAlgebra algebra) {
        this.pieces = new Pieces(model, algebra);
        this.referee = new Referee(model, Math.max(disturbances.size() - 1, pieces.firstSteadyStep(MAX_STAGES)));
        this.moves = new Moves(controls);
        this.parameters = Repertoire.of(model.initial(), model.states().size());
        this.anyParameters = parameters.hull();
        this.inputs = disturbances.stream().map(set -> Repertoire.of(set, 0)).toList();
        for (int stage = 0; stage <= referee.lastStage(); stage++) {
            roots.add(new GameCell(model.states().size(), parameters.samples().size()));
        }
    }

    /** Returns whether a property's window is short enough for a game. */
    static boolean fits(Property property) {
        return (property.to() == Property.FOREVER ? property.from() : property.to()) <= MAX_STAGES;
    }

    GameCell root(int stage) {
        return roots.get(Math.min(stage, roots.size() - 1));
    }

    Repertoire inputs(int stage) {
        return inputs.get(Math.min(stage, inputs.size() - 1));
    }

    /** Rules on a cell for all values of the parameters. */
    Referee.Ruling rule(GameCell cell, int stage, long memories) {
        return referee.rule(cell.box, anyParameters, stage, memories);
    }

    /** Returns the box of all variables of the model. */
    static List<Interval> variables(
            List<Interval> states,
            List<Interval> parameters,
            List<Interval> inputs,
            List<Interval> controls,
            Interval step) {
        List<Interval> variables = new ArrayList<>(states.size() + parameters.size() + inputs.size() + controls.size() + 1);
        variables.addAll(states);
        variables.addAll(parameters);
        variables.addAll(inputs);
        variables.addAll(controls);
        variables.add(step);
        return variables;
    }

    private static BoxStep stepOf(GameCell leaf) {
        return Objects.requireNonNull(leaf.step);
    }

    /** Passes on boxes around the successors of a leaf under all controls and inputs, unless the model may be in error there. */
    void successors(GameCell leaf, int stage, Consumer<List<Interval>> receiver) {
        for (List<Interval> controls : moves.cover()) {
            for (List<Interval> input : inputs(stage).cover()) {
                stepOf(leaf)
                        .images(variables(leaf.box, anyParameters, input, controls, referee.steps(stage)))
                        .forEach(receiver);
            }
        }
    }

    /** Tries to prove that one move wins a leaf with all of some memories, and if so notes the move. */
    boolean findsMove(GameCell leaf, int stage, long memories) {
        Referee.Ruling ruling = rule(leaf, stage, referee.hardest(memories));
        if (ruling.mayBreak()) {
            return false;
        }
        if (ruling.next() == 0) {
            leaf.move = -1;
            return true;
        }
        if (leaf.move < 0 && moves.size() > 1 && !hasProspects(leaf, stage)) {
            return false;
        }
        for (int i = 0; i < moves.size(); i++) {
            int move = (Math.max(0, leaf.move) + i) % moves.size();
            if (wins(leaf, stage, ruling.next(), move)) {
                leaf.move = move;
                return true;
            }
        }
        return false;
    }

    private boolean hasProspects(GameCell leaf, int stage) {
        List<List<Interval>> boxes = new ArrayList<>();
        successors(leaf, stage, boxes::add);
        return boxes.isEmpty() || boxes.stream().anyMatch(root(stage + 1)::mayBeWon);
    }

    /** Returns true only if a move leads all of a leaf to states that are won with the next memories. */
    boolean wins(GameCell leaf, int stage, long next, int move) {
        for (List<Interval> input : inputs(stage).cover()) {
            if (!withstands(leaf, stage, next, move, input, INPUT_HALVINGS)) {
                return false;
            }
        }
        return true;
    }

    private boolean withstands(GameCell leaf, int stage, long next, int move, List<Interval> input, int halvings) {
        GameCell later = root(stage + 1);
        List<Interval> variables = variables(leaf.box, anyParameters, input, moves.box(move), referee.steps(stage));
        if (stepOf(leaf).must(variables, box -> later.isWon(box, next))) {
            return true;
        }
        int axis = halvings == 0 || input.isEmpty()
                ? -1
                : Boxes.widest(input, inputs(stage).hull());
        return axis >= 0
                && Boxes.halves(input, axis).stream()
                        .allMatch(half -> withstands(leaf, stage, next, move, half, halvings - 1));
    }

    /** Notes the samples of the parameters with which a leaf is proved to be lost with a memory, and returns whether any is new. */
    boolean findsLoss(GameCell leaf, int stage, long memory) {
        boolean found = false;
        for (int sample = 0; sample < leaf.lost.length; sample++) {
            if ((leaf.lost[sample] & memory) == 0 && loses(leaf, stage, memory, sample)) {
                leaf.lost[sample] |= referee.withHarder(memory);
                found = true;
            }
        }
        return found;
    }

    private boolean loses(GameCell leaf, int stage, long memory, int sample) {
        List<Interval> fixed = parameters.samples().get(sample);
        Referee.Ruling ruling = referee.rule(leaf.box, fixed, stage, memory);
        if (ruling.mayEnd() || ruling.next() == 0) {
            return !ruling.mayEnd();
        }
        GameCell later = root(stage + 1);
        Predicate<List<Interval>> beaten = controls -> {
            for (List<Interval> input : inputs(stage).samples()) {
                List<Interval> variables = variables(leaf.box, fixed, input, controls, referee.steps(stage));
                if (stepOf(leaf).can(variables, box -> later.isLost(box, ruling.next(), sample))) {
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
}
