package org.hpz.core.internal.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/** Parts whose rows are all on one basis with a complete head in continuous factors. */
public final class TaylorModels {
    /** The most terms of the head of a box that starts afresh. More would cost more than its smaller error gains. */
    public static final int FRESH_SIZE = 60;

    /** A constraint that cuts off less than this share of its row's spread is not worth keeping. */
    private static final double IDLE = 1e-9;

    private TaylorModels() {}

    /** Returns the highest order up to the wanted one at which a head of so many factors has at most that size. */
    public static int affordable(int factors, int wanted, int size) {
        int order = wanted;
        while (order > 1 && Basis.completeSize(factors, order) > size) {
            order--;
        }
        return order;
    }

    /** Returns the complete head in some factors. One of order 1 in no factors would be taken for a plain zonotope's. */
    public static Basis head(List<Factor> factors, int order) {
        return Basis.complete(factors, factors.isEmpty() ? Math.max(2, order) : order);
    }

    /** Returns the rows of a box, with one factor of a head of at most that order for each side that has a length. */
    public static List<Polynomial> ofBox(List<Interval> box, int order) {
        List<Factor> factors = new ArrayList<>();
        for (Interval side : box) {
            if (side.isBounded() && !side.isPoint()) {
                factors.add(Factor.continuous());
            }
        }
        Basis basis = head(factors, factors.isEmpty() ? 2 : affordable(factors.size(), order, FRESH_SIZE));
        List<Polynomial> rows = new ArrayList<>(box.size());
        int term = 0;
        for (Interval side : box) {
            Overtime.checkAfterGrace();
            if (side.isBounded() && !side.isPoint()) {
                double[] coefficients = new double[++term + 1];
                coefficients[0] = side.midpoint();
                coefficients[term] = side.radius();
                rows.add(Polynomial.of(basis, coefficients, 0, side));
            } else {
                rows.add(Polynomial.constant(side).on(basis));
            }
        }
        return rows;
    }

    /**
     * Returns a superset on one basis, in which each binary factor takes every value from -1 to 1. Only such a factor may
     * be {@linkplain #restricted stretched}: one that was still binary would lose all values between the new ends.
     */
    public static Part withoutBinaries(Part given) {
        Part part = given.aligned();
        Basis basis =
                part.rows().isEmpty() ? Basis.CONSTANT : part.rows().get(0).basis();
        List<Factor> factors = null;
        for (int place = 0; place < basis.factorCount(); place++) {
            if (basis.factor(place).isBinary()) {
                factors = factors == null ? new ArrayList<>(basis.factors()) : factors;
                factors.set(place, Factor.continuous());
            }
        }
        if (factors == null) {
            return part;
        }
        Basis relaxed = basis.withFactors(factors);
        return part.withRows(
                part.rows().stream().map(row -> row.renamed(relaxed)).toList());
    }

    /** Returns the part on a box of its head's factors, each of which is stretched back to [-1, 1]. */
    public static Part restricted(Part part, List<Interval> box) {
        Basis basis = part.values().get(0).basis();
        HeadTable table = HeadTable.of(basis);
        int changed = 0;
        for (int v = 0; v < table.variables; v++) {
            if (!box.get(v).equals(Interval.UNIT)) {
                if (basis.factor(v).isBinary()) {
                    throw new IllegalArgumentException("a binary factor cannot be stretched");
                }
                changed++;
            }
        }
        if (changed == 0) {
            return part;
        }
        List<Polynomial> rows = new ArrayList<>();
        for (Polynomial row : part.rows()) {
            if (row.spread() == 0) {
                rows.add(row);
                continue;
            }
            double[] moved = row.coefficients();
            for (int v = 0; v < table.variables; v++) {
                if (!box.get(v).equals(Interval.UNIT)) {
                    table.substitute(moved, v, box.get(v).midpoint(), box.get(v).radius());
                }
            }
            double rounding = Rounding.sumError(Math.abs(row.coefficient(0)) + row.spread(), changed * table.depth());
            rows.add(Polynomial.of(basis, moved, Rounding.addUp(row.error(), rounding), row.range()));
        }
        return part.withRows(rows);
    }

    /** Returns the box of one half of a head of so many factors. */
    public static List<Interval> half(int factors, int halved, boolean upper) {
        List<Interval> box = new ArrayList<>(Collections.nCopies(factors, Interval.UNIT));
        box.set(halved, upper ? Interval.of(0, 1) : Interval.of(-1, 0));
        return box;
    }

    /** Drops the constraints that all factors meet, or nearly all. Dropping one is always sound. */
    public static Part withoutIdle(Part part) {
        List<Constraint> kept = new ArrayList<>();
        for (Constraint constraint : part.constraints()) {
            Polynomial row = constraint.row();
            Interval values = Interval.around(row.coefficient(0), row.spread());
            double slack = row.error() + IDLE * row.spread();
            if (!(values.lower() + slack >= constraint.bounds().lower()
                    && values.upper() - slack <= constraint.bounds().upper())) {
                kept.add(constraint);
            }
        }
        return kept.size() == part.constraints().size() ? part : new Part(part.values(), kept);
    }
}
