package org.hpz.reach.tooling;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.format.model.InputTable;
import org.hpz.reach.internal.format.model.NamedValues;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.trajectory.simulate.FixedChoices;
import org.hpz.reach.internal.trajectory.simulate.Simulator;
import org.jspecify.annotations.Nullable;

/** Runs of a model in which the user has fixed some of the start and of the inputs. A decimal means that real number. */
public final class ChosenRuns {
    private final ModelData model;
    private final Map<Integer, Expr> start = new HashMap<>();
    private final Map<Integer, IntFunction<Expr>> inputs = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private int steps;
    private @Nullable Simulator simulator;

    public ChosenRuns(Model model) {
        this.model = ModelData.of(model);
        this.steps = model.steps();
    }

    /** Fixes states and unknown parameters, from a text such as {@code x=1,v=pi/4}, or from one value for each state. */
    public void start(String text) {
        List<String> names = ModelVariants.joined(model.states(), model.parameters());
        NamedValues.read("--start", text, names, model.states().size(), "state or unknown parameter")
                .forEach((place, value) -> {
                    Expr constant = parsed("--start", value, List.of());
                    put(start, place, defined(constant, "--start", names.get(place)), "--start", names);
                });
    }

    /** Fixes inputs, from a text such as {@code u=0.5,w=sin(t)}. Each is computed at each step, and kept until the next. */
    public void inputs(String text) {
        requireInputs("--input");
        Expr period =
                model.isContinuous() ? model.time().step() : model.written().period();
        List<String> clocks = period == null ? List.of("step") : List.of("step", "t");
        NamedValues.read("--input", text, model.inputs(), model.inputs().size(), "input")
                .forEach((place, value) -> {
                    Expr formula = parsed("--input", value, clocks);
                    put(
                            inputs,
                            place,
                            k -> {
                                Expr step = Expr.number(k);
                                Expr now = new VariableSubstitution(
                                                List.of(step, period == null ? step : period.times(step)), List.of())
                                        .replace(formula);
                                return defined(now, "--input", model.inputs().get(place) + " at step " + k);
                            },
                            "--input",
                            model.inputs());
                });
    }

    /** Fixes inputs from a table whose header names them. Its rows are the steps, unless their number is asked for. */
    public void inputs(Path file, OptionalInt asked) {
        requireInputs("--inputs");
        InputTable table = InputTable.read(file, model.inputs());
        steps = asked.orElse(table.rows());
        if (steps > table.rows()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "it has " + Wording.count(table.rows(), "row", "rows") + " of inputs, but --steps asks for "
                            + steps);
        }
        table.columns().forEach((place, values) -> put(inputs, place, values::get, "--inputs", model.inputs()));
        List<String> missing = new ArrayList<>(model.inputs());
        table.columns().keySet().forEach(place -> missing.remove(model.inputs().get(place)));
        if (!missing.isEmpty() && !table.ignored().isEmpty()) {
            warnings.add(file + " has no column for " + Suggestions.list(missing) + ", and its columns "
                    + Suggestions.list(table.ignored()) + " are no inputs");
        }
    }

    private void requireInputs(String option) {
        if (model.inputs().isEmpty()) {
            throw new InputException(option + ": the model has no inputs; --start and --set fix its other values");
        }
    }

    private static <T> void put(Map<Integer, T> chosen, int place, T value, String option, List<String> names) {
        if (chosen.put(place, value) != null) {
            throw new InputException(option + ": " + Suggestions.quote(names.get(place)) + " is given twice");
        }
    }

    private static Expr parsed(String option, String text, List<String> variables) {
        try {
            return Expressions.parse(text, variables);
        } catch (InputException fault) {
            throw new InputException(option + " " + Suggestions.quote(text) + ": " + fault.reason());
        }
    }

    private static Expr defined(Expr constant, String option, String what) {
        Scalar value = ProgramBuilder.constant(constant);
        if (value == null || !value.enclosure().isBounded()) {
            throw new InputException(option + ": the value of " + what + " is no finite number: " + constant);
        }
        return constant;
    }

    /** Returns the last step of the runs. */
    public int steps() {
        return steps;
    }

    /** Returns one run, whose other choices are those of the sampled run of this seed and index. */
    public Trajectory run(long seed, int index, Budget budget) {
        if (simulator == null) {
            simulator = new Simulator(model.with(steps, List.of()));
        }
        return simulator.sample(
                seed,
                index,
                new FixedChoices(start, inputs),
                text -> warnings.add("run " + index + ": " + text),
                budget);
    }

    /** Returns what was odd about the choices of the runs so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
