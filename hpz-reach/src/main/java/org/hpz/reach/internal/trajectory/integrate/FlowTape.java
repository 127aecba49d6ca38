package org.hpz.reach.internal.trajectory.integrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.hpz.reach.internal.trajectory.tape.Tape;

/**
 * The tape of a continuous model, with what must be computed for its rates, jumps and held values, and with the surfaces at which
 * these switch. A point is an array of all the model's variables. It is immutable, so threads share it.
 */
public final class FlowTape {
    final Transition transition;
    final Tape tape;
    final int states;
    final int carried;
    final int inputs;
    final int variables;

    /** The place of the time in a point. */
    final int time;

    final double spacing;
    final Outputs[] rates;
    final Outputs[] jumps;
    final Outputs held;

    /** In the order of their slots, so one that depends on the side of another comes after it. */
    final Boundary[] boundaries;

    /** The level of each boundary. */
    final Outputs levels;

    /** The times around short pulses, at which steps end. */
    private final double[] stops;

    /** Some slots, and what must be computed to know them. */
    static final class Outputs {
        final int[] slots;
        final int[] schedule;

        /** The nominal work of the schedule. */
        final long work;

        Outputs(Tape tape, int... slots) {
            this.slots = slots;
            schedule = tape.schedule(List.of(), slots);
            work = 10 + slots.length + tape.work(schedule);
        }
    }

    /** A surface at which guards or {@code if}s switch. Kinks need none, since the control of the step size finds them. */
    static final class Boundary {
        final Outputs level;

        /** The compared slots that are multiples of the level, and the sign of each one's factor. */
        final int[] slots;

        final double[] orientations;

        Boundary(Tape tape, int[] slots) {
            this.slots = slots;
            level = new Outputs(tape, slots[0]);
            orientations = new double[slots.length];
            Arrays.setAll(orientations, i -> Math.signum(leading(tape, slots[i]) * leading(tape, slots[0])));
        }
    }

    public FlowTape(Transition transition, Tape tape) {
        ModelData model = transition.model();
        this.transition = transition;
        this.tape = tape;
        states = model.states().size();
        carried = model.carried();
        inputs = model.inputs().size();
        variables = model.variables();
        time = model.timeVariable();
        spacing = Timing.nearest(model.time().step());
        rates = new Outputs[transition.modeCount()];
        Arrays.setAll(rates, mode -> new Outputs(tape, transition.next(mode)));
        jumps = new Outputs[transition.jumpCount()];
        Arrays.setAll(jumps, jump -> new Outputs(tape, transition.jumpNext(jump)));
        held = new Outputs(tape, transition.heldSlots());
        BitSet compared = compared(transition, tape, rates);
        boundaries = boundaries(tape, compared);
        stops = Pulses.stops(transition, tape, compared, spacing);
        int[] slots = new int[boundaries.length];
        Arrays.setAll(slots, i -> boundaries[i].slots[0]);
        levels = new Outputs(tape, slots);
    }

    /** Returns about the time of an instant. */
    public double instant(int k) {
        return k * spacing;
    }

    /** Returns the next time after one at which a step must end, which is at most {@code end}. */
    double nextStop(double after, double end) {
        int found = Arrays.binarySearch(stops, after + 4 * Math.ulp(after));
        int next = found >= 0 ? found + 1 : -found - 1;
        return next < stops.length ? Math.min(stops[next], end) : end;
    }

    private static BitSet compared(Transition transition, Tape tape, Outputs[] rates) {
        List<Test> tests = new ArrayList<>();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            tests.add(transition.guard(mode));
        }
        for (int jump = 0; jump < transition.jumpCount(); jump++) {
            tests.add(transition.jumpGuard(jump));
        }
        List<int[]> schedules = new ArrayList<>();
        schedules.add(tape.schedule(tests));
        for (Outputs mode : rates) {
            schedules.add(mode.schedule);
        }
        for (int[] schedule : schedules) {
            for (int slot : schedule) {
                if (tape.nodes[slot].op() == Node.Op.IF) {
                    tests.add(tape.nodes[slot].test());
                }
            }
        }
        BitSet compared = new BitSet();
        for (Test test : tests) {
            test.forEachSlot(compared::set);
        }
        return compared;
    }

    /** Slots such as x - 1 and 2 - 2x must change sides together, or a solution could not slide along them. */
    private static Boundary[] boundaries(Tape tape, BitSet compared) {
        Map<List<Double>, BitSet> groups = new LinkedHashMap<>();
        for (int slot = compared.nextSetBit(0); slot >= 0; slot = compared.nextSetBit(slot + 1)) {
            groups.computeIfAbsent(shape(tape, slot), shape -> new BitSet()).set(slot);
        }
        List<Boundary> boundaries = new ArrayList<>();
        for (BitSet group : groups.values()) {
            boundaries.add(new Boundary(tape, group.stream().toArray()));
        }
        return boundaries.toArray(new Boundary[0]);
    }

    /** Returns a slot's offset, and its operands with their weights, scaled so that the first weight is 1. */
    private static List<Double> shape(Tape tape, int slot) {
        Node node = tape.nodes[slot];
        if (!isSum(node)) {
            return List.of(0.0, (double) slot, 1.0);
        }
        double leading = leading(tape, slot);
        List<Double> shape = new ArrayList<>(List.of(Doubles.nearest(node.offset()) / leading + 0.0));
        for (int i = 0; i < node.arity(); i++) {
            shape.add((double) node.operand(i));
            shape.add(Doubles.nearest(node.weights().get(i)) / leading);
        }
        return shape;
    }

    private static boolean isSum(Node node) {
        return node.op() == Node.Op.AFFINE && node.arity() > 0;
    }

    private static double leading(Tape tape, int slot) {
        Node node = tape.nodes[slot];
        return isSum(node) ? Doubles.nearest(node.weights().get(0)) : 1;
    }
}
