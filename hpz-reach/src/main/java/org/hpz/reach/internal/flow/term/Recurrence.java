package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.reach.internal.flow.term.Combination.Summand;

/**
 * The recurrences of automatic differentiation for the Taylor coefficients in time of a field's solutions, as a straight-line program.
 * Its first slots are the {@link #seeds}, and each combination fills the next. An order is compiled when it is first asked for. Threads
 * may share an instance.
 */
final class Recurrence {
    /** The slot of a coefficient that is always zero. */
    static final int ZERO = -2;

    private static final int UNKNOWN = -3;
    private static final Interval MINUS_ONE = Interval.ONE.negate();
    private static final Interval TWO = Interval.point(2);

    /** What one more order takes. */
    static final class Stage {
        final Combination[] combinations;

        /** The slot of this order's coefficient for each moving variable. */
        final int[] solution;

        /** The number of slots so far. */
        final int end;

        private Stage(Combination[] combinations, int[] solution, int end) {
            this.combinations = combinations;
            this.solution = solution;
            this.end = end;
        }
    }

    private final Field field;
    private final AtomicReferenceArray<Stage> stages = new AtomicReferenceArray<>(Field.MAX_ORDER + 1);

    /** The places of the divisors of the quotients that move, and for each the slot of its reciprocal. */
    private final List<Integer> divisors = new ArrayList<>();

    private final Map<Integer, Integer> reciprocals = new HashMap<>();

    /** By order and place, the slots of the terms' coefficients. */
    private final int[][] slots = new int[Field.MAX_ORDER][];

    /** For each variable that moves, its place among those. */
    private final int[] places;

    private final List<Combination> pending = new ArrayList<>();
    private int end;

    Recurrence(Field field) {
        this.field = field;
        slots[0] = new int[field.terms.size()];
        for (; end < slots[0].length; end++) {
            slots[0][end] = end;
        }
        places = new int[field.rates().size()];
        int[] solution = new int[field.size()];
        for (int place = 0; place < solution.length; place++) {
            places[field.variable(place)] = place;
            solution[place] = end++;
        }
        for (int place = 0; place < slots[0].length; place++) {
            if (field.active.get(place) && field.terms.term(place).kind == Term.Kind.QUOTIENT) {
                int divisor = field.terms.operands(place)[1];
                if (reciprocals.putIfAbsent(divisor, end) == null) {
                    divisors.add(divisor);
                    end++;
                }
            }
        }
        stages.set(0, new Stage(new Combination[0], solution, end));
    }

    /** Returns the first slots, given the values of the variables, and of the field's terms there. */
    <T> List<T> seeds(Arithmetic<T> arithmetic, List<T> arguments, List<T> values) {
        List<T> seeds = new ArrayList<>(stage(0).end);
        seeds.addAll(values);
        for (int place = 0; place < field.size(); place++) {
            seeds.add(arguments.get(field.variable(place)));
        }
        for (int divisor : divisors) {
            seeds.add(arithmetic.divide(arithmetic.affine(Interval.ONE, List.of(), List.of()), values.get(divisor)));
        }
        return seeds;
    }

    Stage stage(int k) {
        Stage known = stages.get(k);
        return known != null ? known : compile(k);
    }

    private synchronized Stage compile(int k) {
        if (stages.get(k) == null) {
            stage(k - 1);
            if (k > 1) {
                slots[k - 1] = new int[field.terms.size()];
                Arrays.fill(slots[k - 1], UNKNOWN);
                // In this order the operands of a term are known, so even a very deep one takes no stack.
                for (int place = 0; place < field.terms.size(); place++) {
                    slot(place, k - 1);
                }
            }
            int[] solution = new int[field.size()];
            for (int place = 0; place < solution.length; place++) {
                solution[place] = integral(field.sums.get(place), k);
            }
            stages.set(k, new Stage(pending.toArray(new Combination[0]), solution, end));
            pending.clear();
        }
        return stages.get(k);
    }

    private int integral(Field.Rate rate, int k) {
        List<Summand> summands = new ArrayList<>();
        for (int i = 0; i < rate.operands.length; i++) {
            add(summands, rate.weights.get(i).dividedBy(Interval.point(k)), slot(rate.operands[i], k - 1));
        }
        return emit(k == 1 ? rate.offset : Interval.ZERO, summands);
    }

    private int slot(int place, int k) {
        if (slots[k][place] == UNKNOWN) {
            slots[k][place] = field.active.get(place) ? term(place, k) : ZERO;
        }
        return slots[k][place];
    }

    private int term(int place, int k) {
        Term term = field.terms.term(place);
        int[] x = field.terms.operands(place);
        return switch (term.kind) {
            case VARIABLE -> stages.get(k).solution[places[term.number]];
            case SUM -> sum(term.weightRanges, x, k);
            case PRODUCT -> product(x[0], x[1], k);
            case SQUARE -> square(x[0], k);
            case QUOTIENT -> quotient(place, x[0], x[1], k);
            case CURVE, POWER -> chain(Objects.requireNonNull(field.chains.get(place)), k);
            case CALL -> throw new IllegalStateException("a call has no series");
        };
    }

    private int sum(List<Interval> weights, int[] operands, int k) {
        List<Summand> summands = new ArrayList<>();
        for (int i = 0; i < operands.length; i++) {
            add(summands, weights.get(i), slot(operands[i], k));
        }
        return emit(Interval.ZERO, summands);
    }

    private int product(int a, int b, int k) {
        List<Summand> summands = new ArrayList<>();
        for (int j = 0; j <= k; j++) {
            add(summands, Interval.ONE, slot(a, j), slot(b, k - j));
        }
        return emit(Interval.ZERO, summands);
    }

    private int square(int a, int k) {
        List<Summand> summands = new ArrayList<>();
        for (int j = 0; 2 * j <= k; j++) {
            add(summands, 2 * j == k ? Interval.ONE : TWO, slot(a, j), slot(a, k - j));
        }
        return emit(Interval.ZERO, summands);
    }

    private int quotient(int place, int dividend, int divisor, int k) {
        List<Summand> summands = new ArrayList<>();
        add(summands, Interval.ONE, slot(dividend, k));
        for (int j = 1; j <= k; j++) {
            add(summands, MINUS_ONE, slot(divisor, j), slot(place, k - j));
        }
        List<Summand> scaled = new ArrayList<>();
        add(scaled, Interval.ONE, emit(Interval.ZERO, summands), Objects.requireNonNull(reciprocals.get(divisor)));
        return emit(Interval.ZERO, scaled);
    }

    /** Takes the places of a curve's argument and of its slope. */
    private int chain(int[] chain, int k) {
        List<Summand> summands = new ArrayList<>();
        for (int j = 1; j <= k; j++) {
            add(summands, Interval.point(j).dividedBy(Interval.point(k)), slot(chain[0], j), slot(chain[1], k - j));
        }
        return emit(Interval.ZERO, summands);
    }

    private static void add(List<Summand> summands, Interval weight, int slot) {
        add(summands, weight, slot, Combination.ALONE);
    }

    private static void add(List<Summand> summands, Interval weight, int left, int right) {
        if (left != ZERO && right != ZERO) {
            summands.add(new Summand(weight, left, right));
        }
    }

    /** Returns the slot of a combination, which is a new one unless it only copies. */
    private int emit(Interval offset, List<Summand> summands) {
        if (offset.equals(Interval.ZERO) && summands.size() <= 1) {
            if (summands.isEmpty()) {
                return ZERO;
            }
            Summand only = summands.get(0);
            if (only.right() == Combination.ALONE && only.weight().equals(Interval.ONE)) {
                return only.left();
            }
        }
        pending.add(new Combination(offset, summands));
        return end++;
    }
}
