package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.expr.Condition;

/**
 * A bounded temporal formula about one trajectory. Windows count steps from the present one.
 *
 * @param atoms the conditions on one state that it is made of
 */
public record Formula(Node root, List<Condition> atoms) {
    /** A part of a formula, in which only atoms are negated. */
    public sealed interface Node {
        /** Returns the opposite. */
        Node negate();

        /** Returns how many steps it looks ahead. */
        long horizon();
    }

    /** Says that the atom of a number has a truth value. */
    public record Literal(int atom, boolean holds) implements Node {
        @Override
        public Node negate() {
            return new Literal(atom, !holds);
        }

        @Override
        public long horizon() {
            return 0;
        }
    }

    /** Says that all operands hold, or else that one does. */
    public record Junction(boolean all, List<Node> operands) implements Node {
        public static final Junction TRUE = new Junction(true, List.of());

        @Override
        public Node negate() {
            return new Junction(!all, operands.stream().map(Node::negate).toList());
        }

        @Override
        public long horizon() {
            return operands.stream().mapToLong(Node::horizon).max().orElse(0);
        }
    }

    /**
     * An until says that the right side holds at some step of the window, and the left one at each step before. A release is its dual:
     * at each step of the window the right side holds, unless the left one has before.
     */
    public record Temporal(boolean isUntil, Node left, Node right, int from, int to) implements Node {
        @Override
        public Node negate() {
            return new Temporal(!isUntil, left.negate(), right.negate(), from, to);
        }

        @Override
        public long horizon() {
            return Math.max(to == 0 ? 0 : to - 1 + left.horizon(), to + right.horizon());
        }
    }

    /** Returns this with its atoms changed. */
    Formula map(UnaryOperator<Condition> change) {
        List<Condition> changed = new ArrayList<>(atoms);
        changed.replaceAll(change);
        return new Formula(root, List.copyOf(changed));
    }
}
