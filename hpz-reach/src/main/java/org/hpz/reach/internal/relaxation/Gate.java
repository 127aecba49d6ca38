package org.hpz.reach.internal.relaxation;

import java.util.List;
import java.util.function.Function;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Test;

/** One operation of a {@link Circuit}, on the values of earlier gates. Its value is 0 wherever it is not defined. */
sealed interface Gate {
    /** Returns the gates that it reads. The array is shared. */
    int[] operands();

    /** A value that is given: a variable of the bounds, or the step. */
    final class Given implements Gate {
        private static final int[] NONE = {};

        @Override
        public int[] operands() {
            return NONE;
        }
    }

    /** A gate with operands. */
    abstract sealed class Reading implements Gate {
        final int[] in;

        Reading(int... in) {
            this.in = in;
        }

        @Override
        public int[] operands() {
            return in;
        }
    }

    /** An offset plus a weighted sum. */
    final class Sum extends Reading {
        final Interval offset;
        final List<Interval> weights;
        final double[] middles;

        Sum(Interval offset, List<Interval> weights, int... in) {
            super(in);
            this.offset = offset;
            this.weights = weights;
            this.middles = weights.stream().mapToDouble(Interval::midpoint).toArray();
        }
    }

    /** The product of two gates. */
    final class Product extends Reading {
        Product(int first, int second) {
            super(first, second);
        }
    }

    /** A function of one gate. */
    final class Unary extends Reading {
        final Graph graph;

        Unary(Graph graph, int argument) {
            super(argument);
            this.graph = graph;
        }
    }

    /** The greater of a gate and zero. */
    final class Relu extends Reading {
        Relu(int argument) {
            super(argument);
        }
    }

    /** 1 where a test holds, else 0. Its operands are the gates that the test reads. */
    final class Indicator extends Reading {
        final Test test;

        Indicator(Test test, int... read) {
            super(read);
            this.test = test;
        }
    }

    /**
     * The first operand where a test holds, else the second. The third equals it everywhere, and stands for it while the test is
     * open. The others are the gates that the test reads.
     */
    final class Choice extends Reading {
        /** What it was written as. A kink may take either operand where they meet. */
        enum Kind {
            IF,
            MIN,
            MAX
        }

        final Kind kind;
        final Test test;

        Choice(Kind kind, Test test, int... in) {
            super(in);
            this.kind = kind;
            this.test = test;
        }
    }

    /** A function of several gates, of which only the range is known. */
    final class Opaque extends Reading {
        final Function<List<Interval>, Interval> range;

        Opaque(Function<List<Interval>, Interval> range, int... in) {
            super(in);
            this.range = range;
        }
    }
}
