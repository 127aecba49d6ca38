package org.hpz.core.internal.search;

import java.util.ArrayDeque;
import java.util.PriorityQueue;

/** The open boxes of a search: least bound first, with dives, and depth first once they fill their memory. */
final class OpenBoxes {
    /** The memory that all queues of one question share, however many parts and problems it has. */
    static final class Room {
        private long bytes = 32 << 20;
    }

    /** One open box. */
    static final class Node implements Comparable<Node> {
        final Box box;
        final double bound;

        /** How often a continuous variable was split on the way here. */
        final int splits;

        private final long number;

        /** The binary that was fixed last, or -1, and how far it was moved from its parent's solution. */
        int branched = -1;

        double way;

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

    private final Room room;
    private final long nodeBytes;
    private long added;

    OpenBoxes(int variables, Room room) {
        this.room = room;
        this.nodeBytes = 128 + 16L * variables;
    }

    /** Adds a box that lies within the one taken last. */
    Node add(Box box, double bound, int splits, boolean dive) {
        Node node = new Node(box, bound, splits, added++);
        if (dive || room.bytes < nodeBytes) {
            stack.addLast(node);
        } else {
            room.bytes -= nodeBytes;
            queue.add(node);
        }
        return node;
    }

    Node take() {
        if (!stack.isEmpty()) {
            return stack.removeLast();
        }
        room.bytes += nodeBytes;
        return queue.remove();
    }

    /** Returns the least bound, or infinity if no box is open. */
    double bound() {
        double queued = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound;
        return stack.isEmpty() ? queued : Math.min(queued, stack.getFirst().bound);
    }
}
