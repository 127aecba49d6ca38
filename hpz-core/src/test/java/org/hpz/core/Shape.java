package org.hpz.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * A random set in the plane, with a test of membership and some points that do not come from the library.
 *
 * @param holds allows a miss of 1e-6
 * @param points have few binary digits, so that sums and small multiples of them are exact
 */
record Shape(Hpz set, Predicate<double[]> holds, List<double[]> points) {
    static final double MISS = 1e-6;

    private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

    /** One operand of a union: its kind, its place in quarters, and in eighths which of its points is known. */
    record Piece(int kind, int x, int y, int point) {}

    /** Returns the operands of unions, which shrink towards one simple set at the origin. */
    static Arbitrary<List<Piece>> plans() {
        Arbitrary<Integer> place = Arbitraries.integers().between(-6, 6);
        return Combinators.combine(
                        Arbitraries.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9),
                        place,
                        place,
                        Arbitraries.integers().between(-8, 8))
                .as(Piece::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3);
    }

    static Shape of(List<Piece> plan) {
        Shape shape = simple(plan.get(0));
        for (Piece piece : plan.subList(1, plan.size())) {
            Shape other = simple(piece);
            List<double[]> points = new ArrayList<>(shape.points);
            points.addAll(other.points);
            shape = new Shape(shape.set.union(other.set), shape.holds.or(other.holds), points);
        }
        return shape;
    }

    private static Shape simple(Piece piece) {
        double x = piece.x / 4.0;
        double y = piece.y / 4.0;
        Shape shape = atOrigin(piece.kind, piece.point / 8.0);
        return new Shape(
                shape.set.affineMap(IDENTITY, new double[] {x, y}),
                p -> shape.holds.test(new double[] {p[0] - x, p[1] - y}),
                shape.points.stream()
                        .map(p -> new double[] {p[0] + x, p[1] + y})
                        .toList());
    }

    private static Shape atOrigin(int kind, double t) {
        double[] origin = {0, 0};
        double[][] none = {};
        return switch (kind) {
            case 0 -> new Shape(Hpz.empty(2), p -> false, List.of());
            case 1 -> of(Hpz.point(0, 0), p -> within(p[0], 0) && within(p[1], 0), 0, 0);
            case 2 ->
                of(Hpz.box(Interval.UNIT, Interval.of(-0.5, 0.5)), p -> within(p[0], 1) && within(p[1], 0.5), t, 0.5);
            case 3 ->
                of(
                        Hpz.zonotope(origin, new double[][] {{1}, {-2}}),
                        p -> within(p[0], 1) && within(2 * p[0] + p[1], 0),
                        t,
                        -2 * t);
            case 4 ->
                of(
                        Hpz.ellipsoid(origin, new double[][] {{4, 2}, {2, 2}}),
                        p -> within(Math.hypot(p[0] / 2, p[1] - p[0] / 2), 1),
                        2 * t,
                        t);
            case 5 ->
                of(
                        Hpz.polytope(new double[][] {{-1, 0}, {0, -1}, {1, 3}}, new double[] {1, 0, 2}),
                        p -> p[0] >= -1 - MISS && p[1] >= -MISS && p[0] + 3 * p[1] <= 2 + MISS,
                        t,
                        0.25);
            case 6 ->
                of(
                        Hpz.polynomialZonotope(
                                origin, new double[][] {{1, 0, 0}, {0, 1, 0.25}}, new int[][] {{1, 2, 0}, {0, 0, 1}}),
                        p -> within(p[0], 1) && within(p[1] - p[0] * p[0], 0.25),
                        t,
                        t * t - 0.25);
            case 7 ->
                of(
                        Hpz.constrainedPolynomialZonotope(
                                origin, IDENTITY, new int[0][], new double[][] {{1, 1}}, new double[] {1}, new int[][] {
                                    {2, 0}, {0, 2}
                                }),
                        p -> within(Math.hypot(p[0], p[1]) - 1, 0),
                        0,
                        t < 0 ? -1 : 1);
            case 8 ->
                of(
                        Hpz.hybridZonotope(
                                origin,
                                new double[][] {{0.5, 0}, {0, 0.5}},
                                new double[][] {{1}, {0}},
                                none,
                                none,
                                new double[0]),
                        p -> within(Math.abs(p[0]) - 1, 0.5) && within(p[1], 0.5),
                        t < 0 ? -1.5 : 0.5,
                        t / 2);
            default ->
                of(
                        Hpz.constrainedZonotope(
                                origin,
                                new double[][] {{1, 0, 0}, {0, 1, 0}},
                                new double[][] {{1, 1, 1}},
                                new double[] {0}),
                        p -> within(p[0], 1) && within(p[1], 1) && within(p[0] + p[1], 1),
                        t,
                        -t / 2);
        };
    }

    private static Shape of(Hpz set, Predicate<double[]> holds, double x, double y) {
        return new Shape(set, holds, List.of(new double[] {x, y}));
    }

    private static boolean within(double value, double radius) {
        return Math.abs(value) <= radius + MISS;
    }
}
