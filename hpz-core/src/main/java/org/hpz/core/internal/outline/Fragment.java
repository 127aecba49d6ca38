package org.hpz.core.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.support.Ranges;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.PreparedPart;
import org.jspecify.annotations.Nullable;

/** A part of a set, or a piece of a curved part, whose values are the factors of a {@link Frame}. */
final class Fragment {
    /** One linear program answers a question. */
    private static final Budget AT_ONCE = Budget.nodes(1);

    /** A fragment is flat enough if it bends by less than this, in a frame of width 2. */
    private static final double FLAT = 0.002;

    /** More parts than this are small, so their plain ranges say well enough where they lie. */
    private static final int MAX_MEASURED = 2000;

    final Part part;
    private final Interval[] box;

    /** How far the nonlinear terms bend it, and the factor that has most of that. */
    private final double bend;

    private final int bentFactor;
    private @Nullable PreparedPart prepared;

    private Fragment(Part part, boolean measured) {
        this.part = part;
        this.box = part.values().stream().map(Polynomial::range).toArray(Interval[]::new);
        for (int i = 0; measured && !part.constraints().isEmpty() && i < box.length && !isEmpty(); i++) {
            Interval range = Ranges.of(prepared(), part.values().get(i), Double.POSITIVE_INFINITY, AT_ONCE);
            box[i] = box[i].intersect(range);
        }
        double[] bends = bends(part);
        this.bentFactor = IntStream.range(0, bends.length)
                .reduce((a, b) -> bends[b] > bends[a] ? b : a)
                .orElse(0);
        this.bend = Arrays.stream(bends).sum();
    }

    /** Covers what some parts have in a frame with an axis. The most curved are halved until there are so many fragments. */
    static List<Fragment> of(List<Part> parts, Frame frame, int wanted) {
        PriorityQueue<Fragment> fragments = new PriorityQueue<>(Comparator.comparingDouble(fragment -> -fragment.bend));
        for (Part part : parts) {
            List<Polynomial> factors = IntStream.range(0, frame.axes())
                    .mapToObj(axis -> frame.factor(axis, part.values()))
                    .toList();
            if (factors.stream().noneMatch(factor -> factor.range().isEmpty())) {
                Part framed = TaylorModels.withoutBinaries(new Part(factors, part.constraints()).aligned());
                new Fragment(framed, parts.size() <= MAX_MEASURED).addTo(fragments);
            }
        }
        for (int count = fragments.size();
                count < wanted && !fragments.isEmpty() && fragments.element().bend > FLAT;
                count++) {
            Fragment whole = fragments.remove();
            whole.half(false).addTo(fragments);
            whole.half(true).addTo(fragments);
        }
        return new ArrayList<>(fragments);
    }

    private void addTo(PriorityQueue<Fragment> fragments) {
        if (!isEmpty()) {
            fragments.add(this);
        }
    }

    private Fragment half(boolean upper) {
        int factors = part.values().get(0).basis().headFactorCount();
        Fragment half =
                new Fragment(TaylorModels.restricted(part, TaylorModels.half(factors, bentFactor, upper)), true);
        Arrays.setAll(half.box, i -> half.box[i].intersect(box[i]));
        return half;
    }

    /** Shares the nonlinear terms of the values out among the factors of a complete head. No other head can be halved. */
    private static double[] bends(Part part) {
        Basis basis = part.values().get(0).basis();
        double[] bends = new double[basis.headFactorCount()];
        for (int term = bends.length + 1; basis.order() > 1 && term < basis.headSize(); term++) {
            double size = 0;
            for (Polynomial value : part.values()) {
                size = Math.max(size, Math.abs(value.coefficient(term)));
            }
            Monomial monomial = basis.monomial(term);
            for (int i = 0; i < monomial.length(); i++) {
                bends[monomial.place(i)] += size * monomial.exponent(i) / monomial.degree();
            }
        }
        return bends;
    }

    private boolean isEmpty() {
        return Arrays.stream(box).anyMatch(Interval::isEmpty);
    }

    /** Returns the lower end of axis i for 2i, and its upper end for 2i + 1. */
    double end(int end) {
        return end % 2 == 0 ? Math.max(-1, box[end / 2].lower()) : Math.min(1, box[end / 2].upper());
    }

    /** Returns an upper bound in a direction, from its box alone. */
    double boxBound(double[] normal) {
        double sum = 0;
        for (int i = 0; i < normal.length; i++) {
            if (normal[i] != 0) {
                sum = Rounding.addUp(sum, Rounding.multiplyUp(normal[i], end(normal[i] > 0 ? 2 * i + 1 : 2 * i)));
            }
        }
        return sum;
    }

    /** Returns an upper bound in a direction. It takes no trouble to get below one that is low enough. */
    double bound(double[] normal, double enough) {
        List<Interval> weights = new ArrayList<>(normal.length);
        for (double weight : normal) {
            weights.add(Interval.point(weight));
        }
        Polynomial row = Polynomial.affine(Interval.ZERO, weights, part.values());
        double bound = Math.min(boxBound(normal), row.range().upper());
        if (bound <= enough || part.constraints().isEmpty()) {
            return bound;
        }
        double solved = prepared()
                .maximize(row, enough, Double.POSITIVE_INFINITY, AT_ONCE)
                .bound();
        return solved < bound ? solved : bound;
    }

    private PreparedPart prepared() {
        if (prepared == null) {
            prepared = new BranchAndBound().prepare(part);
        }
        return prepared;
    }

    /** Frees what the solver has worked out. */
    void release() {
        prepared = null;
    }
}
