package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Zonotopes and affine images in a few dimensions, turned round by determinants of their numbers as those were written. */
final class LinearSets {
    /** A determinant is expanded by minors, which takes the factorial of this. */
    private static final int MOST_DIMENSIONS = 5;

    private static final int MOST_FACETS = 200;

    private LinearSets() {}

    /** Returns the point that an affine map takes to another, or null unless the map is proved to be invertible. */
    static @Nullable List<Expr> preimage(SetForm.AffineMap map, List<Expr> point) {
        List<List<Expr>> columns = columns(map.matrix());
        if (columns.size() != point.size() || point.size() > MOST_DIMENSIONS) {
            return null;
        }
        Expr whole = determinant(columns);
        if (!isNonZero(whole)) {
            return null;
        }
        List<Expr> preimage = new ArrayList<>();
        for (int i = 0; i < point.size(); i++) {
            List<List<Expr>> replaced = new ArrayList<>(columns);
            replaced.set(i, minus(point, map.offset()));
            preimage.add(determinant(replaced).dividedBy(whole));
        }
        return preimage;
    }

    /** Returns the facets of a tuple, or null unless it is a zonotope that is proved to have a volume, and has few. */
    static SetForm.@Nullable Polytope facets(SetForm.Tuple tuple) {
        int size = tuple.dimension();
        if (size == 0
                || size > MOST_DIMENSIONS
                || !tuple.e().isEmpty()
                || !tuple.b().isEmpty()
                || !columns(tuple.gb()).isEmpty()) {
            return null;
        }
        List<List<Expr>> generators = columns(tuple.gc());
        List<List<Integer>> planes = subsets(generators.size(), size - 1);
        List<List<Expr>> normals = new ArrayList<>();
        List<Expr> offsets = new ArrayList<>();
        boolean solid = false;
        for (List<Integer> plane : planes) {
            List<Expr> normal = normal(plane.stream().map(generators::get).toList(), size);
            Expr reach = Expr.number(0);
            for (int j = 0; j < generators.size(); j++) {
                reach = plane.contains(j)
                        ? reach
                        : reach.plus(
                                SetConditions.dot(normal, generators.get(j)).abs());
            }
            solid |= isNonZero(reach);
            Expr centre = SetConditions.dot(normal, tuple.c());
            normals.addAll(List.of(normal, normal.stream().map(Expr::negate).toList()));
            offsets.addAll(List.of(reach.plus(centre), reach.minus(centre)));
        }
        return solid ? new SetForm.Polytope(normals, offsets) : null;
    }

    /** Returns all choices of some of the first numbers, or none if there are too many. */
    private static List<List<Integer>> subsets(int count, int size) {
        List<List<Integer>> subsets = List.of(List.of());
        for (int place = 0; place < size; place++) {
            List<List<Integer>> longer = new ArrayList<>();
            for (List<Integer> subset : subsets) {
                for (int next = place == 0 ? 0 : subset.get(place - 1) + 1; next + size - place <= count; next++) {
                    longer.add(ModelVariants.joined(subset, List.of(next)));
                }
            }
            subsets = 2 * longer.size() <= MOST_FACETS ? longer : List.of();
        }
        return subsets;
    }

    /** Returns the vector whose product with any other is the determinant of that one and the given ones, which are one too few. */
    private static List<Expr> normal(List<List<Expr>> vectors, int size) {
        List<Expr> normal = new ArrayList<>();
        for (int axis = 0; axis < size; axis++) {
            List<List<Expr>> minor = new ArrayList<>();
            for (List<Expr> vector : vectors) {
                minor.add(ModelVariants.joined(vector.subList(0, axis), vector.subList(axis + 1, size)));
            }
            normal.add(axis % 2 == 0 ? determinant(minor) : determinant(minor).negate());
        }
        return normal;
    }

    private static Expr determinant(List<List<Expr>> vectors) {
        int size = vectors.size();
        return size == 0 ? Expr.number(1) : SetConditions.dot(normal(vectors.subList(1, size), size), vectors.get(0));
    }

    private static boolean isNonZero(Expr constant) {
        return !WrittenBoxes.value(constant).contains(0);
    }

    private static List<Expr> minus(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> a.get(i).minus(b.get(i)))
                .toList();
    }

    private static List<List<Expr>> columns(List<List<Expr>> rows) {
        return IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
                .mapToObj(j -> rows.stream().map(row -> row.get(j)).toList())
                .toList();
    }
}
