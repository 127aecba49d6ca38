package org.hpz.benchmarks.family;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.reach.internal.format.text.Json;

/**
 * The image of a cube in the plane, under sums of each variable and of its product with the one before. Such a sum is greatest
 * at a corner, which dynamic programming finds.
 */
final class BilinearImage implements Specimen {
    private final int size;
    private final double[][] linear;
    private final double[][] coupling;
    private final double[] inside;

    BilinearImage(int size, Random random) {
        this.size = size;
        linear = Vectors.draw(random, size, 2, 1);
        coupling = Vectors.draw(random, size, 2, 1);
        double[] x = Vectors.draw(random, size, 0.9);
        double[] sum = new double[2];
        for (int j = 0; j < size; j++) {
            sum = extended(sum, j, j == 0 ? 0 : x[j - 1], x[j]);
        }
        inside = sum;
    }

    private double[] extended(double[] sum, int j, double before, double value) {
        return Vectors.plus(Vectors.plus(sum, value, linear[j]), before * value, coupling[j]);
    }

    @Override
    public Object form(String name) {
        List<String> variables = IntStream.range(0, size).mapToObj(j -> "x" + j).toList();
        return Json.object(
                "image",
                Json.object("variables", variables, "map", List.of(text(0), text(1)), "of", Vectors.cube(size, 1)));
    }

    private String text(int row) {
        return IntStream.range(0, size)
                .mapToObj(j ->
                        "(" + linear[j][row] + (j == 0 ? "" : " + (" + coupling[j][row] + ")*x" + (j - 1)) + ")*x" + j)
                .collect(Collectors.joining(" + "));
    }

    @Override
    public double[] inside() {
        return inside;
    }

    @Override
    public double[] furthest(double[] direction) {
        // The best sums so far whose last variable is -1, and 1.
        double[][] best = {extended(new double[2], 0, 0, -1), extended(new double[2], 0, 0, 1)};
        for (int j = 1; j < size; j++) {
            best = new double[][] {better(best, j, -1, direction), better(best, j, 1, direction)};
        }
        return Vectors.furthest(Arrays.stream(best), direction);
    }

    private double[] better(double[][] best, int j, double value, double[] direction) {
        return Vectors.furthest(Stream.of(extended(best[0], j, -1, value), extended(best[1], j, 1, value)), direction);
    }

    @Override
    public boolean knowsSupport() {
        return true;
    }
}
