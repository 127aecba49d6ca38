package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * Joins tracks that are the same but for their errors. They arise where rounding leaves open whether a crossing comes just before an
 * instant or just after it, and a timer would otherwise double them at each tick.
 */
final class Duplicates {
    /** The generators that two tracks do not share become errors, which may be this share of the tolerance. */
    private static final double UNSHARED = 0.1;

    /** A difference below this share of the largest magnitude is a few thousand roundings. */
    private static final double ROUNDING = 1e-10;

    private Duplicates() {}

    /** Returns tracks that cover the given ones. */
    static List<Track> joined(List<Track> tracks, Pace pace) {
        List<Track> kept = new ArrayList<>(tracks.size());
        for (Track track : tracks) {
            Track both = null;
            for (int i = 0; i < kept.size() && both == null; i++) {
                both = join(kept.get(i), track, pace);
                kept.set(i, both == null ? kept.get(i) : both);
            }
            if (both == null) {
                kept.add(track);
            }
        }
        return kept;
    }

    private static @Nullable Track join(Track first, Track second, Pace pace) {
        ReachLeaf a = first.leaf;
        ReachLeaf b = second.leaf;
        double[] slack = slack(a, b, pace);
        if (slack == null) {
            return null;
        }
        List<Factor> shared = new ArrayList<>(a.basis()
                .factors()
                .subList(a.basis().headFactorCount(), a.basis().factorCount()));
        shared.retainAll(new HashSet<>(b.basis().factors()));
        Basis basis = a.basis().head().withGenerators(shared);
        List<Polynomial> own = Polynomial.on(basis, a.part().rows());
        List<Polynomial> others = Polynomial.on(basis, b.part().rows());
        List<Polynomial> rows = new ArrayList<>();
        for (int i = 0; i < slack.length; i++) {
            Polynomial row = own.get(i);
            Polynomial other = others.get(i);
            double apart = other.error();
            for (int term = 0; term < basis.size(); term++) {
                apart += Math.abs(row.coefficient(term) - other.coefficient(term));
            }
            double error = Math.max(row.error(), Rounding.inflate(apart, basis.size() + 2));
            if (!(error <= slack[i])) {
                return null;
            }
            rows.add(Polynomial.of(basis, row.coefficients(), error, row.range().hull(other.range())));
        }
        Track both = first.with(ReachLeaf.taylor(basis, a.part().withRows(rows), a.origin()));
        both.facts = new HashMap<>(first.facts);
        both.facts.replaceAll((surface, signs) -> signs | second.facts.getOrDefault(surface, Test.ANY_SIGN));
        return both;
    }

    /** Returns the error that each row may have afterwards, or null if the leaves plainly differ. */
    private static double @Nullable [] slack(ReachLeaf a, ReachLeaf b, Pace pace) {
        if (a.constraints().size() != b.constraints().size() || !a.isBounded() || !b.isBounded()) {
            return null;
        }
        double largest = 0;
        for (Polynomial row : a.values()) {
            largest = Math.max(largest, row.range().magnitude());
        }
        List<Polynomial> own = a.part().rows();
        List<Polynomial> others = b.part().rows();
        double[] slack = new double[own.size()];
        for (int i = 0; i < slack.length; i++) {
            Polynomial row = own.get(i);
            slack[i] = UNSHARED * pace.tolerance() * row.spread()
                    + ROUNDING * largest
                    + 2 * Math.min(row.error(), others.get(i).error());
            if (!(Math.abs(row.coefficient(0) - others.get(i).coefficient(0)) <= slack[i])) {
                return null;
            }
        }
        for (int i = 0; i < a.constraints().size(); i++) {
            if (!a.constraints().get(i).bounds().equals(b.constraints().get(i).bounds())) {
                return null;
            }
        }
        return slack;
    }
}
