package org.hpz.core.internal.program;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.expr.Operator;
import org.jspecify.annotations.Nullable;

/** What is known of a program's slots on one branch: their ranges, their signs, and simpler operators. Immutable. */
public final class Assumptions {
    public static final Assumptions NONE = new Assumptions(new Fact[0]);

    private record Fact(Interval range, int signs, @Nullable Operator operator) {}

    private static final Fact NOTHING = new Fact(Interval.ENTIRE, Test.ANY_SIGN, null);

    private final Fact[] facts;

    private Assumptions(Fact[] facts) {
        this.facts = facts;
    }

    private Fact fact(int slot) {
        return slot < facts.length ? facts[slot] : NOTHING;
    }

    public Interval range(int slot) {
        return fact(slot).range;
    }

    /** Returns the signs that the slot may have, as a bit set of {@link Test}. It tells {@code 0 < x} from {@code 0 <= x}. */
    public int signs(int slot) {
        return fact(slot).signs;
    }

    /** Returns the operator that stands in for that of the call whose result 0 is in this slot, if any. */
    public @Nullable Operator operator(int slot) {
        return fact(slot).operator;
    }

    public Assumptions withRange(int slot, Interval range) {
        Fact known = fact(slot);
        Interval narrowed = known.range.intersect(range);
        return with(slot, new Fact(narrowed, known.signs & Test.signsOf(narrowed), known.operator));
    }

    public Assumptions withSigns(int slot, int signs) {
        Fact known = fact(slot);
        int left = known.signs & signs;
        return with(slot, new Fact(known.range.intersect(Test.closureOf(left)), left, known.operator));
    }

    public Assumptions withOperator(int slot, Operator operator) {
        return with(slot, new Fact(range(slot), signs(slot), operator));
    }

    private Assumptions with(int slot, Fact fact) {
        Fact[] changed = Arrays.copyOf(facts, Math.max(facts.length, slot + 1));
        Arrays.fill(changed, facts.length, changed.length, NOTHING);
        changed[slot] = fact;
        return new Assumptions(changed);
    }
}
