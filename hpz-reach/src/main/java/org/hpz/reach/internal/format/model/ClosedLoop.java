package org.hpz.reach.internal.format.model;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.AsWritten;
import org.hpz.reach.internal.model.ControlLaw;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Players;
import org.hpz.reach.internal.model.Sensor;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.model.WrittenBoxes;

/** Puts a controller's decisions in place of a model's controls, as nested {@code if}s of the state at the start of a step. */
final class ClosedLoop {
    private ClosedLoop() {}

    static ModelData of(ModelData open, DocNode name, Path folder) {
        Players players = open.written().players();
        int count = players.controls().dimension();
        if (count == 0) {
            throw name.error("a controller needs 'controls' to set, and the model has none");
        }
        if (open.isContinuous()) {
            throw name.error("a controller acts in discrete time; give the flow an 'integrator' in place of 'time'");
        }
        List<String> inputs = open.inputs().subList(0, open.inputs().size() - count);
        List<String> controls =
                open.inputs().subList(inputs.size(), open.inputs().size());
        ControlLaw law = ControllerFile.read(Documents.resolve(folder, name));
        if (!law.states().equals(open.states()) || !law.controls().equals(controls)) {
            throw name.error("the controller is for the states " + law.states() + " and the controls " + law.controls()
                    + ", but the model has " + open.states() + " and " + controls);
        }
        List<String> names = ModelVariants.joined(ModelVariants.joined(open.states(), open.parameters()), inputs);
        List<Expr> replacements = new ArrayList<>();
        names.forEach(variable -> replacements.add(Expr.variable(replacements.size(), variable)));
        Expr step = Expr.variable(names.size(), "step");
        List<Expr> axes =
                ModelVariants.joined(replacements.subList(0, open.states().size()), List.of(step));
        List<Expr> decisions = decisions(law, axes, players.controls(), name);
        for (int i = 0; i < count; i++) {
            replacements.add(decisions.get(i).named(controls.get(i)));
        }
        replacements.add(step);
        int next = step.index() + 1;
        for (Additions.Delay delay : open.additions().delays()) {
            replacements.add(Expr.variable(next++, delay.spelling(open.states())));
        }
        return substituted(open, inputs, new VariableSubstitution(replacements, List.of()));
    }

    private static List<Expr> decisions(ControlLaw law, List<Expr> axes, SetForm controls, DocNode place) {
        List<SetForm.Box> boxes = WrittenBoxes.of(controls);
        if (boxes == null) {
            throw place.error("the controls have too many combinations of values for a controller");
        }
        List<List<Expr>> built = new ArrayList<>();
        for (ControlLaw.Rule rule : law.rules()) {
            if (rule instanceof ControlLaw.Fork fork) {
                Condition.Kind relation = fork.inclusive() ? Condition.Kind.LESS_OR_EQUAL : Condition.Kind.LESS;
                Condition test =
                        Condition.compare(axes.get(fork.axis()), relation, Expr.number(new BigDecimal(fork.at())));
                List<Expr> below = built.get(fork.below());
                List<Expr> above = built.get(fork.above());
                built.add(IntStream.range(0, below.size())
                        .mapToObj(i -> Expr.choose(test, below.get(i), above.get(i)))
                        .toList());
            } else {
                built.add(admitted(((ControlLaw.Setting) rule).values(), boxes, place));
            }
        }
        return built.get(built.size() - 1);
    }

    private static List<Expr> admitted(List<Double> values, List<SetForm.Box> boxes, DocNode place) {
        for (SetForm.Box box : boxes) {
            List<Expr> exact = new ArrayList<>();
            for (int i = 0; i < values.size(); i++) {
                double value = values.get(i);
                double low = Timing.nearest(box.lower().get(i));
                double high = Timing.nearest(box.upper().get(i));
                if (value == low || value == high) {
                    exact.add((value == low ? box.lower() : box.upper()).get(i));
                } else if (low < value && value < high) {
                    exact.add(Expr.number(new BigDecimal(value)));
                }
            }
            if (exact.size() == values.size()) {
                return exact;
            }
        }
        throw place.error("the controller chooses " + values + ", which 'controls' does not allow");
    }

    private static ModelData substituted(ModelData open, List<String> inputs, VariableSubstitution change) {
        Additions additions = open.additions();
        Condition assumption = additions.assumption();
        AsWritten written = open.written();
        return new ModelData(
                open.name(),
                open.source(),
                open.states(),
                open.parameters(),
                inputs,
                open.initial(),
                written.players().disturbances(),
                open.modes().stream().map(mode -> mode.map(change)).toList(),
                open.steps(),
                open.properties().stream()
                        .map(property -> property.map(change::replace))
                        .toList(),
                open.notes(),
                new Additions(
                        additions.delays(),
                        substituted(additions.outputs(), change),
                        assumption == null ? null : change.replace(assumption),
                        additions.line()),
                open.lowered(),
                null,
                new AsWritten(
                        written.period(),
                        substituted(written.definitions(), change),
                        written.files(),
                        written.overrides(),
                        written.sensors().stream()
                                .map(sensor ->
                                        new Sensor(sensor.name(), change.replace(sensor.value()), sensor.noise()))
                                .toList(),
                        Players.NONE,
                        written.laws(),
                        written.destination()));
    }

    private static List<Additions.Output> substituted(List<Additions.Output> outputs, VariableSubstitution change) {
        return outputs.stream()
                .map(output -> new Additions.Output(output.name(), change.replace(output.value())))
                .toList();
    }
}
