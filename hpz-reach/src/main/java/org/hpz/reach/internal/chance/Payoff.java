package org.hpz.reach.internal.chance;

import java.util.Arrays;
import java.util.List;

/**
 * Bounds the chances that follow a part of a cell's draws, by ramps in the factors of the cell and the choice, and in the distances
 * from the middle of the draws. One thread uses it again and again.
 */
final class Payoff {
    /** The share of a loss that goes by the widths of the image, whatever the chances do along them. */
    private static final double BY_WIDTH = 0.05;

    final double[][] ramps;

    /** How far each variable of the ramps reaches. */
    final double[] radii;

    /** The part of the gap that comes from the later layers. */
    double inherited;

    private final Substep substep;
    private final ChanceTable next;
    private final Underside underside;
    private final double[] certain;

    Payoff(Substep substep, ChanceTable next) {
        this.substep = substep;
        this.next = next;
        underside = new Underside(next);
        ramps = new double[next.kinds][substep.variables + 1];
        radii = new double[substep.variables];
        Arrays.fill(radii, 1);
        certain = new double[substep.variables + 1];
        Ramps.level(certain, 1);
    }

    List<Seam> seams() {
        return next.seams;
    }

    /** Sets the results and the faults. Returns false if it has given up, as {@link ChanceTable#gather} does. */
    boolean find(Outlook outlook, Draws draws, double slack, int mostNodes, Faults faults) {
        for (int i = 0; i < draws.ranges.length; i++) {
            radii[substep.factors + i] = draws.ranges[i].extent;
        }
        faults.clear();
        int count = outlook.sights.size();
        double[][][] each = new double[count][][];
        double explained = 0;
        inherited = 0;
        for (int n = 0; n < count; n++) {
            Outlook.Sight sight = outlook.sights.get(n);
            each[n] = count == 1 ? ramps : new double[ramps.length][radii.length + 1];
            boolean pending = (sight.fates & Watch.PENDING) != 0;
            if (pending && !next.gather(sight.box, slack, mostNodes, underside)) {
                return false;
            }
            pending &= !underside.isEmpty();
            if (pending) {
                pullBack(sight, draws, each[n]);
                double gap = Ramps.gap(each[n]);
                inherited = Math.max(inherited, Math.min(gap, underside.meanGap));
                explained = Math.max(explained, gap);
                blame(sight, draws, Math.max(0, gap - underside.meanGap) / count, faults);
            }
            decide(sight.fates, pending, each[n]);
        }
        if (count != 1) {
            join(outlook.sights, each);
        }
        blameBorders(outlook, draws, Ramps.gap(ramps) - explained, faults);
        return true;
    }

    /** Turns the ramps on the box of a piece's states into ramps on the variables that they come from. */
    private void pullBack(Outlook.Sight sight, Draws draws, double[][] pulled) {
        underside.fit();
        int size = radii.length;
        for (int kind = 0; kind < pulled.length; kind++) {
            double[] slopes = underside.ramps[kind];
            double[] ramp = pulled[kind];
            Arrays.fill(ramp, 0);
            double height = Ramps.height(slopes);
            double magnitude = Math.abs(height);
            for (int i = 0; i < substep.carried; i++) {
                AffineRow row = sight.piece.states[i];
                double offset = row.centre(draws) - FlatBox.middle(sight.box, i);
                height += slopes[i] * offset - Math.abs(slopes[i]) * row.error;
                magnitude +=
                        Math.abs(slopes[i]) * (Math.abs(offset) + row.error + row.spread + row.drawnWithout(-1, draws));
                for (int j = 0; j < size; j++) {
                    ramp[j] += slopes[i] * row.slopes[j];
                }
            }
            ramp[size] = Ramps.down(height, magnitude, substep.carried);
            Ramps.keepAbove(ramp, underside.floors[kind], radii);
        }
    }

    /** Takes in what the monitor may say beside leaving a trajectory pending. */
    private void decide(int fates, boolean pending, double[][] own) {
        int decided = fates & ~Watch.PENDING;
        for (int kind = 0; kind < own.length; kind++) {
            if (!pending || (decided & ~Ramps.fate(kind)) != 0) {
                Ramps.level(own[kind], decided == Ramps.fate(kind) ? 1 : 0);
            } else if (decided != 0) {
                Ramps.lower(own[kind], certain, radii);
            }
        }
    }

    /** Any piece may be met. But for the greatest chances, a mode that is open everywhere may be chosen. */
    private void join(List<Outlook.Sight> sights, double[][][] each) {
        for (int kind = 0; kind < ramps.length; kind++) {
            double[] best = below(sights, each, kind, -1);
            for (int n = 0, tried = -1; kind >= 2 && n < each.length; n++) {
                int mode = sights.get(n).piece.openMode;
                if (mode > tried) {
                    tried = mode;
                    double[] own = below(sights, each, kind, mode);
                    best = Ramps.height(own) > Ramps.height(best) ? own : best;
                }
            }
            ramps[kind] = best;
        }
    }

    /** Returns a ramp below those of the pieces of one open mode, or for -1 of all pieces. */
    private double[] below(List<Outlook.Sight> sights, double[][][] each, int kind, int mode) {
        double[] ramp = null;
        for (int n = 0; n < each.length; n++) {
            if (mode < 0 || sights.get(n).piece.openMode == mode) {
                if (ramp == null) {
                    ramp = each[n][kind].clone();
                } else {
                    Ramps.lower(ramp, each[n][kind], radii);
                }
            }
        }
        return ramp == null ? new double[radii.length + 1] : ramp;
    }

    /** Blames each state of the image by how much the chances change along it. */
    private void blame(Outlook.Sight sight, Draws draws, double loss, Faults faults) {
        double changes = 0;
        double widths = 0;
        for (int i = 0; i < substep.carried; i++) {
            changes += underside.changes[i];
            widths += share(sight.box, i);
        }
        double byChange = changes > 1e-3 * loss ? (1 - BY_WIDTH) * loss : 0;
        for (int i = 0; i < substep.carried && widths > 0 && loss > 0; i++) {
            double own = (loss - byChange) * share(sight.box, i) / widths;
            faults.ofRow(
                    sight.piece.states[i], draws, own + (byChange > 0 ? byChange * underside.changes[i] / changes : 0));
        }
    }

    private double share(double[] box, int side) {
        return substep.relevant.get(side) && FlatBox.hasLength(box, side)
                ? FlatBox.width(box, side) / Math.max(FlatBox.width(box, side), FlatBox.width(next.hull, side))
                : 0;
    }

    private void blameBorders(Outlook outlook, Draws draws, double loss, Faults faults) {
        if (loss <= 0) {
            return;
        }
        int count = 0;
        for (Outlook.Border border : outlook.borders) {
            count += border.later() ? 0 : 1;
        }
        for (Outlook.Border border : outlook.borders) {
            if (!border.later()) {
                faults.ofJump(border.row(), draws, loss / count);
            }
        }
        if (count == 0) {
            faults.ofError(draws, loss);
        }
    }
}
