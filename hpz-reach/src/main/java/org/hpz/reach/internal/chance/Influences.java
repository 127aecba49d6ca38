package org.hpz.reach.internal.chance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Implication;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** How the variables of a model bear on its step and on a property, as far as their form shows. */
final class Influences {
    private static final int MOST_COMPARED_MODES = 32;

    /** The variables on which the property may depend. */
    final BitSet relevant = new BitSet();

    /** Those of them that a guard reads, or that the next states read in a way that is not affine. */
    final BitSet bent = new BitSet();

    private final Transition transition;
    private final List<int[]> next;

    /** Takes the variables that the monitor reads. Plug-ins other than the usual ones may lose the slopes even of an affine step. */
    Influences(Transition transition, BitSet watched, boolean usualPlugins) {
        this.transition = transition;
        next = IntStream.range(0, transition.modeCount())
                .mapToObj(transition::next)
                .toList();
        relevant.or(watched);
        BitSet slots = new BitSet();
        guards().forEach(guard -> guard.forEachSlot(slots::set));
        for (int known = -1; known < relevant.cardinality(); ) {
            known = relevant.cardinality();
            for (int[] mode : next) {
                relevant.stream().filter(state -> state < mode.length).forEach(state -> slots.set(mode[state]));
            }
            relevant.or(read(transition.program(), slots.stream()));
        }
        for (int variable : relevant.stream().toArray()) {
            bent.set(variable, !usualPlugins || !isMerelyAdded(new Gains(transition.program(), variable)));
        }
    }

    /** Returns the variables that some slots read, without the step. */
    static BitSet read(Program program, IntStream slots) {
        BitSet read = new BitSet();
        Arrays.stream(program.slice(slots.toArray()).slots())
                .filter(slot -> slot < program.inputs() - 1)
                .forEach(read::set);
        return read;
    }

    /** Returns the variables that a state's next value reads in any mode. */
    BitSet sources(int state) {
        return read(transition.program(), next.stream().mapToInt(mode -> mode[state]));
    }

    private Stream<Test> guards() {
        return Stream.concat(
                Stream.of(transition.noMode()), IntStream.range(0, next.size()).mapToObj(transition::guard));
    }

    private boolean isMerelyAdded(Gains gains) {
        return !gains.bends() && guards().allMatch(gains::isIgnoredBy);
    }

    /** Returns what an input adds to the next states, or null if it does anything else. */
    @Nullable
    Drift drift(int input) {
        int carried = transition.model().carried();
        Gains gains = new Gains(transition.program(), carried + input);
        if (!isMerelyAdded(gains)) {
            return null;
        }
        List<List<Interval>> byMode = next.stream()
                .map(mode -> IntStream.range(0, carried)
                        .mapToObj(state -> state < mode.length ? gains.of(mode[state]) : Interval.ZERO)
                        .toList())
                .distinct()
                .toList();
        return byMode.size() == 1 ? new Drift(input, byMode.get(0)) : null;
    }

    /** Returns false only if no two modes are ever open together. */
    boolean mayOverlap() {
        if (next.size() > MOST_COMPARED_MODES) {
            return true;
        }
        int[] modes = IntStream.range(0, next.size())
                .filter(mode -> mode != transition.otherwise())
                .toArray();
        return Arrays.stream(modes)
                .anyMatch(first -> Arrays.stream(modes)
                        .anyMatch(second -> first < second && !excludes(first, second) && !excludes(second, first)));
    }

    private boolean excludes(int mode, int other) {
        return Implication.excludes(
                transition.mode(mode).guard(),
                transition.mode(other).guard(),
                transition.model().variables());
    }
}
