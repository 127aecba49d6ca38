package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.WrittenBoxes;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.jspecify.annotations.Nullable;

/** The initial states of a game: a box around them, and how much of any smaller box they fill. */
final class StartShape {
    /** The share of the bounds below which a box on the border is not halved. */
    private static final double GRAIN = 0x1p-24;

    /** The same once the time is up. */
    private static final double LATE_GRAIN = 0x1p-12;

    private final List<Interval> bounds;
    /** Null if the states are all of the bounds. */
    private final @Nullable BoxTest test;

    private final boolean exact;
    private final Hpz set;
    private final Budget budget;

    /** Takes any initial set. If it cannot be tested, all of its bounds stand for it. */
    StartShape(ModelData model, Budget budget) {
        this.budget = Overtime.withGrace(budget);
        int states = model.states().size();
        SetForm form = model.initial().form();
        Repertoire starts = Repertoire.of(model.initial(), 0);
        List<List<Interval>> boxes = starts.cover().stream()
                .map(box -> box.subList(0, states))
                .distinct()
                .toList();
        boolean complete = model.initial().complete();
        boolean isBox = complete && boxes.size() == 1 && WrittenBoxes.of(form) != null;
        this.bounds = starts.hull().subList(0, states);
        this.set = model.initialSet().project(IntStream.range(0, states).toArray());
        SetForm own = leading(form, states);
        this.test = isBox || !complete || own.dimension() != states ? null : BoxTest.of(own);
        this.exact = isBox || test != null;
    }

    /** Refuses an initial set of which no shares can be given. */
    static StartShape measurable(ModelData model, Budget budget) {
        StartShape shape = new StartShape(model, budget);
        GameSearch.require(
                model,
                shape.isFinite(),
                "the initial set is empty or wider than the largest double, so it has no shares");
        GameSearch.require(
                model,
                shape.exact && shape.mayHaveVolume(shape.bounds, 1),
                "a controller needs a box as the initial set, or a set with a volume that is made of boxes,"
                        + " polytopes, ellipsoids and small zonotopes; give a box around this one");
        return shape;
    }

    /** Looks for a part of a box that has only initial states, and gives the benefit of the doubt once the time is up. */
    private boolean mayHaveVolume(List<Interval> box, double share) {
        Test.Truth inside = test == null ? Test.Truth.TRUE : test.holdsOn(box);
        if (inside != Test.Truth.UNKNOWN) {
            return inside == Test.Truth.TRUE;
        }
        int axis = share < GRAIN ? -1 : Boxes.widest(box, bounds);
        return axis >= 0
                && (budget.isExpired()
                        || Boxes.halves(box, axis).stream().anyMatch(half -> mayHaveVolume(half, share / 2)));
    }

    boolean isFinite() {
        return !Boxes.isEmpty(bounds) && bounds.stream().allMatch(side -> Double.isFinite(side.width()));
    }

    /** Returns the first factors of a product, up to a dimension. */
    private static SetForm leading(SetForm form, int dimension) {
        if (form.dimension() == dimension || !(form instanceof SetForm.Combination all)) {
            return form;
        }
        List<SetForm> factors = new ArrayList<>();
        int taken = 0;
        for (SetForm factor : all.operands()) {
            if (taken < dimension) {
                factors.add(factor);
            }
            taken += factor.dimension();
        }
        return new SetForm.Combination(all.operation(), factors);
    }

    List<Interval> bounds() {
        return bounds;
    }

    /** Returns false only if a box that meets the bounds has no initial state. */
    boolean mayMeet(List<Interval> box) {
        return test == null || test.holdsOn(box) != Test.Truth.FALSE;
    }

    /** Returns the initial states in a box within the bounds. */
    List<Part> within(List<Interval> box) {
        return test == null || test.holdsOn(box) == Test.Truth.TRUE
                ? List.of(Boxes.part(box))
                : Hpz.box(box).intersect(set).parts();
    }

    /** Bounds, up to rounding, the volume of the initial states in a box, as a share of the bounds. Thin sides do not count. */
    Interval volume(List<Interval> box) {
        double volume = 1;
        for (int i = 0; i < box.size(); i++) {
            volume *= Boxes.isThin(bounds.get(i))
                    ? 1
                    : box.get(i).width() / bounds.get(i).width();
        }
        Test.Truth inside = test == null ? Test.Truth.TRUE : test.holdsOn(box);
        if (inside != Test.Truth.UNKNOWN) {
            return Interval.point(inside == Test.Truth.TRUE ? volume : 0);
        }
        int axis = volume < GRAIN || (volume < LATE_GRAIN && budget.isExpired()) ? -1 : Boxes.widest(box, bounds);
        return axis < 0
                ? Interval.of(0, volume)
                : Boxes.halves(box, axis).stream().map(this::volume).reduce(Interval.ZERO, Interval::plus);
    }
}
