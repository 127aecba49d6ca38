package org.hpz.reach.internal.flow.regime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.flow.term.TermPool;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a smooth field holds throughout an inner step, but for the surfaces that the solutions are heading straight for.
 * Its signs are those after the start, so a surface that is being left counts as left.
 */
public final class StepSigns {
    /** So many derivatives may show that a surface is being left: the second does at the end of a slide. */
    private static final int DERIVATIVES = 3;

    /** Each surface that may be crossed in a step gives a leaf of its own. */
    private static final int MAX_CROSSED = 6;

    /** A range that has grown by less than this factor is mostly that of the set, which no shorter step narrows. */
    private static final double SWEPT = 1.25;

    private final LeafSigns now;
    private final LeafSigns swept;
    private final PiecewiseField system;
    private final Move.Glide glide;
    private final Map<Term, Integer> found = new HashMap<>();
    private final Map<Term, Integer> approached = new LinkedHashMap<>();
    private final List<Term> obstacles = new ArrayList<>();

    public StepSigns(LeafSigns now, Move.Glide glide, Sweep sweep) {
        this.now = now;
        this.system = now.system;
        this.glide = glide;
        this.swept = new LeafSigns(system, now.algebra, () -> sweep.over(0, 1), sweep.box(), Map.of(), null);
    }

    /** Returns whether the field holds until one of the {@link #approached} surfaces is reached. */
    public boolean holds() {
        while (true) {
            obstacles.clear();
            if (check()) {
                return true;
            }
            if (approached.size() == MAX_CROSSED || !approachOne()) {
                return false;
            }
        }
    }

    /** Returns the surfaces towards which all solutions move, each with the side that they come from. */
    public Map<Term, Integer> approached() {
        return approached;
    }

    /** Returns whether the surfaces in the way might be decided in a shorter step. */
    public boolean isTooLong() {
        for (Term surface : obstacles) {
            Term rate = glide.field().derivative(surface);
            if (hasSpread(surface) || (rate != null && hasSpread(rate))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the rate of a surface in the way that all solutions are on and leave, however slowly, or null if there is none. */
    public @Nullable Term leavingRate() {
        for (Term surface : obstacles) {
            Term rate = now.of(surface) == Test.ZERO ? smoothRate(surface) : null;
            if (rate != null && LeafSigns.isStrict(now.of(rate))) {
                return now.of(rate) == Test.POSITIVE ? rate : system.pool.negative(rate);
            }
        }
        return null;
    }

    private boolean hasSpread(Term term) {
        return now.of(term) != 0
                && swept.of(term) != 0
                && swept.range(term).width() > SWEPT * now.range(term).width();
    }

    /**
     * Returns the signs of surfaces at the end of the step, for the solutions that have not reached one.
     *
     * @param closed whether the end may be the start, or a time at which a surface is reached
     */
    public Map<Term, Integer> facts(boolean closed) {
        Map<Term, Integer> facts = new HashMap<>(found);
        if (closed) {
            facts.replaceAll((surface, signs) -> signs | now.of(surface));
        }
        approached.forEach((surface, side) -> facts.put(surface, closed ? side | Test.ZERO : side));
        Move.Slide slide = glide.slide();
        if (slide != null) {
            facts.put(slide.surface(), Test.ZERO);
        }
        return facts;
    }

    private boolean check() {
        Move.Slide slide = glide.slide();
        if (slide == null) {
            return gives(List.of(glide.field()), Test.ZERO);
        }
        return gives(slide.on(), Test.ZERO)
                && gives(List.of(slide.below()), Test.NEGATIVE)
                && gives(List.of(slide.above()), Test.POSITIVE)
                && pushes(slide.below().derivative(slide.surface()), Test.POSITIVE)
                && pushes(slide.above().derivative(slide.surface()), Test.NEGATIVE);
    }

    /** Returns whether the switches give these fields on one side of the surface that is slid along, and on it no jump. */
    private boolean gives(List<Field> expected, int side) {
        Move.Slide slide = glide.slide();
        Choices choices = new Choices(
                system,
                swept.quick(),
                term -> slide != null && term.equals(slide.surface()) ? side : decisive(term),
                new BitSet());
        boolean same = expected.equals(choices.fields());
        boolean quiet = side != Test.ZERO || List.of().equals(choices.jumps());
        choices.open.forEach(open -> obstacles.add(open.term()));
        return same && quiet;
    }

    private boolean pushes(@Nullable Term rate, int side) {
        if (rate == null || rate.isZero()) {
            return rate != null;
        }
        TermPool.Surface surface = system.pool.surface(rate);
        obstacles.add(surface.term());
        boolean pushes = decisive(surface.term()) == (surface.mirrored() ? Choices.mirrored(side) : side);
        obstacles.subList(obstacles.size() - (pushes ? 1 : 0), obstacles.size()).clear();
        return pushes;
    }

    /** A solution that may touch a surface may also go on under the field beyond it, unless the surface does not move. */
    private int decisive(Term surface) {
        Integer side = approached.get(surface);
        int signs = side != null ? side : of(surface, DERIVATIVES);
        Term rate = (signs & Test.ZERO) == 0 ? null : glide.field().derivative(surface);
        return (signs & Test.ZERO) == 0 || (rate != null && rate.isZero()) ? signs : Test.ANY_SIGN;
    }

    private boolean approachOne() {
        for (Term surface : obstacles) {
            int side = now.of(surface) & ~Test.ZERO;
            Term rate = smoothRate(surface);
            if (rate != null
                    && LeafSigns.isStrict(side)
                    && !approached.containsKey(surface)
                    && of(rate, DERIVATIVES - 1) == Choices.mirrored(side)) {
                approached.put(surface, side);
                return true;
            }
        }
        return false;
    }

    private @Nullable Term smoothRate(Term term) {
        Term rate = glide.field().derivative(term);
        return rate == null
                        || system.function(term).definedRange(swept.box()) == null
                        || system.function(rate).definedRange(swept.box()) == null
                ? null
                : rate;
    }

    private int of(Term term, int derivatives) {
        TermPool.Surface surface = system.pool.surface(term);
        Integer known = found.get(surface.term());
        int signs = known != null ? known : measure(surface.term(), derivatives);
        found.put(surface.term(), signs);
        return surface.mirrored() ? Choices.mirrored(signs) : signs;
    }

    private int measure(Term term, int derivatives) {
        Term rate = smoothRate(term);
        if (system.isStill(term) || (rate != null && rate.isZero())) {
            return now.of(term);
        }
        // A staircase that changes just after the step makes a jump due at its very end.
        int signs = term.isSmoothIn(system.moving) ? swept.of(term) : swept.ahead(term);
        int start = LeafSigns.isStrict(signs) || rate == null || derivatives == 0 ? Test.ANY_SIGN : now.of(term);
        if (rate == null || LeafSigns.straddles(start)) {
            return signs;
        }
        int change = of(rate, derivatives - 1);
        if (LeafSigns.straddles(start | change)) {
            return signs;
        }
        return signs & (LeafSigns.isStrict(start) ? start : LeafSigns.isStrict(change) ? change : start | change);
    }
}
