package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Monomial;

/** The rows of a source on a box of its factors: a linear part, and a bound of the rest. */
final class LocalExpansion {
    /** A constraint may be missed by this share of its scale, which keeps a set that is a single point. */
    private static final double ROUNDING = 1e-14;

    /** A constraint that is met to this share of its scale on the whole box is settled. */
    private static final double SETTLED = 1e-11;

    /** A factor is worth expanding anew once it has shrunk to this share. */
    private static final double SHRUNK = 0.7;

    final PlanarPart source;
    final double[] center;
    final double[] radius;

    /** The rows, in factors that run from -1 to 1 over the box. */
    final double[][] rows;

    /** For each row, its constant plus the middle of its nonlinear terms. */
    final double[] middle;

    /** For each row, the sum of the magnitudes of its linear terms. */
    final double[] linear;

    /** For each row, how far its nonlinear terms stray from their middle. */
    final double[] rest;

    /** The constraints' rows that cut the box. */
    final List<Integer> active = new ArrayList<>();

    long work;

    LocalExpansion(PlanarPart source, double[] center, double[] radius) {
        this.source = source;
        this.center = center;
        this.radius = radius;
        int count = source.rows.length;
        rows = new double[count][];
        middle = new double[count];
        linear = new double[count];
        rest = new double[count];
        for (int i = 0; i < count; i++) {
            expand(i);
            double reach = linear[i] + rest[i] - SETTLED * source.scale[i];
            if (i >= PlanarPart.COORDINATES && (lower(i) > -reach || upper(i) < reach)) {
                active.add(i);
            }
        }
    }

    private void expand(int i) {
        double[] row = source.rows[i].clone();
        Terms terms = source.terms;
        for (int factor = 0; factor < center.length; factor++) {
            if (radius[factor] < 1 && factor < terms.factors()) {
                work += terms.substitute(row, factor, center[factor], radius[factor]);
            } else if (radius[factor] < 1) {
                int term = source.linearTerm(factor);
                row[0] += row[term] * center[factor];
                row[term] *= radius[factor];
            }
        }
        rows[i] = row;
        middle[i] = row[0];
        for (int term = 1; term < row.length; term++) {
            if (term <= terms.factors() || term >= terms.size()) {
                linear[i] += Math.abs(row[term]);
            } else if (terms.monomial(term).isEven()) {
                middle[i] += row[term] / 2;
                rest[i] += Math.abs(row[term]) / 2;
            } else {
                rest[i] += Math.abs(row[term]);
            }
        }
        work += 4L * row.length;
    }

    double slope(int row, int factor) {
        return rows[row][source.linearTerm(factor)];
    }

    /** Returns the least that a constraint lets its row be, counted from the row's middle. */
    double lower(int row) {
        return source.lower[row] - middle[row] - ROUNDING * source.scale[row];
    }

    /** Returns the most that a constraint lets its row be, counted from the row's middle. */
    double upper(int row) {
        return source.upper[row] - middle[row] + ROUNDING * source.scale[row];
    }

    /** Returns whether one constraint alone shows that the box holds no point. */
    boolean isEmpty() {
        for (int row : active) {
            if (lower(row) > linear[row] + rest[row] || upper(row) < -linear[row] - rest[row]) {
                return true;
            }
        }
        return false;
    }

    /** Returns the expansion on what each constraint leaves of the box, or this one if that is nearly all. */
    LocalExpansion contracted() {
        double[] from = new double[center.length];
        double[] to = new double[center.length];
        Arrays.fill(from, -1);
        Arrays.fill(to, 1);
        for (int row : active) {
            double roomAbove = upper(row) + linear[row] + rest[row];
            double roomBelow = linear[row] + rest[row] - lower(row);
            for (int factor = 0; factor < center.length; factor++) {
                double slope = slope(row, factor);
                if (slope != 0) {
                    to[factor] = Math.min(to[factor], -1 + (slope > 0 ? roomAbove : roomBelow) / Math.abs(slope));
                    from[factor] = Math.max(from[factor], 1 - (slope > 0 ? roomBelow : roomAbove) / Math.abs(slope));
                }
            }
        }
        double[] newCenter = center.clone();
        double[] newRadius = radius.clone();
        boolean changed = false;
        for (int factor = 0; factor < center.length; factor++) {
            double share = (to[factor] - from[factor]) / 2;
            if (source.isBinary(factor) && share < 1) {
                // If neither value is left, the constraints refuse this one next.
                newCenter[factor] = to[factor] < 1 ? -1 : 1;
                newRadius[factor] = 0;
                changed = true;
            } else if (share < SHRUNK) {
                newCenter[factor] += radius[factor] * Math.max(-1, Math.min(1, (from[factor] + to[factor]) / 2));
                newRadius[factor] *= Math.max(0, share);
                changed = true;
            }
        }
        return changed ? new LocalExpansion(source, newCenter, newRadius) : this;
    }

    /** Adds to each factor's blame its share of a row's nonlinear terms, times a weight. */
    void blame(int row, double weight, double[] blame) {
        Terms terms = source.terms;
        for (int term = terms.factors() + 1; term < terms.size(); term++) {
            Monomial monomial = terms.monomial(term);
            double size = weight * Math.abs(rows[row][term]);
            for (int i = 0; i < monomial.length() && size > 0; i++) {
                blame[monomial.place(i)] += size;
            }
        }
    }

    /** Returns a number that two expansions share if they have the same rows, and otherwise almost never. */
    long fingerprint() {
        long hash = 1;
        for (double[] row : rows) {
            for (double coefficient : row) {
                hash = (hash ^ Double.doubleToLongBits(coefficient + 0.0)) * 0x9E3779B97F4A7C15L;
                hash ^= hash >>> 29;
            }
        }
        return hash;
    }
}
