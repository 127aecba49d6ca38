package org.hpz.core.internal.lp;

import java.util.Arrays;
import org.hpz.core.internal.number.Rounding;

/**
 * Maximizes a linear function over a box of few variables, cut by many halfspaces. It is the dual simplex on the active
 * constraints, so a pivot costs one pass over the rows and the square of the number of variables.
 *
 * <p>It works in plain floating point. Its multipliers are never negative, so {@link #provenBound} holds whatever they are. One
 * thread at a time uses an instance, which keeps its arrays from one program to the next.
 */
public final class TallLp {
    /** The violation that counts as none, for a row that varies by about 1 over the box. */
    private static final double FEASIBLE = 1e-9;

    /** A smaller pivot would blow up the inverse. */
    private static final double PIVOT = 1e-9;

    /** The relative size of the shifts of the objective that break ties, and with them cycles. */
    private static final double PERTURBATION = 1e-9;

    private static final int BOX = -1;

    private final TallMatrix rows = new TallMatrix(0, 64);
    private double[] slacks = {};
    private double[] limits = new double[64];

    private int columns;
    private double[] middle = {};
    private double[] radius = {};
    private double[] scaled = {};
    private double[] point = {};
    private double[] along = {};

    /** For each active constraint: its row or {@link #BOX}, its multiplier, and as a column the direction that changes it alone by 1. */
    private int[] active = {};

    private double[] multipliers = {};
    private double[][] edges = {};

    /** The row that could not be met, if any. Its multiplier is 1. */
    private int violated = BOX;

    private long operations;

    /** Starts a program whose rows are zero so far, and returns its matrix. A row should vary by about 1 over the box. */
    public TallMatrix start(int variables, int height) {
        rows.reset(height, variables);
        columns = variables;
        limits = limits.length < height ? new double[2 * height] : limits;
        Arrays.fill(limits, 0, height, 0);
        return rows;
    }

    /** Starts a program with the rows {@code normals z <= first}, whose missing columns are zero. */
    public void start(int variables, TallMatrix normals, double[] first) {
        rows.reset(normals, variables);
        columns = variables;
        limits = limits.length < normals.height() ? new double[2 * normals.height()] : limits;
        System.arraycopy(first, 0, limits, 0, normals.height());
    }

    /** Returns the array of the rows' limits itself. It is replaced when rows are added. */
    public double[] limits() {
        return limits;
    }

    /** Adds the row {@code normal . z <= limit}. Its missing entries are zero, and any further ones must be. */
    public void add(double[] normal, double limit) {
        if (rows.height() == limits.length) {
            limits = Arrays.copyOf(limits, 2 * limits.length);
        }
        limits[rows.height()] = limit;
        rows.add(normal);
    }

    /** Returns about the floating-point operations of all programs so far. */
    public long operations() {
        return operations;
    }

    /**
     * Solves the program on a bounded box, whose further coordinates no row reads. Returns false if it found the rows
     * infeasible.
     */
    public boolean maximize(double[] objective, double[] lower, double[] upper) {
        startAtCorner(objective, lower, upper);
        int height = rows.height();
        slacks = slacks.length < height ? new double[2 * height] : slacks;
        for (int pivots = 0; pivots < 10 * columns + 20; pivots++) {
            operations += (long) (height / 4 + 2 * columns + 4) * (columns + 4);
            int row = BOX;
            int side = -1;
            double most = FEASIBLE;
            for (int j = 0; j < columns; j++) {
                point[j] = middle[j] + radius[j] * scaled[j];
                if (Math.abs(scaled[j]) - 1 > most) {
                    most = Math.abs(scaled[j]) - 1;
                    side = j;
                }
            }
            System.arraycopy(limits, 0, slacks, 0, height);
            rows.addProduct(point, -1, slacks);
            for (int i = 0; i < height; i++) {
                if (-slacks[i] > most) {
                    most = -slacks[i];
                    row = i;
                }
            }
            if (row == BOX && side < 0) {
                break;
            }
            if (!pivot(row, side, most)) {
                return false;
            }
        }
        return true;
    }

    private void startAtCorner(double[] objective, double[] lower, double[] upper) {
        if (middle.length < columns) {
            middle = new double[columns];
            radius = new double[columns];
            scaled = new double[columns];
            point = new double[columns];
            along = new double[columns];
            active = new int[columns];
            multipliers = new double[columns];
            edges = new double[columns][columns];
        }
        violated = BOX;
        double span = Double.MIN_NORMAL;
        for (int j = 0; j < columns; j++) {
            middle[j] = 0.5 * lower[j] + 0.5 * upper[j];
            radius[j] = 0.5 * upper[j] - 0.5 * lower[j];
            span += Math.abs(objective[j]) * radius[j];
        }
        for (int j = 0; j < columns; j++) {
            scaled[j] = objective[j] < 0 ? -1 : 1;
            active[j] = BOX;
            multipliers[j] = Math.abs(objective[j]) * radius[j] + PERTURBATION * span * (1 + 1.0 / (j + 1.618));
            Arrays.fill(edges[j], 0, columns, 0);
            edges[j][j] = scaled[j];
        }
    }

    /** Makes a row, or else a side of the box, active. Returns false if nothing can give way to it. */
    private boolean pivot(int row, int side, double violation) {
        int size = columns;
        Arrays.fill(along, 0, size, 0);
        for (int j = 0; j < size; j++) {
            double weight = row != BOX ? rows.get(row, j) * radius[j] : j == side ? Math.signum(scaled[j]) : 0;
            if (weight != 0) {
                addMultiple(along, weight, edges[j], size);
            }
        }
        int leaving = -1;
        double step = Double.POSITIVE_INFINITY;
        for (int s = 0; s < size; s++) {
            if (along[s] > PIVOT && multipliers[s] < step * along[s]) {
                step = multipliers[s] / along[s];
                leaving = s;
            }
        }
        if (leaving < 0) {
            violated = row;
            for (int s = 0; s < columns; s++) {
                multipliers[s] = Math.max(0, -along[s]);
            }
            return false;
        }
        double inverse = 1 / along[leaving];
        for (int j = 0; j < size; j++) {
            double entry = edges[j][leaving] * inverse;
            if (entry != 0) {
                scaled[j] -= violation * entry;
                addMultiple(edges[j], -entry, along, size);
                edges[j][leaving] = entry;
            }
        }
        for (int s = 0; s < size; s++) {
            double left = multipliers[s] - step * along[s];
            multipliers[s] = left > 0 ? left : 0;
        }
        multipliers[leaving] = step;
        active[leaving] = row;
        return true;
    }

    private static void addMultiple(double[] sum, double factor, double[] term, int size) {
        for (int s = 0; s < size; s++) {
            sum[s] += factor * term[s];
        }
    }

    /** Returns a coordinate of the last solution. */
    public double value(int column) {
        return middle[column] + radius[column] * Math.max(-1, Math.min(1, scaled[column]));
    }

    /** Hears of the rows that the last answer rests on. */
    public interface Weights {
        void accept(int row, double multiplier);
    }

    /** Passes on each row with a positive multiplier. After an infeasible program these show that it is. */
    public void forEachMultiplier(Weights action) {
        for (int s = 0; s < columns; s++) {
            if (active[s] != BOX && multipliers[s] > 0) {
                action.accept(active[s], multipliers[s]);
            }
        }
        if (violated != BOX) {
            action.accept(violated, 1);
        }
    }

    /**
     * Returns a number that an objective does not exceed on the points of a box that meet the rows, rounding included. It
     * uses the last multipliers, and is infinite if they overflow.
     */
    public double provenBound(double[] objective, double[] lower, double[] upper) {
        double[] rest = point;
        double[] sizes = along;
        for (int j = 0; j < columns; j++) {
            rest[j] = objective[j];
            sizes[j] = Math.abs(objective[j]);
        }
        double sum = 0;
        double magnitude = 0;
        for (int s = 0; s <= columns; s++) {
            int row = s < columns ? active[s] : violated;
            double weight = s < columns ? multipliers[s] : 1;
            if (row != BOX && weight > 0) {
                sum += weight * limits[row];
                magnitude += weight * Math.abs(limits[row]);
                for (int j = 0; j < columns; j++) {
                    rest[j] -= weight * rows.get(row, j);
                    sizes[j] += weight * Math.abs(rows.get(row, j));
                }
            }
        }
        for (int j = 0; j < columns; j++) {
            sum += rest[j] * (rest[j] > 0 ? upper[j] : lower[j]);
            // What underflow took from an entry grows with the variable.
            magnitude +=
                    (sizes[j] + (columns + 1) * Double.MIN_NORMAL) * Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
        }
        for (int j = columns; j < objective.length; j++) {
            double term = objective[j] * (objective[j] > 0 ? upper[j] : lower[j]);
            sum += term;
            magnitude += Math.abs(term);
        }
        double bound = Rounding.addUp(sum, Rounding.sumError(magnitude, 4 * objective.length + 8));
        return Double.isFinite(sum) && Double.isFinite(magnitude) ? bound : Double.POSITIVE_INFINITY;
    }
}
