package org.hpz.core;

import java.util.ArrayList;
import java.util.List;

/**
 * One operand of the union that a set remembers: the values of its rows, over all factors that meet its constraints. It
 * is a leaf if it has no binary factor.
 *
 * <p>The rows need not be on one basis; they depend on each other through the factors that they share.
 *
 * @param values one row for each coordinate
 * @param constraints what the factors must meet
 */
public record Part(List<Polynomial> values, List<Constraint> constraints) {
    /** Copies both lists. */
    public Part {
        values = List.copyOf(values);
        constraints = List.copyOf(constraints);
    }

    /** Returns the values followed by the constraints' rows. */
    public List<Polynomial> rows() {
        if (constraints.isEmpty()) {
            return values;
        }
        List<Polynomial> rows = new ArrayList<>(values);
        for (Constraint constraint : constraints) {
            rows.add(constraint.row());
        }
        return rows;
    }

    /** Returns this part with other rows, given in the order of {@link #rows}, under the same bounds. */
    public Part withRows(List<Polynomial> rows) {
        if (rows.size() != values.size() + constraints.size()) {
            throw new IllegalArgumentException("wrong number of rows: " + rows.size());
        }
        if (constraints.isEmpty()) {
            return new Part(rows, constraints);
        }
        List<Constraint> moved = new ArrayList<>(constraints.size());
        for (int i = 0; i < constraints.size(); i++) {
            moved.add(new Constraint(
                    rows.get(values.size() + i), constraints.get(i).bounds()));
        }
        return new Part(rows.subList(0, values.size()), moved);
    }

    /** Returns the same part with all rows on one basis. */
    public Part aligned() {
        return withRows(Polynomial.align(rows()));
    }
}
