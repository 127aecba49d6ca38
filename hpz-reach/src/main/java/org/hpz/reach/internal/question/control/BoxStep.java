package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;

/** A model's {@link Transition}, read in intervals from any box of states. Threads may share it. */
final class BoxStep {
    /** The successors in one mode that may be open, and whether it is open on the whole box. */
    record Landing(List<Interval> box, boolean sure) {}

    /**
     * The successors of a box.
     *
     * @param complete whether every point has a mode and stays within all domains, so that the landings hold its successors
     */
    record Landings(List<Landing> all, boolean complete) {
        /** Returns true only if all successors of all points lie in boxes that pass. */
        boolean must(Predicate<List<Interval>> test) {
            if (!complete) {
                return false;
            }
            for (Landing landing : all) {
                if (!test.test(landing.box)) {
                    return false;
                }
            }
            return true;
        }

        /** Returns true only if each point has some successor in a box that passes. */
        boolean can(Predicate<List<Interval>> test) {
            boolean each = complete;
            for (Landing landing : all) {
                boolean passes = test.test(landing.box);
                if (passes && landing.sure) {
                    return true;
                }
                each &= passes;
            }
            return each;
        }
    }

    private final Transition transition;
    private final Slice slice;
    private final boolean partial;
    private final List<int[]> next;

    BoxStep(ModelData model) {
        this.transition = Transition.fromAnyState(model);
        this.slice = BoxReading.whole(transition.program());
        this.partial = BoxReading.isPartial(transition.program());
        this.next = IntStream.range(0, transition.modeCount())
                .mapToObj(transition::next)
                .toList();
    }

    boolean readsStep() {
        BitSet read = new BitSet();
        for (int mode = 0; mode < next.size(); mode++) {
            transition.guard(mode).forEachSlot(read::set);
            IntStream.of(next.get(mode)).forEach(read::set);
        }
        return IntStream.of(transition.program().slice(read.stream().toArray()).slots())
                .anyMatch(slot -> slot == transition.model().stepVariable());
    }

    Landings from(
            List<Interval> states,
            List<Interval> parameters,
            List<Interval> inputs,
            List<Interval> controls,
            Interval step) {
        List<Interval> variables = new ArrayList<>(slice.inputs());
        variables.addAll(states);
        variables.addAll(parameters);
        variables.addAll(inputs);
        variables.addAll(controls);
        variables.add(step);
        BoxReading reading = new BoxReading(slice, partial, variables);
        List<Landing> landings = new ArrayList<>(1);
        boolean complete = transition.isExhaustive() || reading.truth(transition.noMode()) == Test.Truth.FALSE;
        for (int mode = 0; mode < next.size(); mode++) {
            Test guard = transition.guard(mode);
            Test.Truth open = reading.truth(guard);
            boolean defined = reading.isDefined(guard);
            complete &= defined;
            if (open != Test.Truth.FALSE) {
                List<Interval> box = reading.box(next.get(mode));
                if (box == null) {
                    complete = false;
                } else {
                    landings.add(new Landing(box, defined && open == Test.Truth.TRUE));
                }
            }
        }
        return new Landings(landings, complete && !landings.isEmpty());
    }
}
