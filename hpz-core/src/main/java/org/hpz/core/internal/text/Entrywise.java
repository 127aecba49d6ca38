package org.hpz.core.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries.Shape;
import org.hpz.core.internal.time.Overtime;

/** The operators on vectors and matrices. Sizes that do not fit are an {@link InputException} without a place. */
public final class Entrywise {
    /** The most multiplications in one product of matrices. */
    private static final long MAX_PRODUCTS = 10_000_000;

    private Entrywise() {}

    /** Returns an operand that has the shape of the result. A number serves all entries. */
    static Entries common(List<Entries> operands) {
        Entries common = operands.get(0);
        for (Entries operand : operands) {
            boolean fits = common.size() == operand.size()
                    && (common.shape() == operand.shape()
                            ? common.columns() == operand.columns()
                            : common.isFlat() && operand.isFlat());
            if (!fits && !common.isNumber() && !operand.isNumber()) {
                throw mismatch(common, operand, "entry by entry, they need the same size");
            }
            common = common.isNumber() || operand.shape() == Shape.VECTOR ? operand : common;
        }
        return common;
    }

    private static InputException mismatch(Entries first, Entries second, String rule) {
        return new InputException(
                first.describe("one operand") + ", but " + second.describe("the other") + "; " + rule);
    }

    /** Applies a function of numbers to each entry. */
    static Entries map(List<Entries> operands, Function<List<Expr>, Expr> function) {
        Entries common = common(operands);
        if (!common.isNumber()) {
            Overtime.check();
        }
        List<Expr> results = new ArrayList<>(common.size());
        for (int i = 0; i < common.size(); i++) {
            List<Expr> arguments = new ArrayList<>(operands.size());
            for (Entries operand : operands) {
                arguments.add(operand.at(i));
            }
            results.add(function.apply(arguments));
        }
        return common.with(results);
    }

    /** Adds the operands, but subtracts the inverted ones. */
    static Entries sum(List<Entries> operands, BitSet inverted) {
        return map(operands, terms -> chain(OperandList.sum(terms.get(0)), terms, inverted));
    }

    static Expr sum(List<Expr> terms) {
        return terms.isEmpty() ? Expr.number(0) : chain(OperandList.sum(terms.get(0)), terms, new BitSet());
    }

    private static Expr chain(OperandList chain, List<Expr> operands, BitSet inverted) {
        for (int i = 1; i < operands.size(); i++) {
            chain.append(inverted.get(i), operands.get(i));
        }
        return chain.toExpr();
    }

    /** Multiplies the operands from the left, but divides by the inverted ones. */
    static Entries product(List<Entries> operands, BitSet inverted) {
        if (operands.stream().noneMatch(operand -> operand.shape() == Shape.MATRIX)) {
            return scaled(operands, inverted);
        }
        Entries product = operands.get(0);
        for (int i = 1; i < operands.size(); i++) {
            Entries next = operands.get(i);
            product = product.shape() == Shape.MATRIX && !inverted.get(i) && !next.isNumber()
                    ? matrixProduct(product, next)
                    : scaled(List.of(product, next), inverted.get(i - 1, i + 1));
        }
        return product;
    }

    /** A single entry scales a longer vector, since that is how a column B times one input is written. */
    private static Entries scaled(List<Entries> operands, BitSet inverted) {
        boolean longer = operands.stream().anyMatch(operand -> operand.size() > 1);
        return map(
                operands.stream()
                        .map(operand -> longer && operand.size() == 1 ? Entries.of(operand.at(0)) : operand)
                        .toList(),
                factors -> chain(OperandList.product(factors.get(0)), factors, inverted));
    }

    private static Entries matrixProduct(Entries left, Entries right) {
        int inner = left.columns();
        boolean ofMatrices = right.shape() == Shape.MATRIX && right.rows() == inner;
        if (!ofMatrices && !(right.isFlat() && right.size() == inner)) {
            throw mismatch(left, right, "the left factor needs a column for each row of the right one");
        }
        int columns = ofMatrices ? right.columns() : 1;
        if ((long) left.size() * columns > MAX_PRODUCTS) {
            throw new InputException("the product takes more than the limit of " + MAX_PRODUCTS + " multiplications");
        }
        List<Expr> entries = new ArrayList<>();
        for (int row = 0; row < left.rows(); row++) {
            Overtime.check();
            for (int column = 0; column < columns; column++) {
                List<Expr> terms = new ArrayList<>();
                for (int i = 0; i < inner; i++) {
                    Expr weight = left.at(row * inner + i);
                    Expr factor = right.at(i * columns + column);
                    // A zero must not hide a factor that may be undefined.
                    if (weight.kind() != Expr.Kind.NUMBER
                            || weight.value().signum() != 0
                            || !factor.operands().isEmpty()) {
                        terms.add(weight.times(factor));
                    }
                }
                entries.add(sum(terms));
            }
        }
        return ofMatrices ? Entries.matrix(columns, entries) : Entries.vector(entries);
    }

    static Entries choose(Clauses condition, Entries then, Entries otherwise) {
        int count = condition.each().size();
        Entries common = common(List.of(then, otherwise));
        if (count == 0 || (count > 1 && !common.isNumber() && common.size() != count)) {
            throw new InputException("the condition of 'if' and its two sides need the same number of entries");
        }
        if (count > 1 && common.isNumber()) {
            common = Entries.vector(Collections.nCopies(count, common.at(0)));
        }
        List<Expr> entries = new ArrayList<>();
        for (int i = 0; i < common.size(); i++) {
            entries.add(Expr.choose(condition.at(i), then.at(i), otherwise.at(i)));
        }
        return common.with(entries);
    }

    /** Returns the entries of numbers and vectors in a row, as one vector. */
    public static Entries joined(List<Entries> items) {
        List<Expr> entries = new ArrayList<>();
        for (Entries item : items) {
            if (!item.isFlat()) {
                throw new InputException(item.describe("an operand") + ", but a vector is needed here");
            }
            entries.addAll(item.all());
            if (entries.size() > MAX_PRODUCTS) {
                throw new InputException("the vector has more than the limit of " + MAX_PRODUCTS + " entries");
            }
        }
        return Entries.vector(entries);
    }

    /** Returns the matrix with these rows. */
    public static Entries stacked(List<Entries> rows) {
        int columns = rows.get(0).size();
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).size() != columns) {
                throw new InputException(rows.get(i).describe("row " + (i + 1)) + ", but row 1 has " + columns);
            }
        }
        return Entries.matrix(columns, joined(rows).all());
    }
}
