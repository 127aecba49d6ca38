package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;

/**
 * Bounds the squared distance from a point to the convex hull of a set, as Gilbert does. The hull of the set's points found so far gives
 * a nearest point, and the set's support in the direction from there gives a lower bound and one more point.
 */
public final class HullDistance implements DoubleFunction<Extremum> {
    private static final int MOST_MOVES = 2_000;

    private final List<Interval> point;
    private final Function<List<Double>, DoubleFunction<Extremum>> support;
    private final List<List<Double>> corners = new ArrayList<>();
    private double[] weights = {};

    /** Takes what bounds the set in a direction, to a difference. Its witnesses may have further coordinates. */
    public HullDistance(List<Interval> point, Function<List<Double>, DoubleFunction<Extremum>> support) {
        this.point = point;
        this.support = support;
    }

    @Override
    public Extremum apply(double difference) {
        List<Double> near = mixture();
        double length = Distances.between(point, near);
        List<Double> direction = new ArrayList<>();
        Interval level = Interval.ZERO;
        Interval square = Interval.ZERO;
        for (int i = 0; i < near.size(); i++) {
            double along = length > 0 ? (point.get(i).midpoint() - near.get(i)) / length : 1;
            direction.add(along);
            level = level.plus(point.get(i).times(along));
            square = square.plus(Interval.point(along).power(2));
        }
        Extremum found = support.apply(direction).apply(corners.isEmpty() ? difference : difference / (4 * length));
        if (found.bound() == Double.NEGATIVE_INFINITY) {
            return new Extremum(Double.POSITIVE_INFINITY, Optional.empty(), found.rigor());
        }
        found.witness().ifPresent(at -> add(at.point().subList(0, point.size())));
        double bound = found.bound() < level.lower() && square.lower() > 0
                ? level.minus(Interval.point(found.bound()))
                        .power(2)
                        .dividedBy(square)
                        .lower()
                : 0;
        return new Extremum(
                bound,
                corners.isEmpty() ? Optional.empty() : Optional.of(new Witness(0, Map.of(), mixture())),
                found.rigor());
    }

    private List<Double> mixture() {
        double[] sum = new double[point.size()];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < sum.length; i++) {
                double first = corners.get(0).get(i);
                sum[i] += k == 0 ? first : weights[k] * (corners.get(k).get(i) - first);
            }
        }
        return Arrays.stream(sum).boxed().toList();
    }

    private void add(List<Double> corner) {
        corners.add(corner);
        weights = Arrays.copyOf(weights, corners.size());
        weights[weights.length - 1] = weights.length == 1 ? 1 : 0;
        int moves = 0;
        while (moves < MOST_MOVES && !Overtime.isOver() && move()) {
            moves++;
        }
    }

    /** Moves weight from the corner that lies furthest back to the one furthest ahead, and returns whether that gained anything. */
    private boolean move() {
        List<Double> near = mixture();
        double[] ahead = new double[weights.length];
        int to = 0;
        int from = -1;
        for (int k = 0; k < ahead.length; k++) {
            for (int i = 0; i < near.size(); i++) {
                ahead[k] += (point.get(i).midpoint() - near.get(i))
                        * (corners.get(k).get(i) - near.get(i));
            }
            to = ahead[k] > ahead[to] ? k : to;
            from = weights[k] > 0 && (from < 0 || ahead[k] < ahead[from]) ? k : from;
        }
        double square = 0;
        for (int i = 0; i < near.size(); i++) {
            square += Math.pow(corners.get(to).get(i) - corners.get(from).get(i), 2);
        }
        double share = Math.min(weights[from], (ahead[to] - ahead[from]) / square);
        if (share > 1e-15) {
            weights[from] -= share;
            weights[to] += share;
        }
        return share > 1e-15;
    }
}
