package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A node of the tree that divides one step's states. Its box holds the states of its region that a pending trajectory may
 * have, and its {@link Ramps} bound their chances.
 */
final class ChanceCell {
    /** Null if no trajectory comes here. */
    @Nullable
    List<Interval> box;

    double[][] ramps = new double[0][];

    /** Slopes that are worth trying nearby: those of the ramps, and then those that the heights of the cells around show. */
    double[][] candidates = ramps;

    /** About how likely a trajectory is to come here. Like the next two, it only guides the refinement. */
    double weight;

    /** The part of the gap that arises at this step. */
    double loss;

    /** The inputs that gave the least and the greatest chance. */
    List<List<Interval>> choices = List.of();

    /** The draws whose successors the next step's cells may not hold. */
    List<List<DrawRange>> uncovered = List.of();

    private List<ChanceCell> halves = List.of();

    /** For each ramp, its slopes from cell to cell, which are NaN along a side that is not cut, and its mean height. */
    private double[][] trend = ramps;

    private int axis;
    private double cut;
    private Interval @Nullable [] arrived;
    private double arrivedWeight;

    List<Interval> box() {
        return Objects.requireNonNull(box);
    }

    /** Halves a leaf, and returns the halves. */
    List<ChanceCell> split(int side) {
        axis = side;
        cut = box().get(side).midpoint();
        halves = List.of(new ChanceCell(), new ChanceCell());
        for (int i = 0; i < 2; i++) {
            halves.get(i).box = part(box(), i);
            halves.get(i).choices = choices;
        }
        return halves;
    }

    /** A state on the cut belongs to the upper half. */
    private @Nullable List<Interval> part(List<Interval> whole, int half) {
        Interval side = whole.get(axis);
        if (half == 0 ? side.lower() >= cut : side.upper() < cut) {
            return null;
        }
        if (half == 0 ? side.upper() <= cut : side.lower() >= cut) {
            return whole;
        }
        List<Interval> part = new ArrayList<>(whole);
        part.set(axis, half == 0 ? Interval.of(side.lower(), cut) : Interval.of(cut, side.upper()));
        return part;
    }

    /** Takes in states of this region. Those that cover the last box stay here until {@link #settle}. */
    void receive(List<Interval> states, double share) {
        if (halves.isEmpty() || covers(states)) {
            Interval[] hull = arrived == null ? states.toArray(Interval[]::new) : arrived;
            for (int i = 0; i < hull.length; i++) {
                hull[i] = hull[i].contains(states.get(i)) ? hull[i] : hull[i].hull(states.get(i));
            }
            arrived = hull;
            arrivedWeight += share;
        } else {
            passOn(states, share);
        }
    }

    private boolean covers(List<Interval> states) {
        for (int i = 0; box != null && i < states.size(); i++) {
            if (!states.get(i).contains(box.get(i))) {
                return false;
            }
        }
        return box != null;
    }

    private void passOn(List<Interval> states, double share) {
        double width = states.get(axis).width();
        for (int i = 0; i < 2; i++) {
            List<Interval> part = part(states, i);
            if (part != null) {
                halves.get(i).receive(part, width > 0 ? share * part.get(axis).width() / width : share);
            }
        }
    }

    /** Makes the boxes of what was received, and lists the leaves that have one. */
    void settle(long[] denominators, List<ChanceCell> leaves) {
        List<Interval> states = arrived == null ? null : Arrays.asList(arrived);
        weight = arrivedWeight;
        arrived = null;
        arrivedWeight = 0;
        box = null;
        if (states != null && halves.isEmpty()) {
            for (int i = 0; i < states.size(); i++) {
                states.set(i, WatchedStep.snapped(states.get(i), denominators[i]));
            }
            if (states.stream().noneMatch(Interval::isEmpty)) {
                box = states;
                leaves.add(this);
            }
        } else if (states != null) {
            passOn(states, weight);
        }
        for (ChanceCell half : halves) {
            half.settle(denominators, leaves);
            List<Interval> own = box;
            List<Interval> more = half.box;
            if (more != null) {
                box = own == null
                        ? more
                        : IntStream.range(0, own.size())
                                .mapToObj(i -> own.get(i).hull(more.get(i)))
                                .toList();
            }
        }
    }

    /** Gives each inner node ramps below those of its leaves, and each node its candidates. */
    void summarize() {
        if (box != null) {
            gather();
            spread(trend);
        }
    }

    private void gather() {
        List<ChanceCell> live = halves.stream().filter(half -> half.box != null).toList();
        live.forEach(ChanceCell::gather);
        int size = box().size();
        if (live.isEmpty()) {
            trend = new double[ramps.length][];
            Arrays.setAll(trend, kind -> Ramps.level(size, Ramps.height(ramps[kind])));
            Arrays.stream(trend).forEach(own -> Arrays.fill(own, 0, size, Double.NaN));
            return;
        }
        ChanceCell low = live.get(0);
        ChanceCell high = live.get(live.size() - 1);
        trend = new double[low.trend.length][];
        double[][] joined = new double[trend.length][size + 1];
        for (int kind = 0; kind < trend.length; kind++) {
            trend[kind] = secant(low, high, kind);
            for (int i = 0; i < size; i++) {
                joined[kind][i] =
                        Double.isNaN(trend[kind][i]) ? (low.ramps[kind][i] + high.ramps[kind][i]) / 2 : trend[kind][i];
            }
        }
        Underside underside = new Underside(box(), joined, joined.length);
        live.forEach(half -> underside.add(half.box(), half.ramps));
        for (int kind = 0; kind < joined.length; kind++) {
            joined[kind][size] = underside.heights[kind];
            joined[kind] = underside.heights[kind] > underside.floor(kind)
                    ? joined[kind]
                    : Ramps.level(size, underside.floor(kind));
        }
        ramps = joined;
    }

    private double[] secant(ChanceCell low, ChanceCell high, int kind) {
        double[] first = low.trend[kind];
        double[] second = high.trend[kind];
        double[] mean = new double[first.length];
        Arrays.setAll(
                mean,
                i -> Double.isNaN(first[i])
                        ? second[i]
                        : Double.isNaN(second[i]) ? first[i] : (first[i] + second[i]) / 2);
        double rise = Ramps.height(second) - Ramps.height(first);
        for (int i = 0; i < mean.length - 1; i++) {
            rise -= i == axis || Double.isNaN(mean[i])
                    ? 0
                    : mean[i] * (high.box().get(i).midpoint() - low.box().get(i).midpoint());
        }
        double slope =
                rise / (high.box().get(axis).midpoint() - low.box().get(axis).midpoint());
        mean[axis] = Math.abs(slope) < 1e50 ? slope : mean[axis];
        return mean;
    }

    private void spread(double[][] around) {
        int kinds = ramps.length;
        candidates = Arrays.copyOf(ramps, 2 * kinds);
        for (int kind = 0; kind < kinds; kind++) {
            double[] own = trend[kind];
            candidates[kinds + kind] = own.clone();
            for (int i = 0; i < own.length - 1; i++) {
                double wider = Double.isNaN(around[kind][i]) ? own[i] : around[kind][i];
                candidates[kinds + kind][i] = Double.isNaN(wider) ? ramps[kind][i] : wider;
                own[i] = Double.isNaN(own[i]) ? wider : 0.5 * (own[i] + wider);
            }
        }
        halves.stream().filter(half -> half.box != null).forEach(half -> half.spread(trend));
    }

    /** Returns the node near the middle of some states that is a leaf, or if asked for the first that is small beside them. */
    ChanceCell near(List<Interval> states, boolean leaf) {
        if (halves.isEmpty() || (!leaf && isSmallBeside(states))) {
            return this;
        }
        int half = states.get(axis).midpoint() < cut ? 0 : 1;
        return halves.get(halves.get(half).box == null ? 1 - half : half).near(states, leaf);
    }

    private boolean isSmallBeside(List<Interval> states) {
        List<Interval> own = box();
        for (int i = 0; i < own.size(); i++) {
            double width = own.get(i).upper() - own.get(i).lower();
            if (width > 0.3 * (states.get(i).upper() - states.get(i).lower())
                    && (i == axis || !states.get(i).contains(own.get(i)))) {
                return false;
            }
        }
        return true;
    }

    /** Shows nodes to an underside, which together hold all states that this one has in its box. */
    void show(Underside underside) {
        if (box == null || !underside.meets(box)) {
            return;
        }
        if (halves.isEmpty() || isSmallBeside(underside.box)) {
            underside.add(box, ramps);
            return;
        }
        Interval side = underside.box.get(axis);
        if (side.lower() < cut) {
            halves.get(0).show(underside);
        }
        if (side.upper() >= cut) {
            halves.get(1).show(underside);
        }
    }
}
