package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;

/** Finds boxes around the pending successors of a cell, and about how likely each is. */
final class Arrivals {
    /** The halvings that weighted inputs get, or draws at which the model may be in error. */
    private static final int MOST_DEPTH = 8;

    private record Arrival(List<Interval> box, double weight) {}

    private final WatchedStep system;
    private final int step;
    private final ChanceCell cell;
    private final List<Arrival> found = new ArrayList<>();
    private final List<List<DrawRange>> uncovered = new ArrayList<>();

    /** Notes in the cell which draws it could not follow. */
    Arrivals(WatchedStep system, int step, ChanceCell cell, BoxCover inputs) {
        this.system = system;
        this.step = step;
        this.cell = cell;
        double even = cell.choices.isEmpty() ? 1 : 0.1;
        for (List<Interval> choice : inputs.boxes()) {
            follow(choice, system.allDraws, cell.weight * even / inputs.boxes().size(), 0);
        }
        cell.uncovered = List.copyOf(uncovered);
        for (List<Interval> choice : cell.choices) {
            follow(choice, system.allDraws, cell.weight * (1 - even) / 2, 0);
        }
    }

    private void follow(List<Interval> choice, List<DrawRange> draws, double weight, int depth) {
        int side = depth < MOST_DEPTH ? Draws.widest(system, draws) : -1;
        boolean coarse =
                side >= 0 && (draws.get(side).isDiscrete() || (draws.get(side).size() > 0.4 && depth < 5));
        List<WatchedStep.Successor> successors = coarse ? List.of() : system.from(step, cell.box(), choice, draws);
        if (successors.isEmpty() && side >= 0) {
            Draws.halves(draws, side).forEach(half -> follow(choice, half, weight, depth + 1));
        } else if (successors.isEmpty()) {
            uncovered.add(draws);
        }
        for (WatchedStep.Successor successor : successors) {
            if ((successor.fates() & WatchedStep.PENDING) != 0) {
                found.add(new Arrival(successor.box(), weight * Draws.chance(draws) / successors.size()));
            }
        }
    }

    void deliver(ChanceCell next) {
        found.forEach(arrival -> next.receive(arrival.box, arrival.weight));
    }
}
