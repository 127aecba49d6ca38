package org.hpz.reach.internal.flow.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * Folds generators into others that point nearly the same way. A flow adds such at each inner step, and a box around them would
 * wrap. If g = a u + b v + r, then u and v grow by |a| and |b| times themselves, and only r goes into the errors.
 */
public final class Folding {
    /** The reduction's box is exact along the axes, so a fold has to lose less than this share of what the box would. */
    private static final double BETTER = 0.8;

    /** Two generators that are closer to parallel than this squared sine span nothing. */
    private static final double PARALLEL = 1e-12;

    /** Only so many generators before and after each are compared with it. They stand in the order in which they arose. */
    private static final int NEIGHBOURS = 64;

    private final int first;
    private final int count;

    /** The coefficients of the rows that have generators, and the errors that folding adds to them. */
    private final double[][] rows;

    private final double[] errors;

    /** Each generator as a unit vector with its length, where each row is measured against its size. */
    private final double[][] units;

    private final double[] lengths;
    private final boolean[] folded;

    /** For each generator, the longer one that is nearest to parallel, and what it loses there and in a box. */
    private final int[] partners;

    private final double[] costs;
    private final double[] boxCosts;

    private Folding(Basis basis, List<Polynomial> given) {
        first = basis.headSize();
        count = basis.generatorCount();
        rows = new double[given.size()][];
        errors = new double[rows.length];
        units = new double[count][rows.length];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = given.get(i).coefficients();
            double scale = 1 / (given.get(i).spread() + given.get(i).error());
            for (int j = 0; j < count; j++) {
                units[j][i] = rows[i][first + j] * scale;
            }
        }
        lengths = new double[count];
        boxCosts = new double[count];
        for (int j = 0; j < count; j++) {
            measure(j);
        }
        folded = new boolean[count];
        partners = new int[count];
        costs = new double[count];
        for (int j = 0; j < count; j++) {
            findPartner(j);
        }
    }

    /** Returns a leaf that covers the given one, with up to so many generators fewer. */
    public static ReachLeaf of(ReachLeaf leaf, int fewer) {
        List<Polynomial> all = leaf.part().rows();
        List<Polynomial> spread = new ArrayList<>();
        for (Polynomial row : all) {
            if (hasTerms(row)) {
                spread.add(row.on(leaf.basis()));
            }
        }
        Folding folding = new Folding(leaf.basis(), spread);
        if (fewer <= 0 || folding.count == 0 || !folding.foldCheapest(Math.min(fewer, folding.count))) {
            return leaf;
        }
        Basis basis = folding.remaining(leaf.basis());
        List<Polynomial> rows = new ArrayList<>(all.size());
        int next = 0;
        for (Polynomial row : all) {
            rows.add(
                    hasTerms(row)
                            ? folding.row(next++, row, basis)
                            : Polynomial.constant(row.range()).on(basis));
        }
        return ReachLeaf.taylor(basis, leaf.part().withRows(rows), leaf.origin());
    }

    /** Returns the nominal work for a leaf. */
    public static long work(ReachLeaf leaf) {
        int count = leaf.basis().generatorCount();
        return 2L
                * count
                * Math.min(count, 2 * NEIGHBOURS)
                * (2 + leaf.part().rows().size());
    }

    private static boolean hasTerms(Polynomial row) {
        return row.spread() > 0;
    }

    private void measure(int j) {
        double[] unit = units[j];
        double sum = 0;
        double peak = 0;
        for (double entry : unit) {
            sum += Math.abs(entry);
            peak = Math.abs(entry) > peak ? Math.abs(entry) : peak;
        }
        boxCosts[j] = sum - peak;
        lengths[j] = peak > 1e-100 && peak < 2 ? Math.sqrt(LinearProgram.dot(unit, unit)) : 0;
        for (int i = 0; i < unit.length; i++) {
            unit[i] = lengths[j] > 0 ? unit[i] / lengths[j] : 0;
        }
    }

    private void findPartner(int j) {
        double best = 0;
        partners[j] = -1;
        for (int other = Math.max(0, j - NEIGHBOURS); other < Math.min(count, j + NEIGHBOURS); other++) {
            if (lengths[other] > lengths[j] && !folded[other]) {
                double cosine = Math.abs(LinearProgram.dot(units[j], units[other]));
                if (cosine > best) {
                    best = cosine;
                    partners[j] = other;
                }
            }
        }
        costs[j] = partners[j] < 0 ? Double.POSITIVE_INFINITY : lengths[j] * Math.sqrt(Math.max(0, 1 - best * best));
    }

    /** Of the generators that are cheapest to lose, folds those for which that is better than a box. Returns whether there were any. */
    private boolean foldCheapest(int wanted) {
        double[] least = new double[count];
        for (int j = 0; j < count; j++) {
            least[j] = Math.min(costs[j], boxCosts[j]);
        }
        Arrays.sort(least);
        double limit = least[wanted - 1];
        boolean any = false;
        for (int j = count - 1; j >= 0; j--) {
            if (costs[j] <= limit && folded[partners[j]]) {
                findPartner(j);
            }
            if (costs[j] <= limit && costs[j] <= BETTER * boxCosts[j] && lengths[j] > 0) {
                fold(j, partners[j]);
                any = true;
            }
        }
        return any;
    }

    /** Folds a generator into its partner, and into one on its other side if that loses less. */
    private void fold(int j, int partner) {
        double along = LinearProgram.dot(units[j], units[partner]);
        double left = Math.max(0, 1 - along * along);
        double best = Math.sqrt(left);
        double a = along;
        double b = 0;
        int second = partner;
        for (int other = Math.max(0, j - NEIGHBOURS); other < Math.min(count, j + NEIGHBOURS); other++) {
            double between = LinearProgram.dot(units[other], units[partner]);
            double apart = 1 - between * between;
            if (other != j && !folded[other] && apart > PARALLEL && lengths[other] > 0) {
                double share = (LinearProgram.dot(units[j], units[other]) - along * between) / apart;
                double rest = along - share * between;
                double cost = Math.sqrt(Math.max(0, left - share * share * apart))
                        + 2 * Math.abs(Math.abs(share) + Math.abs(rest) - 1);
                if (cost < best) {
                    best = cost;
                    a = rest;
                    b = share;
                    second = other;
                }
            }
        }
        apply(j, partner, a * lengths[j] / lengths[partner], second, b * lengths[j] / lengths[second]);
    }

    /** Any weights are sound, since what they leave is computed from the rows. */
    private void apply(int j, int u, double a, int v, double b) {
        double growthOfU = Rounding.addUp(1, Math.abs(a));
        double growthOfV = Rounding.addUp(1, Math.abs(b));
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double left = Math.abs(row[first + j] - a * row[first + u] - b * row[first + v]);
            row[first + u] *= growthOfU;
            row[first + v] *= growthOfV;
            double size = Math.abs(row[first + j]) + Math.abs(row[first + u]) + Math.abs(row[first + v]);
            errors[i] += left + Rounding.sumError(size, 6);
        }
        lengths[u] *= growthOfU;
        lengths[v] *= growthOfV;
        costs[u] *= growthOfU;
        costs[v] *= growthOfV;
        folded[j] = true;
    }

    private Basis remaining(Basis basis) {
        List<Factor> kept = new ArrayList<>(count);
        for (int j = 0; j < count; j++) {
            if (!folded[j]) {
                kept.add(basis.factor(basis.headFactorCount() + j));
            }
        }
        return basis.head().withGenerators(kept);
    }

    private Polynomial row(int i, Polynomial old, Basis basis) {
        int next = first;
        for (int j = 0; j < count; j++) {
            if (!folded[j]) {
                rows[i][next++] = rows[i][first + j];
            }
        }
        return Polynomial.of(
                basis,
                Arrays.copyOf(rows[i], next),
                Rounding.addUp(old.error(), Rounding.inflate(errors[i], 2 * count)),
                old.range());
    }
}
