package org.hpz.reach.internal.post.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;

/** Divides the inputs of a step that is nonlinear in them, since no grid of the states shrinks that error. */
final class InputSplit {
    /** Every cell takes the step once for each part. */
    private static final int MAX_PARTS = 256;
    /** With more factors, so few parts would halve each only once or twice. */
    private static final int MAX_FACTORS = 4;

    /** So small an error needs no thin ends. It is far below 1, since the error of a product falls only with the unit. */
    private static final double SLIGHT = 0.01;

    /** A factor gets thin ends if they have at most this share of the error, and all parts are then at most so many. */
    private static final double GAIN = 0.8;

    private static final int MAX_SLABS = 9;

    private InputSplit() {}

    /** Returns parts that cover the given linear ones, and whose error is at most 1 as far as their number allows. */
    static List<Part> of(List<Part> given, ToDoubleFunction<Part> error) {
        List<Part> parts = given;
        for (int round = 0; 2 * parts.size() <= MAX_PARTS; round++) {
            List<Part> finer = new ArrayList<>();
            for (Part part : parts) {
                finer.addAll(bestHalves(part, round, error));
            }
            if (finer.size() == parts.size()) {
                break;
            }
            parts = finer;
        }
        return parts;
    }

    /** A product of two inputs gains as much from either, so ties go to each factor in turn. */
    private static List<Part> bestHalves(Part part, int round, ToDoubleFunction<Part> error) {
        int factors = factorsOf(part);
        List<Part> best = List.of(part);
        double whole = factors == 0 || factors > MAX_FACTORS ? 0 : error.applyAsDouble(part);
        double least = whole;
        for (int turn = 0; turn < factors && whole > 1; turn++) {
            int term = 1 + (round + turn) % factors;
            List<Part> halves = List.of(slab(part, term, -1, 0), slab(part, term, 0, 1));
            double mean = 0.5 * (error.applyAsDouble(halves.get(0)) + error.applyAsDouble(halves.get(1)));
            if (mean < 0.9 * least) {
                least = mean;
                best = halves;
            }
        }
        return best;
    }

    /**
     * Cuts thin slabs off both ends of each factor whose product with the states causes much of the error. The boundary of an
     * image comes from the ends, so the error of what lies between them is mostly hidden inside.
     *
     * @param depth the thickness of a slab, where a factor runs from -1 to 1
     */
    static List<Part> withThinEnds(Part whole, double depth, ToDoubleFunction<Part> error) {
        List<Part> parts = List.of(whole);
        int factors = factorsOf(whole);
        double all = factors == 0 || factors > MAX_FACTORS ? 0 : error.applyAsDouble(whole);
        for (int term = 1; term <= factors && all > SLIGHT; term++) {
            if (error.applyAsDouble(slab(whole, term, 1 - depth, 1)) < GAIN * all && 3 * parts.size() <= MAX_SLABS) {
                List<Part> finer = new ArrayList<>();
                for (Part part : parts) {
                    finer.add(slab(part, term, -1, depth - 1));
                    finer.add(slab(part, term, depth - 1, 1 - depth));
                    finer.add(slab(part, term, 1 - depth, 1));
                }
                parts = finer;
            }
        }
        return parts;
    }

    private static int factorsOf(Part part) {
        return part.values().isEmpty() ? 0 : part.values().get(0).basis().factorCount();
    }

    private static Part slab(Part part, int term, double from, double to) {
        Interval side = Interval.of(from, to);
        List<Polynomial> rows = new ArrayList<>();
        for (Polynomial row : part.rows()) {
            double[] coefficients = row.coefficients();
            Interval weight = Interval.point(coefficients[term]);
            Interval center = weight.times(side.midpoint()).plus(Interval.point(coefficients[0]));
            Interval radius = weight.times(side.radius());
            coefficients[0] = center.midpoint();
            coefficients[term] = radius.midpoint();
            double error = Rounding.addUp(row.error(), Rounding.addUp(center.radius(), radius.radius()));
            rows.add(Polynomial.of(row.basis(), coefficients, error, row.range()));
        }
        return part.withRows(rows);
    }
}
