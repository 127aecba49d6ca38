package org.hpz.reach.internal.chance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** Finds the slots of a program that are a constant multiple of one variable, plus something that does not read it. */
final class Gains {
    /** Null for a slot that reads the variable in another way. */
    private final @Nullable Interval[] gains;

    Gains(Program program, int variable) {
        gains = new Interval[program.size()];
        for (int slot = 0; slot < gains.length; slot++) {
            gains[slot] =
                    slot < program.inputs() ? Interval.point(slot == variable ? 1 : 0) : gain(program.node(slot), slot);
        }
    }

    private @Nullable Interval gain(Node node, int slot) {
        if (node.op() == Node.Op.IF) {
            Interval first = gains[node.operand(0)];
            return isIgnoredBy(node.test()) && Objects.equals(first, gains[node.operand(1)]) ? first : null;
        }
        if (node.op() == Node.Op.CALL && node.number() > 0) {
            return gains[slot - node.number()];
        }
        Interval sum = Interval.ZERO;
        for (int i = 0; i < node.arity(); i++) {
            Interval own = gains[node.operand(i)];
            if (!isIgnoredBy(node.operand(i))) {
                if (own == null || node.op() != Node.Op.AFFINE) {
                    return null;
                }
                sum = sum.plus(own.times(node.weights().get(i).enclosure()));
            }
        }
        return sum;
    }

    /** Encloses the multiple in a slot, unless this {@link #bends}. */
    Interval of(int slot) {
        return Objects.requireNonNull(gains[slot]);
    }

    /** Returns whether any slot reads the variable in another way. */
    boolean bends() {
        return Arrays.stream(gains).anyMatch(Objects::isNull);
    }

    private boolean isIgnoredBy(int slot) {
        Interval gain = gains[slot];
        return gain != null && gain.magnitude() == 0;
    }

    boolean isIgnoredBy(Test test) {
        BitSet read = new BitSet();
        test.forEachSlot(read::set);
        return read.stream().allMatch(this::isIgnoredBy);
    }
}
