package org.hpz.reach.internal.flow.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.InputEffect;
import org.hpz.reach.internal.flow.term.IntervalSeries;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * A box that holds all solutions of a field from some box, for as long as their Taylor series is accurate.
 *
 * <p>The proof is that of Corliss and Rihm: if the series at the start, with its last term taken on the whole box, stays in the
 * box's interior, then no solution can be the first to reach its boundary.
 */
public final class Tube implements Corridor {
    /** A step may add this share of the last one's errors, since those come from the set's size and would hide anything less. */
    private static final double HIDDEN = 0.03;

    /** A stiff field's rates are wide on a box although the set does not grow, so beyond the set's radius they count by this share. */
    private static final double SPREADING = 0.1;

    /** The first guess at the box is wider by this share of the motion, and by so many times the allowed error. */
    private static final double MOTION_MARGIN = 0.02;

    private static final double ERROR_MARGIN = 4;

    /** A step that has to shrink below this share is worth a new box, which then is smaller too. */
    private static final double KEPT_SHARE = 0.7;

    /** The highest order is this, and one more for each so many bits that the allowed error lies below the magnitude. */
    private static final int LEAST_ORDER = 4;

    private static final double BITS_PER_ORDER = 2.6;

    /** Varying inputs ask for no more steps in a span than this, divided by the tolerance. A set that starts as a point would. */
    private static final double INPUT_STEPS = 4;

    /** Inflated errors shorten the next step to no less than this share. */
    private static final double SLOWING = 0.4;

    /** The nominal work of a term, and of a product in a convolution, in intervals. */
    private static final int TERM_WORK = 40;

    private static final int PRODUCT_WORK = 4;

    private final Field field;
    private final List<Interval> start;
    private final IntervalSeries series;
    private final double[] scales;
    private final double[] allowed;
    private final Pace pace;
    private final int highest;
    private double steady = Double.POSITIVE_INFINITY;
    private double length;
    private int order;
    private List<Interval> box;
    private IntervalSeries over;
    private double[] deviation;
    private long work;

    private Tube(
            Field field,
            List<Interval> start,
            IntervalSeries series,
            double wanted,
            Pace pace,
            double[] errors,
            double[] radii) {
        this.field = field;
        this.start = start;
        this.series = series;
        this.pace = pace;
        this.length = wanted;
        this.box = start;
        this.over = series;
        this.deviation = new double[start.size()];
        this.scales = new double[field.size()];
        this.allowed = new double[field.size()];
        double largest = 0;
        for (int i = 0; i < scales.length; i++) {
            largest = Math.max(largest, series.magnitude(i, 0));
        }
        double ratio = 1;
        for (int i = 0; i < scales.length; i++) {
            Interval now = series.coefficient(i, 0);
            Interval motion = series.coefficient(i, 1).times(wanted);
            double magnitude = now.magnitude() + motion.magnitude();
            double radius =
                    now.radius() + Math.min(motion.radius(), Math.max(now.radius(), motion.radius() * SPREADING));
            scales[i] = Pace.scale(Math.max(radius, radii[field.variable(i)]), magnitude, largest);
            allowed[i] = Math.max(pace.local() * scales[i], pace.accuracy() * magnitude)
                    + (errors.length == 0 ? 0 : HIDDEN * errors[field.variable(i)]);
            ratio = series.magnitude(i, 2) == 0 ? ratio : Math.max(ratio, magnitude / allowed[i]);
        }
        this.highest =
                (int) Math.min(Field.MAX_ORDER, LEAST_ORDER + Math.max(10, Math.getExponent(ratio)) / BITS_PER_ORDER);
    }

    /**
     * Returns the tube for a time from a shortest up to a wanted one, or null if none is found.
     *
     * @param span the time between two instants
     * @param errors those that the last step has made, by variable, or none
     * @param radii the least that the set's radius counts as, by variable
     */
    public static @Nullable Tube of(
            Field field,
            List<Interval> start,
            Interval times,
            double span,
            Pace pace,
            double[] errors,
            double[] radii) {
        IntervalSeries series = field.seriesOn(start);
        if (series == null) {
            return null;
        }
        Tube tube = new Tube(field, start, series, times.upper(), pace, errors, radii);
        InputEffect effect = field.inputEffect();
        if (effect != null && !tube.heedInputs(effect, span)) {
            return null;
        }
        int terms = 2;
        while (terms < tube.highest - 1 && !(tube.fits(series, terms, true) && tube.fits(series, terms - 1, true))) {
            terms++;
        }
        tube.length = tube.longest(series, terms, true);
        return tube.validate(terms, times.lower()) ? tube : null;
    }

    /** Shortens the step until the error from varying inputs is within the tolerance of their effect, and guesses at that error. */
    private boolean heedInputs(InputEffect effect, double span) {
        InputEffect.Sizes sizes = effect.sizesOn(start);
        if (sizes == null) {
            return false;
        }
        double push = 0;
        double second = Double.MIN_NORMAL;
        for (int i = 0; i < scales.length; i++) {
            push = Math.max(push, sizes.push[field.variable(i)] / scales[i]);
            second = Math.max(second, sizes.second[field.variable(i)] / scales[i]);
        }
        double longest = Math.max(pace.tolerance() * push / second, Math.sqrt(pace.local() / second));
        length = Math.min(length, Math.max(longest, span * pace.tolerance() / INPUT_STEPS));
        for (int v = 0; v < deviation.length; v++) {
            deviation[v] = length * (sizes.first[v] + length * sizes.second[v]);
        }
        return true;
    }

    private static double size(IntervalSeries terms, int place, int k, boolean whole) {
        return whole ? terms.magnitude(place, k) : terms.radius(place, k);
    }

    /** Returns whether the terms of an order, or just their radii, are within the allowed errors. */
    private boolean fits(IntervalSeries terms, int k, boolean whole) {
        double power = 1;
        for (int j = 0; j < k; j++) {
            power *= length;
        }
        for (int i = 0; i < allowed.length; i++) {
            if (!(size(terms, i, k, whole) * power <= allowed[i])) {
                return false;
            }
        }
        return true;
    }

    /** Returns the time, up to the present length, for which they are. */
    private double longest(IntervalSeries terms, int k, boolean whole) {
        if (fits(terms, k, whole)) {
            return length;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < allowed.length; i++) {
            least = Math.min(least, allowed[i] / size(terms, i, k, whole));
        }
        return Math.min(length, StrictMath.pow(least, 1.0 / k));
    }

    private boolean validate(int first, double shortest) {
        int terms = first;
        for (int attempt = 0; length >= shortest; attempt++) {
            InputEffect effect = field.inputEffect();
            IntervalSeries found = field.seriesOn(guessBox(terms, attempt));
            if (found == null) {
                length /= 2;
                continue;
            }
            over = found;
            order = 2;
            while (order < highest && !(order > terms / 2 && fits(over, order, false))) {
                order++;
            }
            work += 2L * order * (TERM_WORK * field.terms() + PRODUCT_WORK * order * field.products());
            double accurate = longest(over, order, false);
            boolean near = accurate >= KEPT_SHARE * length;
            length = near ? accurate : Math.max(length / 4, Math.sqrt(accurate * length));
            double[] proved = effect == null || !near ? deviation : effect.deviation(box, length);
            work += effect == null ? 0 : 2L * effect.evaluations() * TERM_WORK * field.terms();
            deviation = proved == null ? deviation : proved;
            if (near && proved != null && staysInside()) {
                return length >= shortest;
            }
            length *= near && (proved == null || order <= terms + 1) ? KEPT_SHARE : 1;
            terms = Math.max(terms, order - 1);
        }
        return false;
    }

    private List<Interval> guessBox(int terms, int attempt) {
        box = new ArrayList<>(start);
        for (int i = 0; i < allowed.length; i++) {
            int v = field.variable(i);
            Interval range = series.sweep(i, terms, series.coefficient(i, terms), length);
            double margin =
                    MOTION_MARGIN * Math.max(0, range.width() - start.get(v).width())
                            + ERROR_MARGIN * (1 + attempt) * (allowed[i] + deviation[v] + Math.ulp(range.magnitude()));
            box.set(v, range.plus(Interval.around(0, margin)));
        }
        return box;
    }

    private boolean staysInside() {
        for (int i = 0; i < allowed.length; i++) {
            int v = field.variable(i);
            Interval range =
                    series.sweep(i, order, over.coefficient(i, order), length).plus(Interval.around(0, deviation[v]));
            if (!(box.get(v).isBounded()
                    && box.get(v).lower() < range.lower()
                    && range.upper() < box.get(v).upper())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double length() {
        return length;
    }

    /** Returns whether a much longer step might have been found. */
    public boolean isEasy() {
        return order < highest - 2;
    }

    /** Returns the nominal work since the last call. */
    public long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /**
     * Returns the series of a leaf within the start. Its first terms are rows, and the later ones, which vary little over the set, are intervals.
     *
     * @param leaf its values are all variables, with the mean of each varying input
     * @param duration at most the tube's length
     */
    @Override
    public Sweep sweep(LeafAlgebra algebra, ReachLeaf leaf, Polynomial duration) {
        int rows = rowOrder(duration.range().upper());
        List<Polynomial> found = new ArrayList<>(leaf.values());
        found.addAll(algebra.enclose(leaf, field.coefficients(rows)));
        ReachLeaf all = leaf.withValues(found);
        Basis basis = all.basis();
        long pairs = (long) Basis.completeSize(2 * basis.headFactorCount(), basis.order());
        work += rows
                * (field.terms() * (150 + 2L * basis.size())
                        + field.products() * (rows + 1L) * (120 + 2L * basis.size() + pairs) / 2);
        List<@Nullable Motion> motions = new ArrayList<>(Collections.nCopies(start.size(), null));
        for (int i = 0; i < allowed.length; i++) {
            int v = field.variable(i);
            List<Polynomial> terms = new ArrayList<>(rows + 1);
            terms.add(all.values().get(v));
            terms.addAll(all.values().subList(start.size() + i * rows, start.size() + (i + 1) * rows));
            Interval[] ranges = new Interval[order + 1];
            for (int k = 0; k < order; k++) {
                ranges[k] =
                        k <= rows ? terms.get(k).range().intersect(series.coefficient(i, k)) : series.coefficient(i, k);
            }
            ranges[order] = over.coefficient(i, order);
            motions.set(v, new Motion(terms, ranges, deviation[v], box.get(v), over.coefficient(i, 1)));
        }
        noteInflation(motions, duration.range().upper());
        return new Sweep(
                all.withValues(all.values().subList(0, start.size())), motions, duration, field.inputEffect() == null);
    }

    /** The terms of a series cancel, but their errors add up, and so grow exponentially with the length of a step. */
    private void noteInflation(List<@Nullable Motion> motions, double time) {
        double first = 0;
        double all = 0;
        boolean inflated = false;
        for (int i = 0; i < scales.length; i++) {
            Motion motion = Objects.requireNonNull(motions.get(field.variable(i)));
            first = Math.max(first, motion.error(1, time) / scales[i]);
            double error = motion.error(order, time);
            all = Math.max(all, error / scales[i]);
            inflated |=
                    error > ERROR_MARGIN * Math.max(pace.local() * scales[i], pace.accuracy() * series.magnitude(i, 0));
        }
        if (inflated && all > first && first > 0) {
            steady = time * Math.max(SLOWING, pace.inflation() / StrictMath.log(all / first));
        }
    }

    /** Returns the length of a step that would not inflate its errors, judging by the last sweep. */
    public double steady() {
        return steady;
    }

    private int rowOrder(double time) {
        int rows = 1;
        for (int i = 0; i < allowed.length; i++) {
            double rest = 0;
            for (int k = order - 1; k > rows; k--) {
                double term = series.radius(i, k);
                for (int j = 0; j < k; j++) {
                    term *= time;
                }
                rest += term;
                rows = rest > allowed[i] ? k : rows;
            }
        }
        return rows;
    }
}
