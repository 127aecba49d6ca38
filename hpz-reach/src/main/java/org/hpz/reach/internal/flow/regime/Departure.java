package org.hpz.reach.internal.flow.regime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the solutions in a leaf do next. Off the surfaces the signs tell. A solution on a surface passes through it if all
 * fields around agree on that, and slides if they push against it from both sides. Anything else is left to an inclusion.
 */
public final class Departure {
    /** The most combinations of signs that are looked into: those of four surfaces. */
    private static final int MAX_COMBINATIONS = 121;

    /** Where a surface's rate is zero, so many further derivatives are tried. */
    private static final int FURTHER_DERIVATIVES = 2;

    private static final List<Integer> SIGNS = List.of(Test.NEGATIVE, Test.ZERO, Test.POSITIVE);

    private final LeafSigns now;
    private final PiecewiseField system;
    private final BitSet entered;
    private final boolean eager;

    /** The signs that surfaces have a moment later. */
    private final Map<Term, Integer> assumed = new HashMap<>();

    /** A surface whose points count as not yet having reached it, although they are on it. */
    private @Nullable Term postponed;

    private final Set<Field> fields = new LinkedHashSet<>();
    private final Map<Term, Integer> surfaces = new LinkedHashMap<>();
    private int combinations;

    private Departure(LeafSigns now, BitSet entered, boolean eager) {
        this.now = now;
        this.system = now.system;
        this.entered = entered;
        this.eager = eager;
    }

    /**
     * Returns the next move.
     *
     * @param entered takes the modes that may be entered
     * @param eager whether each jump at this very time has to be found now, and not as a crossing after no time
     */
    public static Move of(LeafSigns now, BitSet entered, boolean eager) {
        Departure departure = new Departure(now, entered, eager);
        Choices present = new Choices(now.system, now.quick(), now::of, entered);
        List<Integer> due = present.jumps();
        if (due == null) {
            return present.open.isEmpty()
                    ? Move.Plain.ROUGH
                    : departure.divide(
                            present.open.get(0).term(), present.open.get(0).signs());
        }
        return due.isEmpty() ? departure.next() : departure.withTied(due);
    }

    private Move next() {
        Move move = null;
        while (move == null) {
            move = advance();
        }
        return move;
    }

    /** A jump whose condition holds a moment later is due at the same time as those whose conditions hold now. */
    private Move withTied(List<Integer> due) {
        List<Integer> possible = new ArrayList<>();
        Choices ahead = choices(Map.of());
        for (int jump = 0;
                jump < system.transition.jumpCount() && !(system.single && possible.contains(due.get(0)));
                jump++) {
            if (due.contains(jump) || ahead.decide(system.transition.jumpGuard(jump)) != Test.Truth.FALSE) {
                possible.add(jump);
            }
        }
        Move later = possible.size() > due.size() ? next() : null;
        if (later instanceof Move.Jump || later instanceof Move.Glide) {
            List<Integer> tied = later instanceof Move.Jump jump ? jump.jumps() : List.of();
            possible.removeIf(jump -> !due.contains(jump) && !tied.contains(jump));
            return new Move.Jump(system.single ? possible.subList(0, 1) : possible, !tied.isEmpty());
        }
        return new Move.Jump(possible, later != null);
    }

    private Move divide(Term surface, int signs) {
        return divide(surface, List.of(signs, Test.ANY_SIGN & ~signs));
    }

    private Move divide(Term surface, List<Integer> parts) {
        return surface.readsAny(system.varying) ? Move.Plain.ROUGH : new Move.Divide(surface, parts);
    }

    private Choices choices(Map<Term, Integer> more) {
        return new Choices(
                system,
                now.quick(),
                term -> {
                    Integer known = more.getOrDefault(term, assumed.get(term));
                    return known != null ? known : now.ahead(term);
                },
                entered);
    }

    /** Returns the move, or null after it has learnt the sign of one more surface. */
    private @Nullable Move advance() {
        Choices choices = choices(Map.of());
        List<Field> open = choices.fields();
        List<Integer> due = choices.jumps();
        if (due != null && !due.isEmpty()) {
            return jump(due);
        }
        if (open != null && due != null) {
            if (open.isEmpty()) {
                return postponed == null ? Move.Plain.STUCK : divide(postponed, Test.ZERO);
            }
            return isOneSmooth(open) ? new Move.Glide(open.get(0), null) : Move.Plain.ROUGH;
        }
        for (Choices.Open surface : choices.open) {
            if (system.isStill(surface.term()) || assumed.containsKey(surface.term())) {
                return divide(surface.term(), surface.signs());
            }
        }
        fields.clear();
        surfaces.clear();
        combinations = 0;
        return survey(Map.of()) ? settleOne() : Move.Plain.ROUGH;
    }

    private Move jump(List<Integer> due) {
        return postponed == null ? new Move.Jump(due, true) : divide(postponed, Test.ZERO);
    }

    private static boolean isOneSmooth(@Nullable List<Field> found) {
        return found != null && found.size() == 1 && found.get(0).isSmooth();
    }

    /** Collects the surfaces that the leaf touches and the fields around it. Returns false if they are too many. */
    private boolean survey(Map<Term, Integer> tried) {
        Choices choices = choices(tried);
        List<Field> open = choices.fields();
        if (choices.jumps() != null && open != null) {
            fields.addAll(open);
            return true;
        }
        if (choices.open.isEmpty()
                || tried.containsKey(choices.open.get(0).term())
                || assumed.containsKey(choices.open.get(0).term())) {
            return false;
        }
        Choices.Open first = choices.open.get(0);
        surfaces.putIfAbsent(first.term(), first.signs());
        for (int sign : SIGNS) {
            Map<Term, Integer> more = new HashMap<>(tried);
            more.put(first.term(), sign);
            if (++combinations > MAX_COMBINATIONS || !survey(more)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Move settleOne() {
        for (Map.Entry<Term, Integer> entry : surfaces.entrySet()) {
            Term surface = entry.getKey();
            int signs = now.of(surface);
            if (system.isStill(surface) || signs == 0) {
                return divide(surface, entry.getValue());
            }
            int heading = heading(surface, FURTHER_DERIVATIVES);
            int behind = Choices.mirrored(heading);
            if (heading == Test.ZERO) {
                assumed.put(surface, signs);
                return null;
            }
            if (heading != Test.ANY_SIGN) {
                if ((signs & behind) != 0 && (eager || (signs & heading) != 0)) {
                    return divide(surface, behind);
                }
                postponed = (signs & behind) != 0 ? surface : postponed;
                assumed.put(surface, (signs & behind) != 0 ? behind : heading);
                return null;
            }
        }
        for (Term surface : surfaces.keySet()) {
            if (!surface.isSmoothIn(system.moving)) {
                return Move.Plain.ROUGH;
            }
            if (now.of(surface) != Test.ZERO) {
                return !LeafSigns.straddles(now.of(surface)) || isTransversal(surface)
                        ? divide(surface, SIGNS)
                        : Move.Plain.ROUGH;
            }
        }
        if (postponed != null) {
            return divide(postponed, Test.ZERO);
        }
        return surfaces.size() == 1 ? onSurface(surfaces.keySet().iterator().next()) : Move.Plain.ROUGH;
    }

    /** Returns the side to which all fields take a term from zero, ZERO if none moves it, and otherwise any sign. */
    private int heading(Term term, int further) {
        Set<Term> rates = new LinkedHashSet<>();
        int signs = 0;
        boolean fixed = true;
        for (Field field : fields) {
            Term rate = field.derivative(term);
            if (rate == null || system.function(rate).definedRange(now.box()) == null) {
                return Test.ANY_SIGN;
            }
            rates.add(rate);
            signs |= now.of(rate);
            fixed &= rate.isZero();
        }
        if (fixed || LeafSigns.isStrict(signs)) {
            return fixed ? Test.ZERO : signs;
        }
        boolean resting = signs == Test.ZERO && rates.size() == 1 && further > 0;
        return resting ? heading(rates.iterator().next(), further - 1) : Test.ANY_SIGN;
    }

    /** Returns whether each field crosses a surface in one direction or runs along it. Otherwise dividing a leaf there gains nothing. */
    private boolean isTransversal(Term surface) {
        for (Field field : fields) {
            Term rate = field.derivative(surface);
            if (rate == null || !(rate.isZero() || LeafSigns.isStrict(now.of(rate)))) {
                return false;
            }
        }
        return true;
    }

    /** Decides a leaf that lies on one surface, which the fields do not simply pass. */
    private @Nullable Move onSurface(Term surface) {
        List<Field> lower = choices(Map.of(surface, Test.NEGATIVE)).fields();
        List<Field> upper = choices(Map.of(surface, Test.POSITIVE)).fields();
        List<Field> on = choices(Map.of(surface, Test.ZERO)).fields();
        if (lower == null || upper == null || on == null || !isOneSmooth(lower) || !isOneSmooth(upper)) {
            return Move.Plain.ROUGH;
        }
        Move.Slide slide = new Move.Slide(surface, lower.get(0), upper.get(0), on);
        Term fromBelow = slide.below().derivative(surface);
        Term fromAbove = slide.above().derivative(surface);
        if (fromBelow == null || fromAbove == null) {
            return Move.Plain.ROUGH;
        }
        // One field must push the solutions out of its side. The other then decides.
        boolean upward = now.of(fromBelow) == Test.POSITIVE;
        if (!upward && now.of(fromAbove) != Test.NEGATIVE) {
            return Move.Plain.ROUGH;
        }
        Term deciding = upward ? fromAbove : fromBelow;
        int signs = now.of(deciding);
        if (Integer.bitCount(signs) != 1) {
            return divide(system.pool.surface(deciding).term(), SIGNS);
        }
        Term second = (upward ? slide.above() : slide.below()).derivative(deciding);
        int heading = signs != Test.ZERO || deciding.isZero() ? signs : second == null ? Test.ANY_SIGN : now.of(second);
        Field sliding = system.sliding(slide.below(), slide.above(), fromBelow, fromAbove);
        boolean passes = heading == (upward ? Test.POSITIVE : Test.NEGATIVE);
        // A third field on the surface itself might keep a solution there. The sliding one does, even where the others
        // pass.
        List<Field> covered =
                new ArrayList<>(List.of(slide.below(), slide.above(), system.mean(slide.below(), slide.above())));
        if (!passes) {
            covered.add(sliding);
        }
        if (!covered.containsAll(on) || !(LeafSigns.isStrict(heading) || deciding.isZero())) {
            return passes ? Move.Plain.LINGER : Move.Plain.ROUGH;
        }
        if (passes) {
            assumed.put(surface, heading);
            return null;
        }
        List<Integer> due = choices(Map.of(surface, Test.ZERO)).jumps();
        return due == null ? Move.Plain.ROUGH : due.isEmpty() ? new Move.Glide(sliding, slide) : jump(due);
    }
}
