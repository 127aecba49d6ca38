package org.hpz.core.expr;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real-valued expression in numbered variables. Subexpressions may be shared, and equality is identity.
 *
 * <p>A decimal means that real number, not the nearest double.
 */
public final class Expr {
    /** The number pi. */
    public static final Expr PI = new Expr(Kind.PI, List.of(), "pi", 0);

    /** What an expression is at its top. Later versions may add kinds. */
    public enum Kind {
        /** A decimal. */
        NUMBER,
        /** The number pi. */
        PI,
        /** A variable. */
        VARIABLE,
        /** The negative of the operand. */
        NEGATE,
        /** The sum of two operands. */
        ADD,
        /** The first operand minus the second. */
        SUBTRACT,
        /** The product of two operands. */
        MULTIPLY,
        /** The first operand over the second. */
        DIVIDE,
        /** The first operand to the power of the second. */
        POWER,
        /** An elementary function of the operand. */
        APPLY,
        /** The absolute value of the operand. */
        ABS,
        /** The lesser of two operands. */
        MIN,
        /** The greater of two operands. */
        MAX,
        /** The first operand where a condition holds, else the second. Only the chosen one must be defined. */
        IF,
        /** One result of an operator. */
        CALL
    }

    private final Kind kind;
    private final List<Expr> operands;
    private final Object detail;
    private final int index;

    private final @Nullable String label;

    /** Whether the operands are not the user's, so that the label is all there is to print. */
    private final boolean opaque;

    private Expr(Kind kind, List<Expr> operands, Object detail, int index) {
        this(kind, operands, detail, index, null, false);
    }

    private Expr(Kind kind, List<Expr> operands, Object detail, int index, @Nullable String label, boolean opaque) {
        this.label = label;
        this.opaque = opaque;
        this.kind = kind;
        this.operands = operands;
        this.detail = detail;
        this.index = index;
    }

    private static Expr of(Kind kind, Expr... operands) {
        return new Expr(kind, List.of(operands), kind, 0);
    }

    /** Returns exactly this decimal. */
    public static Expr number(BigDecimal value) {
        return new Expr(Kind.NUMBER, List.of(), value, 0);
    }

    /** Returns exactly this finite double. */
    public static Expr number(double value) {
        return number(new BigDecimal(value));
    }

    /** Returns the variable with this index, counted from 0. The name appears in messages. */
    public static Expr variable(int index, String name) {
        return new Expr(Kind.VARIABLE, List.of(), name, index);
    }

    /** Returns {@code then} where the condition holds and {@code otherwise} elsewhere. */
    public static Expr choose(Condition condition, Expr then, Expr otherwise) {
        return new Expr(Kind.IF, List.of(then, otherwise), condition, 0);
    }

    /** Returns one result of an operator, counted from 0. */
    public static Expr call(Operator operator, List<Expr> arguments, int output) {
        if (arguments.size() != operator.inputs() || output < 0 || output >= operator.outputs()) {
            throw new IllegalArgumentException(operator.name() + " takes " + operator.inputs() + " arguments and has "
                    + operator.outputs() + " results");
        }
        return new Expr(Kind.CALL, List.copyOf(arguments), operator, output);
    }

    /** Returns -this. */
    public Expr negate() {
        return of(Kind.NEGATE, this);
    }

    /** Returns this + other. */
    public Expr plus(Expr other) {
        return of(Kind.ADD, this, other);
    }

    /** Returns this - other. */
    public Expr minus(Expr other) {
        return of(Kind.SUBTRACT, this, other);
    }

    /** Returns this * other. */
    public Expr times(Expr other) {
        return of(Kind.MULTIPLY, this, other);
    }

    /** Returns this / other. */
    public Expr dividedBy(Expr other) {
        return of(Kind.DIVIDE, this, other);
    }

    /** Returns this ^ exponent. A negative base needs a whole exponent. */
    public Expr power(Expr exponent) {
        return of(Kind.POWER, this, exponent);
    }

    /** Returns function(this). */
    public Expr apply(Elementary function) {
        return new Expr(Kind.APPLY, List.of(this), function, 0);
    }

    /** Returns |this|. */
    public Expr abs() {
        return of(Kind.ABS, this);
    }

    /** Returns the lesser of both. */
    public Expr min(Expr other) {
        return of(Kind.MIN, this, other);
    }

    /** Returns the greater of both. */
    public Expr max(Expr other) {
        return of(Kind.MAX, this, other);
    }

    /** Returns the same value under a name, which messages print where it is a part. A number or a variable stays itself. */
    public Expr named(String name) {
        return labelled(name, opaque);
    }

    /** Returns the same value, which messages always print as this text. A number or a variable stays itself. */
    public Expr spelt(String text) {
        return labelled(text, true);
    }

    /** Returns the same value, named or spelt as another expression is. */
    public Expr labelledLike(Expr other) {
        return other.label == null ? this : labelled(other.label, other.opaque);
    }

    private Expr labelled(String text, boolean alone) {
        return operands.isEmpty() ? this : new Expr(kind, operands, detail, index, text, alone);
    }

    /** Returns what messages print where this is a part of another expression: its name if it has one, or else its text. */
    public String label() {
        return label == null ? toString() : label;
    }

    /** Returns what to print in place of the operands, if anything. */
    @Nullable
    String shorthand(boolean whole) {
        return opaque || !whole ? label : null;
    }

    /** Returns what this is at its top. */
    public Kind kind() {
        return kind;
    }

    /** Returns the operands. */
    public List<Expr> operands() {
        return operands;
    }

    /** Returns the index of a variable, or the output of a call. */
    public int index() {
        return index;
    }

    /** Returns the value of a number. */
    public BigDecimal value() {
        return detail(BigDecimal.class);
    }

    /** Returns the name of a variable. */
    public String name() {
        return detail(String.class);
    }

    /** Returns the function that is applied. */
    public Elementary function() {
        return detail(Elementary.class);
    }

    /** Returns the condition of an {@code if}. */
    public Condition condition() {
        return detail(Condition.class);
    }

    /** Returns the operator of a call. */
    public Operator operator() {
        return detail(Operator.class);
    }

    private <T> T detail(Class<T> type) {
        if (!type.isInstance(detail)) {
            throw new IllegalStateException("an expression of kind " + kind + " has no " + type.getSimpleName());
        }
        return type.cast(detail);
    }

    /** Returns the expression as text, cut short with "..." if it is long. */
    @Override
    public String toString() {
        return ExprPrinter.print(this);
    }
}
