package org.hpz.reach.internal.engine.strategy.hull;

import java.util.Arrays;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.TallLp;
import org.hpz.core.internal.lp.TallMatrix;
import org.hpz.reach.internal.relaxation.AffineBound;
import org.jspecify.annotations.Nullable;

/**
 * Maximizes an affine function on a cell, over the hull of the points that its source is known to have. It works in plain
 * floating point, since no proof rests on it: its multipliers only say in which direction the source is worth asking.
 *
 * <p>It solves the dual, whose few variables are the guards' multipliers, a level above all points, and one for each generator
 * that a guard reads.
 */
final class InnerProgram {
    /** The most that a guard's multiplier may be, where the objective and the guard both vary by 1. */
    static final double PENALTY = 50;

    /** A point may miss a guard by this share of its span. */
    static final double NEARLY = 1e-4;

    /** The objective less the weighted guards, with the weighted limits. It is nowhere below the objective on the cell. */
    private final double[] lagrangian;

    private double constant;

    /** The best columns, or null if the points do not reach the guards. */
    final double @Nullable [] point;

    /** The weight that the rival function has in the dual. */
    double share;

    private final Cell cell;
    private final int coordinates;
    private final TallLp program;
    private final Pool points;
    private final Stamp now;

    /**
     * Solves the program.
     *
     * @param rival if given, the lesser of the two functions is maximized
     */
    InnerProgram(Cell cell, Pool points, AffineBound function, @Nullable AffineBound rival, TallLp program, Stamp now) {
        this.cell = cell;
        this.coordinates = cell.coordinates();
        this.program = program;
        this.points = points;
        this.now = now;
        double[] objective = function.slopes;
        this.lagrangian = objective.clone();
        this.constant = function.constant;
        int furthest = points.furthest(objective, now.heights(points.size()));
        if (furthest < 0) {
            for (Halfspace guard : cell.guards) {
                subtract(guard.normal, guard.limit, 1e-3 * span(objective));
            }
            point = null;
            return;
        }
        points.touch(furthest, now);
        double[] best = points.vector(furthest);
        double[] found = corner(best, objective);
        if (rival != null || !meetsGuards(found)) {
            found = solve(function, rival, best);
        }
        point = meetsGuards(found) ? found : null;
    }

    private double[] corner(double[] at, double[] objective) {
        double[] columns = Arrays.copyOf(at, objective.length);
        for (int j = coordinates; j < columns.length; j++) {
            columns[j] = objective[j] > 0
                    ? cell.upper[j]
                    : objective[j] < 0 ? cell.lower[j] : 0.5 * (cell.lower[j] + cell.upper[j]);
        }
        return columns;
    }

    private double span(double[] objective) {
        Hull source = cell.source;
        double span = 0;
        for (int j = 0; j < objective.length; j++) {
            span += Math.abs(objective[j])
                    * (source != null && j < coordinates ? source.upper[j] - source.lower[j] : 2);
        }
        return span > 0 ? span : 1;
    }

    private void subtract(double[] normal, double limit, double weight) {
        for (int j = 0; j < normal.length; j++) {
            lagrangian[j] -= weight * normal[j];
        }
        constant += weight * limit;
    }

    /** Returns the direction in which to ask the source. */
    double[] direction() {
        return Arrays.copyOf(lagrangian, coordinates);
    }

    /** Returns about what, added to the source's support in that direction, bounds the function on the cell. */
    double offset() {
        double offset = constant;
        for (int j = coordinates; j < lagrangian.length; j++) {
            offset += lagrangian[j] * (lagrangian[j] > 0 ? cell.upper[j] : cell.lower[j]);
        }
        return offset;
    }

    private boolean meetsGuards(double[] columns) {
        return cell.violation(columns) <= NEARLY;
    }

    private double[] solve(AffineBound function, @Nullable AffineBound rival, double[] best) {
        double[] objective = function.slopes;
        double span = span(objective);
        int level = cell.guards.size() + (rival == null ? 0 : 1);
        double[][] normals = new double[level][];
        double[] limits = new double[level];
        for (int g = 0; g < cell.guards.size(); g++) {
            normals[g] = cell.guards.get(g).normal;
            limits[g] = cell.guards.get(g).limit;
        }
        if (rival != null) {
            // The lesser of two is the first, less a penalty of weight 1 on its excess over the second.
            normals[level - 1] = new double[objective.length];
            Arrays.setAll(normals[level - 1], j -> (objective[j] - rival.slopes[j]) / span);
            limits[level - 1] = (rival.constant - function.constant) / span;
        }
        double top = LinearProgram.dot(best, objective);
        int[] read = generatorsOf(normals);
        TallMatrix rows = program.start(level + 1 + read.length, points.size());
        for (int g = 0; g < level; g++) {
            Arrays.fill(rows.column(g), 0, points.size(), limits[g]);
            points.matrix().addProduct(normals[g], -1, rows.column(g));
        }
        Arrays.fill(rows.column(level), 0, points.size(), -1);
        Arrays.fill(program.limits(), 0, points.size(), top / span);
        points.matrix().addProduct(objective, -1 / span, program.limits());
        for (int i = 0; i < 2 * read.length; i++) {
            int j = read[i / 2];
            double at = i % 2 == 0 ? cell.lower[j] : cell.upper[j];
            double[] row = new double[level + 2 + i / 2];
            for (int g = 0; g < level; g++) {
                row[g] = -at * normals[g][j];
            }
            row[row.length - 1] = -1;
            program.add(row, -at * objective[j] / span);
        }
        double[] lower = new double[level + 1 + read.length];
        double[] upper = new double[lower.length];
        double[] cost = new double[lower.length];
        Arrays.fill(upper, 0, level, 1);
        Arrays.fill(upper, 0, cell.guards.size(), PENALTY);
        Arrays.fill(lower, level, lower.length, -8 * PENALTY * (level + 1));
        Arrays.fill(upper, level, lower.length, 8 * PENALTY * (level + 1));
        Arrays.fill(cost, level, lower.length, -1);
        Arrays.fill(cost, 0, level, -1e-7);
        program.maximize(cost, lower, upper);
        for (int g = 0; g < level; g++) {
            subtract(normals[g], limits[g], span * program.value(g));
        }
        share = rival == null ? 0 : program.value(level - 1);
        return primal(corner(best, objective), read);
    }

    /** Returns the columns of the generators that some row reads. */
    private int[] generatorsOf(double[][] normals) {
        int[] read = new int[cell.lower.length - coordinates];
        int count = 0;
        for (int j = coordinates; j < cell.lower.length; j++) {
            boolean isRead = false;
            for (double[] normal : normals) {
                isRead |= normal[j] != 0;
            }
            read[count] = j;
            count += isRead ? 1 : 0;
        }
        return Arrays.copyOf(read, count);
    }

    /** Returns the columns that the dual's multipliers stand for, given those to take where they say nothing. */
    private double[] primal(double[] corner, int[] read) {
        double[] sums = new double[corner.length];
        double[] weights = new double[corner.length];
        program.forEachMultiplier((row, weight) -> {
            if (row < points.size()) {
                points.touch(row, now);
                for (int j = 0; j < coordinates; j++) {
                    sums[j] += weight * points.vector(row)[j];
                    weights[j] += weight;
                }
            } else {
                int j = read[(row - points.size()) / 2];
                sums[j] += weight * ((row - points.size()) % 2 == 0 ? cell.lower[j] : cell.upper[j]);
                weights[j] += weight;
            }
        });
        for (int j = 0; j < sums.length; j++) {
            sums[j] = weights[j] > 0 ? sums[j] / weights[j] : corner[j];
        }
        return sums;
    }
}
