package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Lowered;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the part of a model that costs the most precision. On the boxes of some steps it encloses each operation from operands without
 * errors, and weighs the error that arises there by how much of it reaches the states. The stages of an integrator count together.
 */
final class Losses {
    /** An error below this share of a value's size is rounding. */
    private static final double ROUNDING = 1e-12;

    /** Engines follow smooth functions to several orders, so at first order those would take the blame for kinks and networks. */
    private static final int ORDER = 3;

    /** The most steps that are looked at, and the most operations times states of all of them. */
    private static final int MOST_STEPS = 8;

    private static final long MOST_WORK = 200_000;

    private final Transition transition;
    private final Program program;
    private final BitSet states;
    private final Map<String, Double> costs = new LinkedHashMap<>();
    private @Nullable String guard;

    private Losses(Transition transition, BitSet states) {
        this.transition = transition;
        this.program = transition.program();
        this.states = states;
    }

    /** Names what loses most on the way from some steps to some states, and a guard that divides them. Null if all is linear. */
    static @Nullable String worst(Job job, List<StepResult> from, BitSet states) {
        Losses losses = new Losses(job.transition(), states);
        long work = (long) losses.program.size() * job.model().carried();
        int count = (int) Math.max(1, Math.min(Math.min(MOST_STEPS, from.size()), MOST_WORK / work));
        for (int order : job.plugins().standard() ? List.of(ORDER, 1) : List.of(1)) {
            boolean again = losses.costs.isEmpty();
            for (int i = 1; i <= count && again; i++) {
                losses.add(from.get(from.size() * i / count - 1), order);
            }
        }
        String part = losses.costs.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
        return losses.guard == null ? part : part == null ? losses.guard : part + " and in " + losses.guard;
    }

    private void add(StepResult from, int order) {
        StepRows step = StepRows.of(transition, from.outer(), from.k());
        List<Polynomial> arguments = new ArrayList<>(TaylorModels.ofBox(step.box(), order));
        int[] held = transition.heldSlots();
        int firstHeld = arguments.size() - held.length;
        Pass holding = new Pass(program.slice(held), arguments);
        for (int i = 0; i < held.length; i++) {
            arguments.set(firstHeld + i, holding.rows.get(held[i]));
        }
        Pass pass = new Pass(step.slice(), arguments);
        List<Integer> open = step.openModes(pass.rows);
        for (int mode : open) {
            int[] next = transition.next(mode);
            states.stream().forEach(i -> pass.weights[next[i]] += 1 / scale(from, i, pass.rows.get(next[i])));
        }
        pass.charge();
        for (int i = 0; i < held.length; i++) {
            holding.weights[held[i]] += pass.weights[firstHeld + i];
        }
        holding.charge();
        noteGuard(open, pass.rows);
    }

    /** Returns the width against which the error of a state's next value, or of its rate, is measured. */
    private double scale(StepResult from, int state, Polynomial next) {
        ModelData model = transition.model();
        double span = model.isContinuous() ? model.time().spacing().upper() : 1;
        Interval now = from.outer().get(state);
        return Math.max(Math.max(now.width() / span, next.range().width()), ROUNDING * (1 + now.magnitude()));
    }

    private void noteGuard(List<Integer> open, List<Polynomial> rows) {
        ModelData model = transition.model();
        List<String> modes = open.stream()
                .map(mode -> transition.mode(mode).name())
                .filter(name -> !Lowered.isAdded(name))
                .toList();
        if (modes.size() > 1) {
            guard = "the guard between the modes '" + modes.get(0) + "' and '" + modes.get(1) + "'";
        }
        for (int jump = 0; jump < transition.jumpCount(); jump++) {
            String name = model.time().jumps().get(jump).name();
            if (!Lowered.isAdded(name) && StepRows.truth(transition.jumpGuard(jump), rows) != Test.Truth.FALSE) {
                guard = "the jump '" + name + "'";
            }
        }
    }

    private static String name(Node node) {
        if (node.op() == Node.Op.CALL && node.operator().enclosedNetwork().isPresent()) {
            return "the network " + node.operator().name();
        }
        String text = node.source().toString();
        String label = node.source().label();
        return label.equals(text) ? text : label + " = " + text;
    }

    /** One evaluation, forward for the errors and backward for their weights. */
    private final class Pass {
        final List<Polynomial> rows;
        final double[] weights = new double[program.size()];
        private final double[] errors = new double[program.size()];
        private final int[] slots;

        Pass(Slice slice, List<Polynomial> arguments) {
            slots = slice.slots();
            rows = slice.evaluateSlots(TaylorArithmetic.INSTANCE, arguments, this::takeError);
        }

        /** A network keeps its errors as generators. */
        private void takeError(List<Polynomial> values, int slot) {
            Polynomial row = values.get(slot);
            if (slot < program.inputs()
                    || !row.range().isBounded()
                    || row.range().isEmpty()) {
                return;
            }
            Basis head = row.basis().head();
            double error = row.error();
            for (int term = head.size(); term < row.basis().size(); term++) {
                error += Math.abs(row.coefficient(term));
            }
            Polynomial bare = Polynomial.of(head, Arrays.copyOf(row.coefficients(), head.size()), 0, row.range());
            errors[slot] = program.node(slot).op() == Node.Op.AFFINE
                            || error <= ROUNDING * row.range().magnitude()
                    ? 0
                    : error;
            values.set(slot, bare.range().isEmpty() ? row : bare);
        }

        void charge() {
            for (int i = slots.length - 1; i >= 0 && slots[i] >= program.inputs(); i--) {
                int slot = slots[i];
                Node node = program.node(slot);
                if (weights[slot] > 0 && errors[slot] > 0) {
                    costs.merge(name(node), weights[slot] * errors[slot], Double::sum);
                }
                double[] slopes = weights[slot] > 0 ? slopes(node, rows.get(slot)) : new double[0];
                for (int j = 0; j < slopes.length; j++) {
                    weights[node.operand(j)] += Double.isFinite(slopes[j]) ? weights[slot] * Math.abs(slopes[j]) : 0;
                }
            }
        }

        /** Returns about how much the result moves with each operand. */
        private double[] slopes(Node node, Polynomial result) {
            return switch (node.op()) {
                case VARIABLE -> new double[0];
                case AFFINE ->
                    node.weights().stream()
                            .mapToDouble(weight -> weight.enclosure().magnitude())
                            .toArray();
                case MULTIPLY ->
                    new double[] {range(node, 1).magnitude(), range(node, 0).magnitude()};
                case DIVIDE ->
                    new double[] {
                        1 / range(node, 1).magnitude(),
                        result.range().magnitude() / range(node, 1).magnitude()
                    };
                case POWER, REAL_POWER, APPLY, ABS ->
                    new double[] {result.range().width() / range(node, 0).width()};
                case MIN, MAX -> {
                    Interval first = range(node, 0);
                    Interval second = range(node, 1);
                    boolean least = node.op() == Node.Op.MIN;
                    boolean below = first.upper() < second.lower();
                    boolean above = first.lower() > second.upper();
                    yield new double[] {(least ? above : below) ? 0 : 1, (least ? below : above) ? 0 : 1};
                }
                case IF -> {
                    Test.Truth truth = StepRows.truth(node.test(), rows);
                    yield new double[] {truth == Test.Truth.FALSE ? 0 : 1, truth == Test.Truth.TRUE ? 0 : 1};
                }
                case CALL -> {
                    double[] middle = new double[node.arity()];
                    Arrays.setAll(middle, i -> range(node, i).midpoint());
                    double[] one = new double[node.operator().outputs()];
                    one[node.number()] = 1;
                    yield node.operator().gradient(middle, one);
                }
            };
        }

        /** An operand has no row if it was not needed. */
        private Interval range(Node node, int operand) {
            Polynomial row = rows.get(node.operand(operand));
            return row == null ? Interval.ENTIRE : row.range();
        }
    }
}
