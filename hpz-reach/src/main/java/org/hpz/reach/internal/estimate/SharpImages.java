package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Applies a map to leaves, and halves those on which it is least accurate, as far as the allowance goes. */
final class SharpImages {
    /** An error that is so many times what is wanted would feed on itself, so a few leaves are always granted for it. */
    private static final double GROSS = 50;

    /** An error that stays at so many times what is wanted is worth making room for. */
    private static final double STARVED = 20;

    private static final int GROSS_ROOM = 24;
    private static final int TRIALS_PER_LEAF = 4;

    /** Halving also ends once the map has cut the leaves into so many times the room. */
    private static final int PIECES_PER_LEAF = 3;

    /** Halving the head gains little once the generators make up this share of a value. */
    private static final double GENERATOR_SHARE = 0.3;

    /** A factor is narrowed to this to see how much error it causes. It avoids the middle, where poles and symmetries tend to lie. */
    private static final Interval SLICE = Interval.of(0.25, 0.375);

    private static final double CLEARLY_LESS = 0.8;

    /**
     * What a map has made of a leaf.
     *
     * @param excess the error over the one that is wanted
     * @param bent rows in the leaf's head, whose nonlinear terms tell which factor to halve
     */
    record Image(List<ReachLeaf> leaves, double excess, List<Polynomial> bent) {}

    private record Attempt(ReachLeaf source, Image image, boolean restarted) {}

    private final LeafAlgebra algebra;
    private final Allowance allowance;
    private boolean starved;

    SharpImages(LeafAlgebra algebra, Allowance allowance) {
        this.algebra = algebra;
        this.allowance = allowance;
    }

    /** Returns whether some leaf has stayed far too coarse since the last call. */
    boolean takeStarved() {
        boolean was = starved;
        starved = false;
        return was;
    }

    /**
     * Returns leaves that cover the images of all the given ones.
     *
     * @param probe encloses what the map computes, and only guides the halving
     */
    List<ReachLeaf> apply(
            List<ReachLeaf> leaves, Function<ReachLeaf, List<ReachLeaf>> probe, Function<ReachLeaf, Image> map) {
        PriorityQueue<Attempt> open = new PriorityQueue<>(Comparator.comparingDouble(each -> -each.image.excess));
        leaves.forEach(leaf -> attempt(leaf, false, map, open));
        List<ReachLeaf> images = new ArrayList<>();
        for (int trials = 0; !open.isEmpty(); trials++) {
            Attempt worst = open.remove();
            int room = Math.max(allowance.room(), worst.image.excess > GROSS ? GROSS_ROOM : 1);
            boolean wanted = worst.image.excess > 1 && trials < TRIALS_PER_LEAF * room && worst.source.isBounded();
            if (wanted
                    && !worst.restarted
                    && isMostlyGenerators(worst.source)
                    && (allowance.isAmple() || worst.image.excess > GROSS)) {
                Candidates old = Candidates.of(worst.source, algebra);
                if (old != null) {
                    attempt(
                            allowance.isAmple()
                                    ? Restart.tied(old)
                                    : Restart.around(List.of(old), algebra).leaf(),
                            true,
                            map,
                            open);
                }
            } else if (wanted
                    && open.size() + images.size() + 1 < room
                    && images.size() + worst.image.leaves.size() + leavesIn(open) < PIECES_PER_LEAF * room
                    && worst.source.basis().headFactorCount() > 0) {
                int factor = isOpaque(worst.image) ? mostTelling(worst, probe) : mostBent(worst);
                for (boolean upper : new boolean[] {false, true}) {
                    ReachLeaf half = worst.source.restrictedTo(
                            TaylorModels.half(worst.source.basis().headFactorCount(), factor, upper));
                    attempt(half, worst.restarted, map, open);
                }
            } else {
                starved |= worst.image.excess > STARVED;
                images.addAll(worst.image.leaves);
            }
        }
        return images;
    }

    private static int leavesIn(Collection<Attempt> attempts) {
        return attempts.stream().mapToInt(each -> each.image.leaves.size()).sum();
    }

    private void attempt(
            ReachLeaf leaf, boolean restarted, Function<ReachLeaf, Image> map, PriorityQueue<Attempt> open) {
        Overtime.check();
        if (leaf.part().rows().stream().anyMatch(row -> row.range().isEmpty())) {
            return;
        }
        allowance.spend(leaf);
        Image image = map.apply(leaf);
        image.leaves.stream().skip(1).forEach(allowance::spend);
        if (!image.leaves.isEmpty()) {
            open.add(new Attempt(leaf, image, restarted));
        }
    }

    private static boolean isMostlyGenerators(ReachLeaf leaf) {
        for (Polynomial value : leaf.values()) {
            double sum = 0;
            for (int term = leaf.basis().headSize(); term < leaf.basis().size(); term++) {
                sum += Math.abs(value.coefficient(term));
            }
            if (sum > GENERATOR_SHARE * value.spread()
                    && sum > Filter.ROUNDING * value.range().magnitude()) {
                return true;
            }
        }
        return false;
    }

    /** Returns an error of a row over the one that is wanted, which is no less than its rounding. */
    static double excess(double error, double wanted, Polynomial row) {
        if (!Double.isFinite(error)) {
            return Double.MAX_VALUE;
        }
        double fair = wanted + Filter.ROUNDING * row.range().magnitude();
        return error > 0 && Double.isFinite(fair) ? error / fair : 0;
    }

    /** Returns the sum of a row's terms of a higher degree than 1. */
    static double bend(Polynomial row) {
        double sum = 0;
        for (int term = 1 + row.basis().headFactorCount(); term < row.basis().headSize(); term++) {
            sum += Math.abs(row.coefficient(term));
        }
        return sum;
    }

    /** Returns whether some row is more error than terms, as is the cosine of a wide angle. */
    private static boolean isOpaque(Image image) {
        return image.bent.stream().anyMatch(row -> !(row.error() <= bend(row)));
    }

    /** Returns the factor whose narrowing removes most of the errors, or goes by the terms if none does much. */
    private int mostTelling(Attempt attempt, Function<ReachLeaf, List<ReachLeaf>> probe) {
        ReachLeaf free = attempt.source.with(new Part(attempt.source.values(), List.of()));
        int factors = free.basis().headFactorCount();
        int best = mostBent(attempt);
        if (factors == 1) {
            return best;
        }
        List<ReachLeaf> before = probe.apply(free);
        double least = Double.POSITIVE_INFINITY;
        for (int turn = 0, factor = best; turn < factors; turn++, factor = (factor + 1) % factors) {
            List<Interval> box = new ArrayList<>(Collections.nCopies(factors, Interval.UNIT));
            box.set(factor, SLICE);
            allowance.spend(free);
            double left = errorLeft(before, probe.apply(free.restrictedTo(box)));
            if (left < CLEARLY_LESS * least) {
                least = left;
                best = factor;
            }
        }
        return best;
    }

    /** Sums the greatest error of each value, as a share of that value's greatest size before. */
    private static double errorLeft(List<ReachLeaf> before, List<ReachLeaf> after) {
        double sum = 0;
        for (int i = 0; !before.isEmpty() && i < before.get(0).values().size(); i++) {
            double size = Double.MIN_NORMAL;
            double error = 0;
            for (ReachLeaf leaf : before) {
                Polynomial value = leaf.values().get(i);
                size = Math.max(
                        size,
                        value.spread()
                                + value.error()
                                + Filter.ROUNDING * value.range().magnitude());
            }
            for (ReachLeaf leaf : after) {
                error = Math.max(error, leaf.values().get(i).error());
            }
            sum += Double.isFinite(error) ? error / size : 1;
        }
        return sum;
    }

    /** Where no term is nonlinear, as at a kink, the linear ones decide. */
    private static int mostBent(Attempt attempt) {
        Basis head = attempt.source.basis();
        double[] weights = new double[head.headFactorCount()];
        List<Polynomial> rows = ModelVariants.joined(attempt.image.bent, attempt.source.values());
        for (int index = 0; index < rows.size(); index++) {
            Polynomial row = rows.get(index);
            boolean own = index >= attempt.image.bent.size();
            for (int term = 1; term < Math.min(head.headSize(), row.basis().headSize()) && row.spread() > 0; term++) {
                Monomial monomial = head.monomial(term);
                double share = Math.abs(row.coefficient(term))
                        / row.spread()
                        * (own ? 1e-6 : monomial.degree() > 1 ? 1 : 1e-3);
                for (int i = 0; i < monomial.length(); i++) {
                    weights[monomial.place(i)] += share / monomial.length();
                }
            }
        }
        int most = 0;
        for (int factor = 1; factor < weights.length; factor++) {
            most = weights[factor] > weights[most] ? factor : most;
        }
        return most;
    }
}
