package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * One pass of rows through a network without kinks.
 *
 * <p>Each value is a polynomial plus a drift. A neuron's drift is its slope times the weighted drifts of its sources, plus an
 * error of its own. No error is carried forward as a generator: where it matters how they cancel, a pass backward sums them.
 */
final class SmoothPass {
    /** Beyond this size a sum could overflow. */
    private static final double HUGE = 1e140;

    /** Covers what underflow can take from a pass backward, since no drift is beyond {@link #HUGE}. */
    private static final double UNDERFLOW = 1e-150;

    /** No pass backward is made for an inherited drift below this share of the other errors, or of the polynomial's spread. */
    private static final double SHARE_OF_ERRORS = 0.02;

    private static final double SHARE_OF_SPREAD = 1e-7;

    private final Basis basis;
    private final int inputs;
    private final List<Neuron> neurons = new ArrayList<>();
    private final double[][] polynomials;

    /** At least the sum of the magnitudes of each polynomial's coefficients. */
    private final double[] norms;

    /** The range of each value, and the same as a midpoint and a radius, which sum faster. */
    private final Interval[] ranges;

    private final double[] middles;
    private final double[] radii;
    private final double[] slopes;
    private final double[] errors;

    /** Bounds of the drifts in which nothing cancels. */
    private final double[] drifts;

    /** At least the roundings that a product goes through in a pass backward. */
    private final int roundings;

    /** The same with what has cancelled in an activation's argument, or infinity for a plain sum. */
    private final double[] knownDrifts;

    private SmoothPass(Network network, Basis basis) {
        network.layers().forEach(neurons::addAll);
        int slots = network.inputs() + neurons.size();
        this.roundings = (int) Math.min(
                1 << 30, 4L * slots + neurons.stream().mapToLong(Neuron::size).sum());
        this.basis = basis;
        this.inputs = network.inputs();
        this.polynomials = new double[slots][];
        this.norms = new double[slots];
        this.ranges = new Interval[slots];
        this.middles = new double[slots];
        this.radii = new double[slots];
        this.slopes = new double[slots];
        this.errors = new double[slots];
        this.drifts = new double[slots];
        this.knownDrifts = new double[slots];
        Arrays.fill(knownDrifts, Double.POSITIVE_INFINITY);
    }

    static boolean takes(Network network) {
        return network.layers().stream()
                .flatMap(List::stream)
                .allMatch(neuron -> neuron.activation() == Activation.IDENTITY || curveOf(neuron) != null);
    }

    private static @Nullable SCurve curveOf(Neuron neuron) {
        return neuron.activation() == Activation.TANH
                ? SCurve.TANH
                : neuron.activation() == Activation.SIGMOID ? SCurve.SIGMOID : null;
    }

    /** Encloses the results on the basis that the arguments share. Returns null if a value has no useful bound. */
    static @Nullable List<Polynomial> enclose(Network network, List<Polynomial> arguments) {
        SmoothPass pass = new SmoothPass(network, arguments.get(0).basis());
        for (int slot = 0; slot < pass.polynomials.length; slot++) {
            if (!(slot < pass.inputs
                    ? pass.store(
                            slot, arguments.get(slot), 0, 0, arguments.get(slot).range())
                    : pass.fire(slot))) {
                return null;
            }
        }
        return network.outputs().stream().map(pass::result).toList();
    }

    private Polynomial result(int slot) {
        Neuron reader = Neuron.of(new int[] {slot}, new double[] {1}, 0, Activation.IDENTITY);
        double drift =
                Double.isFinite(knownDrifts[slot]) ? knownDrifts[slot] : cancelled(reader, slot + 1, drifts[slot]);
        return Polynomial.of(basis, polynomials[slot], drift, ranges[slot]);
    }

    /**
     * Returns whether the value is of moderate size.
     *
     * @param row the polynomial, with the value's own error
     * @param inherited bounds the weighted drifts of its sources, without cancelling
     */
    private boolean store(int slot, Polynomial row, double slope, double inherited, Interval range) {
        polynomials[slot] = row.on(basis).coefficients();
        norms[slot] = Rounding.addUp(Math.abs(row.coefficient(0)), row.spread());
        ranges[slot] = range;
        middles[slot] = range.midpoint();
        radii[slot] = range.radius();
        slopes[slot] = slope;
        errors[slot] = row.error();
        drifts[slot] = Rounding.addUp(row.error(), Rounding.multiplyUp(Math.abs(slope), inherited));
        return !range.isEmpty() && norms[slot] + drifts[slot] + range.magnitude() < HUGE;
    }

    private boolean fire(int slot) {
        Neuron neuron = neurons.get(slot - inputs);
        double norm = Math.abs(neuron.bias());
        double middle = neuron.bias();
        double radius = 0;
        double extent = norm;
        double own = 0;
        double inherited = 0;
        for (int i = 0; i < neuron.size(); i++) {
            int source = neuron.source(i);
            double weight = neuron.weight(i);
            double size = Math.abs(weight);
            middle += weight * middles[source];
            radius += size * radii[source];
            extent += size * Math.abs(middles[source]);
            norm += size * norms[source];
            own += size * errors[source];
            inherited += size * drifts[source];
        }
        if (!(norm + extent + radius + inherited < HUGE)) {
            return false;
        }
        int depth = neuron.size() + 2;
        inherited = Rounding.inflate(inherited, depth) + Double.MIN_NORMAL;
        double inexact = neuron.isExact() ? 0 : errorOfConstants(neuron);
        Interval range = Interval.around(
                middle, Rounding.inflate(radius + inexact + Rounding.sumError(extent, depth), depth + 2));
        Polynomial sum = Polynomial.of(basis, weighted(neuron), 0);
        double rounding = Rounding.inflate(Rounding.sumError(norm, depth) + sum.error() + inexact, 2);
        SCurve curve = curveOf(neuron);
        if (curve == null) {
            return store(slot, sum.plus(Interval.around(0, rounding)), 1, inherited, range);
        }
        boolean matters = inherited - own > SHARE_OF_ERRORS * own + SHARE_OF_SPREAD * sum.spread();
        Interval shift =
                Interval.around(0, Rounding.addUp(matters ? cancelled(neuron, slot, inherited) : inherited, rounding));
        Interval possible = sum.range().plus(shift);
        // Ranges that contradict the rows belong to an empty leaf, on which any result holds.
        Interval argument = range.intersect(possible).isEmpty() ? possible : range.intersect(possible);
        if (argument.isEmpty()) {
            return false;
        }
        Polynomial row = sum.within(argument.plus(shift));
        // By the mean value theorem, f(row + shift) is f(row) + f' shift.
        Interval slope = curve.slope(argument.hull(row.range()));
        Interval rest = Interval.around(0, slope.radius()).times(shift).plus(slope.times(Interval.around(0, rounding)));
        Polynomial value = curve.of(row).plus(rest);
        knownDrifts[slot] =
                Rounding.addUp(value.error(), Rounding.multiplyUp(Math.abs(slope.midpoint()), shift.upper()));
        return store(slot, value, slope.midpoint(), inherited, curve.range(argument));
    }

    /** Bounds how far the errors of a neuron's weights and bias move its sum. */
    private double errorOfConstants(Neuron neuron) {
        double error = neuron.biasError();
        for (int i = 0; i < neuron.size(); i++) {
            error += neuron.weightError(i) * ranges[neuron.source(i)].magnitude();
        }
        return Rounding.inflate(error, neuron.size() + 2) + Double.MIN_NORMAL;
    }

    /** Takes four sources in one loop, since polynomials are short and a loop's start and end cost much. */
    private double[] weighted(Neuron neuron) {
        double[] sum = new double[basis.size()];
        sum[0] = neuron.bias();
        int i = 0;
        for (; i < neuron.size() - 3; i += 4) {
            addFour(sum, neuron, i);
        }
        for (; i < neuron.size(); i++) {
            double[] source = polynomials[neuron.source(i)];
            double weight = neuron.weight(i);
            for (int term = 0; term < sum.length; term++) {
                sum[term] += weight * source[term];
            }
        }
        return sum;
    }

    private void addFour(double[] sum, Neuron neuron, int first) {
        double[] a = polynomials[neuron.source(first)];
        double[] b = polynomials[neuron.source(first + 1)];
        double[] c = polynomials[neuron.source(first + 2)];
        double[] d = polynomials[neuron.source(first + 3)];
        double ofA = neuron.weight(first);
        double ofB = neuron.weight(first + 1);
        double ofC = neuron.weight(first + 2);
        double ofD = neuron.weight(first + 3);
        for (int term = 0; term < sum.length; term++) {
            sum[term] += (ofA * a[term] + ofB * b[term]) + (ofC * c[term] + ofD * d[term]);
        }
    }

    /**
     * Bounds the weighted drifts of a neuron's sources, as the sum of each earlier error times its adjoint.
     *
     * @param end the slot after its last source, or a later one
     * @param rough the bound in which nothing cancels, and so the scale of the adjoints' rounding
     */
    private double cancelled(Neuron reader, int end, double rough) {
        double[] adjoints = new double[end];
        handBack(reader, 1, adjoints);
        double sum = 0;
        for (int slot = end - 1; slot >= 0; slot--) {
            sum += Math.abs(adjoints[slot]) * errors[slot];
            if (slot >= inputs && adjoints[slot] != 0) {
                handBack(neurons.get(slot - inputs), adjoints[slot] * slopes[slot], adjoints);
            }
        }
        double bound = Rounding.addUp(sum, Rounding.sumError(rough, roundings) + UNDERFLOW);
        return bound < rough ? bound : rough;
    }

    private static void handBack(Neuron neuron, double adjoint, double[] adjoints) {
        for (int i = 0; i < neuron.size(); i++) {
            adjoints[neuron.source(i)] += adjoint * neuron.weight(i);
        }
    }
}
