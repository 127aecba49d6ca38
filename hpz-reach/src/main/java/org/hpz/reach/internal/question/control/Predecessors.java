package org.hpz.reach.internal.question.control;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.WrittenBoxes;
import org.hpz.reach.internal.post.cells.BoxStep;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether some input leads a box to the won cells of a tree, or every input leads it to lost ones. The boxes and the tree
 * have the states and then the unknown parameters.
 */
final class Predecessors {
    private static final int MAX_HALVINGS = 10;
    private static final int NEAR_BORDER = 2;

    private final BoxStep step;
    private final List<Interval> bounds;
    private final int states;
    private final Repertoire inputs;
    private final List<Interval> anyInput;
    private final boolean boxed;
    private final @Nullable BoxTest admissible;

    /** Takes a box outside which all is lost. */
    Predecessors(ModelData model, List<Interval> bounds, LeafAlgebra algebra) {
        this.step = new BoxStep(model, algebra, new LongAdder());
        this.bounds = bounds;
        this.states = model.states().size();
        this.inputs = Repertoire.of(model.inputSet(0), 0);
        this.anyInput = inputs.hull();
        this.boxed = WrittenBoxes.of(model.inputSet(0).form()) != null;
        this.admissible = boxed ? null : BoxTest.of(model.inputSet(0).form());
    }

    boolean dependsOnStep() {
        return step.readsStep();
    }

    private static List<Interval> variables(List<Interval> box, List<Interval> input) {
        return Arena.variables(box, List.of(), input, List.of(), Interval.ZERO);
    }

    private List<Interval> carried(List<Interval> image, List<Interval> box) {
        return box.size() == states ? image : ModelVariants.joined(image, box.subList(states, box.size()));
    }

    private List<Interval> clipped(List<Interval> box) {
        return IntStream.range(0, box.size())
                .mapToObj(i -> box.get(i).intersect(bounds.get(i)))
                .toList();
    }

    /** Passes on boxes that hold the successors within the bounds. */
    void successors(List<Interval> box, Consumer<List<Interval>> receiver) {
        for (List<Interval> input : inputs.cover()) {
            for (List<Interval> image : step.images(variables(box, input))) {
                List<Interval> inside = clipped(carried(image, box));
                if (!Boxes.isEmpty(inside)) {
                    receiver.accept(inside);
                }
            }
        }
    }

    /** Returns true if each point of the box has a won successor, and false if none has any but lost ones. */
    Test.Truth leads(List<Interval> box, GameCell tree, int halvings) {
        Test.Truth found = Test.Truth.FALSE;
        for (List<Interval> input : inputs.cover()) {
            Test.Truth own = leads(box, tree, input, Math.min(MAX_HALVINGS, halvings));
            if (own == Test.Truth.TRUE) {
                return own;
            }
            found = own == Test.Truth.UNKNOWN ? own : found;
        }
        return found == Test.Truth.UNKNOWN && inputs.samples().stream().anyMatch(input -> arrives(box, tree, input))
                ? Test.Truth.TRUE
                : found;
    }

    private Test.Truth leads(List<Interval> box, GameCell tree, List<Interval> input, int halvings) {
        if ((admissible != null && admissible.holdsOn(input) == Test.Truth.FALSE) || misses(box, tree, input)) {
            return Test.Truth.FALSE;
        }
        List<Interval> middle = inputs.holdingAChoice(Boxes.centre(input));
        boolean allowed = boxed || (admissible != null && admissible.holdsOn(middle) == Test.Truth.TRUE);
        if (allowed && arrives(box, tree, middle)) {
            return Test.Truth.TRUE;
        }
        int axis = halvings == 0 ? -1 : Boxes.widest(input, anyInput);
        if (axis < 0) {
            return Test.Truth.UNKNOWN;
        }
        // Where a single input is undecided, the box lies near the border, and a long search seldom pays.
        int left = halvings > NEAR_BORDER && allowed && !misses(box, tree, middle) ? NEAR_BORDER - 1 : halvings - 1;
        List<List<Interval>> halves = Boxes.halves(input, axis);
        Test.Truth first = leads(box, tree, halves.get(0), left);
        Test.Truth second = first == Test.Truth.TRUE ? first : leads(box, tree, halves.get(1), left);
        return second == Test.Truth.FALSE ? first : second;
    }

    private boolean misses(List<Interval> box, GameCell tree, List<Interval> input) {
        return step.must(variables(box, input), image -> {
            List<Interval> inside = clipped(carried(image, box));
            return Boxes.isEmpty(inside) || tree.isLost(inside, GameCell.CLEAR, 0, GameCell.UNWATCHED);
        });
    }

    private boolean arrives(List<Interval> box, GameCell tree, List<Interval> input) {
        return step.can(
                variables(box, input), image -> tree.isWon(carried(image, box), GameCell.CLEAR, GameCell.UNWATCHED));
    }
}
