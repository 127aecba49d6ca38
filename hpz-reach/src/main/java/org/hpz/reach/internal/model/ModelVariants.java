package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Models that differ from a given one in one respect. */
public final class ModelVariants {
    private ModelVariants() {}

    public static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    /** Returns the variables of a model with these names, the step included. */
    public static List<Expr> variables(List<String> states, List<String> parameters, List<String> inputs) {
        List<Expr> variables = new ArrayList<>();
        for (String name : joined(joined(states, parameters), joined(inputs, List.of("step")))) {
            variables.add(Expr.variable(variables.size(), name));
        }
        return variables;
    }

    /** Returns the variables of a model that has other states and parameters than the given one, those of its time included. */
    public static List<Expr> variables(ModelData like, List<String> states, List<String> parameters) {
        List<Expr> variables = variables(states, parameters, like.inputs());
        if (like.isContinuous()) {
            variables.add(Expr.variable(variables.size(), "t"));
            like.time().held().forEach(held -> variables.add(Expr.variable(variables.size(), held.name())));
        }
        return variables;
    }

    /** Puts an expression in place of each variable, in the modes and in the properties. */
    public static ModelData substituted(ModelData model, List<String> parameters, List<Expr> replacements) {
        VariableSubstitution substitution = new VariableSubstitution(replacements, List.of());
        List<Mode> modes = new ArrayList<>();
        for (Mode mode : model.modes()) {
            List<Expr> next = mode.next().stream().map(substitution::replace).toList();
            modes.add(new Mode(mode.name(), substitution.replace(mode.guard()), next, mode.line()));
        }
        List<Property> properties = model.properties().stream()
                .map(old -> old.map(substitution::replace))
                .toList();
        return rebuilt(
                        model,
                        parameters,
                        model.initial(),
                        model.inputSets(),
                        modes,
                        model.lowered().map(substitution::replace),
                        model.isContinuous()
                                ? model.time()
                                        .with(
                                                model.time().jumps().stream()
                                                        .map(jump -> jump.map(substitution))
                                                        .toList(),
                                                substitution)
                                : null)
                .with(model.steps(), properties);
    }

    public static ModelData withModes(ModelData model, UnaryOperator<Mode> change) {
        return rebuilt(
                model,
                model.parameters(),
                model.initial(),
                model.inputSets(),
                model.modes().stream().map(change).toList(),
                model.lowered(),
                model.timing());
    }

    /** Returns a model in discrete time with the expressions of its step changed, and nothing else. */
    static ModelData withStep(ModelData model, VariableSubstitution change) {
        return rebuilt(
                model,
                model.parameters(),
                model.initial(),
                model.inputSets(),
                model.modes().stream().map(mode -> mode.map(change)).toList(),
                model.lowered().map(change::replace),
                null);
    }

    public static ModelData withSets(ModelData model, Domain initial, List<Domain> inputSets) {
        return rebuilt(model, model.parameters(), initial, inputSets, model.modes(), model.lowered(), model.timing());
    }

    /** Returns a property whose window ends at another step. */
    public static Property endingAt(Property old, int last) {
        return new Property(
                old.name(),
                old.kind(),
                old.condition(),
                old.avoid(),
                old.from(),
                last,
                old.line(),
                old.during(),
                old.written());
    }

    private static ModelData rebuilt(
            ModelData model,
            List<String> parameters,
            Domain initial,
            List<Domain> inputSets,
            List<Mode> modes,
            Lowered lowered,
            @Nullable Timing timing) {
        return new ModelData(
                model.name(),
                model.source(),
                model.states(),
                parameters,
                model.inputs(),
                initial,
                inputSets,
                modes,
                model.steps(),
                model.properties(),
                model.notes(),
                model.additions(),
                lowered,
                timing,
                model.written());
    }
}
