package org.hpz.reach.internal.engine.strategy.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.HeadTable;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.post.leaf.Shear;
import org.jspecify.annotations.Nullable;

/** Halves a tile across the direction in which its step bends most. Nothing rests on that choice. */
final class Halving {
    /** How much the tile's own extent counts beside the bends, since kinks and wide networks leave errors that no term shows. */
    private static final double LINEAR_WEIGHT = 0.25;

    /** A direction is worth a constraint if the other factors together have this share of the leading one's weight. */
    private static final double SLANT = 0.3;

    private final Basis basis;
    private final int factors;

    /** For each value, the head of what the step adds to it, in units of the allowed error. */
    private final double[][] changes;

    private final int pivot;

    /** Takes a leaf with a head in some factors, and its image. */
    Halving(ReachLeaf before, ReachLeaf after, double[] allowed) {
        basis = before.basis();
        factors = basis.headFactorCount();
        changes = new double[allowed.length][basis.headSize()];
        HeadTable table = HeadTable.of(basis);
        double[] bends = new double[factors];
        double[] slopes = new double[factors];
        for (int i = 0; i < allowed.length; i++) {
            Polynomial row = before.values().get(i);
            for (int term = 0; term < table.size; term++) {
                changes[i][term] = (after.values().get(i).coefficient(term) - row.coefficient(term)) / allowed[i];
            }
            for (int v = 0; v < factors; v++) {
                bends[v] += table.bend(changes[i], v);
                slopes[v] += Math.abs(row.coefficient(v + 1)) / allowed[i];
            }
        }
        pivot = heaviest(bends, slopes);
    }

    private static int heaviest(double[] bends, double[] slopes) {
        double allSlopes = Double.MIN_NORMAL + Arrays.stream(slopes).sum();
        double allBends = Arrays.stream(bends).sum() + 1e-9 * allSlopes;
        int best = 0;
        for (int v = 1; v < bends.length; v++) {
            double gain = (bends[v] - bends[best]) / allBends + LINEAR_WEIGHT * (slopes[v] - slopes[best]) / allSlopes;
            best = gain > 0 ? v : best;
        }
        return best;
    }

    /**
     * Returns those halves of a tile in the same factors that may hold a point.
     *
     * @param aslant whether the cut may cross the factors. Each such cut widens the head beyond the tile, so it pays only once.
     */
    List<ReachLeaf> of(ReachLeaf tile, boolean aslant, LeafAlgebra algebra) {
        Polynomial normal = aslant ? normal() : null;
        List<ReachLeaf> halves = new ArrayList<>(2);
        for (boolean upper : new boolean[] {false, true}) {
            ReachLeaf half = algebra.contract(
                    normal == null
                            ? tile.restrictedTo(TaylorModels.half(factors, pivot, upper))
                            : side(tile, normal, upper, algebra));
            if (half != null) {
                halves.add(half);
            }
        }
        return halves;
    }

    private static ReachLeaf side(ReachLeaf tile, Polynomial normal, boolean upper, LeafAlgebra algebra) {
        List<Constraint> constraints = new ArrayList<>(tile.constraints());
        constraints.add(new Constraint(normal, upper ? Interval.NON_NEGATIVE : Interval.NON_POSITIVE));
        ReachLeaf half = tile.with(new Part(tile.values(), constraints));
        return Objects.requireNonNullElse(Shear.along(half, normal, algebra), half);
    }

    /** The gradients of a ridge function are parallel, so it reads them at both ends of the pivot. Returns null if they follow that. */
    private @Nullable Polynomial normal() {
        double[] weights = new double[factors + 1];
        for (double[] change : changes) {
            for (int end = -1; end <= 1; end += 2) {
                double[] gradient = gradientOfBends(change, end);
                for (int v = 0; v < factors; v++) {
                    weights[v + 1] += gradient[pivot] * gradient[v];
                }
            }
        }
        double lead = weights[pivot + 1];
        Arrays.setAll(weights, term -> weights[term] / lead);
        double slant = Arrays.stream(weights).map(Math::abs).sum() - 1;
        return slant > SLANT && slant < factors ? Polynomial.of(basis, weights, 0) : null;
    }

    private double[] gradientOfBends(double[] change, int end) {
        double[] gradient = new double[factors];
        for (int term = factors + 1; term < change.length; term++) {
            Monomial monomial = basis.monomial(term);
            int own = 0;
            int other = pivot;
            for (int i = 0; i < monomial.length(); i++) {
                own += monomial.place(i) == pivot ? monomial.exponent(i) : 0;
                other = monomial.place(i) == pivot ? other : monomial.place(i);
            }
            if (own >= monomial.degree() - 1) {
                gradient[other] += change[term] * (other == pivot ? own : 1) * (monomial.degree() % 2 == 0 ? end : 1);
            }
        }
        return gradient;
    }
}
