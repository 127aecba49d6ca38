package org.hpz.reach.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a circuit's gates on some points: their ranges and signs, and with them which choices are made and how thick
 * each envelope is. One thread narrows it; afterwards threads may share it.
 */
public final class Relaxation {
    /** A greater value counts as unbounded, so that no product of a few values overflows. */
    static final double LARGEST = 1e70;

    /** In {@link #forms}: the gate is bounded through its operands. Any form that is not negative is a gate that it equals. */
    static final int COMPUTED = -1;

    /** In {@link #forms}: the gate is bounded by its range alone. */
    static final int RANGE = -2;

    final Circuit circuit;
    final Interval[] ranges;
    final int[] forms;

    /** The magnitude of each range. */
    final double[] sizes;

    /** For each sum, how far it may be from that of its midpoints. */
    final double[] slacks;

    private final byte[] signs;

    /** Each is made when it is first needed. Threads that do so at once make equal ones, so they need no lock. */
    private final @Nullable Envelope[] envelopes;

    private boolean empty;

    /** Takes a bounded box of the circuit's coordinates. */
    public Relaxation(Circuit circuit, List<Interval> box, int step) {
        int count = circuit.gates.length;
        this.circuit = circuit;
        this.ranges = new Interval[count];
        this.forms = new int[count];
        this.sizes = new double[count];
        this.slacks = new double[count];
        this.signs = new byte[count];
        this.envelopes = new Envelope[count];
        Arrays.fill(ranges, Interval.ENTIRE);
        Arrays.fill(signs, (byte) Test.ANY_SIGN);
        for (int gate = 0; gate <= circuit.columns; gate++) {
            ranges[gate] = gate < circuit.coordinates
                    ? box.get(gate)
                    : gate < circuit.columns ? Interval.UNIT : Interval.point(step);
        }
        for (int gate = 0; gate < count && !empty; gate++) {
            update(gate);
        }
    }

    private Relaxation(Relaxation other) {
        this.circuit = other.circuit;
        this.ranges = other.ranges.clone();
        this.forms = other.forms.clone();
        this.sizes = other.sizes.clone();
        this.slacks = other.slacks.clone();
        this.signs = other.signs.clone();
        this.envelopes = other.envelopes.clone();
        this.empty = other.empty;
    }

    public Relaxation copy() {
        return new Relaxation(this);
    }

    public Circuit circuit() {
        return circuit;
    }

    /** Returns whether it is proved to have no point. Nothing else may be asked then. */
    public boolean isEmpty() {
        return empty;
    }

    public Interval range(int gate) {
        return ranges[gate];
    }

    /** Returns the signs that a gate may have, as a bit set of {@link Test}. */
    public int signs(int gate) {
        return signs[gate];
    }

    public Test.Truth decide(Test test) {
        return test.decide(this::signs);
    }

    /** Returns true only if every operation of the program is defined, whether it is evaluated or not. */
    public boolean isDefined() {
        for (Circuit.Partial partial : circuit.partials) {
            Interval first = ranges[partial.operands().get(0)];
            Interval last = ranges[partial.operands().get(partial.operands().size() - 1)];
            if (!partial.node().isDefinedOn(first, last)) {
                return false;
            }
        }
        return true;
    }

    /** Keeps the points at which a gate lies in a range and has one of some signs. */
    public void restrict(int gate, Interval range, int allowed) {
        ranges[gate] = ranges[gate].intersect(range);
        signs[gate] &= (byte) allowed;
        update(gate);
        boolean[] changed = new boolean[ranges.length];
        changed[gate] = true;
        for (int next = gate + 1; next < changed.length && !empty; next++) {
            for (int operand : circuit.gates[next].operands()) {
                if (changed[operand]) {
                    envelopes[next] = null;
                    changed[next] = update(next);
                    break;
                }
            }
        }
    }

    /** Brings a gate in line with its operands, and returns whether what others read of it has changed. */
    private boolean update(int gate) {
        Interval before = ranges[gate];
        int signsBefore = signs[gate];
        forms[gate] = COMPUTED;
        Interval computed = evaluate(gate);
        Interval range = before.intersect(computed);
        signs[gate] &= (byte) Lattice.signs(circuit.denominators[gate], range);
        empty |= signs[gate] == 0;
        ranges[gate] = range.intersect(Test.closureOf(signs[gate]));
        sizes[gate] = ranges[gate].magnitude();
        if (gate >= circuit.columns && (computed.isPoint() || gate == circuit.columns || !readsBoundedGates(gate))) {
            forms[gate] = RANGE;
        }
        return signs[gate] != signsBefore || !ranges[gate].equals(before);
    }

    private boolean readsBoundedGates(int gate) {
        if (forms[gate] != COMPUTED) {
            return forms[gate] == RANGE || sizes[forms[gate]] < LARGEST;
        }
        for (int operand : circuit.gates[gate].operands()) {
            if (!(sizes[operand] < LARGEST)) {
                return false;
            }
        }
        return sizes[gate] < LARGEST;
    }

    /** Returns a gate's range in interval arithmetic, and notes its form. */
    private Interval evaluate(int index) {
        Gate gate = circuit.gates[index];
        int[] in = gate.operands();
        if (gate instanceof Gate.Sum sum) {
            return sum(index, sum);
        } else if (gate instanceof Gate.Product) {
            return ranges[in[0]].times(ranges[in[1]]);
        } else if (gate instanceof Gate.Unary unary) {
            forms[index] = ranges[in[0]].isPoint() ? RANGE : COMPUTED;
            return unary.graph.range(ranges[in[0]]);
        } else if (gate instanceof Gate.Relu) {
            forms[index] = ranges[in[0]].lower() >= 0 ? in[0] : ranges[in[0]].upper() <= 0 ? RANGE : COMPUTED;
            return ranges[in[0]].max(Interval.ZERO);
        } else if (gate instanceof Gate.Indicator indicator) {
            Test.Truth truth = decide(indicator.test);
            forms[index] = truth == Test.Truth.UNKNOWN && indicator.test instanceof Test.Sign ? COMPUTED : RANGE;
            return Interval.of(truth == Test.Truth.TRUE ? 1 : 0, truth == Test.Truth.FALSE ? 0 : 1);
        } else if (gate instanceof Gate.Choice choice) {
            return choose(index, choice);
        } else if (gate instanceof Gate.Opaque opaque) {
            forms[index] = RANGE;
            return opaque.range.apply(
                    Arrays.stream(in).mapToObj(operand -> ranges[operand]).toList());
        }
        return Interval.ENTIRE;
    }

    private Interval sum(int index, Gate.Sum sum) {
        Interval range = sum.offset;
        double slack = 0;
        for (int i = 0; i < sum.in.length; i++) {
            Interval weight = sum.weights.get(i);
            range = range.plus(weight.times(ranges[sum.in[i]]));
            slack += weight.isPoint() ? 0 : (weight.upper() - weight.lower()) * sizes[sum.in[i]] + Double.MIN_NORMAL;
        }
        slacks[index] = Rounding.inflate(slack, sum.in.length + 3);
        return range;
    }

    private Interval choose(int index, Gate.Choice choice) {
        Interval first = ranges[choice.in[0]];
        Interval second = ranges[choice.in[1]];
        Test.Truth truth = decide(choice.test);
        if (truth == Test.Truth.UNKNOWN && choice.kind != Gate.Choice.Kind.IF) {
            Interval gap = ranges[choice.in[3]];
            truth = gap.lower() < 0 && gap.upper() > 0 ? truth : Test.Truth.FALSE;
        }
        forms[index] = choice.in[truth == Test.Truth.TRUE ? 0 : truth == Test.Truth.FALSE ? 1 : 2];
        return ranges[forms[index]].intersect(
                switch (choice.kind) {
                    case IF -> first.hull(second);
                    case MIN -> first.min(second);
                    case MAX -> first.max(second);
                });
    }

    /** Returns the envelope of a computed gate that has one argument. */
    Envelope envelope(int index) {
        Envelope envelope = envelopes[index];
        if (envelope == null) {
            Gate gate = circuit.gates[index];
            Interval x = ranges[gate.operands()[0]];
            if (gate instanceof Gate.Unary unary) {
                envelope = Envelope.of(unary.graph, x, ranges[index]);
            } else if (gate instanceof Gate.Indicator indicator) {
                int holds = ((Test.Sign) indicator.test).signs();
                envelope =
                        Envelope.ofJump(x, (holds & Test.NEGATIVE) == 0 ? 0 : 1, (holds & Test.POSITIVE) == 0 ? 0 : 1);
            } else {
                envelope = Envelope.ofRelu(x);
            }
            envelopes[index] = envelope;
        }
        return envelope;
    }

    /** Returns the gates that the bounds of some others go through, in rising order. */
    public Cone cone(int... results) {
        boolean[] needed = new boolean[ranges.length];
        for (int result : results) {
            needed[result] = true;
        }
        int[] found = new int[needed.length];
        int first = found.length;
        for (int gate = needed.length - 1; gate >= circuit.columns; gate--) {
            if (needed[gate]) {
                found[--first] = gate;
                if (forms[gate] >= 0) {
                    needed[forms[gate]] = true;
                } else if (forms[gate] == COMPUTED) {
                    for (int operand : circuit.gates[gate].operands()) {
                        needed[operand] = true;
                    }
                }
            }
        }
        return new Cone(this, results, Arrays.copyOfRange(found, first, found.length));
    }
}
