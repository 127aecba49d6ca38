package org.hpz.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.LeafCount;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Emptiness;
import org.hpz.reach.tooling.SetQuestions;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One question about a set file. Every answer is a number, with 1 for true and 0 for false.
 *
 * @param vector the direction or the point, if the question has one
 * @param known where the answer is known to lie, if the file says so
 */
public record SetProblem(
        String name,
        Path file,
        Ask ask,
        List<Expr> vector,
        @Nullable Interval known) {
    /** Two values of a support may differ by this share of their size, for witnesses and short decimals are not exact. */
    private static final double SLACK = 1e-6;

    private static final double LEAST_SLACK = 1e-9;

    /** What is asked, in the words of {@code hpz set}. */
    public enum Ask {
        EMPTY,
        SUPPORT,
        CONTAINS,
        LEAVES
    }

    /**
     * What a run has found.
     *
     * @param value holds the answer. It is empty for the support of an empty set.
     */
    public record Finding(Interval value, boolean decided) {}

    Finding put(SetQuestions set, double tolerance) {
        return switch (ask) {
            case EMPTY -> truth(set.emptiness(), 1);
            case CONTAINS -> truth(set.misses(vector), 0);
            case SUPPORT -> {
                SetQuestions.Value most = set.supportBounds(vector, tolerance);
                yield new Finding(most.bounds(), most.isTight() || most.bounds().isEmpty());
            }
            case LEAVES -> {
                LeafCount count = set.leaves();
                yield new Finding(
                        Interval.of(
                                count.nonEmpty().doubleValue(),
                                count.nonEmpty().add(count.undecided()).doubleValue()),
                        count.undecided().signum() == 0);
            }
        };
    }

    private static Finding truth(Emptiness answer, int ifEmpty) {
        return answer instanceof Emptiness.Unknown
                ? new Finding(Interval.of(0, 1), false)
                : new Finding(Interval.point(answer instanceof Emptiness.Empty ? ifEmpty : 1 - ifEmpty), true);
    }

    /** Returns whether two ranges cannot both hold the answer. */
    boolean contradict(Interval one, Interval other) {
        if (one.isEmpty() || other.isEmpty()) {
            Interval rest = one.isEmpty() ? other : one;
            return !rest.isEmpty() && rest.lower() > Double.NEGATIVE_INFINITY;
        }
        double least = Math.max(one.lower(), other.lower());
        double most = Math.min(one.upper(), other.upper());
        return least - most > (ask == Ask.SUPPORT ? Math.max(LEAST_SLACK, SLACK * Math.abs(least)) : 0);
    }

    /** Returns an answer in words. */
    public String describe(Interval value) {
        if (ask == Ask.EMPTY || ask == Ask.CONTAINS) {
            return value.isPoint() ? String.valueOf(value.lower() == 1) : "unknown";
        }
        if (value.isEmpty()) {
            return "empty";
        }
        return value.isPoint() ? Wording.number(value.lower(), 12) : Wording.interval(value);
    }
}
