package org.hpz.reach.internal.post.branch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/**
 * Divides one leaf by the signs of a program's slots. Guards, {@code if}, {@code abs}, {@code min} and {@code max} are all
 * handled so, and lazily: an expression is met only on the branches that evaluate it.
 *
 * <p>Choices may nest thousands deep, so what remains to be done on a branch is kept in a list, and not on the stack.
 */
public final class Brancher {
    /** Past this many forks of one leaf, an {@code if} is enclosed instead. */
    private static final int MAX_FORKS = 256;

    /** The forks that one test may take. A conjunction of disjunctions would take exponentially many. */
    private static final int FORKS_PER_TEST = 1024;

    private static final int FORKS_PER_COMPARISON = 16;

    /** The branches on which a test may hold, and those on which it may fail. */
    public record Division(List<Branch> inside, List<Branch> outside) {}

    /** The next thing to do on a branch, and all that follows. The sides of a fork share it. */
    private sealed interface Agenda {}

    private enum Done implements Agenda {
        DONE
    }

    /** Deal with switches and partial functions, from one of them on. */
    @SuppressWarnings("ArrayRecordComponent") // The array is never changed, and agendas are never compared.
    private record Settle(int[] slots, int from, Agenda rest) implements Agenda {}

    /** Decide a test: a junction from one operand on, or a comparison before (0) or after (1) its slot is settled. */
    private record Decide(Test test, int from, int forkLimit, Agenda rest) implements Agenda {}

    /** Go on with the side of an {@code if} that its test has chosen. */
    private record Choose(int slot, Agenda rest) implements Agenda {}

    /** Note an {@code if} as settled. */
    private record Close(int slot, Agenda rest) implements Agenda {}

    private record Pending(Branch branch, Agenda agenda) {}

    private final Switches switches;
    private final Forks forks;
    private final Consumer<Doubt> doubts;

    public Brancher(Switches switches, Forking forking, Consumer<Doubt> doubts) {
        this.switches = switches;
        this.forks = new Forks(forking);
        this.doubts = doubts;
    }

    /** Divides a branch by a test. What no fork was left for goes to both sides. */
    public Division divide(Branch branch, Test test) {
        int limit = forks.count() + FORKS_PER_TEST + FORKS_PER_COMPARISON * comparisons(test);
        Division division = new Division(new ArrayList<>(2), new ArrayList<>(2));
        for (Branch part : new Walk(true).from(branch, new Decide(test, 0, limit, Done.DONE))) {
            switch (test.decide(part.known()::signs)) {
                case TRUE -> division.inside.add(part);
                case FALSE -> division.outside.add(part);
                case UNKNOWN -> {
                    division.inside.add(part.copy());
                    division.outside.add(part.copy());
                }
            }
        }
        return division;
    }

    private static int comparisons(Test test) {
        if (!(test instanceof Test.Junction junction)) {
            return 1;
        }
        int count = 0;
        for (Test operand : junction.operands()) {
            count += comparisons(operand);
        }
        return count;
    }

    /** Deals with switches and partial functions, given in the order of evaluation. */
    public List<Branch> settle(Branch branch, int[] slots) {
        return slots.length == 0 ? List.of(branch) : new Walk(true).from(branch, new Settle(slots, 0, Done.DONE));
    }

    /** Closes the first open kink that a function meets. Returns null if there is none, or no fork is left. */
    public @Nullable List<Branch> forkKink(Branch branch, Slice function) {
        return forks.atKink(branch, function);
    }

    /** Divides a copy of a branch at the switches and kinks of a slot, as far as the forks allow. */
    public List<Branch> sharpen(Branch branch, int slot) {
        if (switches.of(slot).length == 0) {
            return List.of(branch);
        }
        List<Branch> done = new ArrayList<>();
        Deque<Branch> waiting = new ArrayDeque<>(settle(branch.copy(), switches.of(slot)));
        while (!waiting.isEmpty()) {
            Branch next = waiting.removeLast();
            List<Branch> sides = forks.atKink(next, next.slice(slot));
            if (sides == null) {
                done.add(next);
            } else {
                waiting.addAll(sides);
            }
        }
        return done;
    }

    /**
     * Works off an agenda. A walk that does not fork only checks domains, and takes both ways wherever a test is open. It
     * settles things that may not be evaluated, so its branch is of no other use afterwards.
     */
    private final class Walk {
        private final boolean forking;
        private final Deque<Pending> waiting = new ArrayDeque<>(4);

        Walk(boolean forking) {
            this.forking = forking;
        }

        List<Branch> from(Branch start, Agenda whole) {
            List<Branch> done = new ArrayList<>(2);
            for (Pending next = new Pending(start, whole); next != null; next = waiting.poll()) {
                Agenda agenda = next.agenda;
                while (agenda != null && agenda != Done.DONE) {
                    agenda = advance(next.branch, agenda);
                }
                if (agenda != null) {
                    done.add(next.branch);
                }
            }
            return done;
        }

        /** Returns what remains to be done, or null if the branch has no point or has been replaced by others. */
        private @Nullable Agenda advance(Branch branch, Agenda agenda) {
            if (agenda instanceof Settle settle) {
                return settle(branch, settle);
            }
            if (agenda instanceof Decide decide) {
                return decide.test instanceof Test.Junction junction
                        ? nextOperand(branch, junction, decide)
                        : compare(branch, (Test.Sign) decide.test, decide);
            }
            if (agenda instanceof Choose choose) {
                return choose(branch, choose);
            }
            Close close = (Close) agenda;
            branch.settled.set(close.slot);
            return close.rest;
        }

        private Agenda settle(Branch branch, Settle todo) {
            for (int i = todo.from; i < todo.slots.length; i++) {
                int slot = todo.slots[i];
                if (branch.settled.get(slot)) {
                    continue;
                }
                Node node = switches.program().node(slot);
                if (node.op() == Node.Op.IF && !isIdle(branch, node)) {
                    Agenda after = new Close(slot, new Settle(todo.slots, i + 1, todo.rest));
                    return new Decide(node.test(), 0, MAX_FORKS, new Choose(slot, after));
                }
                if (node.op() == Node.Op.CALL || node.kinkSlot() >= 0) {
                    if (forking && (node.op() == Node.Op.CALL || !forks.decidesKink(branch, node.kinkSlot()))) {
                        branch.open.add(slot);
                    }
                } else if (node.domainSlot() >= 0) {
                    Doubt doubt = Domains.check(branch, node);
                    if (doubt != null) {
                        doubts.accept(doubt);
                    }
                }
                branch.settled.set(slot);
            }
            return todo.rest;
        }

        /** Returns true only if an {@code if} gives the same number either way, and nothing in it may be undefined. */
        private boolean isIdle(Branch branch, Node choice) {
            if (!branch.areSameNumber(choice.operand(0), choice.operand(1))) {
                return false;
            }
            List<Integer> slots = new ArrayList<>(List.of(choice.operand(0), choice.operand(1)));
            choice.test().forEachSlot(slots::add);
            return slots.stream().allMatch(slot -> switches.of(slot).length == 0);
        }

        private Test.Truth truth(Branch branch, Test test) {
            return forking ? test.decide(branch.known()::signs) : test.decide(branch::signs);
        }

        private Agenda nextOperand(Branch branch, Test.Junction junction, Decide todo) {
            List<Test> operands = junction.operands();
            Test.Truth neutral = junction.all() ? Test.Truth.TRUE : Test.Truth.FALSE;
            Test.Truth last = todo.from == 0 ? neutral : truth(branch, operands.get(todo.from - 1));
            if (last == Test.Truth.UNKNOWN && forking) {
                return withoutFork(branch, junction, todo.rest);
            }
            if (todo.from == operands.size() || (last != neutral && last != Test.Truth.UNKNOWN)) {
                return todo.rest;
            }
            Agenda after = new Decide(junction, todo.from + 1, todo.forkLimit, todo.rest);
            return new Decide(operands.get(todo.from), 0, todo.forkLimit, after);
        }

        private @Nullable Agenda compare(Branch branch, Test.Sign sign, Decide todo) {
            int[] before = switches.of(sign.slot());
            if (todo.from == 0 && before.length > 0) {
                return new Settle(before, 0, forking ? new Decide(sign, 1, todo.forkLimit, todo.rest) : todo.rest);
            }
            if (!forking || truth(branch, sign) != Test.Truth.UNKNOWN) {
                return todo.rest;
            }
            if (branch.noteSigns(sign.slot()) == 0) {
                return null;
            }
            if (truth(branch, sign) != Test.Truth.UNKNOWN) {
                return todo.rest;
            }
            // A test and its opposite share their fork.
            Test.Sign key = (sign.signs() & Test.NEGATIVE) != 0 ? sign : (Test.Sign) sign.negate();
            List<Branch> parts = branch.forks.get(key);
            if (parts == null && forks.count() >= todo.forkLimit) {
                return todo.rest;
            }
            if (parts == null) {
                parts = forks.towards(branch, key);
                branch.forks.put(key, parts);
            }
            for (int i = parts.size() - 1; i >= 0; i--) {
                waiting.push(new Pending(parts.get(i), new Decide(sign, 1, todo.forkLimit, todo.rest)));
            }
            return null;
        }

        /** Checks the domains of all that a test may evaluate, and decides what the signs allow. */
        private Agenda withoutFork(Branch branch, Test test, Agenda rest) {
            new Walk(false).from(branch.copy(), new Decide(test, 0, 0, Done.DONE));
            test.forEachSlot(branch::noteSigns);
            return rest;
        }

        private Agenda choose(Branch branch, Choose todo) {
            Node node = switches.program().node(todo.slot);
            Test.Truth truth = truth(branch, node.test());
            if (truth != Test.Truth.UNKNOWN) {
                return new Settle(switches.of(node.operand(truth == Test.Truth.TRUE ? 0 : 1)), 0, todo.rest);
            }
            Agenda second = new Settle(switches.of(node.operand(1)), 0, forking ? Done.DONE : todo.rest);
            Agenda both = new Settle(switches.of(node.operand(0)), 0, second);
            if (!forking) {
                return both;
            }
            new Walk(false).from(branch.copy(), both);
            return todo.rest;
        }
    }
}
