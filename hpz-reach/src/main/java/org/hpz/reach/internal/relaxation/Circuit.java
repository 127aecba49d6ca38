package org.hpz.reach.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Lattice;

/**
 * A program spelt out in the few operations that have a {@link Relaxation}, networks included. Its first gates are the columns,
 * in which bounds are affine: the coordinates that it starts from, and then generators in [-1, 1]. It is immutable.
 */
public final class Circuit {
    /** The statement that a gate lies within bounds at all points that count. */
    public record Limit(int gate, Interval bounds) {}

    final Gate[] gates;
    final int coordinates;
    final int columns;

    /** Each gate's denominator, in the sense of {@link Lattice}. */
    final long[] denominators;

    /** The operations that are not defined everywhere. */
    final List<Partial> partials;

    private final List<Limit> limits;
    private final int[] gateOfSlot;
    private final int size;

    /** A partial operation of the program, and the gates of its operands. */
    record Partial(Node node, List<Integer> operands) {}

    Circuit(CircuitBuilder built, int[] gateOfSlot, long[] slotDenominators) {
        this.gates = built.gates.toArray(Gate[]::new);
        this.coordinates = built.coordinates;
        this.columns = built.columns;
        this.partials = List.copyOf(built.partials);
        this.limits = List.copyOf(built.limits);
        this.gateOfSlot = gateOfSlot;
        this.size = Arrays.stream(gates)
                .mapToInt(gate -> 1 + gate.operands().length)
                .sum();
        this.denominators = new long[gates.length];
        for (int slot = 0; slot < slotDenominators.length; slot++) {
            denominators[gateOfSlot[slot]] = slotDenominators[slot];
        }
    }

    /**
     * Spells out a program whose variables are some coordinates, then the rows of a part, and then the step.
     *
     * @param denominators those of the variables
     * @param inputs its rows are on one basis
     */
    public static Circuit of(Program program, long[] denominators, Part inputs) {
        CircuitBuilder builder =
                new CircuitBuilder(program.inputs() - inputs.values().size() - 1, inputs);
        return new Circuit(builder, builder.add(program), Lattice.ofSlots(program, denominators));
    }

    /** Returns the circuit without coordinates whose slots are the rows of a part, which are on one basis. */
    public static Circuit of(Part part) {
        CircuitBuilder builder = new CircuitBuilder(0, part);
        return new Circuit(builder, builder.rows.clone(), new long[0]);
    }

    public int coordinates() {
        return coordinates;
    }

    public int columns() {
        return columns;
    }

    /** Returns the constraints of the part that it was made from. */
    public List<Limit> limits() {
        return limits;
    }

    /** Returns the gate of a slot of the program. */
    public int gate(int slot) {
        return gateOfSlot[slot];
    }

    /** Returns a test of the program's slots as one of gates. */
    public Test test(Test ofSlots) {
        return CircuitBuilder.renamed(ofSlots, gateOfSlot);
    }

    /** Returns the number of gates and of their operands, which a pass goes through. */
    public int size() {
        return size;
    }
}
