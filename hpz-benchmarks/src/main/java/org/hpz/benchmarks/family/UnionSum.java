package org.hpz.benchmarks.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.hpz.reach.internal.format.text.Json;

/** A Minkowski sum of unions of two small boxes in space. */
final class UnionSum implements Specimen {
    private static final int DIMENSION = 3;
    private static final int MOST_LISTED = 8;

    private static final class Brick {
        final double[] center;
        final double radius;

        Brick(Random random) {
            center = Vectors.draw(random, DIMENSION, 1);
            radius = Vectors.snap(random.nextDouble(0.02, 0.06));
        }

        Object form() {
            return Json.object(
                    "box",
                    Arrays.stream(center)
                            .mapToObj(x -> List.of(x - radius, x + radius))
                            .toList());
        }

        double[] corner(double[] direction) {
            return Vectors.plus(
                    center, radius, Arrays.stream(direction).map(Math::signum).toArray());
        }
    }

    private final List<List<Brick>> unions = new ArrayList<>();
    private double[] inside = new double[DIMENSION];

    UnionSum(int size, Random random) {
        for (int i = 0; i < size; i++) {
            unions.add(List.of(new Brick(random), new Brick(random)));
            inside = Vectors.plus(inside, 1, unions.get(i).get(random.nextInt(2)).center);
        }
    }

    @Override
    public Object form(String name) {
        return Json.object(
                "sum",
                unions.stream()
                        .map(union -> Json.object(
                                "union", union.stream().map(Brick::form).toList()))
                        .toList());
    }

    @Override
    public double[] inside() {
        return inside;
    }

    @Override
    public double[] furthest(double[] direction) {
        return unions.stream()
                .map(union -> Vectors.furthest(union.stream().map(brick -> brick.corner(direction)), direction))
                .reduce(new double[DIMENSION], (x, y) -> Vectors.plus(x, 1, y));
    }

    @Override
    public boolean knowsSupport() {
        return true;
    }

    @Override
    public OptionalLong leaves() {
        return unions.size() <= MOST_LISTED ? OptionalLong.of(1L << unions.size()) : OptionalLong.empty();
    }
}
