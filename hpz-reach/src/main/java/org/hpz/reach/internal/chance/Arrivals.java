package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds boxes around the pending successors of a cell, and about how likely each is. */
final class Arrivals {
    /** The cuts that draws get, which matters for weighted inputs and where a state may be unbounded. */
    private static final int MOST_DEPTH = 10;

    /** A range is halved down to this size, so that the weights follow the law and a slanted image needs no large box. */
    private static final double SIZE = 0.4;

    /** The share of the weight that goes to all choices alike, once the worst and the best are known. */
    private static final double EVEN = 0.1;

    private final List<double[]> boxes = new ArrayList<>();
    private double[] weights = new double[8];
    private final List<Draws> uncovered = new ArrayList<>();

    /** Notes in the cell which draws it could not follow. */
    Arrivals(ChanceLayer layer, ChanceCell cell) {
        double even = cell.choices.isEmpty() ? 1 : EVEN;
        for (CoverBox choice : layer.choices.boxes()) {
            new Walk(
                            layer,
                            cell,
                            choice.box,
                            cell.weight * even / layer.choices.boxes().size())
                    .walk(null);
        }
        cell.uncovered = List.copyOf(uncovered);
        for (double[] choice : cell.choices) {
            new Walk(layer, cell, choice, cell.weight * (1 - even) / cell.choices.size()).walk(null);
        }
    }

    private final class Walk extends DrawWalk {
        private final double weight;

        Walk(ChanceLayer layer, ChanceCell cell, double[] choice, double weight) {
            super(layer.substep, layer.step, cell.box(), choice, List.of());
            this.weight = weight;
        }

        @Override
        boolean mayMoveEnds() {
            return false;
        }

        @Override
        boolean isWorthDividing(Draws draws, int depth) {
            return depth < MOST_DEPTH;
        }

        @Override
        int visit(Outlook outlook, Draws draws, boolean mayDivide) {
            boolean pending = false;
            for (Outlook.Sight sight : outlook.sights) {
                pending |= (sight.fates & Watch.PENDING) != 0;
            }
            int side = mayDivide ? widest(draws) : DONE;
            if (side != DONE
                    && (outlook.sights.isEmpty()
                            ? substep.bent.get(substep.factors + side)
                            : pending && isWide(draws, side))) {
                return side;
            }
            if (outlook.sights.isEmpty()) {
                uncovered.add(draws);
            }
            for (Outlook.Sight sight : outlook.sights) {
                if ((sight.fates & Watch.PENDING) != 0) {
                    add(sight.box, weight * Math.max(0, draws.chance) / outlook.sights.size());
                }
            }
            return DONE;
        }

        private boolean isWide(Draws draws, int side) {
            return draws.ranges[side].size() > SIZE && draws.chance > (draws.ranges.length > 1 ? 0.04 : 0.003);
        }
    }

    private void add(double[] box, double weight) {
        weights = boxes.size() < weights.length ? weights : Arrays.copyOf(weights, 2 * weights.length);
        weights[boxes.size()] = weight;
        boxes.add(box);
    }

    void deliver(ChanceCell next) {
        for (int i = 0; i < boxes.size(); i++) {
            next.receive(boxes.get(i), weights[i]);
        }
    }
}
