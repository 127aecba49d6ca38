package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/** Bounds the chances of one cell from those of the next step: the expectation over the draws, under the worst choice. */
final class Backup {
    /** Draws and choices are halved only while they move an image so many times as far as the cell does. */
    private static final double COARSE = 2;

    private static final int MOST_DEPTH = 30;
    private static final int MOST_CHOICE_SPLITS = 24;

    /** The expectation under a box of chosen inputs. */
    private static final class Expectation {
        final List<Interval> choice;
        final double[][] ramps;

        /** For a single successor, the heights of ramps without slopes. */
        final double[] floors;

        /** The part of the gap that comes from the later steps. */
        double inherited;

        /** Whether the choice makes an image wider than the cell does. */
        boolean coarse;

        /** Whether a jump or a bend does, which the choice may be the cause of. */
        boolean rough;

        Expectation(List<Interval> choice, double[][] ramps) {
            this.choice = choice;
            this.ramps = ramps;
            this.floors = new double[ramps.length];
        }
    }

    private final WatchedStep system;
    private final int step;
    private final ChanceCell cell;
    private final ChanceCell next;
    private final int kinds;
    private final double grain;
    private final double fineness;
    private final int carried;
    private long work;

    /** Draws are halved while they lose more than the grain. The fineness is the cell's share of the width of its step. */
    Backup(WatchedStep system, int step, ChanceCell cell, ChanceCell next, int kinds, double grain, double fineness) {
        this.fineness = fineness;
        this.system = system;
        this.step = step;
        this.cell = cell;
        this.next = next;
        this.kinds = kinds;
        this.grain = grain;
        this.carried = system.carried;
    }

    /** Sets the cell's ramps, and returns the number of boxes that were stepped. */
    long run(BoxCover inputs, List<Interval> scale) {
        List<Expectation> options = new ArrayList<>();
        inputs.boxes().forEach(choice -> options.add(expect(choice)));
        for (int turn = 0; turn < MOST_CHOICE_SPLITS; turn++) {
            Expectation worst = worst(options, turn % 2);
            int side = BoxCover.widest(worst.choice, scale, system.relevant, carried);
            if (side >= 0
                    && Ramps.gap(worst.ramps) - worst.inherited > 8 * grain
                    && (worst.coarse
                            || (worst.rough
                                    && worst.choice.get(side).width()
                                            > fineness * scale.get(side).width()))) {
                options.remove(worst);
                BoxCover.halves(worst.choice, side).forEach(half -> options.add(expect(half)));
            }
        }
        double[] radii = cell.box().stream().mapToDouble(Interval::radius).toArray();
        double[][] ramps = new double[kinds][];
        for (int kind = 0; kind < kinds; kind++) {
            boolean best = kind >= 2 && inputs.exact();
            double[] ramp = chosen(worst(options, kind), kind, best);
            for (Expectation option : options) {
                double[] other = chosen(option, kind, best);
                ramp = !best
                        ? Ramps.below(ramp, other, radii)
                        : Ramps.height(other) > Ramps.height(ramp) ? other : ramp;
            }
            ramps[kind] = ramp;
        }
        Expectation least = worst(options, 0);
        Expectation greatest = worst(options, 1);
        cell.ramps = ramps;
        cell.loss = Math.max(0, Ramps.gap(ramps) - Math.max(least.inherited, greatest.inherited));
        cell.choices = kinds == 2 ? List.of() : List.of(least.choice, greatest.choice);
        return work;
    }

    private Expectation worst(List<Expectation> options, int kind) {
        return options.size() == 1
                ? options.get(0)
                : Collections.min(
                        options, Comparator.comparingDouble(option -> Ramps.height(chosen(option, kind, false))));
    }

    /** Returns a ramp over the states alone, at the worst or the best corner of the inputs. */
    private double[] chosen(Expectation option, int kind, boolean best) {
        double[] whole = option.ramps[kind];
        double swing = 0;
        for (int i = 0; i < option.choice.size(); i++) {
            swing += Math.abs(whole[carried + i]) * option.choice.get(i).radius();
        }
        double[] ramp = Arrays.copyOf(whole, carried + 1);
        ramp[carried] = Ramps.down(
                Ramps.height(whole) + (best ? swing : -swing), Math.abs(Ramps.height(whole)) + swing, whole.length);
        return ramp;
    }

    private Expectation expect(List<Interval> choice) {
        Expectation sum = new Expectation(choice, new double[kinds][carried + choice.size() + 1]);
        integrate(sum, system.allDraws, 0);
        return sum;
    }

    private void integrate(Expectation sum, List<DrawRange> draws, int depth) {
        if (++work % 256 == 0) {
            Overtime.check();
        }
        double chance = Draws.chance(draws);
        double[] radii = system.radii(cell.box(), sum.choice, draws);
        Expectation part = new Expectation(sum.choice, new double[kinds][]);
        Arrays.fill(part.ramps, Ramps.level(radii.length, 0));
        List<WatchedStep.Successor> successors =
                isCovered(draws) ? system.from(step, cell.box(), sum.choice, draws) : List.of();
        Threshold threshold = successors.size() == 1 ? successors.get(0).threshold() : null;
        int across = threshold == null ? -1 : threshold.side(system, draws);
        if (threshold != null && across >= 0 && depth < MOST_DEPTH && chance > grain) {
            DrawRange range = draws.get(across);
            List<DrawRange> parts = range.around(threshold.band(range, carried + system.drawn[across]));
            if (parts.size() > 1) {
                parts.forEach(piece -> integrate(sum, Draws.with(draws, across, piece), depth + 1));
                return;
            }
        }
        overModes(part, successors, radii);
        if (threshold != null && across >= 0) {
            straddle(part, successors.get(0), threshold, draws.get(across), carried + system.drawn[across], radii);
        }
        int side = Draws.widest(system, draws);
        // A wide range of draws may inherit much less than its middle does.
        double loss = Ramps.gap(part.ramps) - (chance > 0.3 ? 0.5 : 1) * part.inherited;
        if (side >= 0 && depth < MOST_DEPTH && chance * loss > grain && isCoarse(draws.get(side), successors, radii)) {
            Draws.halves(draws, side).forEach(half -> integrate(sum, half, depth + 1));
            return;
        }
        if (chance * loss > grain) {
            blame(sum, successors, radii);
        }
        sum.inherited += chance * Math.min(part.inherited, Ramps.gap(part.ramps));
        for (int kind = 0; kind < kinds; kind++) {
            add(sum.ramps[kind], part.ramps[kind].clone(), draws, chance, radii);
        }
    }

    /** Takes the means across a threshold where they are higher. Nothing but their expectation may be taken afterwards. */
    private void straddle(
            Expectation part,
            WatchedStep.Successor successor,
            Threshold threshold,
            DrawRange range,
            int place,
            double[] radii) {
        Expectation beside = after(
                new WatchedStep.Successor(successor.values(), threshold.otherwise(), null, true), part.choice, radii);
        for (int kind = 0; kind < kinds; kind++) {
            boolean wins = threshold.taken() == (kind % 2 == 0 ? WatchedStep.HOLDS : WatchedStep.FAILS);
            double floor = Math.min(1, Math.max(beside.floors[kind], Ramps.least(beside.ramps[kind], radii)));
            double[] mean = threshold.mean(range, place, wins, floor, radii);
            part.ramps[kind] = Ramps.height(mean) > Ramps.height(part.ramps[kind]) ? mean : part.ramps[kind];
        }
        part.inherited = beside.inherited / 2;
    }

    private void blame(Expectation sum, List<WatchedStep.Successor> successors, double[] radii) {
        sum.rough |= successors.size() != 1;
        for (WatchedStep.Successor successor : successors) {
            for (int i = system.relevant.nextSetBit(0); i >= 0 && i < carried; i = system.relevant.nextSetBit(i + 1)) {
                Tangent value = successor.values().get(i);
                double own = 0;
                double chosen = 0;
                for (int j = 0; j < carried; j++) {
                    own += Math.abs(value.slopes[j]) * radii[j];
                }
                for (int j = 0; j < sum.choice.size(); j++) {
                    chosen += Math.abs(value.slopes[carried + j])
                            * sum.choice.get(j).radius();
                }
                sum.coarse |= chosen > COARSE * own;
                sum.rough |= value.rest.radius() > own;
            }
        }
    }

    private boolean isCovered(List<DrawRange> draws) {
        return cell.uncovered.isEmpty() || cell.uncovered.stream().noneMatch(other -> Draws.overlap(draws, other));
    }

    /** Returns whether the draws, and not the cell or the choice, make the image as large as it is. */
    private boolean isCoarse(DrawRange range, List<WatchedStep.Successor> successors, double[] radii) {
        boolean wide = range.size() > fineness / 4;
        if (range.isDiscrete() || (wide && successors.size() != 1)) {
            return true;
        }
        for (WatchedStep.Successor successor : successors) {
            for (int i = 0; i < carried; i++) {
                Tangent value = successor.values().get(i);
                double drawn = 0;
                for (int input : system.drawn) {
                    drawn += Math.abs(value.slopes[carried + input]) * radii[carried + input];
                }
                if (system.relevant.get(i)
                        && drawn + (wide ? value.rest.radius() : 0) > COARSE * (value.spread - drawn)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** No chance is negative, so a lower bound of the draws' own chance will do as the weight. */
    private void add(double[] sum, double[] ramp, List<DrawRange> draws, double chance, double[] radii) {
        int size = radii.length;
        for (int i = 0; i < draws.size(); i++) {
            int place = carried + system.drawn[i];
            ramp[size] = Rounding.addDown(
                    ramp[size], draws.get(i).skew.times(ramp[place]).lower());
            ramp[place] = 0;
        }
        double magnitude = 0;
        for (int i = 0; i <= size; i++) {
            magnitude += (Math.abs(sum[i]) + Math.abs(chance * ramp[i])) * (i < size ? radii[i] : 1);
            sum[i] += chance * ramp[i];
        }
        sum[size] = Ramps.down(sum[size], magnitude, 1);
    }

    private void overModes(Expectation part, List<WatchedStep.Successor> successors, double[] radii) {
        List<Expectation> modes = new ArrayList<>();
        for (WatchedStep.Successor successor : successors) {
            Expectation mode = after(successor, part.choice, radii);
            for (int kind = 0; kind < kinds; kind++) {
                part.ramps[kind] =
                        modes.isEmpty() ? mode.ramps[kind] : Ramps.below(part.ramps[kind], mode.ramps[kind], radii);
            }
            part.inherited = Math.max(part.inherited, mode.inherited);
            modes.add(mode);
        }
        for (int i = 0; i < modes.size(); i++) {
            for (int kind = 2; kind < kinds && successors.get(i).open(); kind++) {
                if (Ramps.height(modes.get(i).ramps[kind]) > Ramps.height(part.ramps[kind])) {
                    part.ramps[kind] = modes.get(i).ramps[kind];
                }
            }
        }
    }

    private Expectation after(WatchedStep.Successor successor, List<Interval> choice, double[] radii) {
        Expectation found = new Expectation(choice, new double[kinds][]);
        int fates = successor.fates();
        Underside underside = null;
        double[][] slopes = found.ramps;
        if ((fates & WatchedStep.PENDING) != 0 && next.box != null) {
            List<Interval> image = successor.box();
            slopes = next.near(image, false).candidates;
            underside = new Underside(image, slopes, kinds);
            next.show(underside);
            found.inherited = fates == WatchedStep.PENDING ? Ramps.gap(next.near(image, true).ramps) : 0;
        }
        for (int kind = 0; kind < kinds; kind++) {
            int wanted = kind % 2 == 0 ? WatchedStep.HOLDS : WatchedStep.FAILS;
            boolean pending = underside != null && Double.isFinite(underside.heights[kind]);
            if ((fates & ~wanted & ~WatchedStep.PENDING) != 0 || underside == null || !pending) {
                found.floors[kind] = fates == wanted ? 1 : 0;
                found.ramps[kind] = Ramps.level(radii.length, found.floors[kind]);
                continue;
            }
            int row = underside.heights[kinds + kind] > underside.heights[kind] ? kinds + kind : kind;
            double[] ramp = pulledBack(slopes[row], underside.heights[row], underside.box, successor.values(), radii);
            found.floors[kind] = Math.min(1, underside.floor(kind));
            double[] floor = Ramps.level(radii.length, found.floors[kind]);
            if (fates != WatchedStep.PENDING) {
                ramp = Ramps.below(ramp, Ramps.level(radii.length, 1), radii);
            }
            found.ramps[kind] = Ramps.height(ramp) > Ramps.height(floor) && Ramps.height(ramp) < 2 ? ramp : floor;
        }
        return found;
    }

    /** Turns a ramp over the image into one over the box that it came from. */
    private double[] pulledBack(
            double[] slopes, double height, List<Interval> image, List<Tangent> values, double[] radii) {
        double[] ramp = new double[radii.length + 1];
        double sum = height;
        double magnitude = Math.abs(height);
        for (int i = 0; i < carried; i++) {
            Tangent value = values.get(i);
            double shift = slopes[i]
                    * ((slopes[i] > 0 ? value.rest.lower() : value.rest.upper())
                            - image.get(i).midpoint());
            sum += shift;
            magnitude += Math.abs(shift) + Math.abs(slopes[i]) * value.spread;
            for (int j = 0; j < radii.length; j++) {
                ramp[j] += slopes[i] * value.slopes[j];
            }
        }
        ramp[radii.length] = Ramps.down(sum, magnitude, carried);
        return Arrays.stream(ramp).allMatch(entry -> Math.abs(entry) < 1e100) ? ramp : Ramps.level(radii.length, 0);
    }
}
