package org.hpz.core.internal.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.expr.Operator;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.number.IntervalFunctions;

/**
 * Interval arithmetic that notes any doubt whether a map is defined at a point. An enclosure owes nothing outside the map's
 * domain, nor on the other side of a cut that the map takes for granted.
 */
public final class PointImage implements Arithmetic<Interval> {
    private static final Arithmetic<Interval> PLAIN = Arithmetic.intervals();

    private boolean defined = true;

    private PointImage() {}

    /** Encloses the image of a point, or returns an empty list unless the map is proved to be defined there. */
    public static List<Span> of(VectorFunction map, List<BigDecimal> point) {
        PointImage arithmetic = new PointImage();
        List<Interval> image =
                map.evaluate(arithmetic, point.stream().map(Interval::enclosing).toList());
        return arithmetic.defined && image.stream().allMatch(Interval::isBounded) ? Span.ofBox(image) : List.of();
    }

    /** A map reads a range to decide a condition, whose boundary a cut may have excluded. */
    @Override
    public Interval range(Interval x) {
        defined &= !x.contains(0);
        return x;
    }

    @Override
    public Interval within(Interval x, Interval known) {
        defined &= known.contains(x);
        return x;
    }

    @Override
    public Interval affine(Interval offset, List<Interval> weights, List<Interval> terms) {
        return PLAIN.affine(offset, weights, terms);
    }

    @Override
    public Interval multiply(Interval x, Interval y) {
        return PLAIN.multiply(x, y);
    }

    @Override
    public Interval divide(Interval x, Interval y) {
        defined &= !y.contains(0);
        return PLAIN.divide(x, y);
    }

    @Override
    public Interval power(Interval x, int exponent) {
        return PLAIN.power(x, exponent);
    }

    @Override
    public Interval realPower(Interval x, Interval y) {
        defined &= IntervalFunctions.isPowerDefined(x, y);
        return PLAIN.realPower(x, y);
    }

    @Override
    public Interval apply(Elementary function, Interval x) {
        defined &= function.isDefinedOn(x);
        return PLAIN.apply(function, x);
    }

    @Override
    public Interval abs(Interval x) {
        return PLAIN.abs(x);
    }

    @Override
    public Interval min(Interval x, Interval y) {
        return PLAIN.min(x, y);
    }

    @Override
    public Interval max(Interval x, Interval y) {
        return PLAIN.max(x, y);
    }

    @Override
    public Interval either(Interval x, Interval y) {
        return PLAIN.either(x, y);
    }

    @Override
    public List<Interval> call(Operator operator, List<Interval> arguments) {
        Network network = operator.enclosedNetwork().orElse(null);
        if (network != null) {
            return evaluate(network, arguments);
        }
        // A table that was cut has no value beyond the cut.
        defined &= arguments.stream().allMatch(Interval::isBounded)
                && hasValueAt(operator, arguments, Interval::lower)
                && hasValueAt(operator, arguments, Interval::upper);
        return operator.range(arguments);
    }

    private static boolean hasValueAt(Operator operator, List<Interval> box, ToDoubleFunction<Interval> end) {
        List<Interval> corner = box.stream()
                .map(side -> Interval.point(end.applyAsDouble(side)))
                .toList();
        return operator.range(corner).stream().noneMatch(Interval::isEmpty);
    }

    private List<Interval> evaluate(Network network, List<Interval> arguments) {
        List<Interval> values = new ArrayList<>(arguments);
        for (List<Neuron> layer : network.layers()) {
            for (Neuron neuron : layer) {
                Interval sum = Interval.around(neuron.bias(), neuron.biasError());
                for (int i = 0; i < neuron.size(); i++) {
                    sum = sum.plus(values.get(neuron.source(i))
                            .times(Interval.around(neuron.weight(i), neuron.weightError(i))));
                }
                defined &= neuron.activation() != Activation.ACTIVE_RELU || sum.lower() >= 0;
                defined &= neuron.activation() != Activation.INACTIVE_RELU || sum.upper() <= 0;
                values.add(neuron.activation().apply(PLAIN, sum));
            }
        }
        return network.outputs().stream().map(values::get).toList();
    }
}
