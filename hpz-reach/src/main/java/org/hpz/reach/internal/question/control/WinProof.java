package org.hpz.reach.internal.question.control;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.reach.internal.question.invariant.Boxes;

/** The search for moves that lead all of a leaf to won cells. A win holds even if the unknown parameters change at each step. */
final class WinProof {
    /** How often a range of inputs is halved for one move. */
    private static final int INPUT_HALVINGS = 3;

    /** Of {@link #move}: there is none that is proved. */
    static final int NONE = -2;

    private final Arena arena;
    private final GameCell leaf;
    private final GameCell later;
    private final Repertoire inputs;
    private final Interval steps;
    private final Consumer<GameCell> watcher;
    private final Referee.Ruling ruling;
    /** The samples of the inputs and the parameters that have last ruled out some moves. */
    private int spoiler;

    /** Takes the memories with which one and the same move must win, and who is told of the won cells that a proof rests on. */
    WinProof(Arena arena, GameCell leaf, int stage, long memories, Consumer<GameCell> watcher) {
        this.watcher = watcher;
        this.arena = arena;
        this.leaf = leaf;
        this.later = arena.root(stage + 1);
        this.inputs = arena.inputs(stage);
        this.steps = arena.referee.steps(stage);
        this.ruling = arena.rule(leaf, stage, arena.referee.hardest(memories));
    }

    /** Returns a move that wins, if possible the leaf's own, or {@link GameCell#ANY_MOVE}, or {@link #NONE}. */
    int move() {
        if (ruling.mayBreak()) {
            return NONE;
        }
        if (ruling.next() == 0) {
            return GameCell.ANY_MOVE;
        }
        if (leaf.move >= 0 && wins(arena.moves.box(leaf.move))) {
            return leaf.move;
        }
        BitSet found = new BitSet();
        search(arena.moves.all(), found, false);
        return found.isEmpty() ? NONE : found.nextSetBit(0);
    }

    /** Returns all moves that are proved to win. */
    BitSet moves() {
        BitSet found = new BitSet();
        if (!ruling.mayBreak()) {
            search(arena.moves.all(), found, true);
        }
        return found;
    }

    private void search(Moves.Group group, BitSet found, boolean all) {
        boolean single = group.halves().isEmpty();
        if (!single && isHopeless(group.box())) {
            return;
        }
        if ((single || all) && wins(group.box())) {
            group.moves().forEach(found::set);
            return;
        }
        for (Moves.Group half : group.halves()) {
            if (all || found.isEmpty()) {
                search(half, found, all);
            }
        }
    }

    /** Returns whether some sample leads the leaf's centre past all won cells. It saves work, and proves nothing. */
    private boolean isHopeless(List<Interval> controls) {
        List<Interval> centre = Boxes.isBounded(leaf.box) ? Boxes.centre(leaf.box) : leaf.box;
        int each = inputs.samples().size();
        int samples = each * arena.parameters.samples().size();
        for (int tried = 0; tried < samples; tried++, spoiler = (spoiler + 1) % samples) {
            List<Interval> parameters = arena.parameters.samples().get(spoiler / each);
            List<List<Interval>> images = leaf.step()
                    .roughImages(
                            Arena.variables(centre, parameters, inputs.samples().get(spoiler % each), controls, steps));
            boolean hopeless = !images.isEmpty();
            for (List<Interval> image : images) {
                hopeless = hopeless && !later.mayBeWon(image, ruling.next());
            }
            if (hopeless) {
                return true;
            }
        }
        return false;
    }

    private boolean wins(List<Interval> controls) {
        for (List<Interval> input : inputs.cover()) {
            if (!withstands(controls, input, INPUT_HALVINGS)) {
                return false;
            }
        }
        return true;
    }

    private boolean withstands(List<Interval> controls, List<Interval> input, int halvings) {
        List<Interval> variables = Arena.variables(leaf.box, arena.parameters.hull(), input, controls, steps);
        if (leaf.step().must(variables, box -> later.isWon(box, ruling.next(), watcher))) {
            return true;
        }
        int axis = halvings == 0 || input.isEmpty() ? -1 : Boxes.widest(input, inputs.hull());
        if (axis < 0) {
            return false;
        }
        List<List<Interval>> halves = Boxes.halves(input, axis);
        return withstands(controls, halves.get(0), halvings - 1) && withstands(controls, halves.get(1), halvings - 1);
    }
}
