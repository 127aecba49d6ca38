package org.hpz.core.internal.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node.Op;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions and conditions into one {@link Program}. It folds constants exactly, merges linear operations
 * and shares equal subexpressions, none of which changes a real value or where it is defined.
 */
public final class ProgramBuilder {
    /** The expressions that are compiled between two looks at the clock. */
    private static final int CLOCK_STRIDE = 64;

    /** Longer sums get a node of their own, so that merging stays linear in the size of the expression. */
    private static final int MAX_MERGED_TERMS = 48;

    /** Sums are merged through checkpoints until a weight has so many bits. Rounded weights would lose more with each stage. */
    private static final int MAX_MERGED_BITS = 1024;

    private final int inputs;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Object, Integer> slots = new HashMap<>();
    private final IdentityHashMap<Expr, LinearForm> forms = new IdentityHashMap<>();

    private final List<List<Integer>> checkpoints = new ArrayList<>();
    private final Map<List<Expr>, List<LinearForm>> handedOver = new HashMap<>();
    private int sizeAtCheckpoint;

    /** The slots that may be undefined. A zero weight must not hide them. */
    private final BitSet partial = new BitSet();

    /** The call of a {@link Derived} function that is being spelt out, which messages name in place of its parts. */
    private @Nullable Expr written;

    public ProgramBuilder(int inputs) {
        this.inputs = inputs;
        this.sizeAtCheckpoint = inputs;
        for (int i = 0; i < inputs; i++) {
            nodes.add(new Node(Op.VARIABLE, new int[0], Op.VARIABLE, i, List.of(), Expr.variable(i, "x" + i)));
        }
    }

    /** Returns the value of an expression without variables, or null if it has one or is not surely defined. */
    public static @Nullable Scalar constant(Expr expr) {
        return new ProgramBuilder(0).valueOf(expr);
    }

    /** Does the work of {@link #constant}, and remembers subexpressions for later calls. */
    public @Nullable Scalar valueOf(Expr expr) {
        try {
            LinearForm form = form(expr);
            return form.isConstant() ? form.offset() : null;
        } catch (IndexOutOfBoundsException variable) {
            return null;
        }
    }

    public Program build() {
        return new Program(inputs, List.copyOf(nodes), List.copyOf(checkpoints));
    }

    /** Returns the slot that holds the expression's value. */
    public int add(Expr expr) {
        return slot(form(expr), expr);
    }

    public int[] addAll(List<Expr> exprs) {
        int[] added = new int[exprs.size()];
        for (int i = 0; i < added.length; i++) {
            added[i] = add(exprs.get(i));
        }
        return added;
    }

    public Test add(Condition condition) {
        List<Test> operands = new ArrayList<>();
        for (Condition operand : operandsOf(condition)) {
            operands.add(add(operand));
        }
        return switch (condition.kind()) {
            case LESS -> compare(condition, Test.NEGATIVE, 0, Test.POSITIVE);
            case LESS_OR_EQUAL -> compare(condition, Test.NEGATIVE, Test.ZERO, Test.POSITIVE);
            case GREATER -> compare(condition, Test.POSITIVE, 0, Test.NEGATIVE);
            case GREATER_OR_EQUAL -> compare(condition, Test.POSITIVE, Test.ZERO, Test.NEGATIVE);
            case EQUAL -> compare(condition, 0, Test.ZERO, 0);
            case AND -> new Test.Junction(true, operands);
            case OR -> new Test.Junction(false, operands);
            case NOT -> operands.get(0).negate();
        };
    }

    /** Returns the operands from left to right, with an and inside an and spread out, and so an or inside an or. */
    private static List<Condition> operandsOf(Condition condition) {
        List<Condition> operands = new ArrayList<>();
        Deque<Condition> pending = new ArrayDeque<>(condition.operands());
        while (!pending.isEmpty()) {
            Condition next = pending.pop();
            if (next.kind() != condition.kind()) {
                operands.add(next);
                continue;
            }
            for (int i = next.operands().size() - 1; i >= 0; i--) {
                pending.push(next.operands().get(i));
            }
        }
        return operands;
    }

    /** Makes the first weight positive, so that {@code x <= y} and {@code y < x} test the same slot. */
    private Test compare(Condition condition, int sign, int zero, int mirrored) {
        Expr left = condition.sides().get(0);
        Expr right = condition.sides().get(1);
        LinearForm difference = pruned(form(left).minus(form(right)));
        return !difference.isConstant() && difference.firstWeight().enclosure().upper() < 0
                ? new Test.Sign(slot(form(right).minus(form(left)), right.minus(left)), mirrored | zero)
                : new Test.Sign(slot(difference, left.minus(right)), sign | zero);
    }

    /** Compiles operands first, with a stack of its own, since chains of definitions can be very deep. */
    private LinearForm form(Expr root) {
        Deque<Expr> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Expr expr = pending.peek();
            int waiting = pending.size();
            if (!forms.containsKey(expr)) {
                pushMissing(expr.operands(), pending);
                if (expr.kind() == Expr.Kind.IF) {
                    pushMissing(expr.condition(), pending);
                }
                if (pending.size() > waiting) {
                    continue;
                }
                if (forms.size() % CLOCK_STRIDE == 0) {
                    Overtime.checkAfterGrace();
                }
                LinearForm form = pruned(compile(expr));
                forms.put(expr, form.terms().size() > MAX_MERGED_TERMS ? LinearForm.slot(slot(form, expr)) : form);
            }
            pending.pop();
        }
        return Objects.requireNonNull(forms.get(root));
    }

    private void pushMissing(List<Expr> exprs, Deque<Expr> pending) {
        for (int i = exprs.size() - 1; i >= 0; i--) {
            if (!forms.containsKey(exprs.get(i))) {
                pending.push(exprs.get(i));
            }
        }
    }

    private void pushMissing(Condition condition, Deque<Expr> pending) {
        pushMissing(condition.sides(), pending);
        for (Condition operand : operandsOf(condition)) {
            pushMissing(operand, pending);
        }
    }

    private LinearForm pruned(LinearForm form) {
        form.terms().entrySet().removeIf(term -> term.getValue().isZero() && !partial.get(term.getKey()));
        return form;
    }

    private LinearForm operand(Expr expr, int i) {
        return Objects.requireNonNull(forms.get(expr.operands().get(i)));
    }

    private LinearForm compile(Expr expr) {
        return switch (expr.kind()) {
            case NUMBER -> LinearForm.constant(Scalar.of(Rational.of(expr.value())));
            case PI -> LinearForm.constant(Scalar.of(Interval.PI, "pi"));
            case VARIABLE -> LinearForm.slot(Objects.checkIndex(expr.index(), inputs));
            case NEGATE -> operand(expr, 0).times(Scalar.MINUS_ONE);
            case ADD -> operand(expr, 0).plus(operand(expr, 1));
            case SUBTRACT -> operand(expr, 0).minus(operand(expr, 1));
            case MULTIPLY -> multiply(operand(expr, 0), operand(expr, 1), expr);
            case DIVIDE -> divide(operand(expr, 0), operand(expr, 1), expr);
            case POWER -> power(operand(expr, 0), operand(expr, 1), expr);
            case APPLY -> apply(operand(expr, 0), expr);
            case ABS -> abs(operand(expr, 0), expr);
            case MIN, MAX -> extreme(operand(expr, 0), operand(expr, 1), expr);
            case IF -> choose(add(expr.condition()), expr);
            case CALL -> call(expr);
        };
    }

    private LinearForm multiply(LinearForm a, LinearForm b, Expr source) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? b.times(a.offset()) : a.times(b.offset());
        }
        int first = unscaled(a, source);
        int second = unscaled(b, source);
        LinearForm product = first == second
                ? node(Op.POWER, Op.POWER, 2, source, first)
                : node(Op.MULTIPLY, Op.MULTIPLY, 0, source, Math.min(first, second), Math.max(first, second));
        return product.times(scale(a).times(scale(b)));
    }

    private static Scalar scale(LinearForm form) {
        return form.isMultiple() ? form.firstWeight() : Scalar.ONE;
    }

    private int unscaled(LinearForm form, Expr source) {
        return form.isMultiple() ? form.terms().firstKey() : slot(form, source);
    }

    private LinearForm divide(LinearForm a, LinearForm b, Expr source) {
        return b.isConstant() && !b.offset().enclosure().contains(0)
                ? a.times(b.offset().reciprocal())
                : node(Op.DIVIDE, Op.DIVIDE, 0, source, slot(a, source), slot(b, source));
    }

    private LinearForm power(LinearForm base, LinearForm exponent, Expr source) {
        Interval y = exponent.offset().enclosure();
        if (exponent.isConstant() && y.isPoint() && y.lower() == (int) y.lower() && y.lower() != Integer.MIN_VALUE) {
            LinearForm raised = wholePower(base, Math.abs((int) y.lower()), source);
            return y.lower() < 0 ? divide(LinearForm.constant(Scalar.ONE), raised, source) : raised;
        }
        Interval x = base.offset().enclosure();
        if (base.isConstant() && exponent.isConstant() && IntervalFunctions.isPowerDefined(x, y)) {
            return LinearForm.constant(Scalar.of(IntervalFunctions.power(x, y), "^", base.offset(), exponent.offset()));
        }
        return node(Op.REAL_POWER, Op.REAL_POWER, 0, source, slot(base, source), slot(exponent, source));
    }

    private LinearForm wholePower(LinearForm base, int exponent, Expr source) {
        if (exponent <= 1) {
            return exponent == 1 ? base : base.times(Scalar.ZERO).plus(LinearForm.constant(Scalar.ONE));
        }
        return base.isConstant()
                ? LinearForm.constant(base.offset().power(exponent))
                : node(Op.POWER, Op.POWER, exponent, source, slot(base, source));
    }

    private LinearForm apply(LinearForm argument, Expr source) {
        Interval x = argument.offset().enclosure();
        return argument.isConstant() && source.function().isDefinedOn(x)
                ? LinearForm.constant(Scalar.of(source.function().range(x), source.function(), argument.offset()))
                : node(Op.APPLY, source.function(), 0, source, slot(argument, source));
    }

    private LinearForm abs(LinearForm argument, Expr source) {
        Interval x = argument.offset().enclosure();
        if (!argument.isConstant()) {
            return node(Op.ABS, Op.ABS, 0, source, slot(argument, source));
        }
        if (x.lower() >= 0 || x.upper() <= 0) {
            return x.lower() >= 0 ? argument : argument.times(Scalar.MINUS_ONE);
        }
        return LinearForm.constant(Scalar.of(x.abs(), "abs", argument.offset()));
    }

    private LinearForm extreme(LinearForm a, LinearForm b, Expr source) {
        Op op = source.kind() == Expr.Kind.MIN ? Op.MIN : Op.MAX;
        LinearForm difference = pruned(a.minus(b));
        Interval gap = difference.offset().enclosure();
        if (difference.isConstant() && (gap.lower() >= 0 || gap.upper() <= 0)) {
            return (gap.lower() >= 0) == (op == Op.MAX) ? a : b;
        }
        return node(op, op, 0, source, slot(a, source), slot(b, source), slot(difference, source));
    }

    private LinearForm choose(Test test, Expr source) {
        BitSet read = new BitSet();
        test.forEachSlot(read::set);
        Test.Truth truth = read.intersects(partial) ? Test.Truth.UNKNOWN : test.decide(this::constantSigns);
        if (truth != Test.Truth.UNKNOWN) {
            return operand(source, truth == Test.Truth.TRUE ? 0 : 1);
        }
        LinearForm choice = node(Op.IF, test, 0, source, addAll(source.operands()));
        if (read.intersects(partial)) {
            partial.set(choice.terms().firstKey());
        }
        return choice;
    }

    private int constantSigns(int slot) {
        Node node = nodes.get(slot);
        return node.op() == Op.AFFINE && node.arity() == 0
                ? Test.signsOf(node.offset().enclosure())
                : Test.ANY_SIGN;
    }

    /** A stage that has needed no node is linear, and stays one sum with those before it. */
    private List<LinearForm> checkpoint(List<Expr> values) {
        List<LinearForm> sums = values.stream().map(this::form).toList();
        if (nodes.size() == sizeAtCheckpoint && sums.stream().allMatch(sum -> sum.isExact(MAX_MERGED_BITS))) {
            return sums;
        }
        List<Integer> kept = values.stream().map(this::add).toList();
        checkpoints.add(kept);
        sizeAtCheckpoint = nodes.size();
        return kept.stream().map(LinearForm::slot).toList();
    }

    private LinearForm spellOut(Derived function, Expr source) {
        List<Expr> arguments = new ArrayList<>(source.operands());
        if (function.kind() == Derived.Kind.ATAN2) {
            // Each argument is a divisor under a test of its sign, and the two must read the very same slot.
            arguments.replaceAll(argument -> {
                Expr sealed = Expr.variable(-1, "");
                LinearForm form = form(argument);
                forms.put(sealed, form.isConstant() ? form : LinearForm.slot(slot(form, argument)));
                return sealed;
            });
        }
        written = source;
        try {
            return form(Expansions.of(function.kind(), arguments, this));
        } finally {
            written = null;
        }
    }

    private LinearForm call(Expr source) {
        if (source.operator() instanceof Checkpoint) {
            return handedOver
                    .computeIfAbsent(source.operands(), this::checkpoint)
                    .get(source.index());
        }
        if (source.operator() instanceof Derived function) {
            return spellOut(function, source);
        }
        if (source.operator() instanceof Staircase stairs && operand(source, 0).isConstant()) {
            return LinearForm.constant(stairs.levelOf(operand(source, 0).offset()));
        }
        int[] arguments = addAll(source.operands());
        int first = intern(new Node(Op.CALL, arguments, source.operator(), 0, List.of(), source));
        for (int output = 1; output < source.operator().outputs(); output++) {
            intern(new Node(Op.CALL, arguments, source.operator(), output, List.of(), source));
        }
        return LinearForm.slot(first + source.index());
    }

    private LinearForm node(Op op, Object detail, int number, Expr source, int... operands) {
        return LinearForm.slot(intern(new Node(op, operands, detail, number, List.of(), source)));
    }

    private int slot(LinearForm form, Expr source) {
        if (pruned(form).isMultiple() && form.firstWeight().isOne()) {
            return form.terms().firstKey();
        }
        int[] operands = new int[form.terms().size()];
        int next = 0;
        for (int slot : form.terms().keySet()) {
            operands[next++] = slot;
        }
        return intern(new Node(
                Op.AFFINE, operands, form.offset(), 0, List.copyOf(form.terms().values()), source));
    }

    private int intern(Node node) {
        Integer known = slots.putIfAbsent(node.key(), nodes.size());
        if (known != null) {
            return known;
        }
        boolean mayBeUndefined = node.domainSlot() >= 0;
        for (int i = 0; i < node.arity(); i++) {
            mayBeUndefined |= partial.get(node.operand(i));
        }
        partial.set(nodes.size(), mayBeUndefined);
        nodes.add(written == null ? node : node.withSource(written));
        return nodes.size() - 1;
    }
}
