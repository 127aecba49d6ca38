package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.hpz.core.internal.time.Overtime;

/**
 * Picks points from a cloud so that they still cover it and do not shrink it. It lays a grid over the whitened cloud and
 * keeps the outermost point of each cell, and the least and the greatest point of each coordinate.
 */
final class Thinning {
    /** The grid starts up to this share of the cloud's width outside it, so that its walls differ from step to step. */
    private static final double MAX_PADDING = 0.3;

    /** Points that so many halvings of each axis do not part are as good as the same. */
    private static final int MAX_HALVINGS = 24;

    private final double[][] axes;
    private final int count;

    /** The number of each point's cell. */
    private final int[] cell;

    private Thinning(double[][] axes, int count) {
        this.axes = axes;
        this.count = count;
        cell = new int[count];
    }

    /** Returns, in rising order, the indices of at most {@code limit} points and two for each coordinate. */
    static int[] keep(double[] points, int dimension, int count, int limit, SplittableRandom random) {
        BitSet kept = new BitSet();
        if (count <= limit) {
            kept.set(0, count);
            return kept.stream().toArray();
        }
        for (int axis = 0; axis < dimension; axis++) {
            int least = 0;
            int most = 0;
            for (int i = 1; i < count; i++) {
                double value = points[i * dimension + axis];
                least = value < points[least * dimension + axis] ? i : least;
                most = value > points[most * dimension + axis] ? i : most;
            }
            kept.set(least);
            kept.set(most);
        }
        Thinning thinning = new Thinning(Whitening.axes(points, dimension, count), count);
        for (int point : thinning.outermost(thinning.finestGrid(limit, random))) {
            kept.set(point);
        }
        return kept.stream().toArray();
    }

    /** Halves all cells, along one axis after the other, while at most so many hold points. Returns their number. */
    private int finestGrid(int limit, SplittableRandom random) {
        int[][] places = new int[axes.length][];
        Arrays.setAll(places, axis -> places(axes[axis], random));
        int cells = 1;
        int[] finer = new int[count];
        int[] numbers = new int[2 * limit];
        for (int cut = 0; cut < MAX_HALVINGS * axes.length; cut++) {
            Overtime.check();
            int[] place = places[cut % axes.length];
            int bit = MAX_HALVINGS - 1 - cut / axes.length;
            Arrays.fill(numbers, 0, 2 * cells, -1);
            int found = 0;
            for (int i = 0; i < count; i++) {
                int half = 2 * cell[i] + ((place[i] >> bit) & 1);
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

    /** Returns the points' places along an axis, in binary digits of which each tells the side of one halving. */
    private int[] places(double[] axis, SplittableRandom random) {
        double least = 0;
        double most = 0;
        for (double value : axis) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        double start = least - MAX_PADDING * (most - least) * random.nextDouble();
        double end = most + MAX_PADDING * (most - least) * random.nextDouble();
        double scale = ((1 << MAX_HALVINGS) - 1) / (end - start);
        int[] places = new int[count];
        for (int i = 0; i < count; i++) {
            places[i] = (int) ((axis[i] - start) * scale);
        }
        return places;
    }

    /** Returns, for each cell, its point that is farthest from the cloud's mean. */
    private int[] outermost(int cells) {
        double[] squares = new double[count];
        for (double[] axis : axes) {
            for (int i = 0; i < count; i++) {
                squares[i] += axis[i] * axis[i];
            }
        }
        int[] outermost = new int[cells];
        Arrays.fill(outermost, -1);
        for (int i = 0; i < count; i++) {
            if (outermost[cell[i]] < 0 || squares[i] > squares[outermost[cell[i]]]) {
                outermost[cell[i]] = i;
            }
        }
        return outermost;
    }
}
