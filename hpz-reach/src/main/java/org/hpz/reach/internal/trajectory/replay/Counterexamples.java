package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Confirmation.Status;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.region.Region;
import org.jspecify.annotations.Nullable;

/** Converts between traces and the text of counterexamples, and checks counterexamples from anywhere. */
public final class Counterexamples {
    static final int MAX_STEPS = 10_000_000;

    private Counterexamples() {}

    /** Returns a trace's first steps, one for each mode; null if a constant is too long to print. */
    public static @Nullable Counterexample write(ModelData model, Trace trace, List<Integer> modes) {
        List<String> start = texts(trace.start());
        if (start == null) {
            return null;
        }
        int states = model.states().size();
        Map<String, String> parameters = new LinkedHashMap<>();
        for (int i = states; i < start.size(); i++) {
            parameters.put(model.parameters().get(i - states), start.get(i));
        }
        List<List<String>> inputs = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int step = 0; step < modes.size(); step++) {
            List<String> texts = texts(trace.inputs().get(step));
            if (texts == null) {
                return null;
            }
            inputs.add(texts);
            names.add(model.modes().get(modes.get(step)).name());
        }
        return new Counterexample(modes.size(), start.subList(0, model.shown()), parameters, inputs, names);
    }

    static @Nullable List<String> texts(List<Expr> constants) {
        List<String> texts = new ArrayList<>();
        for (Expr constant : constants) {
            String text = ExactConstants.text(constant);
            if (text == null) {
                return null;
            }
            texts.add(text);
        }
        return texts;
    }

    /**
     * Replays a counterexample exactly as it is written.
     *
     * @param transition gives the model's step, and is asked within the time limit
     * @throws InputException if it does not fit the model, or meets an error of the model
     */
    public static Confirmation check(
            ModelData model,
            Supplier<Transition> transition,
            String name,
            Counterexample counterexample,
            Budget budget) {
        Property property = property(model, name);
        Trace trace = read(model, counterexample);
        return Overtime.attempt(
                budget,
                () -> {
                    Confirmation outside = refuteMembership(model, trace);
                    return outside != null ? outside : judge(transition.get(), property, trace, budget);
                },
                new Confirmation(Status.UNDECIDED, "time ran out", new RecordedTrajectory(model)));
    }

    public static Property property(ModelData model, String name) {
        List<String> names = model.properties().stream().map(Property::name).toList();
        if (!names.contains(name)) {
            throw new InputException(Suggestions.unknown("property", name, names));
        }
        return model.properties().get(names.indexOf(name));
    }

    static String startingSet(ModelData model) {
        return model.parameters().isEmpty() ? "the initial set" : "the initial set and the parameters' ranges";
    }

    /** Returns null if the start and all inputs are proved to lie in their sets. */
    private static @Nullable Confirmation refuteMembership(ModelData model, Trace trace) {
        String doubt = null;
        List<Region> regions = Region.allOf(model, trace.steps());
        for (int block = 0;
                block <= trace.steps() && (block == 0 || !model.inputs().isEmpty());
                block++) {
            Overtime.check();
            Region region = regions.get(Math.min(block, regions.size() - 1));
            Test.Truth inside =
                    region.contains(block == 0 ? trace.start() : trace.inputs().get(block - 1));
            String what = block == 0 ? "the start" : "the input of step " + (block - 1);
            String set = block > 0 ? "its set" : startingSet(model);
            if (inside == Test.Truth.FALSE) {
                return new Confirmation(
                        Status.REJECTED, what + " does not lie in " + set, new RecordedTrajectory(model));
            }
            doubt = doubt == null && inside == Test.Truth.UNKNOWN
                    ? what + " could not be shown to lie in " + set
                    : doubt;
        }
        return doubt == null ? null : new Confirmation(Status.UNDECIDED, doubt, new RecordedTrajectory(model));
    }

    private static Confirmation judge(Transition transition, Property property, Trace trace, Budget budget) {
        ReplayVerdict verdict = ReplayVerdict.of(transition, property, trace, budget);
        int step = verdict.step();
        ReplayVerdict.Kind kind = verdict.kind();
        String reason = switch (kind) {
            case BROKEN -> "it breaks the property " + (property.formula() == null ? "at" : "by") + " step " + step;
            case NOT_BROKEN -> "it does not break the property at step " + trace.steps();
            case ARRIVED -> "it meets the target at step " + step;
            case REFUSED ->
                "the guard of mode '" + transition.mode(trace.modes().get(step)).name() + "' fails at step " + step;
            case DROPPED -> "it breaks the assumption by step " + (step + 1);
            case OVERFLOW -> "step " + (step + 1) + " overflows";
            case UNDECIDED -> budget.isExpired() ? "time ran out" : "rounding leaves a comparison open by step " + step;
        };
        boolean open = kind == ReplayVerdict.Kind.UNDECIDED || kind == ReplayVerdict.Kind.OVERFLOW;
        Trace followed = new Trace(trace.start(), trace.inputs().subList(0, step), verdict.modes(), true);
        return new Confirmation(
                kind == ReplayVerdict.Kind.BROKEN ? Status.CONFIRMED : open ? Status.UNDECIDED : Status.REJECTED,
                reason,
                RecordedTrajectory.whole(transition, followed, budget));
    }

    /** Returns the choices of a counterexample, or throws an {@link InputException} if they do not fit the model. */
    public static Trace read(ModelData model, Counterexample given) {
        if (given.time() != null) {
            throw new InputException(
                    "the model is in discrete time, so the counterexample needs a step in place of a time");
        }
        int steps = given.step();
        if (steps < 0 || steps > MAX_STEPS) {
            throw new InputException("the step must be from 0 to " + MAX_STEPS + ", not " + steps);
        }
        List<Expr> start = start(model, given);
        boolean withInputs =
                !model.inputs().isEmpty() || given.inputs().stream().anyMatch(row -> !row.isEmpty());
        requireCount(withInputs ? given.inputs().size() : steps, steps, "rows of inputs");
        requireCount(given.modes().isEmpty() ? steps : given.modes().size(), steps, "modes");
        List<String> names = model.modes().stream().map(Mode::name).toList();
        List<List<Expr>> inputs = new ArrayList<>();
        List<Integer> modes = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            inputs.add(
                    withInputs
                            ? constants(given.inputs().get(step), model.inputs().size(), "inputs at step " + step)
                            : List.of());
            String mode = given.modes().isEmpty() ? null : given.modes().get(step);
            if (mode != null && !names.contains(mode)) {
                throw new InputException(Suggestions.unknown("mode", mode, names));
            }
            modes.add(mode == null ? -1 : names.indexOf(mode));
        }
        return new Trace(start, inputs, modes, true);
    }

    /** Returns the initial states and the parameters. */
    static List<Expr> start(ModelData model, Counterexample given) {
        List<Expr> start = constants(given.initial(), model.shown(), "initial states");
        start.addAll(Collections.nCopies(model.lowered().added(), Expr.number(0)));
        if (!given.parameters().keySet().equals(Set.copyOf(model.parameters()))) {
            throw new InputException("the counterexample sets the parameters "
                    + given.parameters().keySet() + ", but the model's unknown parameters are " + model.parameters());
        }
        start.addAll(constants(
                model.parameters().stream().map(given.parameters()::get).toList(),
                model.parameters().size(),
                "parameters"));
        return start;
    }

    static List<Expr> constants(List<String> texts, int count, String what) {
        requireCount(texts.size(), count, what);
        List<Expr> constants = new ArrayList<>();
        for (String text : texts) {
            Expr constant = Expressions.parse(text, List.of());
            if (!new ExactEvaluator(ExactEvaluator.USUAL_PRECISION)
                    .value(constant)
                    .isDefined()) {
                throw new InputException("'" + text + "' among the " + what + " is not a number");
            }
            constants.add(constant);
        }
        return constants;
    }

    static void requireCount(int found, int needed, String what) {
        if (found != needed) {
            throw new InputException("the number of " + what + " is " + found + ", but must be " + needed);
        }
    }
}
