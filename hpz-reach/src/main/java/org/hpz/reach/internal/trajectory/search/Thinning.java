package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.BitSet;
import org.hpz.core.internal.time.Overtime;

/** Picks points from a cloud so that they still cover it, by keeping the two ends of what lies in each cell of a grid. */
final class Thinning {
    private final double[] points;
    private final int dimension;
    private final int count;
    private final double[] low;
    private final double[] scale;

    /** The number of each point's cell. */
    private final int[] cell;

    private Thinning(double[] points, int dimension, int count) {
        this.points = points;
        this.dimension = dimension;
        this.count = count;
        low = new double[dimension];
        scale = new double[dimension];
        cell = new int[count];
        for (int axis = 0; axis < dimension; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int at = axis; at < count * dimension; at += dimension) {
                least = points[at] < least ? points[at] : least;
                most = points[at] > most ? points[at] : most;
            }
            low[axis] = least;
            scale[axis] = most > least ? 0.999 / (most - least) : 0;
        }
    }

    /** Returns, in rising order, the indices of at most {@code limit} points. */
    static int[] keep(double[] points, int dimension, int count, int limit) {
        BitSet kept = new BitSet();
        if (count <= limit) {
            kept.set(0, count);
            return kept.stream().toArray();
        }
        Thinning thinning = new Thinning(points, dimension, count);
        int cells = thinning.finestGrid(limit / 2);
        int[] any = new int[cells];
        for (int i = 0; i < count; i++) {
            any[thinning.cell[i]] = i;
        }
        int[] ends = thinning.farthest(any);
        int[] otherEnds = thinning.farthest(ends);
        for (int i = 0; i < cells; i++) {
            kept.set(ends[i]);
            kept.set(otherEnds[i]);
        }
        return kept.stream().toArray();
    }

    /** Halves all cells, along one axis after the other, while at most so many hold points. Returns their number. */
    private int finestGrid(int limit) {
        int cells = 1;
        int[] finer = new int[count];
        int[] numbers = new int[2 * limit];
        for (int cut = 0; cut < 24 * dimension; cut++) {
            Overtime.check();
            int axis = cut % dimension;
            double factor = Math.scalb(scale[axis], cut / dimension + 1);
            Arrays.fill(numbers, 0, 2 * cells, -1);
            int found = 0;
            for (int i = 0; i < count; i++) {
                int half = 2 * cell[i] + ((int) ((points[i * dimension + axis] - low[axis]) * factor) & 1);
                if (numbers[half] < 0) {
                    numbers[half] = found++;
                }
                finer[i] = numbers[half];
            }
            if (found > limit) {
                break;
            }
            cells = found;
            System.arraycopy(finer, 0, cell, 0, count);
        }
        return cells;
    }

    /** Returns, for each cell, its point that is farthest from the given one. */
    private int[] farthest(int[] from) {
        int[] farthest = from.clone();
        double[] distances = new double[from.length];
        for (int i = 0; i < count; i++) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double gap = (points[i * dimension + axis] - points[from[cell[i]] * dimension + axis]) * scale[axis];
                square += gap * gap;
            }
            if (square > distances[cell[i]]) {
                distances[cell[i]] = square;
                farthest[cell[i]] = i;
            }
        }
        return farthest;
    }
}
