package org.hpz.reach.internal.engine.strategy.grid;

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
        int factors = part.values().isEmpty() ? 0 : part.values().get(0).basis().factorCount();
        List<Part> best = List.of(part);
        double whole = factors == 0 || factors > MAX_FACTORS ? 0 : error.applyAsDouble(part);
        double least = whole;
        for (int turn = 0; turn < factors && whole > 1; turn++) {
            int term = 1 + (round + turn) % factors;
            List<Part> halves = List.of(half(part, term, -1), half(part, term, 1));
            double mean = 0.5 * (error.applyAsDouble(halves.get(0)) + error.applyAsDouble(halves.get(1)));
            if (mean < 0.9 * least) {
                least = mean;
                best = halves;
            }
        }
        return best;
    }

    private static Part half(Part part, int term, int side) {
        List<Polynomial> rows = new ArrayList<>();
        for (Polynomial row : part.rows()) {
            double[] coefficients = row.coefficients();
            Interval half = Interval.point(coefficients[term]).times(0.5);
            Interval center = half.times(side).plus(Interval.point(coefficients[0]));
            coefficients[0] = center.midpoint();
            coefficients[term] = half.midpoint();
            double error = Rounding.addUp(row.error(), Rounding.addUp(center.radius(), half.radius()));
            rows.add(Polynomial.of(row.basis(), coefficients, error, row.range()));
        }
        return part.withRows(rows);
    }
}
