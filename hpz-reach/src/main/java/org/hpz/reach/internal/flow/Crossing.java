package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.step.Corridor;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** The surfaces that the solutions of a sweep move straight towards: which reach one within the step, and when. */
final class Crossing {
    /** Newton's method goes on for at most so many rounds, while each leaves less than this share of the error. */
    private static final int MAX_ROUNDS = 24;

    private static final double PROGRESS = 0.8;

    /** A surface, with the side that it is approached from, and its term at the end of the step with the signs of that. */
    private record Approach(Term surface, int side, Polynomial level, int signs) {
        int beyond() {
            return Test.ANY_SIGN & ~side;
        }
    }

    /** The way of some solutions through a step, and the leaf at its end, which may know more than the sweep. */
    record Way(Sweep sweep, ReachLeaf end) {
        static Way along(Sweep sweep) {
            return new Way(sweep, sweep.end());
        }
    }

    private final Stint stint;
    private final Sweep sweep;
    private final List<Approach> approaches = new ArrayList<>();

    Crossing(Stint stint, Sweep sweep, Map<Term, Integer> approached) {
        this.stint = stint;
        this.sweep = sweep;
        approached.forEach((surface, side) -> {
            Polynomial level = level(sweep, surface, sweep.duration());
            Interval range = level.range().contains(0) && level.spread() > 0
                    ? stint.algebra.signs(sweep.leaf(), level)
                    : level.range();
            approaches.add(new Approach(surface, side, level, Test.signsOf(range)));
        });
    }

    /** Encloses a surface's term after a time. */
    private Polynomial level(Sweep along, Term surface, Polynomial time) {
        List<Polynomial> values = new ArrayList<>();
        for (int v = 0; v < along.leaf().values().size(); v++) {
            values.add(surface.reads(v) ? along.after(v, time) : Polynomial.ZERO);
        }
        ReachLeaf leaf = along.leaf().withValues(values);
        stint.charge(leaf, time.spread() > 0 ? 3 : 1);
        return leaf.withValues(List.of(stint.level(leaf, surface))).values().get(0);
    }

    /** Returns whether no solution reaches a surface. */
    boolean isClear() {
        for (Approach approach : approaches) {
            if ((approach.signs & approach.beyond()) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether some solutions may reach a surface, and others none. */
    boolean isPartial() {
        return !isClear() && uncrossed(false) != null;
    }

    /**
     * Returns the constraints of the solutions that reach no surface, or null if all do.
     *
     * @param closed whether those count that reach one just at the end
     */
    @Nullable
    List<Constraint> uncrossed(boolean closed) {
        List<Constraint> constraints = new ArrayList<>();
        for (Approach approach : approaches) {
            if ((approach.signs & (approach.side | (closed ? Test.ZERO : 0))) == 0) {
                return null;
            }
            if (approach.signs != approach.side) {
                constraints.addAll(stint.constraint(sweep.leaf(), approach.surface, approach.level, approach.side));
            }
        }
        return constraints;
    }

    /**
     * Returns the way of the solutions that reach a surface before the others, up to there, or null if there are none.
     *
     * @param driven whether the field reads varying inputs, which this sweep has as their whole ranges
     */
    @Nullable
    Way reaching(Term surface, Corridor tube, boolean driven) {
        Approach own = approaches.stream()
                .filter(approach -> approach.surface.equals(surface))
                .findFirst()
                .orElseThrow();
        if ((own.signs & own.beyond()) == 0) {
            return null;
        }
        Sweep part = restricted(
                (own.signs & own.side) == 0
                        ? List.of()
                        : stint.constraint(sweep.leaf(), surface, own.level, own.beyond()),
                own.level,
                tube);
        if (part == null) {
            return null;
        }
        // The inputs' means up to the crossing move both its time and its states, which must cancel on the surface.
        Sweep exact = driven ? stint.drivenSweep(tube, part.leaf(), part.duration()) : part;
        Polynomial time = timeOf(exact, surface);
        if (time == null) {
            return null;
        }
        List<Constraint> first = new ArrayList<>();
        for (Approach other : approaches) {
            if (!other.equals(own) && other.signs != other.side) {
                Polynomial level = level(exact, other.surface, time);
                if ((Test.signsOf(level.range()) & (other.side | Test.ZERO)) == 0) {
                    return null;
                }
                first.addAll(stint.constraint(exact.leaf(), other.surface, level, other.side));
            }
        }
        return new Way(part.until(time, first), exact.until(time, first).end());
    }

    /**
     * Expands the series anew on a part of the leaf, whose smaller box of factors makes the time of the crossing more exact. The part
     * is often a thin slab along the surface's level.
     */
    private @Nullable Sweep restricted(List<Constraint> constraints, Polynomial level, Corridor tube) {
        int count = sweep.leaf().values().size();
        List<Polynomial> values = new ArrayList<>(sweep.leaf().values());
        values.add(sweep.duration());
        values.add(level);
        ReachLeaf cut = stint.cut(sweep.leaf().withValues(values), constraints);
        ReachLeaf sheared = cut == null ? null : stint.sheared(cut, cut.values().get(count + 1));
        if (cut == null || (sheared == null && constraints.isEmpty())) {
            return cut == null ? null : sweep;
        }
        ReachLeaf part = sheared == null ? cut : sheared;
        if (Stint.isVoid(part)) {
            return null;
        }
        return tube.sweep(
                stint.algebra,
                part.withValues(part.values().subList(0, count)),
                part.values().get(count));
    }

    /**
     * Encloses the time T at which each solution reaches a surface g, or returns null if none does. Since g(T) is zero, T is also
     * T - g(T) / c for any number c. With the error of T as a generator, and c near the rate of g, most of that error cancels.
     */
    private @Nullable Polynomial timeOf(Sweep part, Term surface) {
        Basis basis = part.leaf().basis();
        Polynomial time = Polynomial.constant(
                        Interval.of(0, part.duration().range().upper()))
                .on(basis);
        for (int round = 0; round < MAX_ROUNDS && time.error() > 0; round++) {
            Polynomial tied =
                    Polynomial.errorsAsGenerators(List.of(time), row -> 0).get(0);
            Polynomial level = level(part, surface, tied);
            double slope = level.coefficient(basis.size()) / time.error();
            if (!Double.isFinite(1 / slope) || !Double.isFinite(slope)) {
                break;
            }
            Polynomial better =
                    tied.minus(level.times(Interval.point(1 / slope))).on(basis).within(time.range());
            if (better.range().isEmpty()) {
                return null;
            }
            boolean progress = better.error() < PROGRESS * time.error();
            time = better.error() < time.error() ? better : time.within(better.range());
            if (!progress) {
                break;
            }
        }
        // What is left of the error moves the states and the clock together, and mostly cancels later.
        return time.error() > stint.shortest()
                ? Polynomial.errorsAsGenerators(List.of(time), row -> 0).get(0)
                : time;
    }
}
