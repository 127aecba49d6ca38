package org.hpz.reach.tooling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Model;
import org.hpz.reach.Subject;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.Dependence;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.monitor.Monitor;

/**
 * What a summary or a picture shows of a model beyond its names. Conditions number their variables so: the states, the
 * unknown parameters, the inputs, the step, the delays or the time and the held definitions, and last the outputs and the definitions.
 */
public final class ModelDetails {
    /** The most steps that a model may have. */
    public static final int MOST_STEPS = Limits.STEPS;

    /** Where a mode is taken. */
    public record ModeGuard(String mode, Condition condition) {}

    /**
     * A region that a property or the assumption speaks of.
     *
     * @param from the first step, or in continuous time about the first time, at which it counts
     * @param to the last one, or {@link Integer#MAX_VALUE} if there is none
     */
    public record Zone(String property, Purpose purpose, Condition condition, double from, double to) {}

    /** What a property says of a zone. */
    public enum Purpose {
        /** It must not be entered. */
        UNSAFE,
        /** It must be entered. */
        TARGET,
        /** It must not be entered before the target is. */
        AVOID,
        /** Trajectories end before they enter it, since it breaks the assumption. */
        DROPPED
    }

    private final ModelData model;

    private ModelDetails(ModelData model) {
        this.model = model;
    }

    public static ModelDetails of(Model model) {
        return new ModelDetails(ModelData.ofAny(model));
    }

    /** Returns what every summary must say, such as that the result is about a sampled map. */
    public List<String> notes() {
        return model.notes();
    }

    public boolean hasProperties() {
        return !model.properties().isEmpty();
    }

    /** Returns the verdict that the model expects of a property, if it states one. */
    public Optional<Verdict> expected(String property) {
        return model.properties().stream()
                .filter(one -> one.name().equals(property))
                .findFirst()
                .map(one -> one.written().expected());
    }

    /** Returns the time of one step if the model samples a flow, and otherwise 0. */
    public double period() {
        Expr period = model.written().period();
        return period == null ? 0 : Timing.nearest(period);
    }

    /** Says which files and properties are not those that a result was about. A file may have moved. */
    public List<String> changesSince(Subject subject) {
        List<String> hashes =
                model.written().files().stream().map(Subject.Source::sha256).toList();
        List<String> changes = new ArrayList<>();
        for (Subject.Source file : subject.files()) {
            if (!hashes.contains(file.sha256())) {
                changes.add("the result was made with another " + file.name()
                        + " than is read now, so its verdicts may no longer hold");
            }
        }
        for (Property property : model.properties()) {
            subject.property(property.name())
                    .filter(claim -> !claim.text().equals(property.written().text()))
                    .ifPresent(claim ->
                            changes.add("in the result, the property '" + claim.name() + "' is " + claim.text()));
        }
        return changes;
    }

    public List<String> propertyNames() {
        return model.properties().stream().map(Property::name).toList();
    }

    /** Returns the model with only these of its properties. */
    public Model keeping(Collection<String> properties) {
        return model.with(
                model.steps(),
                model.properties().stream()
                        .filter(one -> properties.contains(one.name()))
                        .toList());
    }

    /** Returns the number of the variable that tells the time, which in discrete time is {@code step}. */
    public int clockVariable() {
        return model.isContinuous() ? model.timeVariable() : model.stepVariable();
    }

    /** Returns about the value of that variable at a step. */
    public double clockAt(int step) {
        return model.isContinuous() ? model.time().nearestInstant(step) : step;
    }

    /** Returns the number of all variables. */
    public int variables() {
        return model.variables() + named().size();
    }

    private List<Additions.Output> named() {
        return ModelVariants.joined(model.additions().outputs(), model.written().definitions());
    }

    /** Returns the {@link Columns} that a comparison reads, with an output in place of its parts, and -1 for anything else but the time. */
    public List<Integer> columnsOf(Condition comparison) {
        int[] outputs = IntStream.range(0, model.outputs().size())
                .map(i -> model.variables() + i)
                .toArray();
        int states = model.states().size();
        return Dependence.variablesOf(reading(comparison, outputs), variables()).stream()
                .filter(variable -> variable != clockVariable())
                .map(variable -> variable < states
                        ? variable
                        : variable < model.variables() ? -1 : states + variable - model.variables())
                .distinct()
                .boxed()
                .toList();
    }

    /** Returns the variable of one of the {@link Columns}, or of a definition after them. */
    public int variableOf(int column) {
        int output = column - model.states().size();
        return output < 0 ? column : model.variables() + output;
    }

    /** Returns a condition that reads those of these variables which are outputs or definitions, wherever it names them. */
    public Condition reading(Condition condition, int... variables) {
        VariableSubstitution named = new VariableSubstitution(List.of(), List.of());
        for (int variable : variables) {
            if (variable >= model.variables()) {
                Additions.Output output = named().get(variable - model.variables());
                named.swapping(output.value(), Expr.variable(variable, output.name()));
            }
        }
        return named.replace(condition);
    }

    public List<ModeGuard> guards() {
        return Stream.concat(
                        model.modes().stream(), model.isContinuous() ? model.time().jumps().stream() : Stream.empty())
                .map(mode -> new ModeGuard(mode.name(), mode.guard()))
                .toList();
    }

    public List<Zone> zones() {
        List<Zone> zones = new ArrayList<>();
        for (Property property : model.properties()) {
            if (property.formula() != null) {
                // No region of one step tells whether a formula holds.
                continue;
            }
            Monitor monitor = Monitor.of(property);
            int first = zones.size();
            for (Monitor.Edge edge : monitor.edges()) {
                if (edge.outcome() == Monitor.Outcome.SATISFIED) {
                    zones.add(first, zone(property, Purpose.TARGET, edge));
                } else if (monitor.isMemoryless() || !edge.when().equals(Condition.TRUE)) {
                    Purpose purpose = monitor.isMemoryless() ? Purpose.UNSAFE : Purpose.AVOID;
                    zones.add(zone(property, purpose, edge));
                }
            }
        }
        Condition assumption = model.additions().assumption();
        if (assumption != null) {
            zones.add(new Zone("assumption", Purpose.DROPPED, assumption.negate(), 0, Integer.MAX_VALUE));
        }
        return zones;
    }

    private static Zone zone(Property property, Purpose purpose, Monitor.Edge edge) {
        Property.During during = property.during();
        return during == null
                ? new Zone(property.name(), purpose, edge.when(), edge.from(), edge.to())
                : new Zone(
                        property.name(),
                        purpose,
                        edge.when(),
                        purpose == Purpose.AVOID ? 0 : Timing.nearest(during.from()),
                        Timing.nearest(during.to()));
    }

    /** Returns the model with another last step, and without its properties. */
    public Model until(int lastStep) {
        return model.with(lastStep, List.of());
    }

    /** Returns the same model, with its initial set as a union of about so many parts. */
    public Model divided(int pieces) {
        return InitialSetSplit.of(model, pieces);
    }
}
