package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Monitor;

/**
 * The {@link Monitor}s of all properties, read on boxes. A trajectory's <em>debts</em> are the targets that it has yet to meet,
 * with one bit for each. Fewer debts are never harder.
 */
final class Referee {
    /** In place of debts: a property is broken. */
    static final int BROKEN = -1;

    private static final int MAX_TARGETS = 5;

    private final List<Monitor> monitors;
    private final List<List<Test>> tests = new ArrayList<>();
    private final List<Integer> bits = new ArrayList<>();
    private final Slice slice;
    private final boolean partial;
    private final int inputs;
    private final int allDebts;
    private final int lastSafety;
    private final int lastStage;

    Referee(ModelData model) {
        this.monitors = model.properties().stream().map(Monitor::of).toList();
        this.inputs = model.inputs().size();
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        int targets = 0;
        for (Monitor monitor : monitors) {
            tests.add(monitor.edges().stream()
                    .map(edge -> builder.add(edge.when()))
                    .toList());
            bits.add(monitor.isMemoryless() ? 0 : 1 << targets);
            targets += monitor.isMemoryless() ? 0 : 1;
        }
        if (targets > MAX_TARGETS) {
            throw new InputException(
                    model.source(),
                    0,
                    "a controller can be found for at most " + MAX_TARGETS + " 'eventually' properties");
        }
        this.allDebts = (1 << targets) - 1;
        this.slice = BoxReading.whole(builder.build());
        this.partial = BoxReading.isPartial(slice.program());
        this.lastSafety = monitors.stream()
                .filter(Monitor::isMemoryless)
                .mapToInt(Monitor::lastStep)
                .max()
                .orElse(-1);
        this.lastStage = monitors.stream()
                .mapToInt(monitor -> monitor.lastStep() == Property.FOREVER
                        ? monitor.firstStep()
                        : monitor.lastStep() + (isEndless() ? 1 : 0))
                .max()
                .orElse(0);
    }

    int allDebts() {
        return allDebts;
    }

    boolean isEndless() {
        return lastSafety == Property.FOREVER;
    }

    /** Returns the last step that matters or, if the game is endless, the one from which on all are alike. */
    int lastStage() {
        return lastStage;
    }

    /** Returns the steps that a stage stands for. */
    Interval steps(int stage) {
        return isEndless() && stage == lastStage ? Interval.of(stage, Double.POSITIVE_INFINITY) : Interval.point(stage);
    }

    /** Returns whether nothing can be broken after a stage that leaves these debts. */
    boolean isOver(int stage, int debts) {
        return debts == 0 && stage >= lastSafety;
    }

    /** Returns the debts that a stage leaves, or {@link #BROKEN}: at worst over the box, or else at best. */
    int after(List<Interval> states, List<Interval> parameters, int stage, int debts, boolean worst) {
        List<Interval> variables = new ArrayList<>(states);
        variables.addAll(parameters);
        variables.addAll(Collections.nCopies(inputs, Interval.ZERO));
        variables.add(steps(stage));
        BoxReading reading = new BoxReading(slice, partial, variables);
        int left = debts;
        for (int i = 0; i < monitors.size(); i++) {
            int bit = bits.get(i);
            List<Monitor.Edge> edges = monitors.get(i).edges();
            for (int e = 0; e < edges.size() && (left & bit) == bit; e++) {
                if (!edges.get(e).isOpenAt(stage)) {
                    continue;
                }
                Test test = tests.get(i).get(e);
                boolean defined = reading.isDefined(test);
                Test.Truth truth = defined ? reading.truth(test) : Test.Truth.UNKNOWN;
                boolean bad = edges.get(e).outcome() == Monitor.Outcome.VIOLATED;
                boolean taken = truth == Test.Truth.UNKNOWN ? bad == worst : truth == Test.Truth.TRUE;
                if ((taken && bad) || (worst && !defined)) {
                    return BROKEN;
                }
                left &= taken ? ~bit : left;
            }
        }
        return left;
    }
}
