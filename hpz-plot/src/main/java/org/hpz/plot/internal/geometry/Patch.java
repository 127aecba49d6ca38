package org.hpz.plot.internal.geometry;

import org.locationtech.jts.geom.Envelope;

/**
 * What a box of factors covers in the plane, caught between two convex polygons. The outer one holds all of it. All of
 * the inner one is covered, since a continuous error cannot open a hole that lies deeper than its own size.
 */
final class Patch {
    /** Until a point of the box is known, a constraint counts as linear only within this share. */
    private static final double NEARLY_LINEAR = 0.01;

    final PlanarPart source;
    final double[] center;
    final double[] radius;
    final Convex outer;
    Convex inner = Convex.EMPTY;

    /** An estimate of how far the outer polygon stands off the truth, in cells. */
    double excess;

    /** The factor to split, which is the one most to blame for the excess. */
    int culprit;

    /** Whether some factors of the box are known to meet the constraints. */
    boolean inhabited;

    long work;

    Patch(LocalExpansion expansion, double tolerance) {
        source = expansion.source;
        center = expansion.center;
        radius = expansion.radius;
        Support relaxed = new Support(expansion, 1);
        outer = relaxed.polygon(1);
        work = relaxed.work;
        if (outer.isEmpty()) {
            return;
        }
        Envelope extent = outer.envelope();
        work += 30 * (long) extent.getHeight();
        if (blameBinary(expansion, tolerance)) {
            return;
        }
        Support strict = relaxed;
        if (expansion.active.stream().anyMatch(row -> expansion.rest[row] > 0)) {
            strict = new Support(expansion, -1);
            work += strict.work;
        }
        inhabited = !strict.isEmpty();
        inner = strict.polygon(-1);
        double size = Math.max(extent.maxExtent(), inhabited ? 0 : tolerance / NEARLY_LINEAR);
        blameContinuous(expansion, relaxed.leverage, size);
    }

    /** Picks a binary factor that shows, if there is one. No polygon lies inside while such a factor is open. */
    private boolean blameBinary(LocalExpansion expansion, double tolerance) {
        double most = 0;
        for (int factor = 0; factor < center.length; factor++) {
            if (radius[factor] > 0 && source.isBinary(factor)) {
                double blame = Math.hypot(expansion.slope(0, factor), expansion.slope(1, factor));
                for (int row : expansion.active) {
                    blame += expansion.slope(row, factor) != 0 ? tolerance / NEARLY_LINEAR : 0;
                }
                excess += blame;
                if (blame > most) {
                    most = blame;
                    culprit = factor;
                }
            }
        }
        if (most > tolerance / 2) {
            excess += tolerance + Math.max(expansion.rest[0], expansion.rest[1]);
            return true;
        }
        // Gaps this narrow do not show, however many there are.
        excess = 0;
        return false;
    }

    private void blameContinuous(LocalExpansion expansion, double[] leverage, double size) {
        double[] blame = new double[center.length];
        expansion.blame(0, 1, blame);
        expansion.blame(1, 1, blame);
        excess = Math.max(expansion.rest[0], expansion.rest[1]);
        for (int i = 0; i < leverage.length; i++) {
            int row = expansion.active.get(i);
            double rest = expansion.rest[row];
            if (rest > 0) {
                double weight = Math.max(leverage[i], size / (expansion.linear[row] + rest));
                excess += weight * rest;
                expansion.blame(row, weight, blame);
            }
        }
        double most = 0;
        for (int factor = 0; factor < blame.length; factor++) {
            // Of two factors in one product, the wider is split.
            double claim = blame[factor] * (1 + 0.1 * radius[factor]);
            if (claim > most) {
                most = claim;
                culprit = factor;
            }
        }
    }

    /** Returns the expansion on the lower half (-1) or the upper half (1) of the culprit. */
    LocalExpansion half(int side) {
        double[] newCenter = center.clone();
        double[] newRadius = radius.clone();
        boolean binary = source.isBinary(culprit);
        newRadius[culprit] = binary ? 0 : radius[culprit] / 2;
        newCenter[culprit] += side * (binary ? 1 : newRadius[culprit]);
        return new LocalExpansion(source, newCenter, newRadius);
    }
}
