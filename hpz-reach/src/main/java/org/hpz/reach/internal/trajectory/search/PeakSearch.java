package org.hpz.reach.internal.trajectory.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.trajectory.integrate.Arc;
import org.hpz.reach.internal.trajectory.integrate.Moment;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/** Finds the time within a property's window at which a run in continuous time comes nearest to breaking it. */
final class PeakSearch {
    /** Each arc is looked at in so many equal pieces. */
    private static final int PIECES = 4;

    /** Golden sections, which leave about a millionth of an arc. */
    private static final int SECTIONS = 28;

    private static final double GOLDEN = 0.3819660112501051;

    /** This share of an arc is surely on the other side of a peak. */
    private static final double ASIDE = 1e-5;

    /** Times within this share of a span may differ only by the error of integration. */
    private static final double BLUR = 1e-9;

    /** The digits of a span up to which a time is rounded. */
    private static final int MAX_DIGITS = 9;

    private final Tape tape;
    private final int[] schedule;
    private final Test violation;
    private final Property.During during;
    private final int variables;
    private final int clock;
    private final double from;
    private final double to;
    private final double spacing;
    private final double[] values;
    private final double[] adjoints;

    // What the last search found.
    private double best;
    private int span;
    private @Nullable Moment moment;
    private double time;
    private boolean broken;
    private int undefinedSpan;
    private double undefinedTime;

    /** A piece of an arc in which the margin may rise to some height. */
    private record Bracket(int span, int arc, double low, double high, double height) {}

    /** Takes the tape of a violation. */
    PeakSearch(ModelData model, Property property, Tape tape, Test violation) {
        this.tape = tape;
        this.violation = violation;
        schedule = tape.schedule(List.of(violation));
        during = Objects.requireNonNull(property.during());
        variables = model.variables();
        clock = model.timeVariable();
        from = Timing.nearest(during.from());
        to = Timing.nearest(during.to());
        spacing = Timing.nearest(model.time().step());
        values = new double[tape.size()];
        adjoints = new double[tape.size()];
    }

    /** Returns the greatest margin of the violation in some spans, or minus infinity if the run has no time in the window there. */
    double search(Rollout run, int first, int last) {
        best = Double.NEGATIVE_INFINITY;
        broken = false;
        undefinedSpan = -1;
        if (first == 0 && from == 0 && run.reached() >= 0) {
            Arrays.fill(values, 0);
            run.loadState(0, values);
            note(margin(), 0, null);
        }
        List<Bracket> brackets = new ArrayList<>();
        for (int k = Math.max(1, first); k <= Math.min(last, run.attempted()); k++) {
            List<Arc> arcs = run.span(k - 1).arcs();
            for (int arc = 0; arc < arcs.size(); arc++) {
                scan(arcs.get(arc), k, arc, brackets);
            }
        }
        for (Bracket bracket : brackets) {
            if (bracket.height > best) {
                refine(run.span(bracket.span - 1).arcs().get(bracket.arc), bracket);
            }
        }
        return best;
    }

    private void scan(Arc arc, int k, int index, List<Bracket> brackets) {
        double slack = 4 * Math.ulp(to);
        if (arc.time() > to + slack || arc.time() + arc.length() < from - slack) {
            return;
        }
        if (arc.length() == 0) {
            note(margin(arc, 0), k, new Moment(index, 0));
            return;
        }
        double low = Math.min(1, Math.max(0, (from - arc.time()) / arc.length()));
        double piece = Math.max(0, Math.min(1, (to - arc.time()) / arc.length()) - low) / PIECES;
        double[] margins = new double[PIECES + 1];
        for (int i = 0; i <= PIECES; i++) {
            margins[i] = margin(arc, low + i * piece);
            // The end is the start of the next arc, where it moves with an event.
            if (low + i * piece < 1) {
                note(margins[i], k, new Moment(index, low + i * piece));
            }
        }
        for (int i = 0; i <= PIECES; i++) {
            int left = Math.max(0, i - 1);
            int right = Math.min(PIECES, i + 1);
            double height = 2 * margins[i] - Math.min(margins[left], margins[right]);
            if (margins[i] >= Math.max(margins[left], margins[right]) && height > best) {
                brackets.add(new Bracket(k, index, low + left * piece, low + right * piece, height));
            }
        }
    }

    private void refine(Arc arc, Bracket bracket) {
        double near = bracket.low;
        double far = bracket.high;
        double middle = near + GOLDEN * (far - near);
        double atMiddle = margin(arc, middle);
        for (int i = 0; i < SECTIONS; i++) {
            double probe = middle + GOLDEN * (far - middle);
            double atProbe = margin(arc, probe);
            if (atProbe > atMiddle) {
                near = middle;
                middle = probe;
                atMiddle = atProbe;
            } else {
                far = near;
                near = probe;
            }
        }
        note(margin(arc, middle), bracket.span, new Moment(bracket.arc, middle));
    }

    private double margin(Arc arc, double share) {
        arc.point(share, values);
        values[clock] = Math.max(from, Math.min(to, values[clock]));
        return margin();
    }

    private double margin() {
        tape.evaluate(schedule, values);
        return PointConditions.margin(violation, values);
    }

    /** Takes the margin of the point that was evaluated last. */
    private void note(double margin, int k, @Nullable Moment where) {
        int truth = PointConditions.decide(violation, values);
        if (margin > best || (margin == best && !broken && truth == PointConditions.HOLDS)) {
            best = margin;
            span = k;
            moment = where;
            time = values[clock];
            broken = truth == PointConditions.HOLDS;
        }
        if (truth == PointConditions.UNDEFINED && (undefinedSpan < 0 || undefinedSpan == k)) {
            undefinedSpan = k;
            undefinedTime = values[clock];
        }
    }

    /** Returns the span of the peak if the property is broken there, or -1. */
    int brokenAt() {
        return broken ? span : -1;
    }

    /** Returns the first span in which the condition was undefined, or -1. */
    int undefinedAt() {
        return undefinedSpan;
    }

    /** Returns a time in that span at which it was. */
    Expr undefinedTime() {
        return exact(undefinedTime);
    }

    /** Returns the place of the peak in its span, or null if it is the start. */
    @Nullable
    Moment moment() {
        return moment;
    }

    /**
     * Writes the gradient of the peak in all variables, and returns its span. Where one comparison rises as another falls, the
     * peak moves in time, so their gradients are mixed until time has no effect.
     */
    int slope(Rollout run, double[] weights) {
        Moment place = moment;
        if (place == null) {
            Arrays.fill(values, 0);
            run.loadState(0, values);
            margin();
            System.arraycopy(gradient(), 0, weights, 0, variables);
            return 0;
        }
        Arc arc = run.span(span - 1).arcs().get(place.arc());
        margin(arc, place.share());
        System.arraycopy(gradient(), 0, weights, 0, variables);
        margin(arc, place.share() - ASIDE);
        double[] before = gradient();
        margin(arc, place.share() + ASIDE);
        double[] after = gradient();
        double rise = arc.slope(place.share(), before);
        double fall = -arc.slope(place.share(), after);
        for (int i = 0; i < variables && rise > 0 && fall > 0 && place.share() > 0; i++) {
            weights[i] = (fall * before[i] + rise * after[i]) / (rise + fall);
        }
        return span;
    }

    private double[] gradient() {
        Arrays.fill(adjoints, 0);
        Test.Sign sign = PointConditions.critical(violation, values);
        if (sign != null) {
            adjoints[sign.slot()] = PointConditions.direction(sign, values[sign.slot()]);
            tape.pullBack(schedule, values, adjoints);
        }
        return Arrays.copyOf(adjoints, variables);
    }

    /** Returns the shortest decimal near the peak that keeps half of its margin, or an end of the window as it was written. */
    Expr time(Rollout run) {
        double blur = BLUR * spacing;
        for (int digits = 0; digits <= MAX_DIGITS && broken && from < to; digits++) {
            for (BigDecimal decimal : List.of(
                    rounded(time, digits, RoundingMode.HALF_EVEN),
                    rounded(time - blur, digits, RoundingMode.FLOOR),
                    rounded(time + blur, digits, RoundingMode.CEILING))) {
                double near = decimal.doubleValue();
                // A time at a jump would leave open which side of it is meant.
                if (near >= from
                        && near <= to
                        && keepsMargin(run, Math.max(0, near - blur))
                        && keepsMargin(run, Math.min(to, near + blur))) {
                    return near == from || near == to ? exact(near) : Expr.number(decimal);
                }
            }
        }
        return exact(time);
    }

    private Expr exact(double near) {
        double blur = BLUR * spacing;
        return near <= from + blur
                ? during.from()
                : near >= to - blur ? during.to() : Expr.number(rounded(near, MAX_DIGITS, RoundingMode.HALF_EVEN));
    }

    private BigDecimal rounded(double value, int digits, RoundingMode mode) {
        int scale = digits - (int) Math.ceil(Math.log10(spacing));
        BigDecimal decimal = BigDecimal.valueOf(value).setScale(scale, mode).stripTrailingZeros();
        return decimal.scale() < 0 ? decimal.setScale(0, RoundingMode.UNNECESSARY) : decimal;
    }

    private boolean keepsMargin(Rollout run, double at) {
        int k = Math.max(0, (int) Math.ceil(at / spacing - BLUR / 2) - 1);
        Arc found = null;
        for (Arc arc : k < run.attempted() ? run.span(k).arcs() : List.<Arc>of()) {
            found = arc.length() > 0 && arc.time() <= at && at <= arc.time() + arc.length() * (1 + BLUR) ? arc : found;
        }
        return found != null
                && margin(found, (at - found.time()) / found.length()) >= best / 2
                && PointConditions.decide(violation, values) == PointConditions.HOLDS;
    }
}
