package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.hpz.core.Basis;
import org.hpz.core.Monomial;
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

    private static final int GROSS_ROOM = 24;
    private static final int TRIALS_PER_LEAF = 4;

    /** Halving the head gains little once the generators make up this share of a value. */
    private static final double GENERATOR_SHARE = 0.3;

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

    SharpImages(LeafAlgebra algebra, Allowance allowance) {
        this.algebra = algebra;
        this.allowance = allowance;
    }

    /** Returns leaves that cover the images of all the given ones. */
    List<ReachLeaf> apply(List<ReachLeaf> leaves, Function<ReachLeaf, Image> map) {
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
                    && worst.source.basis().headFactorCount() > 0) {
                int factor = mostBent(worst);
                for (boolean upper : new boolean[] {false, true}) {
                    ReachLeaf half = worst.source.restrictedTo(
                            TaylorModels.half(worst.source.basis().headFactorCount(), factor, upper));
                    attempt(half, worst.restarted, map, open);
                }
            } else {
                images.addAll(worst.image.leaves);
            }
        }
        return images;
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

    /** Returns the sum of a row's terms of a higher degree than 1. */
    static double bend(Polynomial row) {
        double sum = 0;
        for (int term = 1 + row.basis().headFactorCount(); term < row.basis().headSize(); term++) {
            sum += Math.abs(row.coefficient(term));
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
