package org.hpz.core.expr;

import java.util.List;

/** An immutable condition on expressions. {@code and} and {@code or} evaluate from the left, only as far as needed. */
public final class Condition {
    /** Holds everywhere. */
    public static final Condition TRUE = all(List.of());

    /** What a condition is at its top. */
    public enum Kind {
        /** The first side is below the second. */
        LESS,
        /** The first side is at most the second. */
        LESS_OR_EQUAL,
        /** The first side is above the second. */
        GREATER,
        /** The first side is at least the second. */
        GREATER_OR_EQUAL,
        /** Both sides are equal. */
        EQUAL,
        /** Every operand holds. */
        AND,
        /** Some operand holds. */
        OR,
        /** The operand does not hold. */
        NOT
    }

    private final Kind kind;
    private final List<Expr> sides;
    private final List<Condition> operands;

    private Condition(Kind kind, List<Expr> sides, List<Condition> operands) {
        this.kind = kind;
        this.sides = sides;
        this.operands = List.copyOf(operands);
    }

    /** Returns the comparison of two expressions by one of the first five kinds. */
    public static Condition compare(Expr left, Kind relation, Expr right) {
        if (relation == Kind.AND || relation == Kind.OR || relation == Kind.NOT) {
            throw new IllegalArgumentException(relation + " is not a comparison");
        }
        return new Condition(relation, List.of(left, right), List.of());
    }

    /** Returns the condition that every operand holds. */
    public static Condition all(List<Condition> operands) {
        return new Condition(Kind.AND, List.of(), operands);
    }

    /** Returns the condition that some operand holds. */
    public static Condition any(List<Condition> operands) {
        return new Condition(Kind.OR, List.of(), operands);
    }

    /** Returns the opposite. */
    public Condition negate() {
        return kind == Kind.NOT ? operands.get(0) : new Condition(Kind.NOT, List.of(), List.of(this));
    }

    /** Returns what this is at its top. */
    public Kind kind() {
        return kind;
    }

    /** Returns the two sides of a comparison, and nothing for other kinds. */
    public List<Expr> sides() {
        return sides;
    }

    /** Returns the operands of {@code and}, {@code or} and {@code not}, and nothing for a comparison. */
    public List<Condition> operands() {
        return operands;
    }

    /** Returns the condition as text, cut short with "..." if it is long. */
    @Override
    public String toString() {
        return ExprPrinter.print(this);
    }
}
