package org.hpz.reach.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * Some results of a {@link Relaxation}, with the gates that they go through. It holds until the relaxation is narrowed again.
 * Threads may share it, each with arrays of its own for the passes.
 */
public final class Cone {
    /** Covers all that underflow can take from a pass, since no value is beyond {@link Relaxation#LARGEST}. */
    private static final double UNDERFLOW = 1e-150;

    final Relaxation relaxation;
    final int[] results;

    /** In rising order, without the columns. */
    final int[] gates;

    private final int size;
    private final boolean curved;

    Cone(Relaxation relaxation, int[] results, int[] gates) {
        this.relaxation = relaxation;
        this.results = results;
        this.gates = gates;
        int operands = 0;
        boolean anyCurve = false;
        for (int index : gates) {
            Gate gate = relaxation.circuit.gates[index];
            boolean computed = relaxation.forms[index] == Relaxation.COMPUTED;
            operands += computed ? gate.operands().length : 0;
            anyCurve |= computed && !(gate instanceof Gate.Sum);
        }
        this.size = relaxation.circuit.columns + gates.length + operands;
        this.curved = anyCurve;
    }

    /** Returns about the nanoseconds of one pass. */
    public int work() {
        return 6 * size;
    }

    /** Returns whether its bounds depend on the place at which they are to be close. */
    public boolean isCurved() {
        return curved;
    }

    /** Returns the number of the circuit's gates. */
    public int gates() {
        return relaxation.ranges.length;
    }

    /** Returns an array with an entry for each gate, for the passes. */
    public double[] newArray() {
        return new double[relaxation.ranges.length];
    }

    /** Bounds a weighted sum of the results by their ranges. */
    public double rangeBound(double[] weights) {
        double sum = 0;
        for (int i = 0; i < results.length; i++) {
            Interval range = relaxation.ranges[results[i]];
            sum = Rounding.addUp(sum, Rounding.multiplyUp(weights[i], weights[i] > 0 ? range.upper() : range.lower()));
        }
        return sum;
    }

    /**
     * Bounds a weighted sum of the results, by a pass backward that replaces each gate by one facet of its envelope.
     *
     * @param near values of the gates at which the facets are to be close, or null for those that err least on the whole
     * @param adjoints gets the weight that each gate had
     */
    public AffineBound bound(double[] weights, double @Nullable [] near, double[] adjoints) {
        Pass pass = new Pass(adjoints);
        for (int i = 0; i < results.length; i++) {
            pass.add(results[i], weights[i]);
        }
        for (int place = gates.length - 1; place >= 0; place--) {
            if (adjoints[gates[place]] != 0) {
                pass.replace(gates[place], adjoints[gates[place]], near);
            }
        }
        return pass.result();
    }

    /** Returns a bound between two of the same value, with a share of the second. */
    public AffineBound blend(AffineBound first, AffineBound second, double share) {
        // Both shares are multiples of 2^-20, so that they add up to 1 exactly.
        double other = Math.rint(Math.max(0, Math.min(1, share)) * 0x1p20) * 0x1p-20;
        double[] slopes = new double[first.slopes.length];
        double magnitude = Math.abs(first.constant) + Math.abs(second.constant);
        for (int j = 0; j < slopes.length; j++) {
            slopes[j] = (1 - other) * first.slopes[j] + other * second.slopes[j];
            magnitude += (Math.abs(first.slopes[j]) + Math.abs(second.slopes[j])) * relaxation.sizes[j];
        }
        return rounded(slopes, (1 - other) * first.constant + other * second.constant, magnitude, 2);
    }

    private static AffineBound rounded(double[] slopes, double constant, double magnitude, int depth) {
        return Double.isFinite(constant) && Double.isFinite(magnitude)
                ? new AffineBound(slopes, Rounding.addUp(constant, Rounding.sumError(magnitude, depth) + UNDERFLOW))
                : new AffineBound(new double[slopes.length], Double.POSITIVE_INFINITY);
    }

    /** Keeps "the sum is at most the weighted gates plus the constant" true, but for one rounding of each term of the magnitude. */
    private final class Pass {
        private final double[] adjoints;
        private final double[] sizes = relaxation.sizes;
        private double constant;
        private double magnitude;

        Pass(double[] adjoints) {
            this.adjoints = adjoints;
            Arrays.fill(adjoints, 0, relaxation.circuit.columns, 0);
            for (int gate : gates) {
                adjoints[gate] = 0;
            }
        }

        void add(int gate, double weight) {
            if (weight != 0) {
                double sum = adjoints[gate] + weight;
                adjoints[gate] = sum;
                magnitude += (Math.abs(weight) + Math.abs(sum)) * sizes[gate];
            }
        }

        private void addConstant(double term) {
            constant += term;
            magnitude += Math.abs(term) + Math.abs(constant);
        }

        private void addRange(Interval range, double weight) {
            addConstant(weight * (weight > 0 ? range.upper() : range.lower()));
        }

        void replace(int index, double weight, double @Nullable [] near) {
            int form = relaxation.forms[index];
            Gate gate = relaxation.circuit.gates[index];
            if (form >= 0) {
                add(form, weight);
            } else if (form == Relaxation.RANGE) {
                addRange(relaxation.ranges[index], weight);
            } else if (gate instanceof Gate.Sum sum) {
                addRange(sum.offset, weight);
                addConstant(Math.abs(weight) * relaxation.slacks[index]);
                for (int i = 0; i < sum.in.length; i++) {
                    add(sum.in[i], weight * sum.middles[i]);
                }
            } else if (gate instanceof Gate.Product product) {
                replaceProduct(product.in[0], product.in[1], weight, near);
            } else {
                int argument = gate.operands()[0];
                Envelope.Side side = weight > 0 ? relaxation.envelope(index).above : relaxation.envelope(index).below;
                int line = near == null ? 0 : side.lineAt(near[argument]);
                add(argument, Math.abs(weight) * side.slopes[line]);
                addConstant(Math.abs(weight) * side.intercepts[line]);
            }
        }

        /** Writes x y as b x + a y - a b + (x - a)(y - b). At a corner (a, b), the last term has one sign: McCormick's facets. */
        private void replaceProduct(int first, int second, double weight, double @Nullable [] near) {
            Interval x = relaxation.ranges[first];
            Interval y = relaxation.ranges[second];
            double a;
            double b;
            if (near == null) {
                a = 0.5 * x.lower() + 0.5 * x.upper();
                b = 0.5 * y.lower() + 0.5 * y.upper();
                double rest = Math.max(x.upper() - a, a - x.lower()) * Math.max(y.upper() - b, b - y.lower());
                addConstant(Math.abs(weight) * (Rounding.inflate(rest, 4) + Double.MIN_NORMAL));
            } else {
                double towards = weight > 0 ? y.upper() : y.lower();
                double away = weight > 0 ? y.lower() : y.upper();
                boolean low = Math.abs((near[first] - x.lower()) * (near[second] - towards))
                        <= Math.abs((near[first] - x.upper()) * (near[second] - away));
                a = low ? x.lower() : x.upper();
                b = low ? towards : away;
            }
            double slope = weight * b;
            add(first, slope);
            add(second, weight * a);
            addConstant(-slope * a);
            magnitude += Math.abs(slope * a);
        }

        AffineBound result() {
            return rounded(Arrays.copyOf(adjoints, relaxation.circuit.columns), constant, magnitude, 1);
        }
    }

    /**
     * Evaluates the gates at a point of the columns, in plain floating point. Each takes the side of its envelope that its adjoint
     * prefers, so this is the point of the relaxation that lies furthest in the adjoints' direction.
     */
    public void evaluate(double[] columns, double[] adjoints, double[] values) {
        System.arraycopy(columns, 0, values, 0, columns.length);
        for (int index : gates) {
            int form = relaxation.forms[index];
            Interval range = relaxation.ranges[index];
            double value = form >= 0
                    ? values[form]
                    : form == Relaxation.RANGE
                            ? lean(range.lower(), range.upper(), adjoints[index])
                            : computed(index, adjoints[index], values);
            values[index] = value < range.lower() ? range.lower() : value > range.upper() ? range.upper() : value;
        }
    }

    private double computed(int index, double adjoint, double[] values) {
        Gate gate = relaxation.circuit.gates[index];
        if (gate instanceof Gate.Sum sum) {
            double value = lean(sum.offset.lower(), sum.offset.upper(), adjoint);
            for (int i = 0; i < sum.in.length; i++) {
                value += sum.middles[i] * values[sum.in[i]];
            }
            return value;
        }
        int[] in = gate.operands();
        double first = values[in[0]];
        if (!(gate instanceof Gate.Product)) {
            Envelope envelope = relaxation.envelope(index);
            return lean(
                    adjoint > 0 ? 0 : -envelope.below.at(first), adjoint < 0 ? 0 : envelope.above.at(first), adjoint);
        }
        double second = values[in[1]];
        Interval x = relaxation.ranges[in[0]];
        Interval y = relaxation.ranges[in[1]];
        double under = Math.min((first - x.lower()) * (second - y.lower()), (x.upper() - first) * (y.upper() - second));
        double over = Math.min((first - x.lower()) * (y.upper() - second), (x.upper() - first) * (second - y.lower()));
        return first * second + (adjoint == 0 ? 0 : lean(-under, over, adjoint));
    }

    private static double lean(double lower, double upper, double adjoint) {
        return adjoint > 0 ? upper : adjoint < 0 ? lower : 0.5 * lower + 0.5 * upper;
    }

    /** Returns the results among the values of all gates. */
    public double[] results(double[] values) {
        double[] point = new double[results.length];
        for (int i = 0; i < point.length; i++) {
            point[i] = values[results[i]];
        }
        return point;
    }

    public List<Interval> ranges() {
        return Arrays.stream(results).mapToObj(relaxation::range).toList();
    }
}
