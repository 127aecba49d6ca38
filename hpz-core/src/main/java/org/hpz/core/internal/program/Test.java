package org.hpz.core.internal.program;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.hpz.core.Interval;

/** A compiled condition: tests of the signs of slots, joined by and and or, which evaluate from the left. */
public sealed interface Test {
    int NEGATIVE = 1;
    int ZERO = 2;
    int POSITIVE = 4;
    int ANY_SIGN = 7;

    /** Whether a test holds on a set of points. */
    enum Truth {
        TRUE,
        FALSE,
        UNKNOWN
    }

    /** Returns the signs that occur in an interval, as a bit set. */
    static int signsOf(Interval range) {
        return (range.lower() < 0 ? NEGATIVE : 0) | (range.contains(0) ? ZERO : 0) | (range.upper() > 0 ? POSITIVE : 0);
    }

    /** Returns the smallest closed interval that holds all numbers with these signs. */
    static Interval closureOf(int signs) {
        return Interval.of(
                (signs & NEGATIVE) != 0 ? Double.NEGATIVE_INFINITY : 0,
                (signs & POSITIVE) != 0 ? Double.POSITIVE_INFINITY : 0);
    }

    /** Returns the opposite test. */
    Test negate();

    /** Decides the test from the signs that each slot may have. A slot without any sign leaves it unknown. */
    Truth decide(IntUnaryOperator signs);

    /** Passes on every slot that the test reads. */
    void forEachSlot(IntConsumer action);

    /** Holds where the slot has one of the signs. */
    record Sign(int slot, int signs) implements Test {
        @Override
        public Test negate() {
            return new Sign(slot, ANY_SIGN & ~signs);
        }

        @Override
        public Truth decide(IntUnaryOperator possible) {
            int found = possible.applyAsInt(slot);
            boolean mayHold = (found & signs) != 0;
            boolean mayFail = (found & ~signs) != 0;
            if (mayHold == mayFail) {
                return Truth.UNKNOWN;
            }
            return mayHold ? Truth.TRUE : Truth.FALSE;
        }

        @Override
        public void forEachSlot(IntConsumer action) {
            action.accept(slot);
        }
    }

    /** Holds where all operands do, or where any does. */
    record Junction(boolean all, List<Test> operands) implements Test {
        @Override
        public Test negate() {
            return new Junction(!all, operands.stream().map(Test::negate).toList());
        }

        @Override
        public Truth decide(IntUnaryOperator signs) {
            Truth neutral = all ? Truth.TRUE : Truth.FALSE;
            Truth result = neutral;
            for (Test operand : operands) {
                Truth truth = operand.decide(signs);
                if (truth == Truth.UNKNOWN) {
                    result = truth;
                } else if (truth != neutral) {
                    return truth;
                }
            }
            return result;
        }

        @Override
        public void forEachSlot(IntConsumer action) {
            for (Test operand : operands) {
                operand.forEachSlot(action);
            }
        }
    }
}
