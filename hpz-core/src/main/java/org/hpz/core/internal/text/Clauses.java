package org.hpz.core.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/**
 * A condition that may compare vectors.
 *
 * @param whole the one condition, in which a comparison of vectors holds if it does for all entries
 * @param each the condition of each entry, for an {@code if}; none if it compares vectors of several sizes
 */
public record Clauses(Condition whole, List<Condition> each) implements Parsed {
    static Clauses of(Condition single) {
        return new Clauses(single, List.of(single));
    }

    static Clauses compare(Entries left, Condition.Kind relation, Entries right) {
        int size = Entrywise.common(List.of(left, right)).size();
        List<Condition> each = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            each.add(Condition.compare(left.at(i), relation, right.at(i)));
        }
        return size == 1 ? of(each.get(0)) : new Clauses(Condition.all(each), each);
    }

    /** Joins operands by {@code and}, or else by {@code or}. */
    static Clauses join(boolean all, List<Clauses> operands) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        Condition whole = junction(all, operands.stream().map(Clauses::whole).toList());
        int size = operands.stream().mapToInt(own -> own.each.size()).max().orElse(1);
        if (operands.stream().anyMatch(own -> own.each.size() != 1 && own.each.size() != size)) {
            return new Clauses(whole, List.of());
        }
        List<Condition> each = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int entry = i;
            each.add(junction(all, operands.stream().map(own -> own.at(entry)).toList()));
        }
        return new Clauses(whole, each);
    }

    private static Condition junction(boolean all, List<Condition> operands) {
        return all ? Condition.all(operands) : Condition.any(operands);
    }

    Condition at(int index) {
        return each.get(each.size() == 1 ? 0 : index);
    }

    Clauses negate() {
        return map(Condition::negate);
    }

    /** Returns this with the whole and each entry's condition changed. */
    public Clauses map(UnaryOperator<Condition> change) {
        return new Clauses(change.apply(whole), each.stream().map(change).toList());
    }

    /** Returns the sides of all comparisons, as often as they occur. */
    public List<Expr> sides() {
        List<Expr> sides = new ArrayList<>();
        addSides(whole, sides);
        return sides;
    }

    private static void addSides(Condition condition, List<Expr> sides) {
        sides.addAll(condition.sides());
        condition.operands().forEach(operand -> addSides(operand, sides));
    }

    /** Returns the number of comparisons and connectives, with shared ones written out. */
    static long size(Condition condition) {
        return 1 + condition.operands().stream().mapToLong(Clauses::size).sum();
    }

    static int depth(Condition condition) {
        int deepest = 0;
        for (Condition operand : condition.operands()) {
            deepest = Math.max(deepest, depth(operand));
        }
        return 1 + deepest;
    }
}
