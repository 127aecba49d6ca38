package org.hpz.core.internal.text;

import java.util.List;
import org.hpz.core.expr.Expr;

/**
 * A number, a vector or a matrix of expressions.
 *
 * @param columns 1, unless it is a matrix
 * @param all row by row; at least one
 * @param name what messages call it, or nothing
 */
public record Entries(Shape shape, int columns, List<Expr> all, String name) implements Parsed {
    /** A vector of one entry is not a number: it does not serve all entries of a longer one. */
    public enum Shape {
        NUMBER,
        VECTOR,
        MATRIX
    }

    public static Entries of(Expr number) {
        return new Entries(Shape.NUMBER, 1, List.of(number), "");
    }

    public static Entries vector(List<Expr> entries) {
        return new Entries(Shape.VECTOR, 1, List.copyOf(entries), "");
    }

    public static Entries matrix(int columns, List<Expr> rowByRow) {
        return new Entries(Shape.MATRIX, columns, List.copyOf(rowByRow), "");
    }

    /** Returns the name of a vector's entry, as it is written in expressions and results. */
    public static String entryName(String vector, int index) {
        return vector + "[" + index + "]";
    }

    /** Returns as many other entries in the same shape. */
    public Entries with(List<Expr> others) {
        return new Entries(shape, columns, List.copyOf(others), "");
    }

    Entries named(String other) {
        return new Entries(shape, columns, all, other);
    }

    public int size() {
        return all.size();
    }

    public int rows() {
        return all.size() / columns;
    }

    public boolean isNumber() {
        return shape == Shape.NUMBER;
    }

    /** Returns whether it has one row or one column, and so may stand for a vector. */
    public boolean isFlat() {
        return columns == 1 || rows() == 1;
    }

    /** Returns an entry, where a single one serves for all. */
    public Expr at(int index) {
        return all.get(all.size() == 1 ? 0 : index);
    }

    /** Returns a clause about the shape, such as "A is a 2 x 3 matrix". It has the subject if this has no name. */
    public String describe(String subject) {
        return (name.isEmpty() ? subject : name)
                + switch (shape) {
                    case NUMBER -> " is a number";
                    case VECTOR -> " has " + size() + (size() == 1 ? " entry" : " entries");
                    case MATRIX -> " is a " + rows() + " x " + columns + " matrix";
                };
    }
}
