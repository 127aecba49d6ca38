package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reliability branching. It picks the binary whose two values both promise to raise the bound most, by what they did before. One that
 * has too little history is tried.
 */
final class PseudoCosts {
    /** A binary is trusted once each of its values has been seen so often. */
    private static final int RELIABLE = 4;

    private static final int MOST_TRIALS = 8;
    private static final double WHOLE = 1 - 1e-7;

    /** A binary, with proved bounds for its lower and its upper value. */
    record Choice(int variable, double below, double above) {}

    private final Problem problem;
    private final WarmRelaxation relaxation;

    /** For each variable's two values, the gains for each unit of the way there, and their number. */
    private final double[] gains;

    private final int[] counts;

    PseudoCosts(Problem problem, WarmRelaxation relaxation) {
        this.problem = problem;
        this.relaxation = relaxation;
        gains = new double[2 * problem.variables()];
        counts = new int[gains.length];
    }

    static boolean isFractional(Problem problem, int variable, Box box, double[] point) {
        return problem.isFreeBinary(variable, box) && Math.abs(point[variable]) < WHOLE;
    }

    /** Takes the solution and the bound of a box. Returns null if no binary lies between its values. */
    @Nullable
    Choice choose(Box box, double[] point, double bound, double cutoff) {
        if (problem.objective.terms.length == 0) {
            return mostConflicted(box, point, bound);
        }
        List<Integer> candidates = new ArrayList<>();
        double[] scores = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            if (isFractional(problem, j, box, point)) {
                candidates.add(j);
                scores[j] = score(expected(2 * j) * (1 + point[j]), expected(2 * j + 1) * (1 - point[j]));
            }
        }
        candidates.sort((one, other) -> Double.compare(scores[other], scores[one]));
        Choice best = null;
        double bestScore = -1;
        int trials = 0;
        for (int j : candidates) {
            Choice choice = new Choice(j, bound, bound);
            double score = scores[j];
            if (Math.min(counts[2 * j], counts[2 * j + 1]) < RELIABLE && trials++ < MOST_TRIALS) {
                choice = new Choice(
                        j, trial(box, j, -1, point[j], bound, cutoff), trial(box, j, 1, point[j], bound, cutoff));
                if (Math.max(choice.below, choice.above) >= cutoff) {
                    return choice;
                }
                score = score(choice.below - bound, choice.above - bound);
            }
            if (score > bestScore) {
                best = choice;
                bestScore = score;
            }
        }
        return best;
    }

    /** Without an objective no bound rises, so the proofs of emptiness lead the way. */
    private @Nullable Choice mostConflicted(Box box, double[] point, double bound) {
        int best = -1;
        double bestScore = -1;
        for (int j = 0; j < point.length; j++) {
            double score = (relaxation.conflicts(j) + 1e-3) * (1 - point[j] * point[j]);
            if (isFractional(problem, j, box, point) && score > bestScore) {
                best = j;
                bestScore = score;
            }
        }
        return best < 0 ? null : new Choice(best, bound, bound);
    }

    private double trial(Box box, int variable, int value, double from, double bound, double cutoff) {
        Box half = new Box(box);
        half.fix(variable, value);
        double found = Math.max(bound, relaxation.solve(half, cutoff));
        learn(variable, value, Math.abs(value - from), Math.min(found, cutoff) - bound);
        return found;
    }

    /** Notes by how much the bound rose when a binary was moved so far to a value. */
    void learn(int variable, double value, double way, double gain) {
        if (Double.isFinite(gain)) {
            int side = 2 * variable + (value > 0 ? 1 : 0);
            gains[side] += Math.max(0, gain) / Math.max(way, 1e-3);
            counts[side]++;
        }
    }

    private double expected(int side) {
        return counts[side] == 0 ? 1 : gains[side] / counts[side];
    }

    private static double score(double below, double above) {
        double least = 1e-6 * Math.max(below, above);
        return Math.max(below, least) * Math.max(above, least);
    }
}
