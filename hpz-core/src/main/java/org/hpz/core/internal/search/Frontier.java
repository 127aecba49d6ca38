package org.hpz.core.internal.search;

import java.util.ArrayDeque;
import java.util.PriorityQueue;

/** The open boxes of a search: least bound first, with dives, and depth first once they fill their share of memory. */
final class Frontier {
    private static final long MOST_BYTES = 16 << 20;

    /** One open box. */
    static final class Node implements Comparable<Node> {
        final Box box;
        final double bound;

        /** How often a continuous variable was split on the way here. */
        final int splits;

        private final long number;

        private Node(Box box, double bound, int splits, long number) {
            this.box = box;
            this.bound = bound;
            this.splits = splits;
            this.number = number;
        }

        /** Among equal bounds, wide over continuous variables, where a dive has no end, and deep over binary ones. */
        @Override
        public int compareTo(Node other) {
            if (bound != other.bound) {
                return bound < other.bound ? -1 : 1;
            }
            return splits != other.splits ? Integer.compare(splits, other.splits) : Long.compare(other.number, number);
        }
    }

    private final PriorityQueue<Node> queue = new PriorityQueue<>();

    /** Each descends from the parent of the one below it, so the bottom has the least bound. */
    private final ArrayDeque<Node> stack = new ArrayDeque<>();

    private final long capacity;
    private long added;

    Frontier(int variables) {
        capacity = MOST_BYTES / (128 + 16L * variables);
    }

    /** Adds a box that lies within the one taken last. */
    void add(Box box, double bound, int splits, boolean dive) {
        Node node = new Node(box, bound, splits, added++);
        if (dive || queue.size() >= capacity) {
            stack.addLast(node);
        } else {
            queue.add(node);
        }
    }

    Node take() {
        return stack.isEmpty() ? queue.remove() : stack.removeLast();
    }

    /** Returns the least bound, or infinity if no box is open. */
    double bound() {
        double queued = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound;
        return stack.isEmpty() ? queued : Math.min(queued, stack.getFirst().bound);
    }
}
