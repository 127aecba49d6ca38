package org.hpz.reach.internal.chance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bounds the chances of a cell under one box of choices: the expectation over the draws of those of the next layer. */
final class Expectation extends DrawWalk {
    /** Draws are not halved for less than this share of what the cell and the choice lose on them. */
    private static final double LEAST_FAULT = 0.25;

    /** The share of what a part may lose that it may spend on inner nodes of the table. */
    private static final double SLACK = 0.1;

    /** Draws that lead to more nodes than this, for each corner of a box, are halved without a look at them. */
    private static final int NODES = 2;

    final CoverBox choices;

    /** In the factors of the cell and the choice. */
    final double[][] ramps;

    /** What each variable of the substep loses. */
    final double[] losses;

    /** How much of that is {@link Faults#torn}. */
    double torn;

    /** The part of the gap that comes from the later layers. */
    double inherited;

    /** The border that loses most of those that no draw moves. */
    Outlook.@Nullable Border tear;

    /** The image under all draws, if one was needed. */
    @Nullable
    CellImage image;

    private final ChanceCell cell;
    private final Payoff payoff;
    private final Faults faults;
    private final double grain;
    private final RampSum[] sums;
    private double tornLoss;

    /** The widest range of the last part that was added, its width, and what it lost for each unit of that. */
    private int lastSide = DONE;

    private double lastWidth;
    private double lastLoss;

    /** Draws are halved while they lose more than the grain. */
    Expectation(ChanceLayer layer, ChanceCell cell, CoverBox choices, Payoff payoff, double grain) {
        super(layer.substep, layer.step, cell.box(), choices.box, payoff.seams());
        this.choices = choices;
        this.cell = cell;
        this.payoff = payoff;
        this.grain = grain;
        faults = new Faults(substep, layer.sizes(cell.box(), choice));
        losses = new double[substep.variables];
        ramps = new double[payoff.ramps.length][];
        sums = new RampSum[ramps.length];
        Arrays.setAll(sums, kind -> new RampSum(substep.factors));
    }

    /** Sets the results. It takes the image under all draws if that is known. */
    Expectation run(@Nullable CellImage known) {
        image = walk(known);
        Arrays.setAll(ramps, kind -> sums[kind].total());
        return this;
    }

    @Override
    boolean mayMoveEnds() {
        return true;
    }

    @Override
    boolean isWorthDividing(Draws draws, int depth) {
        return draws.chance > grain;
    }

    @Override
    int visit(Outlook outlook, Draws draws, boolean mayDivide) {
        if (draws.chance < 1e-3 * grain && draws.moving >= 0) {
            return DONE;
        }
        if (outlook.doubtful || !isCovered(draws)) {
            outlook.sights.clear();
        }
        if (mayDivide && isLikelyGuilty(draws)) {
            return lastSide;
        }
        int longest = mayDivide ? longest(outlook, draws) : DONE;
        int most = longest == DONE ? Integer.MAX_VALUE : NODES << Math.min(substep.carried, 4);
        if (!payoff.find(outlook, draws, SLACK * grain / Math.max(draws.chance, grain), most, faults)) {
            return longest;
        }
        if (draws.moving >= 0) {
            blameEnds(draws);
        }
        int side = mayDivide ? guilty(draws) : DONE;
        if (side == DONE) {
            add(outlook, draws);
            remember(draws);
        }
        return side;
    }

    /** Most looks at draws that are then halved can be spared, since a part loses about as its neighbour does. */
    private boolean isLikelyGuilty(Draws draws) {
        return lastSide != DONE
                && lastLoss * draws.chance * draws.ranges[lastSide].width() > grain
                && draws.ranges[lastSide].width() > 1.5 * lastWidth
                && canHalve(draws, lastSide);
    }

    private void remember(Draws draws) {
        lastSide = widest(draws);
        if (lastSide != DONE) {
            lastWidth = draws.ranges[lastSide].width();
            lastLoss = faults.shares[substep.factors + lastSide] / lastWidth;
        }
    }

    private boolean isCovered(Draws draws) {
        return cell.uncovered.isEmpty() || cell.uncovered.stream().noneMatch(draws::overlaps);
    }

    /** Returns a range that makes most of the width of some state, or {@link #DONE}. */
    private int longest(Outlook outlook, Draws draws) {
        int longest = DONE;
        double most = 0.6;
        for (int side = 0; side < draws.ranges.length && !outlook.sights.isEmpty(); side++) {
            for (int i = 0; i < substep.carried && canHalve(draws, side); i++) {
                AffineRow row = outlook.sights.get(0).piece.states[i];
                double share = row.effect(substep.factors + side, draws)
                        / (row.spread + row.error + row.drawnWithout(-1, draws));
                if (share > most && substep.relevant.get(i)) {
                    most = share;
                    longest = side;
                }
            }
        }
        return longest;
    }

    /** Blames the variables with which ends move for what these lose, and for a range that they keep from being halved. */
    private void blameEnds(Draws draws) {
        DrawRange range = draws.ranges[draws.moving];
        double stuck = range.canBeHalved() ? 0 : faults.shares[substep.factors + draws.moving];
        faults.shares[substep.factors + draws.moving] -= stuck;
        for (int direction = -1; direction <= 1; direction += 2) {
            RangeEnd end = range.end(direction);
            if (end.reach > 0) {
                double rest = RampSum.rest(payoff.ramps[0], payoff.radii, draws, direction)
                        + RampSum.rest(payoff.ramps[1], payoff.radii, draws, direction);
                faults.ofEnd(end, rest / draws.chance + stuck * end.reach / (range.low.reach + range.high.reach));
            }
        }
    }

    /** Returns the range that loses most, if that is worth halving it. */
    private int guilty(Draws draws) {
        double fixed = faults.sum(substep.factors) - faults.torn;
        int guilty = DONE;
        double most = Math.max(grain / draws.chance, LEAST_FAULT * fixed);
        for (int side = 0; side < draws.ranges.length; side++) {
            if (faults.shares[substep.factors + side] > most && canHalve(draws, side)) {
                most = faults.shares[substep.factors + side];
                guilty = side;
            }
        }
        return guilty;
    }

    private void add(Outlook outlook, Draws draws) {

        for (int kind = 0; kind < sums.length; kind++) {
            sums[kind].add(payoff.ramps[kind], payoff.radii, draws);
        }
        inherited += draws.chance * payoff.inherited;
        torn += draws.chance * faults.torn;
        for (int i = 0; i < losses.length; i++) {
            losses[i] += draws.chance * faults.shares[i];
        }

        double loss = draws.chance * (Ramps.gap(payoff.ramps) - payoff.inherited);
        for (int i = 0; i < outlook.borders.size() && loss > tornLoss; i++) {
            if (outlook.borders.get(i).row().drawnWithout(-1, draws) == 0) {
                tear = outlook.borders.get(i);
                tornLoss = loss;
            }
        }
    }
}
