package org.hpz.reach.internal.enclosure.quotient;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the magnitude of a quotient by cancelling. A divisor that is a sum of terms with one sign is any one of them over its
 * share, which lies in [0, 1]. So {@code x / sqrt(x^2 + y^2)} is in size the root of the share of {@code x^2}. A sum in the numerator
 * is taken term by term.
 */
final class Cancellation {
    /** How many divisors in a row are replaced by a term, and how many such ways are tried in all. */
    private static final int MAX_DEPTH = 4;

    private static final int MAX_TRIALS = 200;

    /** Each way that is kept costs at every evaluation. */
    private static final int MAX_WAYS = 8;

    /**
     * A power of the share of a term in a sum, or of the ratio of one side of a {@code max} to it.
     *
     * @param sum the terms, or the two sides
     */
    private record Share(int slot, Summands sum, boolean greatest, int term, double exponent) {
        @Nullable
        Interval range(IntFunction<Interval> ranges) {
            if (greatest) {
                return ranges.apply(sum.slots().get(term)).lower() >= 0 ? Interval.of(0, 1) : null;
            }
            List<Interval> shares = sum.shares(ranges);
            return shares == null ? null : shares.get(term);
        }
    }

    /** One way to write a magnitude. */
    private record Way(PowerProduct rest, List<Share> shares) {}

    private final List<Way> ways = new ArrayList<>();

    /** For each sum in the numerator that cancels in part, the ways of each of its terms. */
    private final List<List<List<Way>>> spread = new ArrayList<>();

    Cancellation(Program program, int slot) {
        PowerProduct.Reader reader = new PowerProduct.Reader(program);
        PowerProduct whole = reader.of(slot);
        ways.addAll(new Search(program, reader).from(whole));
        whole.exponents().forEach((factor, exponent) -> {
            Summands sum = Summands.of(program, factor);
            if (exponent == 1
                    && sum.size() > 1
                    && sum.size() <= Mediant.MAX_TERMS
                    && sum.offset().equals(Interval.ZERO)) {
                PowerProduct others = whole.times(PowerProduct.whole(factor), -1);
                List<List<Way>> terms = new ArrayList<>();
                for (int i = 0; i < sum.size(); i++) {
                    terms.add(new Search(program, reader).from(others.times(term(reader, sum, i), 1)));
                }
                if (terms.stream().anyMatch(found -> found.size() > 1)) {
                    spread.add(terms);
                }
            }
        });
    }

    private static PowerProduct term(PowerProduct.Reader reader, Summands sum, int i) {
        return PowerProduct.ofConstant(sum.weights().get(i))
                .times(reader.of(sum.slots().get(i)), 1);
    }

    /** Finds the ways to write one product: itself, and those in which a term has cancelled. */
    private static final class Search {
        private final Program program;
        private final PowerProduct.Reader reader;
        private final List<Way> found = new ArrayList<>();
        private int trials;

        Search(Program program, PowerProduct.Reader reader) {
            this.program = program;
            this.reader = reader;
        }

        List<Way> from(PowerProduct product) {
            found.add(new Way(product, List.of()));
            visit(found.get(0));
            return found;
        }

        private void visit(Way way) {
            way.rest.exponents().forEach((slot, exponent) -> {
                Node node = program.node(slot);
                boolean greatest = node.op() == Node.Op.MAX;
                if (exponent < 0 && way.shares.size() < MAX_DEPTH && (greatest || node.op() == Node.Op.AFFINE)) {
                    Summands sum = greatest
                            ? new Summands(
                                    Interval.ZERO,
                                    List.of(Interval.ONE, Interval.ONE),
                                    List.of(node.operand(0), node.operand(1)))
                            : Summands.of(program, slot);
                    for (int i = 0; i < sum.size() && sum.size() <= Mediant.MAX_TERMS; i++) {
                        replace(way, new Share(slot, sum, greatest, i, -exponent));
                    }
                }
            });
        }

        /** Replaces as much of a divisor by a term as cancels, or all of it if only a later replacement may cancel. */
        private void replace(Way way, Share most) {
            if (++trials > MAX_TRIALS || found.size() >= MAX_WAYS) {
                return;
            }
            PowerProduct term = term(reader, most.sum, most.term);
            double power = most.exponent;
            boolean cancels = false;
            for (Map.Entry<Integer, Double> factor : term.exponents().entrySet()) {
                double room = way.rest.exponent(factor.getKey()) / factor.getValue();
                if (room > 0 && factor.getValue() > 0) {
                    cancels = true;
                    // A third is no double, so only whole quarters are taken.
                    power = Math.min(power, Math.max(0.25, Math.floor(4 * room) / 4));
                }
            }
            List<Share> shares = new ArrayList<>(way.shares);
            shares.add(new Share(most.slot, most.sum, most.greatest, most.term, power));
            Way next =
                    new Way(way.rest.times(PowerProduct.whole(most.slot), power).times(term, -power), shares);
            if (cancels) {
                found.add(next);
            }
            if (cancels
                    || term.exponents().keySet().stream()
                            .anyMatch(slot -> program.node(slot).arity() > 1)) {
                visit(next);
            }
        }
    }

    /** Narrows a range of the quotient, which holds wherever that is defined. */
    Interval narrow(Interval range, IntFunction<Interval> ranges) {
        Interval size = size(ways, ranges);
        for (List<List<Way>> terms : spread) {
            Interval sum = Interval.ZERO;
            for (List<Way> term : terms) {
                sum = sum.plus(size(term, ranges));
            }
            size = size.intersect(sum.hull(Interval.ZERO));
        }
        return range.intersect(size).hull(range.intersect(size.negate()));
    }

    private static Interval size(List<Way> ways, IntFunction<Interval> ranges) {
        Interval size = Interval.NON_NEGATIVE;
        for (Way way : ways) {
            Interval rest = way.rest.range(ranges);
            Interval shares = rest.isBounded() ? product(way.shares, ranges) : null;
            size = shares == null ? size : size.intersect(rest.times(shares));
        }
        return size;
    }

    private static @Nullable Interval product(List<Share> shares, IntFunction<Interval> ranges) {
        Interval product = Interval.ONE;
        double total = 0;
        boolean oneSum = shares.stream().map(Share::term).distinct().count() == shares.size();
        for (Share share : shares) {
            Interval range = share.range(ranges);
            if (range == null) {
                return null;
            }
            product = product.times(PowerProduct.raised(range, share.exponent));
            total += share.exponent;
            oneSum &= !share.greatest && share.slot == shares.get(0).slot;
        }
        if (!oneSum || shares.size() < 2) {
            return product;
        }
        // Shares of one sum add up to at most 1, so their product is greatest where they are in line with their
        // exponents.
        Interval peak = Interval.ONE;
        for (Share share : shares) {
            peak = peak.times(PowerProduct.raised(
                    Interval.point(share.exponent).dividedBy(Interval.point(total)), share.exponent));
        }
        return product.intersect(peak.hull(Interval.ZERO));
    }
}
