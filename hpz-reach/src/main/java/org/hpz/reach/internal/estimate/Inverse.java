package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Staircase;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/** Finds the arguments at which a function of one number may have an allowed value, by bisection in intervals. */
final class Inverse {
    /** Each of a piece's two ends takes two trials for each halving. */
    private static final int TRIALS_PER_PIECE = 256;

    /** A function whose ranges are too wide to settle its ends, such as a network, is given up after the trials of so many. */
    private static final int SPARE_PIECES = 8;

    /** The ends of a piece are found to this share of their size, or after so many halvings. */
    private static final double PRECISION = 1e-13;

    private static final int MOST_HALVINGS = 64;

    private final Node node;
    private final UnaryOperator<Interval> function;
    private final List<Interval> allowed;
    private final List<Interval> pieces = new ArrayList<>();
    private int mostPieces;
    private int trials;

    private Inverse(Node node, UnaryOperator<Interval> function, List<Interval> allowed) {
        this.node = node;
        this.function = function;
        this.allowed = allowed;
    }

    /**
     * Returns the inverse of a node on some of its values, or null if it is no function of one operand.
     *
     * @param constant the value of its other operand, if it has one that does not vary
     */
    static @Nullable Inverse of(Node node, @Nullable Interval constant, List<Interval> allowed) {
        UnaryOperator<Interval> function = switch (node.op()) {
            case APPLY -> node.function()::range;
            case POWER -> x -> x.power(node.number());
            case MIN -> constant == null ? null : constant::min;
            case MAX -> constant == null ? null : constant::max;
            case ABS -> Interval::abs;
            case CALL ->
                node.arity() == 1 ? x -> node.operator().range(List.of(x)).get(node.number()) : null;
            default -> null;
        };
        return function == null ? null : new Inverse(node, function, allowed);
    }

    /** Returns intervals that hold all such arguments within a range, or null if they are more than so many or are not found. It is called once. */
    @Nullable
    List<Interval> within(Interval range, int most) {
        mostPieces = most;
        return range.isEmpty() || collect(range, 0) ? pieces : null;
    }

    private boolean collect(Interval x, int halvings) {
        Overtime.check();
        if (++trials > TRIALS_PER_PIECE * (pieces.size() + SPARE_PIECES)) {
            return false;
        }
        List<Interval> values = values(x);
        if (values.stream()
                .allMatch(value ->
                        allowed.stream().allMatch(each -> each.intersect(value).isEmpty()))) {
            return true;
        }
        if (halvings < MOST_HALVINGS
                && !(x.isBounded() && x.width() <= PRECISION * x.magnitude())
                && !values.stream().allMatch(value -> allowed.stream().anyMatch(each -> each.contains(value)))) {
            double middle = middle(x);
            return collect(Interval.of(x.lower(), middle), halvings + 1)
                    && collect(Interval.of(middle, x.upper()), halvings + 1);
        }
        int last = pieces.size() - 1;
        if (last >= 0 && pieces.get(last).upper() >= x.lower()) {
            pieces.set(last, pieces.get(last).hull(x));
        } else {
            pieces.add(x);
        }
        return pieces.size() <= mostPieces;
    }

    /** An unbounded range is divided at 0, and then ever further out. */
    private static double middle(Interval x) {
        if (x.isBounded()) {
            return x.midpoint();
        }
        if (x.lower() < 0 && x.upper() > 0) {
            return 0;
        }
        double further = Math.min(Double.MAX_VALUE, 1 + 2 * Math.min(Math.abs(x.lower()), Math.abs(x.upper())));
        return x.lower() >= 0 ? further : -further;
    }

    /** The two sides of a pole or of a jump are kept apart, since their hull would allow every reading there. */
    private List<Interval> values(Interval x) {
        Staircase stairs = node.stairs();
        if (stairs != null && stairs.kind() == Staircase.Kind.REMAINDER) {
            Interval period = stairs.period().enclosure();
            Interval turns = x.dividedBy(period);
            double first = Math.floor(turns.lower());
            double last = Math.floor(turns.upper());
            if (last - first == 1) {
                Interval all = period.hull(Interval.ZERO);
                return List.of(
                        x.minus(period.times(first)).intersect(all),
                        x.minus(period.times(last)).intersect(all));
            }
        }
        if (node.op() == Node.Op.APPLY
                && node.function() == Elementary.TAN
                && x.width() < 1
                && !Elementary.TAN.isDefinedOn(x)) {
            // The tangent rises from the lower end, and up to the upper one, and has at most one pole between them.
            return List.of(
                    function.apply(Interval.point(x.lower())).plus(Interval.NON_NEGATIVE),
                    function.apply(Interval.point(x.upper())).plus(Interval.NON_POSITIVE));
        }
        Interval all = function.apply(x);
        boolean twoLevels = stairs != null && stairs.kind() != Staircase.Kind.REMAINDER && all.width() == 1;
        return twoLevels ? List.of(Interval.point(all.lower()), Interval.point(all.upper())) : List.of(all);
    }
}
