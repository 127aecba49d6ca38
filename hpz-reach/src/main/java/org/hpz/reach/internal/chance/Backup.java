package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/** Bounds the chances of cells from those of the next layer, under the worst and the best choice. One thread uses it. */
final class Backup {
    private static final int MOST_CHOICE_SPLITS = 32;

    /** A box of choices is not halved for less than this share of what it loses. */
    private static final double LEAST_FAULT = 0.2;

    private final ChanceLayer layer;
    private final Substep substep;
    private final Payoff payoff;
    private final int kinds;
    private final int carried;
    private final double[] units;
    private long work;

    Backup(ChanceLayer layer, ChanceTable next) {
        this.layer = layer;
        substep = layer.substep;
        payoff = new Payoff(substep, next);
        kinds = next.kinds;
        carried = substep.carried;
        units = new double[carried];
        Arrays.fill(units, 1);
    }

    long work() {
        return work;
    }

    /** Sets a cell's ramps and what guides its refinement. The grain is what one more visit to some draws must gain. */
    void run(ChanceCell cell, double grain) {
        List<Expectation> options = options(cell, grain);
        double[][] ramps = new double[kinds][];
        for (int kind = 0; kind < kinds; kind++) {
            ramps[kind] = overChoices(options, kind);
        }
        Expectation least = worst(options, 0);
        Expectation greatest = worst(options, 1);
        cell.inherited = Math.max(least.inherited, greatest.inherited);
        cell.losses = losses(ramps, cell.inherited, least, greatest);
        cell.choices = substep.factors == carried ? List.of() : List.of(corner(least, 0), corner(greatest, 1));
        cell.tear = tear(cell.box(), least.tear != null ? least.tear : greatest.tear);
        for (double[] ramp : ramps) {
            for (int i = 0; i < carried; i++) {
                ramp[i] = ramp[i] == 0 ? 0 : ramp[i] / FlatBox.radius(cell.box(), i);
            }
            ramp[carried] = Ramps.down(ramp[carried], Ramps.STEEP, 0);
        }
        cell.ramps = ramps;
    }

    /** Covers the choices with boxes, which are halved where they are the worst and lose much by their width. */
    private List<Expectation> options(ChanceCell cell, double grain) {
        List<Expectation> options = new ArrayList<>();
        for (CoverBox choice : layer.choices.boxes()) {
            options.add(expect(cell, choice, null, grain));
        }
        for (int turn = 0, idle = 0; turn < MOST_CHOICE_SPLITS && idle < 2; turn++) {
            Expectation worst = worst(options, turn % 2);
            int side = guilty(worst, grain);
            idle = side < 0 ? idle + 1 : 0;
            for (int half = 0; side >= 0 && half < 2; half++) {
                CoverBox part = worst.choices.half(side, half);
                options.remove(worst);
                options.add(expect(cell, part, narrowed(worst, part.box, side), grain));
            }
        }
        return options;
    }

    private @Nullable CellImage narrowed(Expectation whole, double[] part, int side) {
        CellImage image = whole.image;
        return image == null || image.doubtful() || image.pieces().size() != 1 || substep.bent.get(carried + side)
                ? null
                : image.narrowed(carried + side, whole.choice, part, side);
    }

    private Expectation expect(ChanceCell cell, CoverBox choice, @Nullable CellImage image, double grain) {
        Expectation found = new Expectation(layer, cell, choice, payoff, grain).run(image);
        work += found.work;
        return found;
    }

    private int guilty(Expectation option, double grain) {
        int guilty = -1;
        double most = Math.max(
                grain * option.work, LEAST_FAULT * (Arrays.stream(option.losses).sum() - option.torn));
        for (int side = 0; side < substep.factors - carried; side++) {
            if (option.losses[carried + side] > most && FlatBox.hasLength(option.choice, side)) {
                most = option.losses[carried + side];
                guilty = side;
            }
        }
        return guilty;
    }

    private Expectation worst(List<Expectation> options, int kind) {
        Expectation worst = options.get(0);
        for (int i = 1; i < options.size(); i++) {
            if (height(options.get(i), kind, false) < height(worst, kind, false)) {
                worst = options.get(i);
            }
        }
        return worst;
    }

    /** Returns a ramp in the cell's factors. The greatest chances take the best option that is sure to hold a choice, if any is. */
    private double[] overChoices(List<Expectation> options, int kind) {
        double[] ramp = null;
        for (Expectation option : options) {
            if (kind >= 2 && option.choices.isInhabited()) {
                double[] other = chosen(option, kind, true);
                ramp = ramp == null || Ramps.height(other) > Ramps.height(ramp) ? other : ramp;
            }
        }
        if (ramp == null) {
            ramp = chosen(worst(options, kind), kind, false);
            for (int i = 0; i < options.size() && options.size() > 1; i++) {
                Ramps.lower(ramp, chosen(options.get(i), kind, false), units);
            }
        }
        return ramp;
    }

    private double[] chosen(Expectation option, int kind, boolean best) {
        double[] ramp = Arrays.copyOf(option.ramps[kind], carried + 1);
        ramp[carried] = height(option, kind, best);
        Ramps.keepAbove(ramp, 0, units);
        return ramp;
    }

    /** Returns a ramp's height at the middle of the cell, and at the worst corner of the choice or the best that may be chosen. */
    private double height(Expectation option, int kind, boolean best) {
        double[] ramp = option.ramps[kind];
        double swing = 0;
        double rise = 0;
        for (int side = 0; side < substep.factors - carried; side++) {
            double slope = ramp[carried + side];
            swing += Math.abs(slope);
            if (best && slope != 0) {
                rise += option.choices.rise(side, slope / FlatBox.radius(option.choice, side));
            }
        }
        return Ramps.down(
                Ramps.height(ramp) + (best ? rise : -swing), Math.abs(Ramps.height(ramp)) + swing, ramp.length);
    }

    /** Returns the side of a box of choices at which a ramp is lowest. */
    private double[] corner(Expectation option, int kind) {
        double[] corner = option.choice.clone();
        for (int side = 0; side < corner.length / 2; side++) {
            double slope = option.ramps[kind][carried + side];
            corner[2 * side] = option.choice[slope < 0 ? 2 * side + 1 : 2 * side];
            corner[2 * side + 1] = option.choice[slope > 0 ? 2 * side : 2 * side + 1];
        }
        return corner;
    }

    /** What the options lose by their different slopes is laid to the sides along which the chances change. */
    private double[] losses(double[][] ramps, double inherited, Expectation least, Expectation greatest) {
        double rest = Ramps.gap(ramps) - inherited;
        double changes = 0;
        double[] losses = new double[carried];
        for (int i = 0; i < substep.variables; i++) {
            rest -= (least.losses[i] + greatest.losses[i]) / 2;
            changes += i < carried ? Math.abs(ramps[0][i]) + Math.abs(ramps[1][i]) : 0;
        }
        for (int i = 0; i < carried; i++) {
            losses[i] = (least.losses[i] + greatest.losses[i]) / 2;
            if (rest > 0 && changes > 0) {
                losses[i] += rest * (Math.abs(ramps[0][i]) + Math.abs(ramps[1][i])) / changes;
            }
        }
        return losses;
    }

    /** Returns where a border crosses a cell, if it lies across one axis. */
    private @Nullable Seam tear(double[] box, Outlook.@Nullable Border border) {
        for (int i = 0; i < carried && border != null; i++) {
            AffineRow row = border.row();
            if (row.spread > 0 && Math.abs(row.slopes[i]) == row.spread) {
                double scale = FlatBox.radius(box, i) / row.slopes[i];
                double at = FlatBox.middle(box, i) + (border.level() - row.centre(substep.allDraws)) * scale;
                return new Seam(i, Interval.around(at, (row.error + border.margin()) * Math.abs(scale)));
            }
        }
        return null;
    }
}
