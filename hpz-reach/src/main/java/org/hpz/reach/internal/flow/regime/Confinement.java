package org.hpz.reach.internal.flow.regime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Term;

/**
 * How far solutions can get from the surfaces that they are on. Only the fields on one side move them further to that side, so a
 * surface that attracts holds them, although the inclusion of both sides would drive them apart.
 */
public final class Confinement {
    private final LeafSigns swept;
    private final PiecewiseField system;

    /** Takes the signs on all states of a step. */
    public Confinement(LeafSigns swept) {
        this.swept = swept;
        this.system = swept.system;
    }

    /** Narrows a box of the states during a step, for each surface that is about one state alone. */
    public void narrow(List<Interval> box, LeafSigns start, double duration) {
        Choices choices = new Choices(system, swept.quick(), swept::ahead, new BitSet());
        if (choices.fields() != null) {
            return;
        }
        for (Term surface :
                choices.open.stream().map(Choices.Open::term).distinct().toList()) {
            int[] read = system.moving.stream().filter(surface::reads).toArray();
            if (read.length == 1 && read[0] < box.size() && surface.isSmoothIn(system.moving)) {
                Interval levels = levels(surface, start.range(surface), Interval.of(0, duration));
                box.set(read[0], box.get(read[0]).intersect(solve(surface, read[0], levels)));
            }
        }
    }

    /** Encloses a surface's term during the step, given its range at the start. */
    private Interval levels(Term surface, Interval start, Interval times) {
        Interval from = start.hull(Interval.ZERO);
        return Interval.of(
                from.plus(rate(surface, Test.NEGATIVE).times(times)).lower(),
                from.plus(rate(surface, Test.POSITIVE).times(times)).upper());
    }

    /** Encloses the values of a state at which a term has some levels, by the mean value theorem. */
    private Interval solve(Term surface, int state, Interval levels) {
        List<Term> unit = new ArrayList<>(Collections.nCopies(swept.box().size(), system.pool.zero()));
        unit.set(state, system.pool.one());
        Interval slope = rangeOn(system.pool.derivatives(List.of(surface), unit).get(0), swept.box());
        if (slope.contains(0) || !rangeOn(surface, swept.box()).isBounded()) {
            return Interval.ENTIRE;
        }
        List<Interval> middle = new ArrayList<>(swept.box());
        middle.set(state, Interval.point(middle.get(state).midpoint()));
        return middle.get(state).plus(levels.minus(rangeOn(surface, middle)).dividedBy(slope));
    }

    /** Encloses a term on a box, as any number unless it is defined throughout. */
    private Interval rangeOn(Term term, List<Interval> box) {
        List<Interval> range = system.function(term).definedRange(box);
        return range == null ? Interval.ENTIRE : range.get(0);
    }

    /** Encloses the rate of a surface's term on one side of it. */
    private Interval rate(Term surface, int side) {
        List<Field> fields = new Choices(
                        system, swept.quick(), term -> term.equals(surface) ? side : swept.ahead(term), new BitSet())
                .fields();
        // A side without a mode holds nothing back: a jump may be due there, or the model is at fault.
        if (fields == null || fields.isEmpty()) {
            return Interval.ENTIRE;
        }
        Interval all = Interval.ZERO;
        for (Field field : fields) {
            Term rate = field.derivative(surface);
            all = all.hull(
                    rate != null && rangeOn(rate, swept.box()).isBounded() ? swept.range(rate) : Interval.ENTIRE);
        }
        return all;
    }
}
