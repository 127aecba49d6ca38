package org.hpz.reach.internal.enclosure;

import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.IntervalFunctions;

/** A smooth function of one argument, with its Taylor series. */
public interface Curve {
    /** Encloses the values on the part of the interval where the function is defined. */
    Interval range(Interval x);

    /** Returns true only if all derivatives exist on the whole interval. */
    boolean isSmoothOn(Interval x);

    /** Encloses the Taylor coefficients 0 to {@code order} at every point of an interval on which it is smooth. */
    Interval[] series(Interval x, int order);

    /** Returns true only if no derivative changes its sign on an interval where the function is smooth. */
    boolean keepsSigns();

    /** The power x^exponent. */
    record Power(Interval exponent) implements Curve {
        public static final Power RECIPROCAL = new Power(Interval.point(-1));

        @Override
        public Interval range(Interval x) {
            return IntervalFunctions.power(x, exponent);
        }

        @Override
        public boolean isSmoothOn(Interval x) {
            return x.lower() > 0 || (x.upper() < 0 && equals(RECIPROCAL));
        }

        @Override
        public Interval[] series(Interval x, int order) {
            return binomial(range(x), x, exponent, order);
        }

        @Override
        public boolean keepsSigns() {
            return true;
        }
    }

    /** An elementary function. */
    record Named(Elementary function) implements Curve {
        private static final Interval HALF = Interval.point(0.5);

        @Override
        public Interval range(Interval x) {
            return function.range(x);
        }

        @Override
        public boolean isSmoothOn(Interval x) {
            return function == Elementary.SQRT ? x.lower() > 0 : function.isDefinedOn(x);
        }

        @Override
        public boolean keepsSigns() {
            return function == Elementary.EXP || function == Elementary.LOG || function == Elementary.SQRT;
        }

        @Override
        public Interval[] series(Interval x, int order) {
            Interval value = range(x);
            return switch (function) {
                case SQRT -> binomial(value, x, HALF, order);
                case LOG ->
                    integral(value, binomial(Interval.ONE.dividedBy(x), x, Power.RECIPROCAL.exponent(), order - 1));
                case EXP -> periodic(value, value, 1, order);
                case SIN -> periodic(value, Elementary.COS.range(x), -1, order);
                case COS -> periodic(value, Elementary.SIN.range(x).negate(), -1, order);
                case TAN -> riccati(value, Interval.ZERO, 1, Interval.ONE, order);
                case TANH -> riccati(value, Interval.ZERO, -1, Interval.ONE, order);
                case SIGMOID -> riccati(value, HALF, -1, Interval.point(0.25), order);
                case ATAN -> integral(value, slopeOfAtan(x, order - 1));
            };
        }

        /** The series of a solution of y'' = sign y. */
        private static Interval[] periodic(Interval value, Interval slope, int sign, int order) {
            Interval[] series = new Interval[order + 1];
            series[0] = value;
            for (int k = 1; k <= order; k++) {
                series[k] = k == 1 ? slope : series[k - 2].dividedBy(Interval.point(sign * k * (k - 1.0)));
            }
            return series;
        }

        /** The series of a solution of y' = peak + sign (y - middle)^2. */
        private static Interval[] riccati(Interval value, Interval middle, int sign, Interval peak, int order) {
            Interval[] series = new Interval[order + 1];
            series[0] = value.minus(middle);
            for (int k = 0; k < order; k++) {
                Interval square = k % 2 == 0 ? series[k / 2].power(2) : Interval.ZERO;
                for (int j = 0; 2 * j < k; j++) {
                    square = square.plus(series[j].times(series[k - j]).times(2));
                }
                series[k + 1] =
                        square.times(sign).plus(k == 0 ? peak : Interval.ZERO).dividedBy(Interval.point(k + 1));
            }
            series[0] = value;
            return series;
        }

        /** The series of 1 / (1 + x^2), whose coefficient k is in size at most k + 1 times its value to the power 1 + k/2. */
        private static Interval[] slopeOfAtan(Interval x, int order) {
            Interval[] series = new Interval[order + 1];
            Interval value = Interval.ONE.dividedBy(Interval.ONE.plus(x.power(2)));
            series[0] = value;
            for (int k = 1; k <= order; k++) {
                Interval sum = x.times(2).times(series[k - 1]).plus(k > 1 ? series[k - 2] : Interval.ZERO);
                Interval size = IntervalFunctions.sqrt(value).power(k + 2).times(k + 1);
                series[k] = sum.times(value).negate().intersect(size.times(Interval.UNIT));
            }
            return series;
        }

        private static Interval[] integral(Interval value, Interval[] slope) {
            Interval[] series = new Interval[slope.length + 1];
            series[0] = value;
            for (int k = 1; k < series.length; k++) {
                series[k] = slope[k - 1].dividedBy(Interval.point(k));
            }
            return series;
        }
    }

    private static Interval[] binomial(Interval value, Interval x, Interval exponent, int order) {
        Interval[] series = new Interval[order + 1];
        series[0] = value;
        for (int k = 1; k <= order; k++) {
            series[k] =
                    series[k - 1].times(exponent.minus(Interval.point(k - 1))).dividedBy(x.times(k));
        }
        return series;
    }
}
