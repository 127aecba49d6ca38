package org.hpz.reach.internal.trajectory.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Checkpoint;
import org.hpz.core.internal.program.Derived;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions and conditions at one point, rigorously and lazily.
 *
 * <p>It reads them as they were written, and so shares nothing with the compiled program whose findings it confirms.
 */
public final class ExactEvaluator {
    /** The bits that suffice unless errors grow from step to step. */
    public static final int USUAL_PRECISION = 128;

    /** A condition's value is one of these, or a value that is not defined. */
    private static final Real HOLDS = Real.of(Rational.ONE);

    private static final Real FAILS = Real.of(Rational.ZERO);
    private static final Real EITHER = Real.of(Rational.of(2));

    /** An operation takes from a fraction of a microsecond to a millisecond; {@link Ball} checks longer ones itself. */
    private static final int OPERATIONS_PER_LOOK = 64;

    private final int precision;
    private final Reals reals;
    private final IdentityHashMap<Expr, Real> known = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Real> constants = new IdentityHashMap<>();
    private final Deque<Expr> pending = new ArrayDeque<>();
    private List<Real> variables = List.of();
    private long work;

    public ExactEvaluator(int precision) {
        this.precision = precision;
        this.reals = new Reals(precision);
    }

    /** Moves to another point, and returns this. */
    public ExactEvaluator at(List<Real> point) {
        variables = point;
        pending.clear();
        known.clear();
        return this;
    }

    /** Returns the number of operations so far. */
    public long work() {
        return work;
    }

    /** Returns a value. A stack of its own copes with very deep chains of definitions. */
    public Real value(Expr root) {
        pending.push(root);
        finishPending();
        return Objects.requireNonNull(lookUp(root));
    }

    /** Returns a value of which only a range is known. */
    public Real within(Interval range) {
        if (range.isEmpty() || !range.isBounded()) {
            return Real.Unknown.VALUE;
        }
        return range.isPoint() ? Real.of(Rational.of(range.lower())) : Reals.of(Ball.of(range, precision));
    }

    public List<Real> values(List<Expr> exprs) {
        List<Real> values = new ArrayList<>();
        for (Expr expr : exprs) {
            values.add(value(expr));
        }
        return values;
    }

    /** Decides a condition; unknown also where it is not defined. */
    public Test.Truth decide(Condition condition) {
        Real truth = truth(condition);
        return truth.equals(HOLDS) ? Test.Truth.TRUE : truth.equals(FAILS) ? Test.Truth.FALSE : Test.Truth.UNKNOWN;
    }

    /** Returns why a condition is surely not defined, or null. */
    public Real.@Nullable Undefined undefined(Condition condition) {
        return truth(condition) instanceof Real.Undefined undefined ? undefined : null;
    }

    private Real truth(Condition condition) {
        Real truth = attempt(condition);
        while (truth == null) {
            finishPending();
            truth = attempt(condition);
        }
        return truth;
    }

    private void finishPending() {
        while (!pending.isEmpty()) {
            Expr expr = pending.peek();
            if (lookUp(expr) != null) {
                pending.pop();
                continue;
            }
            Real value = attempt(expr);
            if (value != null) {
                (isConstant(expr) ? constants : known).put(expr, value);
                if (++work % OPERATIONS_PER_LOOK == 0) {
                    Overtime.check();
                }
            }
        }
    }

    private boolean isConstant(Expr expr) {
        for (Expr operand : expr.operands()) {
            if (!constants.containsKey(operand)) {
                return false;
            }
        }
        return expr.kind() != Expr.Kind.IF;
    }

    private @Nullable Real lookUp(Expr expr) {
        if (expr.kind() == Expr.Kind.VARIABLE) {
            return variables.get(expr.index());
        }
        Real value = known.get(expr);
        return value != null ? value : constants.get(expr);
    }

    /** Returns the values of all expressions, or null after asking for those that are missing. */
    private @Nullable List<Real> require(List<Expr> exprs) {
        List<Real> values = new ArrayList<>(exprs.size());
        for (Expr expr : exprs) {
            Real value = lookUp(expr);
            if (value == null) {
                pending.push(expr);
            } else {
                values.add(value);
            }
        }
        return values.size() == exprs.size() ? values : null;
    }

    /** Returns what stands for all the values if any is not surely defined, and otherwise null. */
    private static @Nullable Real failure(List<Real> values) {
        Real failure = null;
        for (Real value : values) {
            if (value instanceof Real.Undefined) {
                return value;
            }
            failure = value.isDefined() ? failure : value;
        }
        return failure;
    }

    private @Nullable Real attempt(Expr expr) {
        try {
            if (expr.kind() == Expr.Kind.IF) {
                return choose(expr);
            }
            List<Real> operands = require(expr.operands());
            if (operands == null) {
                return null;
            }
            Real failure = failure(operands);
            return failure != null ? failure : compute(expr, operands);
        } catch (Ball.Unbounded tooLarge) {
            return Real.Unknown.VALUE;
        }
    }

    private @Nullable Real choose(Expr expr) {
        Real truth = attempt(expr.condition());
        if (truth == null || !truth.isDefined()) {
            return truth;
        }
        List<Real> sides = require(expr.operands().subList(truth.equals(FAILS) ? 1 : 0, truth.equals(HOLDS) ? 1 : 2));
        if (sides == null) {
            return null;
        }
        if (sides.size() == 1) {
            return sides.get(0);
        }
        return failure(sides) != null ? Real.Unknown.VALUE : reals.either(sides.get(0), sides.get(1));
    }

    private Real compute(Expr expr, List<Real> operands) {
        return switch (expr.kind()) {
            case NUMBER -> Real.of(Rational.of(expr.value()));
            case PI -> new Real.Exact(Rational.ZERO, Rational.ONE);
            case NEGATE -> reals.negate(operands.get(0));
            case ADD -> reals.plus(operands.get(0), operands.get(1));
            case SUBTRACT -> reals.minus(operands.get(0), operands.get(1));
            case MULTIPLY -> reals.times(operands.get(0), operands.get(1));
            case DIVIDE -> reals.divide(operands.get(0), operands.get(1), expr);
            case POWER -> reals.power(operands.get(0), operands.get(1), expr);
            case APPLY -> reals.apply(expr.function(), operands.get(0), expr);
            case ABS -> reals.abs(operands.get(0));
            case MIN -> reals.min(operands.get(0), operands.get(1));
            case MAX -> reals.max(operands.get(0), operands.get(1));
            case CALL -> expr.operator() instanceof Checkpoint ? operands.get(expr.index()) : call(expr, operands);
            case VARIABLE, IF -> throw new IllegalStateException("unexpected " + expr.kind());
        };
    }

    private Real call(Expr expr, List<Real> operands) {
        if (expr.operator() instanceof Derived function) {
            return new ExactFunctions(reals, expr).apply(function, operands);
        }
        List<Interval> arguments = new ArrayList<>();
        for (Real operand : operands) {
            arguments.add(operand.enclosure());
            if (!operand.enclosure().isBounded()) {
                return Real.Unknown.VALUE;
            }
        }
        Interval range = expr.operator().range(arguments).get(expr.index());
        return range.isPoint() ? Real.of(Rational.of(range.lower())) : Reals.of(Ball.of(range, precision));
    }

    private @Nullable Real attempt(Condition condition) {
        return switch (condition.kind()) {
            case LESS -> compare(condition, Test.NEGATIVE);
            case LESS_OR_EQUAL -> compare(condition, Test.NEGATIVE | Test.ZERO);
            case GREATER -> compare(condition, Test.POSITIVE);
            case GREATER_OR_EQUAL -> compare(condition, Test.POSITIVE | Test.ZERO);
            case EQUAL -> compare(condition, Test.ZERO);
            case AND -> join(condition.operands(), HOLDS);
            case OR -> join(condition.operands(), FAILS);
            case NOT -> {
                Real truth = attempt(condition.operands().get(0));
                yield HOLDS.equals(truth) ? FAILS : FAILS.equals(truth) ? HOLDS : truth;
            }
        };
    }

    private @Nullable Real compare(Condition condition, int wanted) {
        List<Real> sides = require(condition.sides());
        if (sides == null) {
            return null;
        }
        Real failure = failure(sides);
        if (failure != null) {
            return failure;
        }
        try {
            int signs = reals.compare(sides.get(0), sides.get(1));
            return (signs & ~wanted) == 0 ? HOLDS : (signs & wanted) == 0 ? FAILS : EITHER;
        } catch (Ball.Unbounded tooLarge) {
            return EITHER;
        }
    }

    private @Nullable Real join(List<Condition> operands, Real neutral) {
        Real result = neutral;
        for (Condition operand : operands) {
            Real truth = attempt(operand);
            if (truth == null) {
                return null;
            }
            if (truth.equals(EITHER)) {
                result = EITHER;
            } else if (!truth.equals(neutral)) {
                // After an undecided operand, it is not known whether this one is read at all.
                return truth.isDefined() || result.equals(neutral) ? truth : Real.Unknown.VALUE;
            }
        }
        return result;
    }
}
