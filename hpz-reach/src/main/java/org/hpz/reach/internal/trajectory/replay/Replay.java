package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.model.Lowered;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.jspecify.annotations.Nullable;

/**
 * Follows a trace step by step in rigorous arithmetic of one precision.
 *
 * <p>It takes its modes from the {@link Transition}, but reads their expressions as they were written. So no fault in the
 * compiled program, which the searches and the engines share, can carry over: that is why it can confirm what they find.
 */
public final class Replay {
    private static final int MAX_PRECISION = 1 << 15;
    private static final int MAX_NAMED_VALUES = 12;

    /** How an attempt to take a step ended. */
    public enum Move {
        TAKEN,
        /** The trace binds the step to a mode whose guard fails. */
        REFUSED,
        /** The present state or the next one breaks the assumption. */
        DROPPED,
        /** The precision does not suffice. */
        UNDECIDED,
        OVERFLOW
    }

    private final Transition transition;
    private final ModelData model;
    private final Trace trace;
    private final int precision;
    private final ExactEvaluator evaluator;
    private final List<Integer> modes = new ArrayList<>();
    private final List<Real> variables;

    /** The step at which the replay before this one, at a lower precision, gave up. */
    private final int stuckBefore;

    public Replay(Transition transition, Trace trace) {
        this(transition, trace, ExactEvaluator.USUAL_PRECISION, -1);
    }

    private Replay(Transition transition, Trace trace, int precision, int stuckBefore) {
        this.transition = transition;
        this.model = transition.model();
        this.trace = trace;
        this.precision = precision;
        this.stuckBefore = stuckBefore;
        evaluator = new ExactEvaluator(precision);
        variables = evaluator.values(trace.start());
        variables.addAll(Collections.nCopies(model.inputs().size(), Real.Unknown.VALUE));
        variables.add(Real.of(Rational.ZERO));
        evaluator.at(variables);
    }

    /** Returns a new replay with more bits, or null if the last increase did not get any further or time is up. */
    public @Nullable Replay sharper(Budget budget) {
        boolean helps = step() > stuckBefore || precision < ExactConstants.PRECISION / 2;
        return helps && precision < MAX_PRECISION && !budget.isExpired()
                ? new Replay(transition, trace, 4 * precision, step())
                : null;
    }

    public int step() {
        return modes.size();
    }

    /** Returns the modes taken so far. */
    public List<Integer> modes() {
        return modes;
    }

    /** Encloses a state of the current step. */
    public Interval state(int index) {
        return variables.get(index).enclosure();
    }

    /** Returns the double that best stands for a state of the current step. */
    public double nearest(int index) {
        return variables.get(index).nearest();
    }

    /** Returns the inputs of a step as doubles. */
    public double[] inputs(int step) {
        return evaluator.values(trace.inputs().get(step)).stream()
                .mapToDouble(Real::nearest)
                .toArray();
    }

    /** Returns the work so far, in operations at the usual precision. */
    public long work() {
        return evaluator.work() * (precision / ExactEvaluator.USUAL_PRECISION);
    }

    /**
     * Decides a condition on the current states.
     *
     * @throws InputException if it is surely undefined there; the message names {@code place} and {@code line}
     */
    public Test.Truth decide(Condition condition, String place, int line) {
        Test.Truth truth = evaluator.decide(condition);
        Real.Undefined undefined = truth == Test.Truth.UNKNOWN ? evaluator.undefined(condition) : null;
        if (undefined != null) {
            throw error(undefined, place, line);
        }
        return truth;
    }

    /**
     * Takes the next step. It is undecided if the thread's time runs out on the way.
     *
     * @throws InputException if there is surely no mode, or an expression is surely undefined
     */
    public Move advance() {
        try {
            return chooseAndTake();
        } catch (Overtime.Expired late) {
            return Move.UNDECIDED;
        }
    }

    private Move chooseAndTake() {
        List<Real> inputs = evaluator.values(trace.inputs().get(step()));
        for (int i = 0; i < inputs.size(); i++) {
            variables.set(model.carried() + i, inputs.get(i));
        }
        evaluator.at(variables);

        int wanted = trace.modes().get(step());
        int chosen = -1;
        boolean undecided = false;
        for (int i = 0; i < transition.modeCount(); i++) {
            int index = transition.modeInTurn(wanted, i);
            Mode mode = transition.mode(index);
            Test.Truth truth = decide(mode.guard(), place(mode), mode.line());
            if (i == 0 && wanted >= 0 && trace.binding() && truth != Test.Truth.TRUE) {
                return truth == Test.Truth.FALSE ? whyClosed(List.of(index)) : Move.UNDECIDED;
            }
            chosen = chosen < 0 && truth == Test.Truth.TRUE ? index : chosen;
            undecided |= truth == Test.Truth.UNKNOWN;
        }
        if (chosen >= 0 || undecided) {
            return chosen < 0 ? Move.UNDECIDED : take(chosen);
        }
        Move move = whyClosed(
                IntStream.range(0, model.lowered().guards().size()).boxed().toList());
        if (move == Move.REFUSED) {
            throw noMode(model, whereabouts());
        }
        return move;
    }

    /** A guard that includes the assumption also reads the next states. */
    private String place(Mode mode) {
        if (mode.name().equals(Lowering.START)) {
            return "the assumption";
        }
        if (Lowered.isAdded(mode.name())) {
            return "the property";
        }
        return (model.lowered().drops() ? "the assumption or in mode '" : "the guard of mode '") + mode.name() + "'";
    }

    /** Tells whether some modes are all closed by their guards as these were written, or by the assumption. */
    private Move whyClosed(List<Integer> closed) {
        Condition assumption = model.lowered().assumption();
        if (assumption == null) {
            return Move.REFUSED;
        }
        List<Condition> excuses = new ArrayList<>(List.of(assumption.negate()));
        closed.stream()
                .filter(mode -> mode < model.lowered().guards().size())
                .forEach(mode -> excuses.add(model.lowered().guards().get(mode)));
        return switch (evaluator.decide(Condition.any(excuses))) {
            case TRUE -> Move.DROPPED;
            case FALSE -> Move.REFUSED;
            case UNKNOWN -> Move.UNDECIDED;
        };
    }

    private Move take(int index) {
        Mode mode = transition.mode(index);
        List<Real> next = evaluator.values(mode.next());
        Move move = Move.TAKEN;
        for (int i = 0; i < next.size(); i++) {
            if (next.get(i) instanceof Real.Undefined undefined) {
                String owner = transition.modeCount() > 1 ? " in mode '" + mode.name() + "'" : "";
                String what = mode.name().equals(Lowering.START) ? "the output " : "the next value of ";
                throw error(undefined, what + model.states().get(i) + owner, mode.line());
            }
            if (!next.get(i).isDefined()) {
                move = Move.UNDECIDED;
            } else if (next.get(i) instanceof Real.Enclosed value && value.mayOverflow()) {
                move = value.excludesZero() ? Move.OVERFLOW : Move.UNDECIDED;
            }
        }
        if (move == Move.TAKEN) {
            for (int i = 0; i < next.size(); i++) {
                variables.set(i, next.get(i));
            }
            Collections.fill(variables.subList(model.carried(), model.stepVariable()), Real.Unknown.VALUE);
            modes.add(index);
            variables.set(model.stepVariable(), Real.of(Rational.of(step())));
            evaluator.at(variables);
        }
        return move;
    }

    static InputException noMode(ModelData model, String whereabouts) {
        return new InputException(
                model.source(),
                model.modes().get(0).line(),
                "no mode applies " + whereabouts + "; add a mode with 'when: otherwise'");
    }

    private InputException error(Real.Undefined undefined, String place, int line) {
        return error(model, undefined, place, line, whereabouts());
    }

    static InputException error(ModelData model, Real.Undefined undefined, String place, int line, String whereabouts) {
        return new InputException(
                model.source(),
                line,
                undefined.where() + " in " + place + " is undefined " + whereabouts + ": " + undefined.reason());
    }

    private String whereabouts() {
        String text = "at step " + step() + ", where " + describe(model, variables);
        return step() == 0 ? text : text + " (reached from " + describe(model, evaluator.values(trace.start())) + ")";
    }

    static String describe(ModelData model, List<Real> values) {
        List<String> names = new ArrayList<>(model.states());
        names.addAll(model.parameters());
        names.addAll(model.inputs());
        List<String> parts = new ArrayList<>();
        for (int i = 0;
                i < Math.min(names.size(), values.size()) && values.get(i).isDefined();
                i++) {
            if ((i < model.shown() || i >= model.states().size()) && !Lowered.isAdded(names.get(i))) {
                parts.add(names.get(i) + " = "
                        + Decimals.nearest(values.get(i).enclosure().midpoint(), 10));
            }
        }
        return parts.size() <= MAX_NAMED_VALUES
                ? String.join(", ", parts)
                : String.join(", ", parts.subList(0, MAX_NAMED_VALUES)) + ", ...";
    }
}
