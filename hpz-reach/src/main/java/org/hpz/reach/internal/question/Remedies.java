package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;

/** What a user can change about a run that has not met its goal. Each is offered only where it can help. */
record Remedies(Job job, Stop stop) {
    /** Whoever asked for a percent has no use for a tolerance above this. */
    private static final double WIDEST_TOLERANCE = 1;

    static final String LARGER_HEAP = "a larger heap, as with HPZ_JAVA_OPTS=-Xmx8g";

    /** Returns why the engine did no better, what follows from that, and the other remedies. Empty ones are left out. */
    String advice(String... others) {
        List<String> all = new ArrayList<>(List.of(others));
        String why = switch (stop) {
            case TIMEOUT, WORK -> {
                all.add(0, "a longer --timeout");
                yield "The run was stopped";
            }
            case MEMORY -> {
                all = List.of(LARGER_HEAP);
                yield "Refining stopped because memory ran short";
            }
            case STALLED, MET -> {
                all.add(0, smallerSets());
                yield "Refining has stopped helping";
            }
            case UNREFINED -> {
                all.add(0, "--engine adaptive");
                yield "This engine refines no further";
            }
        };
        return why + offer("; try ", all.toArray(String[]::new));
    }

    /** Returns the remedies that are not empty after some words, or nothing if all are. */
    static String offer(String lead, String... remedies) {
        List<String> some = Arrays.stream(remedies)
                .filter(remedy -> !remedy.isEmpty())
                .distinct()
                .toList();
        return some.isEmpty() ? "" : lead + String.join(", or ", some);
    }

    /** Takes the first step that is at fault. Without it and all later ones, some step beyond the start must be left. */
    static String fewerSteps(int first) {
        return first > 1 ? "fewer --steps" : "";
    }

    static String largerTolerance(double gap) {
        return gap <= WIDEST_TOLERANCE ? "a larger --tolerance" : "";
    }

    /** The default plug-ins are the best all round, so others are worth a try only in an engine that does not refine. */
    String otherPlugins() {
        return job.plugins().standard() && stop != Stop.UNREFINED ? "" : "another --enclosure or --reduction";
    }

    String smallerSets() {
        ModelData model = job.model();
        BitSet wide = wideVariables();
        List<String> sets = new ArrayList<>();
        if (!wide.get(0, model.states().size()).isEmpty()) {
            sets.add("a smaller initial set");
        }
        if (!wide.get(model.states().size(), model.carried()).isEmpty()) {
            sets.add("narrower parameters");
        }
        if (wide.length() > model.carried()) {
            sets.add("narrower inputs");
        }
        return String.join(" or ", sets);
    }

    /** Returns whether only single points bear on a state, or on all states if that is negative. */
    boolean startsFromPoint(int state) {
        BitSet read = new BitSet();
        read.set(Math.max(0, state), state < 0 ? job.model().states().size() : state + 1);
        return !bearingOn(job.transition(), read).intersects(wideVariables());
    }

    /** Returns some states with all slots that bear on them, over any number of steps. */
    static BitSet bearingOn(Transition transition, BitSet wanted) {
        int states = transition.model().states().size();
        BitSet read = (BitSet) wanted.clone();
        for (int known = -1; known < read.cardinality(); ) {
            known = read.cardinality();
            for (int mode = 0; mode < transition.modeCount(); mode++) {
                int[] next = transition.next(mode);
                transition.guard(mode).forEachSlot(read::set);
                read.get(0, states).stream().forEach(i -> read.set(next[i]));
            }
            for (int jump = 0; jump < transition.jumpCount(); jump++) {
                int[] next = transition.jumpNext(jump);
                transition.jumpGuard(jump).forEachSlot(read::set);
                read.get(0, states).stream().forEach(i -> read.set(next[i]));
            }
            int[] held = transition.heldSlots();
            for (int i = 0; i < held.length; i++) {
                read.set(
                        held[i],
                        read.get(held[i]) || read.get(transition.model().timeVariable() + 1 + i));
            }
            IntStream.of(transition.program().slice(read.stream().toArray()).slots())
                    .forEach(read::set);
        }
        return read;
    }

    /** Returns the states, parameters and inputs that start with more than one value. */
    private BitSet wideVariables() {
        ModelData model = job.model();
        BitSet wide = new BitSet();
        note(model.initialBox(), 0, wide);
        for (Domain inputs : model.inputSets()) {
            note(BoundingBox.crude(model.inputs().size(), inputs.set().parts()), model.carried(), wide);
        }
        return wide;
    }

    private static void note(List<Interval> box, int first, BitSet wide) {
        IntStream.range(0, box.size()).filter(i -> Grid.hasLength(box.get(i))).forEach(i -> wide.set(first + i));
    }
}
