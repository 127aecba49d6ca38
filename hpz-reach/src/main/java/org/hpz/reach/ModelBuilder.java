package org.hpz.reach;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.DocDraft;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.model.ModelReader;
import org.hpz.reach.internal.model.Property;
import org.jspecify.annotations.Nullable;

/**
 * Puts a {@link Model} together from the same parts as a model file has, with the same meaning.
 *
 * <pre>{@code
 * Model model = Models.builder()
 *         .states("x", "v")
 *         .initial("x", "0.9", "1.1").initial("v", 0, 0)
 *         .next("x", "x + 0.1*v").next("v", "v - 0.1*sin(x)")
 *         .steps(20)
 *         .always("slow", "abs(v) <= 2")
 *         .build();
 * }</pre>
 *
 * <p>Expressions and conditions are strings in the language of model files. A number may be a string too, such as {@code
 * "0.1"}, {@code "pi/4"} or one that names a known parameter, and then means that real number. A double means exactly that
 * double, as everywhere in this library, so {@code 0.1} is slightly more than one tenth.
 *
 * <p>The order of the calls matters only among parts of one kind. A fault is an {@link InputException} whose source names
 * the part; most are found by {@link #build}. A builder is for one thread, and can be added to and built again.
 */
public final class ModelBuilder {
    /** The last step of a window without an end. */
    public static final int FOREVER = Property.FOREVER;

    private final DocDraft model = new DocDraft("model");
    private final Mode dynamics = new Mode(model, "");
    private final Map<DocNode, Hpz> sets = new HashMap<>();
    private String modelName = "model";
    private @Nullable Integer lastStep;
    private @Nullable DocDraft initialBox;
    private @Nullable DocNode initialSet;

    ModelBuilder() {}

    /** Sets the name, which is {@code model} by default. */
    public ModelBuilder name(String name) {
        modelName = Objects.requireNonNull(name);
        return this;
    }

    /** Sets the last step. */
    public ModelBuilder steps(int last) {
        lastStep = last;
        return this;
    }

    /**
     * Makes it a model in continuous time, in place of {@link #steps} and an integrator. Its flows are then differential equations.
     *
     * @param step the time between the reported instants, of which the horizon is a multiple
     * @param held the inputs and definitions that are set at each instant and then kept
     */
    public ModelBuilder time(String horizon, String step, String... held) {
        DocDraft time = new DocDraft("time").put("horizon", horizon).put("step", step);
        model.put(
                "time",
                time.put("hold", DocDraft.list(time.part(), List.of(held))).toNode());
        return this;
    }

    /** Adds a jump to a model in continuous time. The last argument gives its {@link Mode#next} values at once. */
    public ModelBuilder jump(String name, String condition, Consumer<Mode> reset) {
        return branch("jump", name, condition, reset);
    }

    /** Adds states. */
    public ModelBuilder states(String... names) {
        for (String name : names) {
            model.append("states", DocDraft.text("state " + name, name));
        }
        return this;
    }

    /** Makes a state, an input or a parameter a vector. Its entries are {@code name[0]}, {@code name[1]} and so on. */
    public ModelBuilder size(String name, int size) {
        return declare("sizes", name, DocDraft.text("size of " + name, String.valueOf(size)));
    }

    /** Gives one state, or each entry of a vector, its side of a box of initial states. */
    public ModelBuilder initial(String state, double low, double high) {
        return initial(state, exact("initial " + state, low), exact("initial " + state, high));
    }

    /** Gives one state, or each entry of a vector, its side of a box of initial states. */
    public ModelBuilder initial(String state, String low, String high) {
        return side(state, DocDraft.list("initial " + state, List.of(low, high)));
    }

    /** Lets one state start at any of these values, as its side of a box of initial states. */
    public ModelBuilder initialOneOf(String state, double... values) {
        return initialOneOf(state, exact("initial " + state, values));
    }

    /** Lets one state start at any of these values, as its side of a box of initial states. */
    public ModelBuilder initialOneOf(String state, String... values) {
        return side(state, oneOf("initial " + state, values));
    }

    private ModelBuilder side(String state, DocNode side) {
        initialBox = initialBox == null ? new DocDraft("initial") : initialBox;
        initialBox.put(state, side);
        return this;
    }

    /** Sets the initial states, in place of a box. The coordinates are the states in their order. */
    public ModelBuilder initial(Hpz set) {
        initialSet = standIn("initial", set);
        return this;
    }

    /** Gives one state its side of the box that a {@linkplain Analysis#backward backward run} starts from. */
    public ModelBuilder target(String state, double low, double high) {
        return target(state, exact("target " + state, low), exact("target " + state, high));
    }

    /** Gives one state its side of the box that a {@linkplain Analysis#backward backward run} starts from. */
    public ModelBuilder target(String state, String low, String high) {
        model.mapping("target").mapping("box").put(state, DocDraft.list("target " + state, List.of(low, high)));
        return this;
    }

    /** Gives one state its side of the box that a {@linkplain Analysis#backward backward run} stays in. */
    public ModelBuilder domain(String state, double low, double high) {
        return domain(state, exact("domain " + state, low), exact("domain " + state, high));
    }

    /** Gives one state its side of the box that a {@linkplain Analysis#backward backward run} stays in. */
    public ModelBuilder domain(String state, String low, String high) {
        model.mapping("domain").mapping("box").put(state, DocDraft.list("domain " + state, List.of(low, high)));
        return this;
    }

    /** Adds a known constant. */
    public ModelBuilder parameter(String name, double value) {
        return parameter(name, exact("parameter " + name, value));
    }

    /** Adds a known constant, which may use the others. */
    public ModelBuilder parameter(String name, String value) {
        return declare("parameters", name, DocDraft.text("parameter " + name, value));
    }

    /** Adds an unknown constant within a range. */
    public ModelBuilder parameter(String name, double low, double high) {
        return parameter(name, exact("parameter " + name, low), exact("parameter " + name, high));
    }

    /** Adds an unknown constant within a range. */
    public ModelBuilder parameter(String name, String low, String high) {
        return declare("parameters", name, DocDraft.list("parameter " + name, List.of(low, high)));
    }

    /** Adds an unknown constant that has one of these values. */
    public ModelBuilder parameterOneOf(String name, double... values) {
        return parameterOneOf(name, exact("parameter " + name, values));
    }

    /** Adds an unknown constant that has one of these values. */
    public ModelBuilder parameterOneOf(String name, String... values) {
        return declare("parameters", name, oneOf("parameter " + name, values));
    }

    /** Adds an input that takes any value of a range at each step. */
    public ModelBuilder input(String name, double low, double high) {
        return input(name, exact("input " + name, low), exact("input " + name, high));
    }

    /** Adds an input that takes any value of a range at each step. */
    public ModelBuilder input(String name, String low, String high) {
        return declare("inputs", name, DocDraft.list("input " + name, List.of(low, high)));
    }

    /** Adds an input that takes any of these values at each step. */
    public ModelBuilder inputOneOf(String name, double... values) {
        return inputOneOf(name, exact("input " + name, values));
    }

    /** Adds an input that takes any of these values at each step. */
    public ModelBuilder inputOneOf(String name, String... values) {
        return declare("inputs", name, oneOf("input " + name, values));
    }

    /** Adds an input that is drawn evenly from a range at each step. */
    public ModelBuilder inputUniform(String name, double low, double high) {
        return inputUniform(name, exact("input " + name, low), exact("input " + name, high));
    }

    /** Adds an input that is drawn evenly from a range at each step. */
    public ModelBuilder inputUniform(String name, String low, String high) {
        String part = "input " + name;
        DocNode range = DocDraft.list(part, List.of(low, high));
        return declare("inputs", name, new DocDraft(part).put("uniform", range).toNode());
    }

    /** Adds an input that is drawn from a normal distribution at each step. Only {@link Analysis#probability} takes it. */
    public ModelBuilder inputNormal(String name, double mean, double deviation) {
        return inputNormal(name, exact("input " + name, mean), exact("input " + name, deviation));
    }

    /** Adds an input that is drawn from a normal distribution at each step. Only {@link Analysis#probability} takes it. */
    public ModelBuilder inputNormal(String name, String mean, String deviation) {
        String part = "input " + name;
        DocDraft law = new DocDraft(part).put("mean", mean).put("sd", deviation);
        return declare(
                "inputs", name, new DocDraft(part).put("normal", law.toNode()).toNode());
    }

    /** Adds an input that takes each value with the chance at its index, at each step. */
    public ModelBuilder inputWeighted(String name, double[] values, double[] weights) {
        String part = "input " + name;
        return inputWeighted(name, List.of(exact(part, values)), List.of(exact(part, weights)));
    }

    /** Adds an input that takes each value with the chance at its index, at each step. */
    public ModelBuilder inputWeighted(String name, List<String> values, List<String> weights) {
        String part = "input " + name;
        DocDraft law = new DocDraft(part)
                .put("one-of", DocDraft.list(part, values))
                .put("weights", DocDraft.list(part, weights));
        return declare("inputs", name, law.toNode());
    }

    /** Adds a control, to which a controller gives a value of a range at each step. Without one it is an input, after the others. */
    public ModelBuilder control(String name, double low, double high) {
        return control(name, exact("control " + name, low), exact("control " + name, high));
    }

    /** Adds a control, to which a controller gives a value of a range at each step. Without one it is an input, after the others. */
    public ModelBuilder control(String name, String low, String high) {
        return declare("controls", name, DocDraft.list("control " + name, List.of(low, high)));
    }

    /** Adds a control that takes one of these values at each step. */
    public ModelBuilder controlOneOf(String name, double... values) {
        return controlOneOf(name, exact("control " + name, values));
    }

    /** Adds a control that takes one of these values at each step. */
    public ModelBuilder controlOneOf(String name, String... values) {
        return declare("controls", name, oneOf("control " + name, values));
    }

    /** Sets the controls from the JSON file of a {@link Controller}. The file is read by {@link #build}. */
    public ModelBuilder controller(Path file) {
        model.put("controller", DocDraft.text("controller", file.toString()));
        return this;
    }

    /** Declares all inputs at once, as the coordinates of a set from which each step takes any point. */
    public ModelBuilder inputs(List<String> names, Hpz set) {
        model.put("inputs", DocDraft.list("inputs", names)).put("input-set", standIn("input set", set));
        return this;
    }

    /** Declares all inputs at once, with one set for each step. */
    public ModelBuilder inputs(List<String> names, List<Hpz> setOfEachStep) {
        List<DocNode> nodes = new ArrayList<>();
        for (Hpz set : setOfEachStep) {
            nodes.add(standIn("input set of step " + nodes.size(), set));
        }
        model.put("inputs", DocDraft.list("inputs", names)).put("input-sets", DocNode.list("input sets", 0, nodes));
        return this;
    }

    /** Adds a constant vector. */
    public ModelBuilder vector(String name, double... entries) {
        return declare("matrices", name, DocDraft.list("vector " + name, List.of(exact("vector " + name, entries))));
    }

    /** Adds a constant matrix, given as its rows. */
    public ModelBuilder matrix(String name, double[][] rows) {
        String part = "matrix " + name;
        List<DocNode> nodes = Arrays.stream(rows)
                .map(row -> DocDraft.list(part, List.of(exact(part, row))))
                .toList();
        return declare("matrices", name, DocNode.list(part, 0, nodes));
    }

    /** Adds the constant matrix or vector of an expression, such as {@code [[1, 0.1], [0, 1]]} or {@code A - B*K}. */
    public ModelBuilder matrix(String name, String expression) {
        return declare("matrices", name, DocDraft.text("matrix " + name, expression));
    }

    /** Adds the matrix in a .csv, .npy or .mat file. The file is read by {@link #build}. */
    public ModelBuilder matrix(String name, Path file) {
        return matrix(name, file.toString());
    }

    /** Names an expression of the states and parameters that is bounded at each step, as the states are. */
    public ModelBuilder output(String name, String expression) {
        return declare("outputs", name, DocDraft.text("output " + name, expression));
    }

    /** Adds a sensor that reads an expression plus a noise in a range, for an {@link Estimator}. */
    public ModelBuilder measurement(String name, String expression, double low, double high) {
        return measurement(name, expression, exact("measurement " + name, low), exact("measurement " + name, high));
    }

    /** Adds a sensor that reads an expression plus a noise in a range, for an {@link Estimator}. */
    public ModelBuilder measurement(String name, String expression, String low, String high) {
        String part = "measurement " + name;
        DocDraft sensor =
                new DocDraft(part).put("of", expression).put("noise", DocDraft.list(part, List.of(low, high)));
        return declare("measurements", name, sensor.toNode());
    }

    /** Drops each trajectory at the first step at which its state breaks this condition, or that of another call. */
    public ModelBuilder assume(String condition) {
        model.append("assume", DocDraft.text("assumption", condition));
        return this;
    }

    /** Names an expression or a condition, which may use the other definitions. */
    public ModelBuilder define(String name, String expression) {
        return declare("define", name, DocDraft.text("definition " + name, expression));
    }

    /** Adds a function that is linear between points that rise strictly, and constant beyond them. */
    public ModelBuilder table(String name, double[] at, double[] values) {
        return table(name, List.of(exact("table " + name, at)), List.of(exact("table " + name, values)));
    }

    /** Adds a function that is linear between points that rise strictly, and constant beyond them. */
    public ModelBuilder table(String name, List<String> at, List<String> values) {
        String part = "table " + name;
        DocDraft table = new DocDraft(part).put("at", DocDraft.list(part, at));
        return declare(
                "tables", name, table.put("values", DocDraft.list(part, values)).toNode());
    }

    /** Adds the network in an ONNX, .nnet or .mat file as a function. The file is read by {@link #build}. */
    public ModelBuilder network(String name, Path file) {
        return declare("networks", name, DocDraft.text("network " + name, file.toString()));
    }

    /** Adds a family of networks with the same sizes, of which {@code name[i](...)} calls one. */
    public ModelBuilder networks(String name, List<Path> files) {
        return declare(
                "networks",
                name,
                DocDraft.list(
                        "network " + name, files.stream().map(Path::toString).toList()));
    }

    /** Does what {@link Mode#next} does, for a model without modes. */
    public ModelBuilder next(String state, String expression) {
        dynamics.next(state, expression);
        return this;
    }

    /** Does what {@link Mode#flow} does, for a model without modes. */
    public ModelBuilder flow(String state, String derivative) {
        dynamics.flow(state, derivative);
        return this;
    }

    /** Does what {@link Mode#integrator} does, for every flow that has no integrator of its own. */
    public ModelBuilder integrator(String method, String period, int substeps, String... held) {
        dynamics.integrator(method, period, substeps, held);
        return this;
    }

    /** Adds a mode that may be taken where its guard holds. The last argument fills it in at once. */
    public ModelBuilder mode(String name, String guard, Consumer<Mode> update) {
        return branch("mode", name, guard, update);
    }

    private ModelBuilder branch(String kind, String name, String guard, Consumer<Mode> update) {
        String part = kind + " " + name;
        DocDraft mode = new DocDraft(part).put("name", name).put("when", DocDraft.text("guard of " + part, guard));
        update.accept(new Mode(mode, " in " + part));
        model.append(kind + "s", mode.toNode());
        return this;
    }

    /** Adds the mode that is taken where no other guard holds. */
    public ModelBuilder otherwise(String name, Consumer<Mode> update) {
        return mode(name, "otherwise", update);
    }

    /** Claims that every trajectory meets the condition at every step. */
    public ModelBuilder always(String name, String condition) {
        return add(property(name, "always", condition));
    }

    /** Claims the same for a window of steps, with both ends. It may end {@link #FOREVER}. */
    public ModelBuilder always(String name, String condition, int from, int to) {
        return add(property(name, "always", condition), from, to);
    }

    /** Claims that no trajectory meets the condition at any step. */
    public ModelBuilder never(String name, String condition) {
        return add(property(name, "never", condition));
    }

    /** Claims the same for a window of steps, with both ends. It may end {@link #FOREVER}. */
    public ModelBuilder never(String name, String condition, int from, int to) {
        return add(property(name, "never", condition), from, to);
    }

    /** Claims that every trajectory meets the target at some step. */
    public ModelBuilder eventually(String name, String target) {
        return add(property(name, "eventually", target));
    }

    /** Claims the same for a window of steps, with both ends. */
    public ModelBuilder eventually(String name, String target, int from, int to) {
        return add(property(name, "eventually", target), from, to);
    }

    /** Claims that every trajectory meets the target within a window, and up to then never what it is to avoid. */
    public ModelBuilder reachAvoid(String name, String target, String avoid, int from, int to) {
        return add(property(name, "eventually", target).put("avoid", avoid), from, to);
    }

    /** Claims that every trajectory satisfies a temporal formula, such as {@code always[0,9](x > 1 implies eventually[0,3](x < 1))}. */
    public ModelBuilder formula(String name, String formula) {
        return add(property(name, "formula", formula));
    }

    /** Claims that a condition holds throughout a closed interval of continuous time. */
    public ModelBuilder alwaysDuring(String name, String condition, String from, String to) {
        return add(property(name, "always", condition), from, to);
    }

    /** Claims that no trajectory meets a condition within a closed interval of continuous time. */
    public ModelBuilder neverDuring(String name, String condition, String from, String to) {
        return add(property(name, "never", condition), from, to);
    }

    /** Claims that every trajectory meets the target within a closed interval of continuous time. */
    public ModelBuilder eventuallyDuring(String name, String target, String from, String to) {
        return add(property(name, "eventually", target), from, to);
    }

    /** Claims the same, and that up to then no trajectory meets what it is to avoid. */
    public ModelBuilder reachAvoidDuring(String name, String target, String avoid, String from, String to) {
        return add(property(name, "eventually", target).put("avoid", avoid), from, to);
    }

    /**
     * Returns the model.
     *
     * @throws InputException if a part is missing or at fault
     */
    public Model build() {
        DocDraft whole = model.renamed(modelName);
        if (lastStep != null) {
            whole.put("steps", DocDraft.text("steps", lastStep.toString()));
        }
        if (initialSet != null) {
            whole.put("initial", initialSet);
        }
        if (initialBox != null) {
            whole.put(
                    "initial",
                    new DocDraft("initial").put("box", initialBox.toNode()).toNode());
        }
        return ModelReader.read(whole.toNode(), sets);
    }

    private ModelBuilder declare(String section, String name, DocNode value) {
        model.mapping(section).put(name, value);
        return this;
    }

    private DocNode standIn(String part, Hpz set) {
        DocNode node = DocDraft.text(part, part);
        sets.put(node, Objects.requireNonNull(set, part));
        return node;
    }

    private static DocNode oneOf(String part, String[] values) {
        return new DocDraft(part)
                .put("one-of", DocDraft.list(part, List.of(values)))
                .toNode();
    }

    private static DocDraft property(String name, String kind, String condition) {
        return new DocDraft("property " + name).put("name", name).put(kind, condition);
    }

    private ModelBuilder add(DocDraft property, int from, int to) {
        List<String> window = List.of(String.valueOf(from), to == FOREVER ? "forever" : String.valueOf(to));
        return add(property.put("steps", DocDraft.list(property.part(), window)));
    }

    private ModelBuilder add(DocDraft property, String from, String to) {
        return add(property.put("during", DocDraft.list(property.part(), List.of(from, to))));
    }

    private ModelBuilder add(DocDraft property) {
        model.append("properties", property.toNode());
        return this;
    }

    private static String[] exact(String part, double[] values) {
        return Arrays.stream(values).mapToObj(value -> exact(part, value)).toArray(String[]::new);
    }

    private static String exact(String part, double value) {
        if (!Double.isFinite(value)) {
            throw new InputException(part, 0, "a number must be finite, not " + value);
        }
        return new BigDecimal(value).toString();
    }

    /** What one mode does to the states. A state that it leaves out keeps its value. */
    public static final class Mode {
        private final DocDraft draft;
        private final String place;

        private Mode(DocDraft draft, String place) {
            this.draft = draft;
            this.place = place;
        }

        /** Gives a state its new value, which is computed from the old values of all states. */
        public Mode next(String state, String expression) {
            draft.mapping("next").put(state, DocDraft.text("next " + state + place, expression));
            return this;
        }

        /** Gives a state its derivative, which an integrator turns into a step unless the model has a {@link ModelBuilder#time}. */
        public Mode flow(String state, String derivative) {
            draft.mapping("flow").put(state, DocDraft.text("flow " + state + place, derivative));
            return this;
        }

        /**
         * Says how flows become a step. Results are about that sampled map, and not about the differential equation.
         *
         * @param method {@code euler} or {@code rk4}
         * @param period the time that one step covers
         * @param substeps into how many equal parts that time is divided
         * @param held the definitions that are computed at the start of a step and then kept
         */
        public Mode integrator(String method, String period, int substeps, String... held) {
            DocDraft integrator = new DocDraft("integrator" + place)
                    .put("method", method)
                    .put("step", period)
                    .put("substeps", String.valueOf(substeps));
            draft.put(
                    "integrator",
                    integrator
                            .put("hold", DocDraft.list(integrator.part(), List.of(held)))
                            .toNode());
            return this;
        }
    }
}
