package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.internal.number.Rounding;

/**
 * The polynomials of which a network's values are linear combinations: the constant 1, the arguments, the curved parts
 * of activations, and a new generator for each error. A network has few arguments and a set has many terms, so a layer
 * is far cheaper on these combinations than on the rows themselves.
 */
final class Atoms {
    /** A combination of the first atoms that is within {@code error} of a value, which also lies in the range. */
    static final class Form {
        final double[] weights;
        final double error;
        final Interval range;

        /** At least the sum of each weight's magnitude times that of its atom. */
        final double magnitude;

        private Form(double[] weights, double error, Interval range, double magnitude) {
            this.weights = weights;
            this.error = error;
            this.range = range;
            this.magnitude = magnitude;
        }

        Form within(Interval known) {
            // Both are disjoint only on the side of a fork that no point takes.
            Interval common = range.intersect(known);
            return new Form(weights, error, common.isEmpty() ? known : common, magnitude);
        }
    }

    static final Form ZERO = new Form(new double[1], 0, Interval.ZERO, 0);

    /** The coefficients of an atom, which start at a term, and a bound of the sum of their magnitudes. */
    private record Atom(int from, Coefficients coefficients, double magnitude) {}

    private static final class Coefficients {
        final double[] values;

        Coefficients(double... values) {
            this.values = values;
        }
    }

    private static final Coefficients UNIT = new Coefficients(1);

    private final List<Atom> atoms = new ArrayList<>(List.of(new Atom(0, UNIT, 1)));
    private final List<Factor> pending = new ArrayList<>();
    private Basis basis;
    private double largest = 1;

    Atoms(Basis basis) {
        this.basis = basis;
    }

    /** Returns the number of terms: those of the arguments, and the generators that were added. */
    int terms() {
        return basis.size() + pending.size();
    }

    Basis basis() {
        basis = basis.withGenerators(pending);
        pending.clear();
        return basis;
    }

    /** Returns the form of a row on a start of {@link #basis}. Its error becomes the last generator. */
    Form add(Polynomial row) {
        double[] coefficients = row.coefficients();
        double center = coefficients[0];
        coefficients[0] = 0;
        double[] weights = new double[row.spread() > 0 ? atoms.size() + 1 : 1];
        weights[0] = center;
        if (row.spread() > 0) {
            weights[atoms.size()] = 1;
            atoms.add(new Atom(0, new Coefficients(coefficients), row.spread()));
            largest = Math.max(largest, row.spread());
        }
        Form form = new Form(weights, 0, row.range(), Rounding.addUp(Math.abs(center), row.spread()));
        return row.error() > 0 ? withGenerator(form, row.error(), row.range()) : form;
    }

    /** Returns the form plus a multiple of a new generator, for a value in the range. */
    Form withGenerator(Form form, double radius, Interval range) {
        double[] weights = Arrays.copyOf(form.weights, atoms.size() + 1);
        weights[atoms.size()] = radius;
        atoms.add(new Atom(terms(), UNIT, 1));
        pending.add(Factor.continuous());
        return new Form(weights, form.error, range, Rounding.addUp(form.magnitude, radius));
    }

    /** Encloses what the neuron's activation is applied to. */
    Form sum(Neuron neuron, Form[] values) {
        double bias = neuron.bias();
        int length = 1;
        for (int i = 0; i < neuron.size(); i++) {
            length = Math.max(length, values[neuron.source(i)].weights.length);
        }
        double[] sum = new double[length];
        sum[0] = bias;
        double magnitude = Math.abs(bias);
        double error = 0;
        double lower = bias;
        double upper = bias;
        double extent = magnitude;
        for (int i = 0; i < neuron.size(); i++) {
            Form value = values[neuron.source(i)];
            double weight = neuron.weight(i);
            if (value != ZERO && weight != 0) {
                addScaled(sum, 0, weight, value.weights);
                magnitude += Math.abs(weight) * value.magnitude;
                error += Math.abs(weight) * value.error;
                double a = weight * value.range.lower();
                double b = weight * value.range.upper();
                lower += a < b ? a : b;
                upper += a < b ? b : a;
                extent += Math.abs(a) + Math.abs(b);
            }
        }
        int depth = neuron.size() + 2;
        double drift = neuron.isExact() ? 0 : drift(neuron, values);
        // A weight that underflows is still multiplied by its atom.
        error = Rounding.inflate(error + Rounding.sumError(magnitude, depth) + largest * Double.MIN_NORMAL, depth + 2);
        error = Rounding.addUp(error, drift);
        double slack = Rounding.addUp(Rounding.sumError(extent, depth), drift);
        Interval range = Double.isFinite(slack)
                ? Interval.of(Rounding.addDown(lower, -slack), Rounding.addUp(upper, slack))
                : Interval.ENTIRE;
        return new Form(sum, error, range, Rounding.inflate(magnitude, 2 * depth) + largest * Double.MIN_NORMAL);
    }

    /** Bounds how far the errors of a neuron's constants move its sum. */
    private static double drift(Neuron neuron, Form[] values) {
        double drift = neuron.biasError();
        for (int i = 0; i < neuron.size(); i++) {
            Form value = values[neuron.source(i)];
            drift += neuron.weightError(i) * (value.magnitude + value.error);
        }
        return Rounding.inflate(drift, neuron.size() + 3) + Double.MIN_NORMAL;
    }

    private static void addScaled(double[] sum, int from, double weight, double[] row) {
        if (from == 0) {
            // The compiler vectorises this loop, but not one with an offset.
            for (int i = 0; i < row.length; i++) {
                sum[i] += weight * row[i];
            }
        } else {
            sum[from] += weight * row[0];
        }
    }

    /** Returns the form with a range that treats the atoms as independent, which is quick. */
    Form roughlyBounded(Form form) {
        double radius = form.error;
        for (int i = 1; i < form.weights.length; i++) {
            radius += Math.abs(form.weights[i]) * atoms.get(i).magnitude;
        }
        radius = Rounding.inflate(radius, form.weights.length + 1) + Double.MIN_NORMAL;
        return form.within(Interval.around(form.weights[0], radius));
    }

    /** Returns the form with a range from the terms of its polynomial. */
    Form bounded(Form form) {
        double[] coefficients = coefficients(form);
        double radius = errorOfCoefficients(form);
        for (int i = 1; i < coefficients.length; i++) {
            radius += Math.abs(coefficients[i]);
        }
        return form.within(Interval.around(coefficients[0], Rounding.inflate(radius, coefficients.length)));
    }

    double[] coefficients(Form form) {
        double[] coefficients = new double[terms()];
        for (int i = 0; i < form.weights.length; i++) {
            if (form.weights[i] != 0) {
                addScaled(coefficients, atoms.get(i).from, form.weights[i], atoms.get(i).coefficients.values);
            }
        }
        return coefficients;
    }

    /** Returns how far the value may lie from the polynomial of {@link #coefficients}. */
    double errorOfCoefficients(Form form) {
        return Rounding.addUp(form.error, Rounding.sumError(form.magnitude, form.weights.length + 1));
    }

    Polynomial row(Form form) {
        return Polynomial.of(basis(), coefficients(form), errorOfCoefficients(form), form.range);
    }
}
