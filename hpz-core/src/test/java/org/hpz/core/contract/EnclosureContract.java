package org.hpz.core.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.audit.LostPoints;
import org.hpz.core.internal.audit.PointImage;
import org.hpz.core.internal.audit.Span;
import org.hpz.core.spi.Enclosure;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Enclosure} must do. Extend it in a JUnit 5 test and implement {@link #enclosure}.
 *
 * <p>It maps sampled points, and fails where it can prove in exact arithmetic that the enclosure's rows miss an image at
 * the point's own factors. So a failure is a real fault, down to one lost rounding error; a pass is evidence, not proof.
 */
public abstract class EnclosureContract {
    private static final int SETS = 40;
    private static final int POINTS = 8;
    private static final int NETWORKS = 3;
    private static final double[] RADII = {0, 1e-9, 1e-3, 0.1, 1, 5};
    private static final Expr X = Expr.variable(0, "x");
    private static final Expr Y = Expr.variable(1, "y");

    /** Returns the enclosure under test. */
    protected abstract Enclosure enclosure();

    /** Returns whether the enclosure takes this map. It must refuse any other with an {@link InputException}. */
    protected boolean handles(VectorFunction map) {
        return true;
    }

    @Test
    public void enclosesAffineMapsWithTheirRounding() {
        BigDecimal tenth = new BigDecimal("0.1");
        checkExactly(
                List.of(X.times(Expr.number(tenth)).plus(Y), X.minus(Y), Expr.number(tenth), Y),
                (x, y) -> List.of(x.multiply(tenth).add(y), x.subtract(y), tenth, y));
    }

    @Test
    public void enclosesPolynomialsWithTheirRounding() {
        checkExactly(
                List.of(
                        X.times(Y),
                        X.times(X).minus(X.times(Y)),
                        Y.power(Expr.number(3)).plus(X)),
                (x, y) -> List.of(
                        x.multiply(y),
                        x.pow(2).subtract(x.multiply(y)),
                        y.pow(3).add(x)));
    }

    @Test
    public void enclosesKinksAndJumps() {
        Condition below = Condition.compare(X, Condition.Kind.LESS, Y);
        checkExactly(
                List.of(X.abs(), X.min(Y), X.max(Y.negate()), Expr.choose(below, X.plus(Expr.number(2)), Y.times(Y))),
                (x, y) -> List.of(
                        x.abs(),
                        x.min(y),
                        x.max(y.negate()),
                        x.compareTo(y) < 0 ? x.add(BigDecimal.valueOf(2)) : y.pow(2)));
    }

    @Test
    public void enclosesEachFunctionWhereItIsDefined() {
        for (Elementary function : Elementary.values()) {
            checkByIntervals(List.of(X.apply(function)));
        }
    }

    @Test
    public void enclosesQuotientsAndRealPowersAcrossPoles() {
        checkByIntervals(List.of(X.dividedBy(Y)));
        checkByIntervals(List.of(X.power(Expr.number(-2))));
        checkByIntervals(List.of(X.power(Expr.number(1.5))));
        checkByIntervals(List.of(X.power(Y)));
    }

    @Test
    public void enclosesResultsThatShareATerm() {
        Expr shared = X.times(Y).apply(Elementary.SIN);
        checkByIntervals(List.of(shared.plus(X), Y.minus(shared), shared.times(X.apply(Elementary.TANH))));
    }

    @Test
    public void enclosesReluNetworksWithTheirRounding() {
        for (int seed = 0; seed < NETWORKS; seed++) {
            SampleNetwork network = new SampleNetwork(seed, Activation.RELU, Activation.RELU);
            check(network.calls(X, Y), network::exactly);
        }
    }

    @Test
    public void enclosesNetworksOnEachSideOfAFork() {
        for (int seed = 0; seed < NETWORKS; seed++) {
            for (Activation side : List.of(Activation.ACTIVE_RELU, Activation.INACTIVE_RELU)) {
                SampleNetwork network = new SampleNetwork(seed, side, Activation.RELU);
                check(network.calls(X, Y), network::exactly);
            }
        }
    }

    @Test
    public void enclosesSmoothNetworks() {
        checkByIntervals(new SampleNetwork(0, Activation.SIGMOID, Activation.TANH).calls(X, Y));
        checkByIntervals(new SampleNetwork(1, Activation.RELU, Activation.SIGMOID).calls(X, Y));
    }

    @Test
    public void boundsTheImageOfASmallSet() {
        VectorFunction map = VectorFunction.of(2, List.of(X.times(Y).plus(X)));
        Polynomial small = Polynomial.of(Basis.linear(List.of(Factor.continuous())), new double[] {1, 0.001}, 0);
        Interval range = enclosure().enclose(List.of(small, small), map).get(0).range();
        assertTrue(Interval.of(1.9, 2.1).contains(range), () -> "x*y + x near (1, 1) is put in " + range);
    }

    @Test
    public void survivesOverflowAndUnboundedArguments() {
        VectorFunction map = VectorFunction.of(2, List.of(X.times(X), X.times(Y)));
        Polynomial huge = Polynomial.of(Basis.linear(List.of(Factor.continuous())), new double[] {0, 1e200}, 0);
        List<Polynomial> rows = enclosure().enclose(List.of(huge, Polynomial.constant(Interval.ENTIRE)), map);
        assertTrue(rows.get(0).range().contains(Interval.NON_NEGATIVE), () -> "x*x is put in " + rows.get(0));
        assertEquals(Interval.ENTIRE, rows.get(1).range());
    }

    @Test
    public void servesManyThreadsAtOnce() {
        Enclosure enclosure = enclosure();
        VectorFunction map = VectorFunction.of(2, List.of(X.times(Y), X.times(X).plus(Y)));
        List<List<Polynomial>> sets = IntStream.range(0, 20 * SETS)
                .mapToObj(seed -> arguments(new Random(seed), seed))
                .toList();
        Function<List<Polynomial>, List<Interval>> ranges = set ->
                enclosure.enclose(set, map).stream().map(Polynomial::range).toList();
        assertEquals(
                sets.stream().map(ranges).toList(),
                sets.parallelStream().map(ranges).toList());
    }

    private void checkExactly(List<Expr> results, BiFunction<BigDecimal, BigDecimal, List<BigDecimal>> truth) {
        check(results, point -> Span.ofPoint(truth.apply(point.get(0), point.get(1))));
    }

    /** Where no decimal holds the true value, a few doubles around it stand in. */
    private void checkByIntervals(List<Expr> results) {
        VectorFunction map = VectorFunction.of(2, results);
        check(results, point -> PointImage.of(map, point));
    }

    private void check(List<Expr> results, Function<List<BigDecimal>, List<Span>> truth) {
        Enclosure enclosure = enclosure();
        VectorFunction map = VectorFunction.of(2, results);
        if (!handles(map)) {
            List<Polynomial> arguments = arguments(new Random(0), RADII.length - 1);
            assertThrows(InputException.class, () -> enclosure.enclose(arguments, map), results::toString);
            return;
        }
        Random random = new Random(1);
        for (int set = 0; set < SETS; set++) {
            List<Polynomial> arguments = arguments(random, set);
            List<Polynomial> rows = enclosure.enclose(arguments, map);
            assertEquals(results.size(), rows.size(), "the number of rows");
            LostPoints.ofImage(arguments, rows, truth, POINTS, random)
                    .ifPresent(lost -> fail("the enclosure of " + results + " misses the image of " + lost.coordinates()
                            + ": " + rows));
        }
    }

    private static List<Polynomial> arguments(Random random, int index) {
        Basis basis = RandomRows.basis(random, random.nextInt(3));
        List<Polynomial> rows = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            rows.add(RandomRows.row(random, basis, 0.5 + random.nextGaussian(), RADII[index % RADII.length]));
        }
        return List.copyOf(rows);
    }
}
