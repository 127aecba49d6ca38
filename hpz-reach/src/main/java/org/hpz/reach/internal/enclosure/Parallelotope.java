package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.number.Rounding;

/**
 * Covers a zonotope around zero by one with at most one generator for each coordinate, and a thin box. The longest generator keeps
 * its direction, and each further side is orthogonal to those before, once the coordinates are scaled to the same extent.
 */
final class Parallelotope {
    /** What is left of the scaled generators below this length is rounding, and goes into the box. */
    private static final double NEGLIGIBLE = 1e-12;

    private final List<double[]> sides = new ArrayList<>();
    private final double[] margins;

    Parallelotope(double[][] generators, int dimension) {
        double[] scales = new double[dimension];
        Arrays.setAll(scales, i -> Double.MIN_NORMAL + extent(generators, i));
        double[][] rest = Arrays.stream(generators).map(double[]::clone).toArray(double[][]::new);
        // The sum of the magnitudes of all that is added up in a coordinate, which bounds its rounding.
        double[] magnitudes = scales.clone();
        while (sides.size() < dimension) {
            double[] longest = null;
            double length = NEGLIGIBLE;
            for (double[] generator : rest) {
                double own = Math.sqrt(dot(generator, generator, scales));
                longest = own > length ? generator : longest;
                length = Math.max(length, own);
            }
            if (longest == null) {
                break;
            }
            double[] side = longest.clone();
            double weights = takeOut(side, rest, scales);
            for (int i = 0; i < dimension; i++) {
                side[i] *= weights;
                magnitudes[i] += Math.abs(side[i]);
            }
            sides.add(side);
        }
        margins = new double[dimension];
        Arrays.setAll(
                margins,
                i -> Rounding.inflate(
                        extent(rest, i) + Rounding.sumError(magnitudes[i], dimension + 4), generators.length + 2));
    }

    /** Subtracts from each generator its part along a direction, and bounds the sum of the multiples' magnitudes. */
    private static double takeOut(double[] direction, double[][] generators, double[] scales) {
        double square = dot(direction, direction, scales);
        double weights = 0;
        for (double[] generator : generators) {
            double weight = dot(direction, generator, scales) / square;
            weights += Math.abs(weight);
            for (int i = 0; i < generator.length; i++) {
                generator[i] -= weight * direction[i];
            }
        }
        return Rounding.inflate(weights, generators.length);
    }

    private static double extent(double[][] generators, int coordinate) {
        double sum = 0;
        for (double[] generator : generators) {
            sum += Math.abs(generator[coordinate]);
        }
        return sum;
    }

    private static double dot(double[] a, double[] b, double[] scales) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] / scales[i] * (b[i] / scales[i]);
        }
        return sum;
    }

    int sides() {
        return sides.size();
    }

    double side(int side, int coordinate) {
        return sides.get(side)[coordinate];
    }

    /** Returns the radius of the box in a coordinate. */
    double margin(int coordinate) {
        return margins[coordinate];
    }
}
