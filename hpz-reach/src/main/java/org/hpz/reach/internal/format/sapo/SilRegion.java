package org.hpz.reach.internal.format.sapo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * The polytope that the directions of a file leave to its variables, or to its parameters. Where it can, it sees that as
 * a parallelotope under further cuts, since that is a box under a linear map and so needs no constraint.
 */
final class SilRegion {
    /** A slab in one unknown is taken for the parallelotope unless another is this many times narrower. */
    private static final double PREFERENCE_FOR_AXES = 4;

    /** The bounds on a linear function whose first weight is 1. */
    record Slab(
            SilLinear normal,
            @Nullable SilTerm lower,
            @Nullable SilTerm upper) {
        boolean isAxis() {
            return normal.weights().size() == 1;
        }

        /** Returns the upper bound for the sign 1, and the lower for -1. */
        @Nullable
        SilTerm bound(int sign) {
            return sign > 0 ? upper : lower;
        }

        SilTerm end(int sign) {
            return Objects.requireNonNull(bound(sign));
        }

        /** Returns a distance between its two sides, and infinity unless it has two in the right order. */
        double width() {
            if (lower == null || upper == null || lower.value().compareTo(upper.value()) > 0) {
                return Double.POSITIVE_INFINITY;
            }
            double length = Math.sqrt(normal.weights().values().stream()
                    .mapToDouble(weight -> Math.pow(weight.enclosure().magnitude(), 2))
                    .sum());
            return upper.value().minus(lower.value()).enclosure().magnitude()
                    / (isAxis() ? PREFERENCE_FOR_AXES : length);
        }
    }

    /** The inequality that the normal is at most the limit. */
    record Cut(SilLinear normal, SilTerm limit) {}

    private final SilTokens tokens;
    private final SilSymbols symbols;
    private final SilSymbols.Role role;
    private final Map<SilLinear, Slab> slabs = new LinkedHashMap<>();
    /** The slabs of the parallelotope, by the names of their coordinates. */
    private final Map<String, Slab> frame = new LinkedHashMap<>();
    /** Unknowns, in those coordinates. */
    private final Map<String, SilLinear> solved = new HashMap<>();

    private int line;

    SilRegion(SilTokens tokens, SilSymbols symbols, SilSymbols.Role role) {
        this.tokens = tokens;
        this.symbols = symbols;
        this.role = role;
    }

    /** Returns the line of the last direction. */
    int line() {
        return line;
    }

    /** Adds a direction. Like Sapo, it takes a strict inequality with its boundary. */
    void add(SilConstraint constraint) {
        line = constraint.line();
        boolean mirrored = symbols.isConstant(constraint.left());
        SilTerm side = mirrored ? constraint.right() : constraint.left();
        SilTerm bound = mirrored ? constraint.left() : constraint.right();
        SilLinear linear = linear(side);
        if (!symbols.isConstant(bound) || !bound.isConstant()) {
            linear = linear.minus(linear(bound));
            bound = SilTerm.of(Rational.ZERO);
        }
        String unknowns = role == SilSymbols.Role.VARIABLE ? "variables" : "parameters";
        if (linear.isConstant()
                || linear.weights().keySet().stream()
                        .anyMatch(name -> symbols.get(name, line).role() != role)) {
            throw tokens.error(line, "this direction must depend on " + unknowns + ", and on no other unknown");
        }
        Rational scale = Rational.ONE.dividedBy(linear.weight(linear.weights().firstKey()));
        SilLinear normal = linear.minus(SilLinear.of(linear.offset())).times(scale);
        SilTerm limit = bound.plus(SilTerm.of(linear.offset().negate())).times(SilTerm.of(scale));
        int sign = constraint.relation().equals("==")
                ? 0
                : (constraint.relation().startsWith("<") != mirrored ? 1 : -1) * scale.signum();
        Slab slab = slabs.getOrDefault(normal, new Slab(normal, null, null));
        slabs.put(
                normal,
                new Slab(
                        normal,
                        sign > 0 ? slab.lower : tighter(slab.lower, limit, 1),
                        sign < 0 ? slab.upper : tighter(slab.upper, limit, -1)));
    }

    private SilLinear linear(SilTerm term) {
        SilLinear linear = term.linear();
        if (linear == null) {
            throw tokens.error(line, "a direction must be linear");
        }
        symbols.fixConstantsOf(term);
        return linear;
    }

    private static SilTerm tighter(@Nullable SilTerm known, SilTerm limit, int sign) {
        return known == null ? limit : known.extreme(limit, sign);
    }

    /** Chooses the narrowest slabs that are independent, and returns whether they bound all unknowns. */
    boolean chooseFrame() {
        Set<String> covered = new HashSet<>();
        slabs.keySet().forEach(normal -> covered.addAll(normal.weights().keySet()));
        for (SilSymbols.Symbol unknown : symbols.all(role)) {
            if (!covered.contains(unknown.name())) {
                throw tokens.error(
                        unknown.line(),
                        "nothing bounds " + unknown.name()
                                + "; declare it with 'in [low, high]', or give it a direction");
            }
        }
        Map<Slab, Double> widths = new HashMap<>();
        slabs.values().forEach(slab -> widths.put(slab, slab.width()));
        ToDoubleFunction<Slab> width = slab -> Objects.requireNonNull(widths.get(slab));
        slabs.values().stream()
                .filter(slab -> Double.isFinite(width.applyAsDouble(slab)))
                .sorted(Comparator.comparingDouble(width).thenComparing(slab -> !slab.isAxis()))
                .forEachOrdered(this::offer);
        return solved.size() == covered.size();
    }

    /** One step of Gauss-Jordan elimination. */
    private void offer(Slab slab) {
        Overtime.check();
        SilLinear row = slab.normal.with(solved);
        String pivot = row.weights().keySet().stream()
                .filter(name -> !frame.containsKey(name))
                .findFirst()
                .orElse(null);
        if (pivot != null) {
            String coordinate = "#" + frame.size();
            frame.put(coordinate, slab);
            SilLinear value = SilLinear.of(pivot)
                    .minus(row.minus(SilLinear.of(coordinate)).times(Rational.ONE.dividedBy(row.weight(pivot))));
            solved.replaceAll(
                    (name, known) -> known.weights().containsKey(pivot) ? known.with(Map.of(pivot, value)) : known);
            solved.put(pivot, value);
        }
    }

    Map<String, Slab> frame() {
        return frame;
    }

    /** Returns a linear function of the unknowns in the coordinates of the parallelotope. */
    SilLinear inFrame(SilLinear function) {
        return function.with(solved);
    }

    /** Returns the greatest value of a linear function on the parallelotope for the sign 1, and the least for -1. */
    SilTerm extreme(SilLinear function, int sign) {
        SilTerm sum = SilTerm.of(Rational.ZERO);
        for (Map.Entry<String, Rational> term : inFrame(function).weights().entrySet()) {
            Slab slab = Objects.requireNonNull(frame.get(term.getKey()));
            sum = sum.plus(slab.end(sign * term.getValue().signum()).times(SilTerm.of(term.getValue())));
        }
        return sum;
    }

    List<Cut> inequalities() {
        return cuts(slab -> true);
    }

    /** Returns the inequalities beyond the parallelotope, but for those that surely leave it whole. */
    List<Cut> furtherCuts() {
        Set<Slab> chosen = Set.copyOf(frame.values());
        return cuts(slab -> !chosen.contains(slab)).stream()
                .filter(cut -> !isSurely(cut, 1, order -> order <= 0))
                .toList();
    }

    /** Returns the inequalities of the parallelotope that a box around it lacks. */
    List<Cut> slantedSides() {
        Set<Slab> chosen = Set.copyOf(frame.values());
        return cuts(slab -> chosen.contains(slab) && !slab.isAxis());
    }

    /** Returns whether one inequality alone leaves nothing of the parallelotope. */
    boolean isSurelyEmpty() {
        return furtherCuts().stream().anyMatch(cut -> isSurely(cut, -1, order -> order > 0));
    }

    /** Compares an extreme value with the limit, where no option can change either. */
    private boolean isSurely(Cut cut, int sign, IntPredicate order) {
        SilTerm extreme = extreme(cut.normal, sign);
        return extreme.isLiteral()
                && cut.limit.isLiteral()
                && order.test(extreme.value().compareTo(cut.limit.value()));
    }

    private List<Cut> cuts(Predicate<Slab> wanted) {
        List<Cut> cuts = new ArrayList<>();
        for (Slab slab : slabs.values()) {
            for (int sign : new int[] {-1, 1}) {
                if (wanted.test(slab) && slab.bound(sign) != null) {
                    cuts.add(new Cut(
                            slab.normal.times(Rational.of(sign)), slab.end(sign).times(SilTerm.of(Rational.of(sign)))));
                }
            }
        }
        return cuts;
    }
}
