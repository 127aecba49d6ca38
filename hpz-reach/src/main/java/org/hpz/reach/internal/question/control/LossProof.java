package org.hpz.reach.internal.question.control;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.reach.internal.question.invariant.Boxes;

/** The proof that each value of the controls has an input that leads all of a leaf to lost cells, for one fixed value of the parameters. */
final class LossProof {
    /** How often the range of each control is halved. */
    private static final int CONTROL_HALVINGS = 10;

    private static final int MOST_HALVINGS = 18;

    private final Arena arena;
    private final GameCell leaf;
    private final GameCell later;
    private final int sample;
    private final List<Interval> parameters;
    private final Repertoire inputs;
    private final Interval steps;
    private final Consumer<GameCell> watcher;
    private final Referee.Ruling ruling;

    private LossProof(Arena arena, GameCell leaf, int stage, long memory, int sample, Consumer<GameCell> watcher) {
        this.watcher = watcher;
        this.arena = arena;
        this.leaf = leaf;
        this.later = arena.root(stage + 1);
        this.sample = sample;
        this.parameters = arena.parameters.samples().get(sample);
        this.inputs = arena.inputs(stage);
        this.steps = arena.referee.steps(stage);
        this.ruling = arena.referee.rule(leaf.box, parameters, stage, memory);
    }

    /** Returns a bit for each sample of the parameters with which a leaf is now proved to be lost with a memory, and was not before. The watcher is told of the cells that have stood in the way. */
    static int samples(Arena arena, GameCell leaf, int stage, long memory, Consumer<GameCell> watcher) {
        int found = 0;
        for (int sample = 0; sample < leaf.lost.length; sample++) {
            if ((leaf.lost[sample] & memory) == 0
                    && new LossProof(arena, leaf, stage, memory, sample, watcher).holds()) {
                found |= 1 << sample;
            }
        }
        return found;
    }

    /** Most leaves are not lost, and one move shows that the proof would fail. */
    private boolean holds() {
        if (ruling.mayEnd() || ruling.next() == 0) {
            return !ruling.mayEnd();
        }
        Moves moves = arena.moves;
        if (!isBeaten(moves.box(leaf.escape))) {
            return false;
        }
        if (moves.size() > 1 && findsEscape(moves.all())) {
            return false;
        }
        for (List<Interval> all : moves.cover()) {
            if (!isBeaten(all, all, Math.min(MOST_HALVINGS, CONTROL_HALVINGS * all.size()))) {
                return false;
            }
        }
        return true;
    }

    private boolean findsEscape(Moves.Group group) {
        if (isBeaten(group.box())) {
            return false;
        }
        if (group.halves().isEmpty()) {
            leaf.escape = group.moves().get(0);
            return true;
        }
        return findsEscape(group.halves().get(0)) || findsEscape(group.halves().get(1));
    }

    private boolean isBeaten(List<Interval> controls, List<Interval> all, int halvings) {
        if (isBeaten(controls)) {
            return true;
        }
        int axis = halvings == 0 ? -1 : Boxes.widest(controls, all);
        if (axis < 0 || !isBeaten(Boxes.centre(controls))) {
            return false;
        }
        List<List<Interval>> halves = Boxes.halves(controls, axis);
        return isBeaten(halves.get(0), all, halvings - 1) && isBeaten(halves.get(1), all, halvings - 1);
    }

    private boolean isBeaten(List<Interval> controls) {
        for (List<Interval> input : inputs.samples()) {
            List<Interval> variables = Arena.variables(leaf.box, parameters, input, controls, steps);
            if (leaf.step().can(variables, box -> later.isLost(box, ruling.next(), sample, watcher))) {
                return true;
            }
        }
        return false;
    }
}
