package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.VectorFunction;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.jspecify.annotations.Nullable;

/** A vector field without switches: a rate for each variable, the time included. Threads may share an instance. */
public final class Field {
    /** The highest order of a series. Beyond it, shorter steps are cheaper even at the precision of doubles. */
    public static final int MAX_ORDER = 20;

    /** A rate as a sum of listed terms. */
    static final class Rate {
        final Interval offset;
        final int[] operands;
        final List<Interval> weights;

        Rate(Term rate, TermFunction terms) {
            boolean sum = rate.kind == Term.Kind.SUM;
            offset = sum ? rate.offset().enclosure() : Interval.ZERO;
            operands = new int[sum ? rate.operands.size() : 1];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = terms.list(sum ? rate.operands.get(i) : rate);
            }
            weights = sum ? rate.weightRanges : List.of(Interval.ONE);
        }
    }

    /** All terms that the series need, with the arguments and slopes of the curves. */
    final TermFunction terms;

    /** For each place of a curve or a power that moves, those of its argument and its slope. */
    final Map<Integer, int[]> chains = new HashMap<>();

    /** The rates of the variables that move, in their order. */
    final List<Rate> sums = new ArrayList<>();

    final BitSet moving = new BitSet();

    /** The places of the terms that move. */
    final BitSet active = new BitSet();

    private final TermPool pool;
    private final List<Term> rates;
    private final BitSet varying;
    private final int[] moved;
    private final boolean smooth;
    private final int products;
    private final Map<Term, Term> derivatives = new ConcurrentHashMap<>();
    private final @Nullable InputEffect effect;
    private final Recurrence recurrence;

    /** Takes the inputs that may change at any time. A series holds them fixed. */
    public Field(TermPool pool, List<Term> rates, BitSet varying) {
        this.pool = pool;
        this.rates = rates;
        this.varying = varying;
        this.terms = new TermFunction(rates.size(), List.of());
        BitSet changing = (BitSet) varying.clone();
        for (int v = 0; v < rates.size(); v++) {
            moving.set(v, !rates.get(v).isZero());
        }
        changing.or(moving);
        this.moved = new int[moving.cardinality()];
        boolean differentiable = true;
        boolean driven = false;
        for (int v = moving.nextSetBit(0); v >= 0; v = moving.nextSetBit(v + 1)) {
            moved[sums.size()] = v;
            sums.add(new Rate(rates.get(v), terms));
            differentiable &= rates.get(v).isSmoothIn(changing);
            driven |= rates.get(v).readsAny(varying);
        }
        this.smooth = differentiable;
        this.products = listChains();
        this.recurrence = new Recurrence(this);
        this.effect = smooth && driven ? new InputEffect(pool, rates, varying) : null;
    }

    /** Lists what the curves need, and returns the number of terms whose series is a convolution. */
    private int listChains() {
        int count = 0;
        for (int place = 0; place < terms.size(); place++) {
            Term term = terms.term(place);
            if (term.readsAny(moving)) {
                active.set(place);
                count += term.kind == Term.Kind.VARIABLE || term.kind == Term.Kind.SUM ? 0 : 1;
                if (term.kind == Term.Kind.CURVE || term.kind == Term.Kind.POWER) {
                    chains.put(place, new int[] {terms.list(pool.argument(term)), terms.list(pool.slope(term))});
                }
            }
        }
        return count;
    }

    public List<Term> rates() {
        return rates;
    }

    /** Returns the number of variables that move. */
    public int size() {
        return moved.length;
    }

    /** Returns the index of a variable among all, given its place among those that move. */
    public int variable(int place) {
        return moved[place];
    }

    /** Returns whether it has a series, which it has not if a table or a network reads something that changes. */
    public boolean isSmooth() {
        return smooth;
    }

    /** Returns the number of convolutions in its series. */
    public int products() {
        return products;
    }

    /** Returns the number of terms in its series. */
    public int terms() {
        return terms.size() + moved.length;
    }

    /** Returns the effect of the varying inputs, or null if it reads none. */
    public @Nullable InputEffect inputEffect() {
        return effect;
    }

    /** Returns the rate of a term along the solutions, or null if it has none. */
    public @Nullable Term derivative(Term term) {
        if (term.readsAny(varying) || !term.isSmoothIn(moving)) {
            return null;
        }
        Term known = derivatives.get(term);
        if (known == null) {
            Term made = pool.derivatives(List.of(term), rates).get(0);
            known = Objects.requireNonNullElse(derivatives.putIfAbsent(term, made), made);
        }
        return known;
    }

    /** Starts the series of all solutions through a box, or returns null unless the field is smooth on all of it. */
    public @Nullable IntervalSeries seriesOn(List<Interval> box) {
        List<Interval> values = terms.values(Arithmetic.intervals(), box);
        return terms.areDefined(values) && !box.contains(Interval.EMPTY)
                ? new IntervalSeries(recurrence, recurrence.seeds(Arithmetic.intervals(), box, values))
                : null;
    }

    /** Returns the function to the coefficients from 1 up to an order, for one moving variable after the other. */
    public VectorFunction coefficients(int order) {
        return new VectorFunction() {
            @Override
            public int inputs() {
                return rates.size();
            }

            @Override
            public int outputs() {
                return order * moved.length;
            }

            @Override
            public boolean isPolynomial() {
                return terms.isPolynomial();
            }

            @Override
            public <T> List<T> evaluate(Arithmetic<T> arithmetic, List<T> arguments) {
                return Field.this.coefficients(
                        arithmetic,
                        recurrence.seeds(arithmetic, arguments, terms.values(arithmetic, arguments)),
                        order);
            }
        };
    }

    @SuppressWarnings("unchecked") // The numbers of that arithmetic are polynomials.
    private <T> List<T> coefficients(Arithmetic<T> arithmetic, List<T> seeds, int order) {
        RowSeries rows = arithmetic instanceof TaylorArithmetic ? rowSeries((List<Polynomial>) seeds) : null;
        ArithmeticSeries<T> series = new ArithmeticSeries<>(recurrence, arithmetic, seeds);
        List<T> results = new ArrayList<>(order * moved.length);
        for (int place = 0; place < moved.length; place++) {
            for (int k = 1; k <= order; k++) {
                results.add(rows == null ? series.coefficient(place, k) : (T) rows.row(place, k));
            }
        }
        return results;
    }

    private @Nullable RowSeries rowSeries(List<Polynomial> seeds) {
        for (Polynomial seed : seeds) {
            if (!seed.range().isBounded()) {
                return null;
            }
        }
        List<Polynomial> aligned = Polynomial.align(seeds);
        return seeds.isEmpty() || aligned.get(0).basis().order() == 0 ? null : new RowSeries(recurrence, aligned);
    }
}
