package org.hpz.reach.internal.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Emptiness;
import org.hpz.reach.internal.reduction.GirardReduction;
import org.hpz.reach.internal.reduction.MergeReduction;
import org.hpz.reach.internal.reduction.PcaReduction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nested sets in decimals, each around a point that is followed exactly and that mostly lies on the boundary. */
class RandomSetsTest {
    private record Planted(String text, BigDecimal x, BigDecimal y) {}

    private final Random random = new Random();

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    private BigDecimal number() {
        return BigDecimal.valueOf(random.nextInt(-20, 21), 1);
    }

    private BigDecimal size() {
        return BigDecimal.valueOf(random.nextInt(1, 20), random.nextInt(8) == 0 ? 4 : 1);
    }

    /** Returns a set with the point on its boundary. */
    private Planted through(BigDecimal x, BigDecimal y) {
        BigDecimal a = size();
        BigDecimal b = size();
        String text = switch (random.nextInt(7)) {
            case 0 -> "{point: [%s, %s]}".formatted(x, y);
            case 1 -> "{box: [[%s, %s], [%s, %s]]}".formatted(x, x.add(a), y.subtract(b), y.add(a));
            case 2 -> "{zonotope: {c: [%s, %s], G: [[%s, 0.3], [%s, -0.1]]}}".formatted(x.add(a), y.add(b), a, b);
            case 3 -> "{ellipsoid: {c: [%s, %s], Q: [[%s, 0], [0, %s]]}}".formatted(x.add(a), y, a.pow(2), b);
            case 4 ->
                "{polytope: {A: [[-1, 0], [0.1, -1], [1, 1]], b: [%s, %s, %s]}}"
                        .formatted(
                                x.negate(),
                                x.movePointLeft(1).subtract(y),
                                x.add(y).add(a));
            case 5 ->
                "{hpz: {c: [%s, %s], Gc: [[%s, 0], [0, 0.7]], E: [[1, 2]], Gb: [[0], [%s]]}}"
                        .formatted(x, y.subtract(b), a, b);
            default ->
                "{hpz: {c: [%s, %s], Gc: [[%s, 0], [0, %s]], Ac: [[0.3, 0.1]], Ab: [[0.1]], b: [0.1]}}"
                        .formatted(x, y, a, b);
        };
        return new Planted(text, x, y);
    }

    private Planted nested(int depth) {
        if (depth == 0) {
            return through(number(), number());
        }
        Planted p = nested(depth - 1);
        Planted other = nested(random.nextInt(Math.min(2, depth)));
        BigDecimal a = number();
        BigDecimal b = number();
        return switch (random.nextInt(6)) {
            case 0 -> new Planted("{union: [%s, %s]}".formatted(other.text, p.text), p.x, p.y);
            case 1 -> new Planted("{sum: [%s, %s]}".formatted(p.text, other.text), p.x.add(other.x), p.y.add(other.y));
            case 2 -> new Planted("{intersection: [%s, %s]}".formatted(through(p.x, p.y).text, p.text), p.x, p.y);
            case 3 ->
                new Planted(
                        "{halfspace: {normal: [%s, %s], offset: %s, of: %s}}"
                                .formatted(a, b, a.multiply(p.x).add(b.multiply(p.y)), p.text),
                        p.x,
                        p.y);
            case 4 ->
                new Planted(
                        "{map: {matrix: [[%s, 1], [0, %s]], of: %s}}".formatted(a, b, p.text),
                        a.multiply(p.x).add(p.y),
                        b.multiply(p.y));
            default ->
                random.nextBoolean()
                        ? new Planted(
                                "{image: {variables: [x, y], map: [x*y, y - x], of: %s}}".formatted(p.text),
                                p.x.multiply(p.y),
                                p.y.subtract(p.x))
                        : new Planted(
                                "{image: {variables: [x, y], map: [abs(x), y + x], of: %s}}".formatted(p.text),
                                p.x.abs(),
                                p.y.add(p.x));
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thePointSurvivesBuildingExportingAndReducing(int seed) {
        random.setSeed(seed * 7919L);
        Planted planted = nested(1 + seed % 3);
        WrittenSet set = Written.set(planted.text);
        Hpz exported = set.export(0.01, warning -> {});
        WrittenSet read = Written.set(Written.text(exported));
        Hpz reduced = exported.reduce(
                List.of(new GirardReduction(), new PcaReduction(), new MergeReduction(1))
                        .get(random.nextInt(3)),
                3);
        for (WrittenSet each : List.of(set, read, Written.set(Written.text(reduced)))) {
            assertInstanceOf(
                    Emptiness.NonEmpty.class,
                    each.misses(List.of(Expr.number(planted.x), Expr.number(planted.y)), Long.MAX_VALUE),
                    planted::toString);
        }
        Bounds before = set.bounds(0.002);
        Bounds after = read.bounds(0.002);
        for (int i = 0; i < 2; i++) {
            Interval outer = before.outer().get(i);
            assertTrue(outer.contains(Interval.enclosing(i == 0 ? planted.x : planted.y)), planted::toString);
            assertTrue(
                    after.outer().get(i).width() <= 1.01 * outer.width() + 1e-6,
                    () -> planted + " " + before + " " + after);
        }
        if (!planted.text.contains("abs")) {
            assertEquals(set.leaves(), read.leaves(), planted::toString);
        }
    }
}
