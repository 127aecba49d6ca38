package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.enclosure.Atoms.Form;
import org.jspecify.annotations.Nullable;

/**
 * One pass of rows through a network. What an activation loses becomes a new generator, so that it can cancel in later
 * layers.
 */
public final class NetworkPass {
    /** Beyond this size a sum could overflow. */
    private static final double HUGE = 1e150;

    /** In more coordinates a parallelotope is much larger than the set that it holds. */
    private static final int LOCAL_ARGUMENTS = 6;

    private static final Basis LINE = Basis.complete(List.of(Factor.continuous()), 1);

    /** A ReLU whose sum may have either sign, and the term of the generator that covers its error. */
    private record Kink(int neuron, Form sum, int term) {}

    /** A ReLU, counted through all layers, whose sum may have either sign. */
    public record OpenRelu(int neuron, Polynomial sum) {}

    private final Basis given;
    private final Atoms atoms;
    private final Form[] values;
    private final List<Kink> kinks = new ArrayList<>();

    private NetworkPass(Basis given, int slots) {
        this.given = given;
        this.atoms = new Atoms(given);
        this.values = new Form[slots];
    }

    /** Encloses the results as rows in the arguments' factors and a few new generators. */
    public static List<Polynomial> enclose(Network network, List<Polynomial> arguments) {
        List<Polynomial> rows = Polynomial.align(arguments);
        List<Polynomial> results;
        if (!rows.stream().allMatch(NetworkPass::isModerate)) {
            results = null;
        } else if (rows.get(0).basis().order() > 1 && SmoothPass.takes(network)) {
            results = smoothly(network, rows);
        } else {
            NetworkPass pass = of(network, rows);
            results = pass == null
                    ? null
                    : network.outputs().stream()
                            .map(slot -> pass.onGivenBasis(pass.values[slot]))
                            .toList();
        }
        return results != null
                ? Polynomial.errorsAsGenerators(results, row -> 1e-9 * row.spread())
                : network.evaluate(Arithmetic.intervals(), Parts.ranges(arguments)).stream()
                        .map(Polynomial::constant)
                        .toList();
    }

    /** A smooth network of few arguments is enclosed in coordinates of its own, once the arguments have more factors than that. At order 2 the parallelotope loses more than that gains. */
    private static @Nullable List<Polynomial> smoothly(Network network, List<Polynomial> rows) {
        Basis basis = rows.get(0).basis();
        if (rows.size() > LOCAL_ARGUMENTS || basis.order() == 2 || basis.factorCount() <= rows.size()) {
            return SmoothPass.enclose(network, rows);
        }
        LocalCoordinates local = new LocalCoordinates(rows, basis.order());
        List<Polynomial> results = SmoothPass.enclose(network, local.rows());
        return results == null
                ? null
                : Polynomial.on(basis, results.stream().map(local::substituted).toList());
    }

    private static boolean isModerate(Polynomial row) {
        return row.range().magnitude() + row.spread() < HUGE;
    }

    /** Returns the ReLU whose error moves the results most, or null if none moves them. */
    public static @Nullable OpenRelu costliestRelu(Network network, List<Polynomial> arguments) {
        NetworkPass pass = of(network, arguments);
        Kink kink = pass == null ? null : pass.costliestKink(network.outputs());
        return pass == null || kink == null ? null : new OpenRelu(kink.neuron, pass.onGivenBasis(kink.sum));
    }

    /** Returns the finished pass, or null if a value has no useful bound. */
    private static @Nullable NetworkPass of(Network network, List<Polynomial> arguments) {
        List<Neuron> neurons = new ArrayList<>();
        network.layers().forEach(neurons::addAll);
        List<Polynomial> rows = Polynomial.align(arguments);
        NetworkPass pass = new NetworkPass(rows.get(0).basis(), rows.size() + neurons.size());
        for (int i = 0; i < rows.size(); i++) {
            if (!isModerate(rows.get(i))) {
                return null;
            }
            pass.values[i] = pass.atoms.add(rows.get(i));
        }
        for (int i = 0; i < neurons.size(); i++) {
            Neuron neuron = neurons.get(i);
            Form sum = pass.atoms.sum(neuron, pass.values);
            if (!(sum.magnitude + sum.error < HUGE)) {
                return null;
            }
            pass.values[rows.size() + i] = pass.activate(i, neuron.activation(), pass.atoms.roughlyBounded(sum));
        }
        return pass;
    }

    private Form activate(int neuron, Activation activation, Form sum) {
        return switch (activation) {
            case IDENTITY -> sum;
            case ACTIVE_RELU -> sum.within(Interval.NON_NEGATIVE);
            case INACTIVE_RELU -> Atoms.ZERO;
            case RELU -> relu(neuron, straddles(sum) ? atoms.bounded(sum) : sum);
            case TANH -> smooth(new Curve.Named(Elementary.TANH), atoms.bounded(sum));
            case SIGMOID -> smooth(new Curve.Named(Elementary.SIGMOID), atoms.bounded(sum));
            case ELU -> elu(atoms.bounded(sum));
            case SOFTPLUS -> smooth(Softplus.CURVE, atoms.bounded(sum));
        };
    }

    private static boolean straddles(Form sum) {
        return sum.range.lower() < 0 && sum.range.upper() > 0;
    }

    private Form relu(int neuron, Form sum) {
        if (!straddles(sum)) {
            return sum.range.upper() <= 0 ? Atoms.ZERO : sum;
        }
        Interval x = sum.range;
        double slope = x.upper() / x.width();
        Interval atEnds = Interval.point(x.lower())
                .times(-slope)
                .hull(Interval.ONE.minus(Interval.point(slope)).times(x.upper()));
        Form result = line(slope, sum, atEnds.hull(Interval.ZERO), x.max(Interval.ZERO));
        kinks.add(new Kink(neuron, sum, atoms.terms() - 1));
        return result;
    }

    /** Across zero it takes the chord's slope. The ELU is convex, so it lies below its chord and above a tangent. */
    private Form elu(Form sum) {
        Interval x = sum.range;
        if (x.lower() >= 0) {
            return sum;
        }
        if (x.upper() <= 0) {
            Neuron lessOne = Neuron.of(new int[1], new double[] {1}, -1, Activation.IDENTITY);
            return atoms.sum(lessOne, new Form[] {smooth(new Curve.Named(Elementary.EXP), sum)});
        }
        double slope = Math.min(1, (x.upper() - Math.expm1(x.lower())) / x.width());
        UnaryOperator<Interval> elu = at -> Activation.ELU.apply(Arithmetic.intervals(), at);
        UnaryOperator<Interval> rest = at -> elu.apply(at).minus(at.times(slope));
        Interval touch = Interval.point(Math.max(x.lower(), Math.log(slope)));
        Interval tangent = rest.apply(touch)
                .plus(Elementary.EXP.range(touch).minus(Interval.point(slope)).times(x.minus(touch)));
        Interval ends = rest.apply(Interval.point(x.lower())).hull(rest.apply(Interval.point(x.upper())));
        return line(slope, sum, ends.hull(tangent), elu.apply(x));
    }

    private Form smooth(Curve function, Form sum) {
        if (given.order() > 1) {
            Polynomial curved = Composition.of(function, atoms.row(sum));
            return atoms.add(curved);
        }
        // Without higher terms only the sum's range matters, so one factor stands in for all.
        Polynomial x = Polynomial.of(LINE, new double[] {sum.range.midpoint(), sum.range.radius()}, 0);
        Polynomial y = Composition.of(function, x);
        double slope = y.spread() > 0 ? y.coefficient(1) / x.coefficient(1) : 0;
        return line(slope, sum, y.minus(x.times(Interval.point(slope))).range(), function.range(sum.range));
    }

    /** Encloses a value in the range that is the slope times x, plus some number of the rest. */
    private Form line(double slope, Form x, Interval rest, Interval range) {
        Neuron line = Neuron.of(new int[1], new double[] {slope}, rest.midpoint(), Activation.IDENTITY);
        Form scaled = atoms.sum(line, new Form[] {x});
        return atoms.withGenerator(scaled, rest.radius(), range);
    }

    private Polynomial onGivenBasis(Form form) {
        double[] coefficients = atoms.coefficients(form);
        double error = atoms.errorOfCoefficients(form);
        for (int term = given.size(); term < coefficients.length; term++) {
            error += Math.abs(coefficients[term]);
        }
        return Polynomial.of(
                given,
                Arrays.copyOf(coefficients, given.size()),
                Rounding.inflate(error, coefficients.length),
                form.range);
    }

    /** Returns the kink whose error moves these slots most, or null if none moves them. */
    private @Nullable Kink costliestKink(List<Integer> slots) {
        double[] costs = new double[atoms.terms()];
        double most = 0;
        for (int slot : slots) {
            double[] coefficients = atoms.coefficients(values[slot]);
            for (Kink kink : kinks) {
                costs[kink.term] += Math.abs(coefficients[kink.term]);
            }
            most += atoms.errorOfCoefficients(values[slot]);
        }
        Kink costliest = null;
        for (Kink kink : kinks) {
            if (costs[kink.term] > most) {
                most = costs[kink.term];
                costliest = kink;
            }
        }
        return costliest;
    }
}
