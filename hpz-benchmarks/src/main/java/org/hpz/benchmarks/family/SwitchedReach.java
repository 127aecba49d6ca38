package org.hpz.benchmarks.family;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.hpz.reach.internal.format.text.Json;

/**
 * What a piecewise affine system in the plane reaches from a square in so many steps. Each step intersects with the graph of
 * the dynamics, a union of one zonotope for each side of x = 0. The answers come from following the polygons.
 */
final class SwitchedReach implements Specimen {
    /** No state leaves the square of this radius. */
    private static final int DOMAIN = 8;

    private static final double CONTRACTION = 0.92;

    /** A rotation that contracts, and a shift, on one side. */
    private static final class Regime {
        final int side;
        final double[][] matrix;
        final double[] offset;

        Regime(int side, Random random) {
            double angle = random.nextDouble(0.6, 1.4);
            double cos = Vectors.snap(CONTRACTION * StrictMath.cos(angle));
            double sin = Vectors.snap(CONTRACTION * StrictMath.sin(angle));
            this.side = side;
            matrix = new double[][] {{cos, -sin}, {sin, cos}};
            offset = Vectors.draw(random, 2, 0.3);
        }

        double[] next(double[] state) {
            return Vectors.affine(matrix, state, offset);
        }

        Object graph() {
            double half = DOMAIN / 2.0;
            double[] image = next(new double[] {side * half, 0});
            return Vectors.zonotope(new double[] {side * half, 0, image[0], image[1]}, new double[][] {
                {half, 0},
                {0, DOMAIN},
                {half * matrix[0][0], DOMAIN * matrix[0][1]},
                {half * matrix[1][0], DOMAIN * matrix[1][1]}
            });
        }

        /** Returns the image of the polygon's part on this side. */
        List<double[]> next(List<double[]> polygon) {
            List<double[]> image = new ArrayList<>();
            for (int i = 0; i < polygon.size(); i++) {
                double[] from = polygon.get(i);
                double[] to = polygon.get((i + 1) % polygon.size());
                if (side * from[0] >= 0) {
                    image.add(next(from));
                }
                if (from[0] * to[0] < 0) {
                    image.add(next(Vectors.plus(from, from[0] / (from[0] - to[0]), Vectors.plus(to, -1, from))));
                }
            }
            return image;
        }
    }

    private final int steps;
    private final List<Regime> regimes;
    private List<List<double[]>> polygons =
            List.of(List.of(new double[] {-1, -1}, new double[] {1, -1}, new double[] {1, 1}, new double[] {-1, 1}));
    private double[] inside;

    SwitchedReach(int steps, Random random) {
        this.steps = steps;
        regimes = List.of(new Regime(-1, random), new Regime(1, random));
        inside = Vectors.draw(random, 2, 0.9);
        for (int step = 0; step < steps; step++) {
            inside = regimes.get(inside[0] < 0 ? 0 : 1).next(inside);
            polygons = polygons.stream()
                    .flatMap(polygon -> regimes.stream().map(regime -> regime.next(polygon)))
                    .filter(polygon -> !polygon.isEmpty())
                    .toList();
        }
    }

    @Override
    public Object form(String name) {
        Object graph = Json.object("union", regimes.stream().map(Regime::graph).toList());
        List<List<Integer>> successor = List.of(List.of(0, 0, 1, 0), List.of(0, 0, 0, 1));
        Object reached = Vectors.cube(2, 1);
        for (int step = 0; step < steps; step++) {
            Object pairs = Json.object("product", List.of(reached, Vectors.cube(2, DOMAIN)));
            reached = Json.object(
                    "map", Json.object("matrix", successor, "of", Json.object("intersection", List.of(pairs, graph))));
        }
        return reached;
    }

    @Override
    public double[] inside() {
        return inside;
    }

    @Override
    public double[] furthest(double[] direction) {
        return Vectors.furthest(polygons.stream().flatMap(List::stream), direction);
    }

    @Override
    public boolean knowsSupport() {
        return true;
    }

    @Override
    public OptionalLong leaves() {
        return OptionalLong.of(polygons.size());
    }
}
