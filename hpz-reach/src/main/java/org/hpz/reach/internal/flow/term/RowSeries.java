package org.hpz.reach.internal.flow.term;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Rounding;

/**
 * A series in truncated polynomials. A whole combination is summed into one row, and the norms of each row are taken once, however many
 * products it enters. As in a {@link Polynomial}, a slot's value lies within an error of its row, and in a range that intervals give.
 */
final class RowSeries extends IntervalSeries {
    private final Basis basis;
    private final HeadProducts head;

    /** A row has just its constant, or all terms of the basis. */
    private double[][] rows;

    private double[][] norms;
    private double[] errors;

    /** Takes bounded seeds on one basis with a complete head. */
    RowSeries(Recurrence recurrence, List<Polynomial> seeds) {
        super(recurrence, Parts.ranges(seeds));
        basis = seeds.get(0).basis();
        head = HeadProducts.of(basis);
        rows = new double[lowers.length][];
        norms = new double[lowers.length][];
        errors = new double[lowers.length];
        for (int slot = 0; slot < seeds.size(); slot++) {
            Polynomial seed = seeds.get(slot);
            rows[slot] = seed.spread() == 0 ? new double[] {seed.coefficient(0)} : seed.coefficients();
            norms[slot] = head.norms(rows[slot]);
            errors[slot] = seed.error();
        }
    }

    /** Encloses a coefficient of the moving variable at a place. */
    Polynomial row(int place, int k) {
        int slot = slot(place, k);
        return slot == Recurrence.ZERO || rows[slot].length == 1
                ? Polynomial.constant(range(slot))
                : Polynomial.of(basis, rows[slot], errors[slot], range(slot));
    }

    @Override
    void reserve(int slots) {
        super.reserve(slots);
        if (rows.length < lowers.length) {
            rows = Arrays.copyOf(rows, lowers.length);
            norms = Arrays.copyOf(norms, lowers.length);
            errors = Arrays.copyOf(errors, lowers.length);
        }
    }

    @Override
    void fill(int slot, Combination combination) {
        super.fill(slot, combination);
        if (!(varies(combination) && fillRow(slot, combination))) {
            Interval range = range(slot);
            rows[slot] = new double[] {range.midpoint()};
            norms[slot] = head.norms(rows[slot]);
            errors[slot] = range.radius();
        }
    }

    private boolean varies(Combination combination) {
        for (int j = 0; j < combination.left.length; j++) {
            int a = combination.left[j];
            int b = combination.right[j];
            if (!vanishes(a, b) && (rows[a].length > 1 || (b != Combination.ALONE && rows[b].length > 1))) {
                return true;
            }
        }
        return false;
    }

    private boolean vanishes(int a, int b) {
        return magnitudes[a] == 0 || (b != Combination.ALONE && magnitudes[b] == 0);
    }

    /** Returns false after an overflow, or where the error says less than the range. */
    private boolean fillRow(int slot, Combination combination) {
        int count = combination.left.length;
        double[] sum = new double[basis.size()];
        sum[0] = combination.offset.midpoint();
        double size = Math.abs(sum[0]);
        double error = order() == 1 ? combination.offset.radius() : 0;
        for (int j = 0; j < count; j++) {
            int a = combination.left[j];
            int b = combination.right[j];
            double weight = combination.middles[j];
            if (b == Combination.ALONE && !vanishes(a, b)) {
                HeadProducts.addScaled(sum, weight, rows[a], 0);
                size += Math.abs(weight) * norm(a);
                error += Math.abs(weight) * errors[a] + combination.radii[j] * magnitudes[a];
            } else if (!vanishes(a, b)) {
                head.addProduct(sum, weight, rows[a], rows[b]);
                size += Math.abs(weight) * (norm(a) * norm(b));
                error += Math.abs(weight) * lost(a, b) + combination.radii[j] * (magnitudes[a] * magnitudes[b]);
            }
        }
        // A norm is a sum over the basis, and an error multiplies two of them.
        int operations = 2 * sum.length + 4 * basis.order() + count + 20;
        error += Rounding.sumError(size, count * head.meeting + 4);
        return keep(slot, sum, Rounding.inflate(error, operations), operations);
    }

    private double norm(int slot) {
        return Math.abs(rows[slot][0]) + head.spread(norms[slot]);
    }

    /** With true values u = p + d and v = q + e, bounds u v - p q = d v + p e, and what truncation takes from p q. */
    private double lost(int a, int b) {
        double norm = norm(a);
        double known = magnitudes[a] + errors[a];
        // A weighted coefficient may underflow before it meets the other row.
        double underflow = Double.MIN_NORMAL * (1 + norm + norm(b));
        return errors[a] * magnitudes[b]
                + (norm < known ? norm : known) * errors[b]
                + head.truncated(norms[a], norms[b])
                + underflow;
    }

    private boolean keep(int slot, double[] row, double error, int operations) {
        norms[slot] = head.norms(row);
        double reach = Rounding.inflate(head.spread(norms[slot]) + error, operations);
        if (!(Math.abs(row[0]) + reach < Double.POSITIVE_INFINITY)) {
            return false;
        }
        double lower = Math.max(lowers[slot], Math.nextDown(row[0] - reach));
        double upper = Math.min(uppers[slot], Math.nextUp(row[0] + reach));
        if (lower <= upper) {
            store(slot, lower, upper);
        }
        rows[slot] = row;
        errors[slot] = error;
        return 2 * error < upper - lower;
    }
}
