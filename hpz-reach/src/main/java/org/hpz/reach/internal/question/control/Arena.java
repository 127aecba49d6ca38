package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;

/** The game between a controller and the inputs: who may choose what, and a tree of cells for each stage. */
final class Arena {
    /** Each step before the endless tail has a tree, so there is a limit to them. */
    static final int MAX_STAGES = 100_000;

    final Referee referee;
    final Moves moves;
    final Pieces pieces;
    final Repertoire parameters;
    private final List<Repertoire> inputs;
    private final List<GameCell> roots = new ArrayList<>();

    /** Takes a lowered model whose last inputs are the controls, and the sets of the others. */
    Arena(ModelData model, List<SetForm.Box> controls, List<Domain> disturbances, LeafAlgebra algebra) {
        this.pieces = new Pieces(model, algebra);
        this.referee = new Referee(model, Math.max(disturbances.size() - 1, pieces.firstSteadyStep(MAX_STAGES)));
        this.moves = new Moves(controls);
        this.parameters = Repertoire.of(model.initial(), model.states().size());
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
        return referee.rule(cell.box, parameters.hull(), stage, memories);
    }

    /** Returns the box of all variables of the model. */
    static List<Interval> variables(
            List<Interval> states,
            List<Interval> parameters,
            List<Interval> inputs,
            List<Interval> controls,
            Interval step) {
        List<Interval> variables =
                new ArrayList<>(states.size() + parameters.size() + inputs.size() + controls.size() + 1);
        variables.addAll(states);
        variables.addAll(parameters);
        variables.addAll(inputs);
        variables.addAll(controls);
        variables.add(step);
        return variables;
    }

    /** Returns boxes around the successors of a leaf under all controls and inputs, unless the model may be in error there. */
    List<List<Interval>> successors(GameCell leaf, int stage) {
        List<List<Interval>> boxes = new ArrayList<>();
        for (List<Interval> controls : moves.cover()) {
            for (List<Interval> input : inputs(stage).cover()) {
                boxes.addAll(leaf.step()
                        .images(variables(leaf.box, parameters.hull(), input, controls, referee.steps(stage))));
            }
        }
        return boxes;
    }
}
