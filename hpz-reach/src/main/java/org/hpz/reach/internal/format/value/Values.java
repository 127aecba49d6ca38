package org.hpz.reach.internal.format.value;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.text.Numerals;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.SetForm;

/** Reads nodes as expressions, constants, ranges, vectors and matrices, with the names of one scope. */
public record Values(Scope scope) {
    public static final Expr ZERO = Expr.number(BigDecimal.ZERO);
    private static final Expr ONE = Expr.number(BigDecimal.ONE);

    /** Large matrices are mostly 0 and 1, so those are shared. */
    public static Expr number(BigDecimal value) {
        if (value.signum() == 0) {
            return ZERO;
        }
        return value.compareTo(BigDecimal.ONE) == 0 ? ONE : Expr.number(value);
    }

    public Expr expression(DocNode node) {
        Overtime.check();
        String text = formula(node, "an expression");
        return node.locate(() -> Parser.expression(text, scope));
    }

    public Condition condition(DocNode node) {
        Overtime.check();
        String text = formula(node, "a condition");
        return node.locate(() -> Parser.condition(text, scope));
    }

    public Formula temporalFormula(DocNode node) {
        String text = formula(node, "a temporal formula");
        return node.locate(() -> FormulaParser.parse(text, scope));
    }

    /** Returns the text of a node that must hold a formula. */
    public static String formula(DocNode node, String wanted) {
        if (!node.isScalar() || node.isNull() || node.text().isBlank()) {
            throw node.expected(wanted);
        }
        return node.text();
    }

    /** Returns a number, or an expression without variables whose value is defined and finite. */
    public Expr constant(DocNode node) {
        String text = formula(node, "a number");
        BigDecimal plain = node.locate(() -> Numerals.parse(text));
        if (plain != null) {
            return number(plain);
        }
        if (node.locate(() -> isSeveralNumbers(text))) {
            throw node.error(Suggestions.quote(text) + " looks like several numbers; put commas between them");
        }
        Expr expr = expression(node);
        value(expr, node);
        return expr;
    }

    /** MATLAB writes a list as [1 -2], which must not be read as a difference. */
    private static boolean isSeveralNumbers(String text) {
        for (String word : text.replace('−', '-').split(" ", -1)) {
            if (!word.isEmpty() && Numerals.parse(word) == null) {
                return false;
            }
        }
        return text.strip().contains(" ");
    }

    public Scalar value(Expr constant, DocNode place) {
        Scalar value = scope.constant(constant);
        if (value == null || !value.enclosure().isBounded()) {
            throw place.error(Suggestions.quote(constant.toString())
                    + (value == null ? " is not a defined number" : " is too large a number"));
        }
        return value;
    }

    /** Returns a constant that is a whole number from {@code least} up to a limit. */
    public int whole(DocNode node, String what, int least, int limit) {
        Expr expr = constant(node);
        double number = value(expr, node).enclosure().lower();
        if (number > limit) {
            throw node.error(what + " is " + expr + ", which is over the limit of " + limit);
        }
        if (!value(expr, node).enclosure().isPoint() || number != Math.rint(number) || number < least) {
            throw node.error(what + " must be a whole number of at least " + least + ", not " + expr);
        }
        return (int) number;
    }

    /** Returns the box of one side, from {@code [low, high]} or from one number. */
    public SetForm.Box range(DocNode node, String what) {
        if (node.isScalar()) {
            List<Expr> point = List.of(constant(node));
            return new SetForm.Box(point, point);
        }
        if (!node.isList()) {
            throw node.expected("a number or [low, high] for " + what);
        }
        List<DocNode> ends = node.items();
        if (ends.size() != 2) {
            throw node.error("the range of " + what + " must be [low, high], but has " + count(ends.size(), "value")
                    + (ends.size() > 2 ? "; write a decimal with a point, not a comma" : "; put a comma between them"));
        }
        Expr low = constant(ends.get(0));
        Expr high = constant(ends.get(1));
        int order = compare(low, high, node);
        if (order > 0) {
            throw node.error("the range of " + what + " is reversed: " + low + " is above " + high);
        }
        boolean same = order == 0 && value(low, node).equals(value(high, node));
        return new SetForm.Box(List.of(low), List.of(same ? low : high));
    }

    /** Returns the sign of a - b, and 0 too where it cannot be told. */
    public int compare(Expr a, Expr b, DocNode place) {
        if (a.kind() == Expr.Kind.NUMBER && b.kind() == Expr.Kind.NUMBER) {
            return a.value().compareTo(b.value());
        }
        Scalar difference = value(a, place).plus(value(b, place).negate());
        if (difference.exact() != null) {
            return difference.exact().signum();
        }
        return difference.enclosure().lower() > 0 ? 1 : difference.enclosure().upper() < 0 ? -1 : 0;
    }

    /** Reads a list of constants. MATLAB and NumPy also write one as a column, as a row, or as a bare number. */
    public List<Expr> vector(DocNode node) {
        if (node.isScalar()) {
            return List.of(constant(node));
        }
        Overtime.check();
        List<DocNode> items = node.items();
        if (items.size() == 1 && items.get(0).isList() && !items.get(0).items().isEmpty()) {
            items = items.get(0).items();
        }
        List<Expr> entries = new ArrayList<>(items.size());
        for (DocNode item : items) {
            entries.add(constant(
                    item.isList() && item.items().size() == 1 ? item.items().get(0) : item));
        }
        return List.copyOf(entries);
    }

    /**
     * Returns the matrices that a node may stand for. That is one, unless it is a plain vector, as jsonencode writes a
     * matrix of one row or one column; then the row comes first.
     */
    public List<Matrix> readings(DocNode node, String name) {
        boolean plain = node.isScalar()
                || (node.isList()
                        && !node.items().isEmpty()
                        && node.items().stream().allMatch(DocNode::isScalar));
        if (!plain) {
            return List.of(matrix(node, name));
        }
        List<Expr> entries = vector(node);
        Matrix row = new Matrix(name, List.of(entries), entries.size(), node);
        return entries.size() == 1 ? List.of(row) : List.of(row, Matrix.column(name, entries, node));
    }

    public Matrix matrix(DocNode node, String name) {
        if (!node.isList()) {
            throw node.expected("the matrix " + name + " as a list of rows, such as [[1, 0], [0, 1]]");
        }
        List<List<Expr>> rows = new ArrayList<>();
        for (DocNode row : node.items()) {
            if (!row.isList()) {
                throw row.expected("a row of " + name + " in brackets, as in [[1, 0], [0, 1]]");
            }
            if (!rows.isEmpty() && row.items().size() != rows.get(0).size()) {
                throw row.error("row " + (rows.size() + 1) + " of " + name + " has "
                        + count(row.items().size(), "value") + ", but row 1 has "
                        + rows.get(0).size());
            }
            rows.add(vector(row));
        }
        return new Matrix(name, rows, rows.isEmpty() ? 0 : rows.get(0).size(), node);
    }

    /** Returns words such as "1 row" and "2 rows". */
    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
