package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;

/** The program of a step, set up to be evaluated on a box of the states in order to explain something. No bound rests on it. */
record StepRows(Transition transition, Slice slice, List<Interval> box) {
    /** Takes the states of step k. In continuous time what is held is yet unknown. */
    static StepRows of(Transition transition, List<Interval> states, int k) {
        ModelData model = transition.model();
        List<Integer> wanted = new ArrayList<>();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            Arrays.stream(transition.next(mode)).forEach(wanted::add);
            transition.guard(mode).forEachSlot(wanted::add);
        }
        for (int jump = 0; jump < transition.jumpCount(); jump++) {
            transition.jumpGuard(jump).forEachSlot(wanted::add);
        }
        List<Interval> box = new ArrayList<>(states);
        box.addAll(model.initialBox().subList(box.size(), model.carried()));
        box.addAll(
                BoundingBox.crude(model.inputs().size(), model.inputSet(k).set().parts()));
        box.add(Interval.point(k));
        if (model.isContinuous()) {
            box.add(Interval.point(model.time().nearestInstant(k)));
            box.addAll(Collections.nCopies(model.time().held().size(), Interval.ENTIRE));
        }
        return new StepRows(
                transition,
                transition
                        .program()
                        .slice(wanted.stream().mapToInt(Integer::intValue).toArray()),
                box);
    }

    static Test.Truth truth(Test guard, List<Polynomial> rows) {
        return guard.decide(slot -> Test.signsOf(rows.get(slot).range()));
    }

    /** Returns the modes that may be taken, given the rows of the slice. */
    List<Integer> openModes(List<Polynomial> rows) {
        return IntStream.range(0, transition.modeCount())
                .filter(mode -> truth(transition.guard(mode), rows) != Test.Truth.FALSE)
                .boxed()
                .toList();
    }
}
