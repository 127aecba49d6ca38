package org.hpz.reach.internal.flow.term;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/** A series in intervals. Each convolution is summed in plain floating point, and its rounding is bounded at once. */
final class IntervalSeries extends TimeSeries<Interval> {
    IntervalSeries(Field field, List<Interval> box, List<Interval> values) {
        super(field, Arithmetic.intervals(), box, values);
    }

    @Override
    @Nullable
    Interval convolution(@Nullable Object[] a, @Nullable Object[] b, int from, int to, int k, boolean ramp) {
        double lower = 0;
        double upper = 0;
        double magnitude = 0;
        int count = 0;
        for (int j = from; j <= to; j++) {
            Interval x = at(a, j);
            Interval y = at(b, k - j);
            if (x != null && y != null) {
                double weight = ramp ? (double) j / k : 1;
                double p = x.lower() * y.lower();
                double q = x.lower() * y.upper();
                double r = x.upper() * y.lower();
                double s = x.upper() * y.upper();
                double least = weight * Math.min(Math.min(p, q), Math.min(r, s));
                double most = weight * Math.max(Math.max(p, q), Math.max(r, s));
                lower += least;
                upper += most;
                magnitude += Math.max(-least, most);
                count++;
            }
        }
        if (count == 0) {
            return null;
        }
        // Beside the sum there are the product, the weight, and the last addition here.
        double error = Rounding.sumError(magnitude, count + 5);
        return Double.isFinite(2 * magnitude) ? Interval.of(lower - error, upper + error) : Interval.ENTIRE;
    }
}
