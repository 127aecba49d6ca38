package org.hpz.benchmarks.family;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.reach.internal.format.text.Json;

/** The arithmetic of the families, and the trees of their plain sets. */
final class Vectors {
    private static final double GRID = 256;

    private Vectors() {}

    /** Returns a nearby number that is the same as a double and as a short decimal. */
    static double snap(double value) {
        return Math.rint(value * GRID) / GRID + 0.0;
    }

    /** Returns entries between minus the radius and the radius. */
    static double[] draw(Random random, int length, double radius) {
        return random.doubles(length, -radius, radius).map(Vectors::snap).toArray();
    }

    static double[][] draw(Random random, int rows, int columns, double radius) {
        return Stream.generate(() -> draw(random, columns, radius)).limit(rows).toArray(double[][]::new);
    }

    static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    /** Returns x + weight y. */
    static double[] plus(double[] x, double weight, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + weight * y[i])
                .toArray();
    }

    static double[] affine(double[][] matrix, double[] x, double[] offset) {
        return IntStream.range(0, matrix.length)
                .mapToDouble(i -> dot(matrix[i], x) + offset[i])
                .toArray();
    }

    static double[] furthest(Stream<double[]> points, double[] direction) {
        return points.max(Comparator.comparingDouble(point -> dot(point, direction)))
                .orElseThrow();
    }

    static List<Double> list(double[] vector) {
        return Arrays.stream(vector).boxed().toList();
    }

    static List<List<Double>> list(double[][] matrix) {
        return Arrays.stream(matrix).map(Vectors::list).toList();
    }

    static Object cube(int dimension, int radius) {
        return Json.object("box", Collections.nCopies(dimension, List.of(-radius, radius)));
    }

    static Object zonotope(double[] center, double[][] generators) {
        return Json.object("zonotope", Json.object("c", list(center), "G", list(generators)));
    }
}
