package org.hpz.core.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Derived;

/**
 * Picks one of several values by an index. One that is not constant becomes a tree of {@code if}s, which is undefined where
 * the index picks nothing.
 *
 * @param name what is indexed
 * @param noun what the values are called
 */
record Selection(String name, String noun, Scope scope) {
    /** Applies one index or two to a vector or a matrix. */
    static Entries of(Entries indexed, List<Expr> indices, String noun, Scope scope) {
        String name = indexed.name().isEmpty() ? "(...)" : indexed.name();
        Selection entry = new Selection(name, noun, scope);
        if (indices.size() > (indexed.shape() == Entries.Shape.MATRIX ? 2 : 1)) {
            throw new InputException(indexed.describe("the value") + ", so it takes no " + indices.size() + " indices");
        }
        if (indices.size() == 1 && indexed.isFlat()) {
            return entry.pick(indices.get(0), indexed.size(), i -> Entries.of(indexed.at(i)));
        }
        int columns = indexed.columns();
        Entries row = new Selection(name, "row", scope)
                .pick(
                        indices.get(0),
                        indexed.rows(),
                        i -> Entries.vector(indexed.all().subList(i * columns, (i + 1) * columns)));
        return indices.size() == 1
                ? row
                : new Selection(name + "[...]", "column", scope)
                        .pick(indices.get(1), columns, i -> Entries.of(row.at(i)));
    }

    /** Takes so many values of one shape. */
    Entries pick(Expr index, int count, IntFunction<Entries> values) {
        Scalar constant = scope.constant(index);
        if (constant == null) {
            Entries tree = among(index, 0, count, values, Derived.missing(name, count, index));
            String text = name + "[" + index.label() + "]";
            return tree.with(IntStream.range(0, tree.size())
                    .mapToObj(i -> tree.at(i).spelt(tree.size() == 1 ? text : Entries.entryName(text, i)))
                    .toList());
        }
        double place = constant.enclosure().isPoint() ? constant.enclosure().lower() : -1;
        if (place < 0 || place >= count || place != Math.rint(place)) {
            throw new InputException("there is no such " + noun + " as " + index + "; write " + name
                    + "[i], with i from 0 to " + (count - 1));
        }
        return values.apply((int) place);
    }

    /** The tests lie halfway between whole numbers, so that each side of one is bounded away from the other's indices. */
    private static Entries among(Expr index, int from, int to, IntFunction<Entries> values, Expr missing) {
        int middle = (from + to) >>> 1;
        boolean single = to - from == 1;
        Condition test = single
                ? Condition.compare(index, Condition.Kind.EQUAL, Expr.number(from))
                : Condition.compare(index, Condition.Kind.LESS, Expr.number(middle - 0.5));
        Entries first = single ? values.apply(from) : among(index, from, middle, values, missing);
        Entries second = single ? Entries.of(missing) : among(index, middle, to, values, missing);
        List<Expr> entries = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            entries.add(Expr.choose(test, first.at(i), second.at(i)));
        }
        return first.with(entries);
    }
}
