package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/** The rates of a smooth field's moving variables, and their derivatives by those variables. Threads may share an instance. */
public final class Jacobian {
    private final TermFunction rates;

    /** The rates again, so that they are shown to be defined, and then one column after the other. */
    private final TermFunction columns;

    public Jacobian(TermPool pool, Field field) {
        int variables = field.rates().size();
        List<Term> moving = new ArrayList<>();
        for (int i = 0; i < field.size(); i++) {
            moving.add(field.rates().get(field.variable(i)));
        }
        List<Term> all = new ArrayList<>(moving);
        for (int j = 0; j < field.size(); j++) {
            List<Term> unit = new ArrayList<>(Collections.nCopies(variables, pool.zero()));
            unit.set(field.variable(j), pool.one());
            all.addAll(pool.derivatives(moving, unit));
        }
        this.rates = new TermFunction(variables, moving);
        this.columns = new TermFunction(variables, all);
    }

    /** Returns the function from all variables to the rates of those that move. */
    public TermFunction rates() {
        return rates;
    }

    /** Returns the number of terms that {@link #on} evaluates. */
    public int terms() {
        return columns.size();
    }

    /** Encloses the matrix on a box, by rows, or returns null unless the field is smooth on all of it. */
    public Interval @Nullable [][] on(List<Interval> box) {
        List<Interval> values = columns.definedRange(box);
        if (values == null) {
            return null;
        }
        int size = rates.outputs();
        Interval[][] matrix = new Interval[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = values.get(size * (j + 1) + i);
            }
        }
        return matrix;
    }

    /** Returns about the rate of the fastest mode on a box, or more. */
    public double fastestRate(List<Interval> box) {
        Interval[][] matrix = on(box);
        if (matrix == null) {
            return Double.POSITIVE_INFINITY;
        }
        // The norm of the square is much nearer than the norm itself, where one state is the rate of another.
        double[] sums = Arrays.stream(matrix)
                .mapToDouble(row ->
                        Arrays.stream(row).mapToDouble(Interval::magnitude).sum())
                .toArray();
        double norm = 0;
        for (Interval[] row : matrix) {
            norm = Math.max(
                    norm,
                    IntStream.range(0, row.length)
                            .mapToDouble(j -> row[j].magnitude() * sums[j])
                            .sum());
        }
        return Math.sqrt(norm);
    }
}
