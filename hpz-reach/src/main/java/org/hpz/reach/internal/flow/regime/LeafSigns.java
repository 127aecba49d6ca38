package org.hpz.reach.internal.flow.regime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.flow.term.TermFunction;
import org.hpz.reach.internal.flow.term.TermPool;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** The signs of terms on a leaf whose values are all variables of a flow, as bit sets of {@link Test}. */
public final class LeafSigns {
    final PiecewiseField system;
    final LeafAlgebra algebra;

    private final Supplier<ReachLeaf> maker;
    private final List<Interval> box;
    private final Map<Term, Integer> facts;
    private final @Nullable Scalar time;
    private final Map<Term, Integer> found = new HashMap<>();
    private @Nullable ReachLeaf leaf;
    private int @Nullable [] quick;

    /**
     * Takes a leaf.
     *
     * @param facts the signs that surfaces are known to have, though the leaf's errors may hide them
     * @param time the exact time, if it is known
     */
    public LeafSigns(
            PiecewiseField system,
            LeafAlgebra algebra,
            ReachLeaf leaf,
            Map<Term, Integer> facts,
            @Nullable Scalar time) {
        this(system, algebra, () -> leaf, Parts.ranges(leaf.values()), facts, time);
    }

    /** Takes a box around a leaf, which is made only if that does not decide. */
    LeafSigns(
            PiecewiseField system,
            LeafAlgebra algebra,
            Supplier<ReachLeaf> maker,
            List<Interval> box,
            Map<Term, Integer> facts,
            @Nullable Scalar time) {
        this.system = system;
        this.algebra = algebra;
        this.maker = maker;
        this.box = box;
        this.facts = facts;
        this.time = time;
    }

    static boolean isStrict(int signs) {
        return signs == Test.NEGATIVE || signs == Test.POSITIVE;
    }

    static boolean straddles(int signs) {
        return (signs & Test.NEGATIVE) != 0 && (signs & Test.POSITIVE) != 0;
    }

    public List<Interval> box() {
        return box;
    }

    int[] quick() {
        if (quick == null) {
            quick = system.signsOn(box);
        }
        return quick;
    }

    /** Returns the signs of a term, of which there are none if the leaf is found to be empty. */
    public int of(Term term) {
        TermPool.Surface surface = system.pool.surface(term);
        Integer known = found.get(surface.term());
        int signs = known != null ? known : measure(surface.term());
        found.put(surface.term(), signs);
        return surface.mirrored() ? Choices.mirrored(signs) : signs;
    }

    /** Returns the signs that a term may have a moment later, whatever the field. */
    int ahead(Term term) {
        int signs = of(term);
        if (!term.isSmoothIn(system.moving)) {
            // A staircase may change its sign without passing zero.
            List<Interval> around = new ArrayList<>(box);
            for (int v = system.moving.nextSetBit(0); v >= 0; v = system.moving.nextSetBit(v + 1)) {
                around.set(
                        v,
                        box.get(v).plus(Interval.around(0, Math.ulp(box.get(v).magnitude()))));
            }
            signs |= Test.signsOf(system.function(term).range(around).get(0));
            return isStrict(signs) ? signs : Test.ANY_SIGN;
        }
        return (signs & Test.ZERO) == 0 || system.isStill(term) ? signs : Test.ANY_SIGN;
    }

    /** Encloses a term, whatever the constraints. */
    Interval range(Term term) {
        return algebra.enclose(leaf(), system.function(term)).get(0).range();
    }

    private ReachLeaf leaf() {
        leaf = leaf == null ? maker.get() : leaf;
        return leaf;
    }

    private int measure(Term term) {
        Scalar exact =
                time == null ? null : term.valueAt(system.transition.model().timeVariable(), time);
        TermFunction function = system.function(term);
        Interval range = exact != null ? exact.enclosure() : function.range(box).get(0);
        if (range.isEmpty()) {
            return Test.ANY_SIGN;
        }
        int signs = facts.getOrDefault(term, Test.ANY_SIGN) & Test.signsOf(range);
        if (Integer.bitCount(signs) > 1) {
            Polynomial row = algebra.enclose(leaf(), function).get(0);
            range = range.intersect(row.range());
            signs &= Test.signsOf(range.contains(0) && row.spread() > 0 ? algebra.signs(leaf(), row) : range);
        }
        return signs;
    }

    /** Returns the modes whose guards may hold on the leaf or a moment later. */
    public BitSet possibleModes() {
        BitSet modes = new BitSet();
        Choices choices = new Choices(system, quick(), this::ahead, new BitSet());
        for (int mode = 0; mode < system.transition.modeCount(); mode++) {
            Test.Truth truth = choices.decide(system.transition.guard(mode));
            modes.set(mode, truth != Test.Truth.FALSE);
            if (truth == Test.Truth.TRUE && system.single) {
                break;
            }
        }
        return modes;
    }
}
