package org.hpz.reach.internal.flow.regime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.flow.term.TermPool;
import org.jspecify.annotations.Nullable;

/** Decides the switches of a program from the signs of terms. It is lazy, so it asks only about those that matter. */
final class Choices {
    /** Switches that are nested more deeply are left open, which keeps the stack small. */
    private static final int MAX_DEPTH = 200;

    /** A surface whose sign is needed and not known, with those of its signs at which the test holds. */
    record Open(Term term, int signs) {}

    /** The surfaces that have left the answers so far open. */
    final List<Open> open = new ArrayList<>();

    private final PiecewiseField system;
    private final int[] quick;
    private final SignSource source;
    private final BitSet entered;
    private final BitSet decided = new BitSet();
    private final BitSet firsts = new BitSet();
    private final Map<Integer, List<Open>> undecided = new HashMap<>();
    private int depth;

    /** Tells the signs that a term may have, as a bit set of {@link Test}. */
    interface SignSource {
        int of(Term surface);
    }

    /**
     * Starts with no choice made.
     *
     * @param quick the signs of slots that are known beforehand
     * @param entered takes the modes whose guards are found to hold
     */
    Choices(PiecewiseField system, int[] quick, SignSource source, BitSet entered) {
        this.system = system;
        this.quick = quick;
        this.source = source;
        this.entered = entered;
    }

    /** Returns the signs of a term's negative. */
    static int mirrored(int signs) {
        return (signs & Test.ZERO)
                | ((signs & Test.NEGATIVE) == 0 ? 0 : Test.POSITIVE)
                | ((signs & Test.POSITIVE) == 0 ? 0 : Test.NEGATIVE);
    }

    /** Returns the distinct fields of the modes that are open, or null if that is not decided. */
    @Nullable
    List<Field> fields() {
        List<Field> fields = new ArrayList<>(1);
        for (int mode = 0; mode < system.rates.size() && (fields.isEmpty() || !system.single); mode++) {
            Test.Truth truth = decide(system.transition.guard(mode));
            if (truth == Test.Truth.FALSE) {
                continue;
            }
            List<Term> rates = truth == Test.Truth.TRUE ? terms(system.rates.get(mode)) : null;
            if (rates == null) {
                return null;
            }
            entered.set(mode);
            Field field = system.field(rates);
            if (!fields.contains(field)) {
                fields.add(field);
            }
        }
        return fields;
    }

    /** Returns the jumps whose conditions hold, or null if that is not decided. */
    @Nullable
    List<Integer> jumps() {
        List<Integer> due = new ArrayList<>(0);
        for (int jump = 0; jump < system.transition.jumpCount() && (due.isEmpty() || !system.single); jump++) {
            Test.Truth truth = decide(system.transition.jumpGuard(jump));
            if (truth == Test.Truth.UNKNOWN) {
                return null;
            }
            if (truth == Test.Truth.TRUE) {
                due.add(jump);
            }
        }
        return due;
    }

    Test.Truth decide(Test test) {
        Test.Truth truth = test.decide(slot -> quick[slot]);
        if (truth != Test.Truth.UNKNOWN) {
            return truth;
        }
        if (test instanceof Test.Sign sign) {
            return compare(sign.slot(), sign.signs(), 0);
        }
        Test.Junction junction = (Test.Junction) test;
        Test.Truth neutral = junction.all() ? Test.Truth.TRUE : Test.Truth.FALSE;
        int before = open.size();
        truth = neutral;
        for (Test operand : junction.operands()) {
            Test.Truth own = decide(operand);
            if (own == Test.Truth.UNKNOWN) {
                truth = own;
            } else if (own != neutral) {
                open.subList(before, open.size()).clear();
                return own;
            }
        }
        return truth;
    }

    /** Decides whether a slot has one of some signs. For the signs in {@code either}, both answers will do. */
    private Test.Truth compare(int slot, int wanted, int either) {
        int signs = quick[slot];
        if ((signs & wanted) != 0 && (signs & ~wanted & ~either) != 0) {
            List<Term> terms = terms(List.of(slot));
            if (terms == null) {
                return Test.Truth.UNKNOWN;
            }
            TermPool.Surface surface = system.pool.surface(terms.get(0));
            int found = source.of(surface.term());
            signs &= surface.mirrored() ? mirrored(found) : found;
            if (signs == 0 || ((signs & wanted) != 0 && (signs & ~wanted & ~either) != 0)) {
                open.add(new Open(surface.term(), surface.mirrored() ? mirrored(wanted) : wanted));
                return Test.Truth.UNKNOWN;
            }
        }
        return (signs & wanted) != 0 ? Test.Truth.TRUE : Test.Truth.FALSE;
    }

    private @Nullable List<Term> terms(List<Integer> slots) {
        BitSet needed = new BitSet();
        slots.forEach(needed::set);
        BitSet sides = new BitSet();
        for (int slot = needed.length() - 1; slot >= 0; slot = needed.previousSetBit(slot - 1)) {
            Node node = system.program.node(slot);
            if (node.op() != Node.Op.IF && node.kinkSlot() < 0) {
                for (int i = 0; i < node.arity(); i++) {
                    needed.set(node.operand(i));
                }
            } else if (choose(slot, node)) {
                sides.set(slot, firsts.get(slot));
                needed.set(node.operand(firsts.get(slot) || node.op() == Node.Op.ABS ? 0 : 1));
            } else {
                return null;
            }
        }
        return system.terms(slots, needed, sides);
    }

    /** Returns whether the side of a switch is known. */
    private boolean choose(int slot, Node node) {
        List<Open> earlier = undecided.get(slot);
        if (decided.get(slot) || earlier != null || depth == MAX_DEPTH) {
            open.addAll(earlier == null ? List.of() : earlier);
            return decided.get(slot);
        }
        int before = open.size();
        depth++;
        Test.Truth truth = node.op() == Node.Op.IF
                ? decide(node.test())
                : compare(node.kinkSlot(), node.op() == Node.Op.MIN ? Test.NEGATIVE : Test.POSITIVE, Test.ZERO);
        depth--;
        if (truth == Test.Truth.UNKNOWN) {
            undecided.put(slot, List.copyOf(open.subList(before, open.size())));
            return false;
        }
        decided.set(slot);
        firsts.set(slot, truth == Test.Truth.TRUE);
        return true;
    }
}
