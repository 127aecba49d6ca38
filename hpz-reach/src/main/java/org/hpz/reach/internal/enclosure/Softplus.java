package org.hpz.reach.internal.enclosure;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network.Activation;

/** The activation log(1 + exp(x)), whose slope is the sigmoid. */
public enum Softplus implements Curve {
    CURVE;

    @Override
    public Interval range(Interval x) {
        return Activation.SOFTPLUS.apply(Arithmetic.intervals(), x);
    }

    @Override
    public boolean isSmoothOn(Interval x) {
        return true;
    }

    @Override
    public Interval[] series(Interval x, int order) {
        Interval[] slope = new Curve.Named(Elementary.SIGMOID).series(x, order);
        Interval[] series = new Interval[order + 1];
        Arrays.setAll(series, k -> k == 0 ? range(x) : slope[k - 1].dividedBy(Interval.point(k)));
        return series;
    }

    @Override
    public boolean keepsSigns() {
        return false;
    }
}
