package org.hpz.reach.internal.format.model;

import static org.hpz.reach.internal.format.model.ConstantNames.NOT_CONSTANT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Clauses;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Parsed;
import org.hpz.core.internal.text.Scope;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.Dependence;
import org.hpz.reach.internal.model.SetForm;

/** Reads all the names that a model declares, and gives the scopes in which its other parts are read. */
final class Declarations {
    private static final String NO_INPUTS =
            ", and a property, an output or an assumption may only use states, parameters and step";

    private final DocNode root;
    private final DeclaredNames declared = new DeclaredNames();
    private final Scope constants = new Scope();
    private final ConstantNames fixed;
    private final HeldValues held;

    private final Coordinates states = new Coordinates();
    private final Coordinates unknowns = new Coordinates();
    private final List<SetForm> unknownSets = new ArrayList<>();
    private final Coordinates inputs = new Coordinates();
    private final Coordinates controls = new Coordinates();
    private final DelayTable delays;
    private final int timeVariable;
    private final Scope dynamics;
    private final Scope properties;
    private final Map<String, Parsed> defined = new HashMap<>();

    /** What the names so far stand for. A name for one of these must not copy it, since a held value is known by its identity. */
    private final Set<Expr> named = Collections.newSetFromMap(new IdentityHashMap<>());

    Declarations(DocNode root, Path folder, Assignments assigned) {
        this.root = root;
        constants.refuse("step", "is the index of the step" + NOT_CONSTANT);
        List<DocNode> stateKeys = root.require("states").oneOrMore();
        if (stateKeys.isEmpty()) {
            throw root.errorAt("states", "a model needs at least one state");
        }
        DocNode listed = root.get("inputs");
        List<DocNode> inputKeys = listed == null || listed.isMapping() ? keys("inputs") : listed.oneOrMore();
        List<String> variables = new ArrayList<>(declare(stateKeys, "a state", ""));
        variables.addAll(declare(inputKeys, "an input", ""));
        variables.addAll(declare(keys("controls"), "a control", ""));
        List<String> definitions = declare(keys("define"), "a definition", "; make it a parameter");
        List<DocNode.Entry> outputs = new ArrayList<>(DeclaredNames.section(root, "outputs"));
        // An output may show a definition under that same name.
        outputs.removeIf(output -> output.value().isScalar()
                && output.value().text().strip().equals(output.name())
                && definitions.contains(output.name()));
        declare(outputs.stream().map(DocNode.Entry::key).toList(), "an output", "");
        boolean continuous = root.has("time");
        if (continuous && !declared.has("t")) {
            constants.refuse("t", "is the time" + NOT_CONSTANT);
        }
        fixed = new ConstantNames(root, folder, declared, constants, variables, assigned);
        fixed.read(root, declared);
        held = new HeldValues(root);
        dynamics = constants.copy();
        properties = constants.copy();
        defineStates(stateKeys);
        fixed.unknowns().forEach(this::defineUnknown);
        int firstInput = states.names().size() + unknowns.names().size();
        defineInputs(inputKeys, inputs, firstInput);
        defineInputs(keys("controls"), controls, firstInput + inputs.names().size());
        int step = firstInput + inputs.names().size() + controls.names().size();
        define("step", Entries.of(Expr.variable(step, "step")));
        delays = new DelayTable(states.names(), firstInput, step);
        timeVariable = step + 1;
        if (continuous && !declared.has("t")) {
            define("t", Entries.of(Expr.variable(timeVariable, "t")));
        }
        Scope.Past past = continuous ? Declarations::refuseDelay : delays;
        dynamics.allowDelays(past);
        properties.allowDelays(past);
        readDefinitions(outputs, new Dependence(firstInput, step));
    }

    private static Expr refuseDelay(Expr value, int steps) {
        throw new InputException("delay(x, n) needs discrete time, and this model has 'time'");
    }

    /** Returns the index that the time has in a continuous model. */
    int timeVariable() {
        return timeVariable;
    }

    Coordinates states() {
        return states;
    }

    /** Returns the names of the parameters that are unknown constants. */
    List<String> unknowns() {
        return unknowns.names();
    }

    List<SetForm> unknownSets() {
        return unknownSets;
    }

    Coordinates controls() {
        return controls;
    }

    Coordinates inputs() {
        return inputs;
    }

    /** Returns the reader of constants, which may use the known parameters. */
    Values constants() {
        return new Values(constants);
    }

    /** Returns the reader of guards and updates, which may use every name. */
    Values dynamics() {
        return new Values(dynamics);
    }

    /** Returns the reader of properties, which may use nothing that depends on an input. */
    Values properties() {
        return new Values(properties);
    }

    /** Returns the expressions of the definition or the input that the node names. */
    List<Expr> held(DocNode name) {
        return held.of(name);
    }

    /** Reads the assumption, and returns it with the outputs and with all delays that have been read. */
    Additions additions() {
        DocNode assume = root.get("assume");
        List<Condition> assumed = assume == null
                ? List.of()
                : assume.oneOrMore().stream().map(properties()::condition).toList();
        List<Additions.Output> outputs = new ArrayList<>();
        for (DocNode.Entry entry : DeclaredNames.section(root, "outputs")) {
            Entries value = new FormulaReader(properties).entries(entry.key());
            if (!value.isFlat()) {
                throw entry.value().error(value.describe("it") + ", but an output is a number or a vector");
            }
            for (int i = 0; i < value.size(); i++) {
                String name = value.size() == 1 ? entry.name() : Entries.entryName(entry.name(), i);
                outputs.add(new Additions.Output(name, value.at(i)));
            }
        }
        DocNode place = Objects.requireNonNullElse(assume, Objects.requireNonNullElse(root.get("outputs"), root));
        return new Additions(
                delays.delays(),
                List.copyOf(outputs),
                assumed.isEmpty() ? null : assumed.size() == 1 ? assumed.get(0) : Condition.all(assumed),
                place.line());
    }

    /** Returns what every summary must say. MATLAB writes a row as a plain list, which then multiplies in another way. */
    List<String> notes() {
        return constants.multipliedVectors().stream()
                .filter(name -> fixed.isPlainList(name) && root.source().endsWith(".json"))
                .map(name -> name + " is a plain list, so its product with a vector is taken entry by entry. If it is a"
                        + " row, as jsonencode writes one, use dot(" + name + ", ...).")
                .toList();
    }

    private List<DocNode> keys(String section) {
        return DeclaredNames.section(root, section).stream()
                .map(DocNode.Entry::key)
                .toList();
    }

    private List<String> declare(List<DocNode> keys, String role, String advice) {
        List<String> names = new ArrayList<>();
        for (DocNode key : keys) {
            names.add(declared.declare(key, role));
            constants.refuse(key.text(), "is " + role + NOT_CONSTANT + advice);
        }
        return names;
    }

    private void define(String name, Parsed value) {
        named.addAll(value instanceof Entries entries ? entries.all() : List.of());
        dynamics.define(name, value);
        properties.define(name, value);
    }

    /** Adds a name to some coordinates, whose variables start at an index. */
    private Entries variables(DocNode key, Coordinates coordinates, int offset) {
        int size = fixed.sizeOf(key.text());
        int first = coordinates.add(key.text(), size, key);
        List<Expr> variables = IntStream.range(first, first + Math.max(1, size))
                .mapToObj(i -> Expr.variable(offset + i, coordinates.names().get(i)))
                .toList();
        return size == 0 ? Entries.of(variables.get(0)) : Entries.vector(variables);
    }

    private void defineStates(List<DocNode> keys) {
        keys.forEach(key -> define(key.text(), variables(key, states, 0)));
    }

    private void defineUnknown(ConstantNames.Unknown parameter) {
        String name = parameter.name().text();
        List<Expr> entries = new ArrayList<>();
        for (Expr known : parameter.known()) {
            String own = parameter.isVector() ? Entries.entryName(name, entries.size()) : name;
            entries.add(
                    known != null
                            ? known
                            : Expr.variable(states.names().size() + unknowns.add(own, 0, parameter.name()), own));
        }
        unknownSets.addAll(parameter.sets());
        define(name, parameter.isVector() ? Entries.vector(entries) : Entries.of(entries.get(0)));
    }

    private void defineInputs(List<DocNode> keys, Coordinates coordinates, int offset) {
        for (DocNode key : keys) {
            dynamics.define(key.text(), variables(key, coordinates, offset));
            properties.refuse(key.text(), "is an input" + NO_INPUTS);
            held.addInput(key.text());
        }
    }

    private void readDefinitions(List<DocNode.Entry> outputs, Dependence onInputs) {
        Dependencies order = new Dependencies();
        List<DocNode.Entry> definitions = new ArrayList<>(fixed.varying());
        definitions.addAll(DeclaredNames.section(root, "define"));
        for (DocNode.Entry entry : definitions) {
            order.addValue(entry.key(), Dependencies.mentions(entry.value()), () -> readDefinition(entry, onInputs));
        }
        for (DocNode.Entry entry : outputs) {
            order.addValue(
                    entry.key(),
                    Dependencies.mentions(entry.value()),
                    () -> define(
                            entry.name(),
                            labelled(entry.name(), new FormulaReader(properties).entries(entry.value()))));
        }
        order.read();
    }

    private void readDefinition(DocNode.Entry entry, Dependence onInputs) {
        Parsed value = held.addDefinition(
                entry.name(), labelled(entry.name(), new FormulaReader(dynamics).anything(entry.value())));
        defined.put(entry.name(), value);
        define(entry.name(), value);
        List<Expr> read = value instanceof Entries entries ? entries.all() : ((Clauses) value).sides();
        if (!(inputs.names().isEmpty() && controls.names().isEmpty())
                && read.stream().anyMatch(onInputs::holdsFor)) {
            properties.refuse(entry.name(), "depends on an input" + NO_INPUTS);
        }
    }

    /** Returns a number or a vector whose new entries are called by its name in messages. */
    private Parsed labelled(String name, Parsed value) {
        if (!(value instanceof Entries entries) || !entries.isFlat()) {
            return value;
        }
        List<Expr> own = new ArrayList<>();
        for (Expr entry : entries.all()) {
            own.add(named.contains(entry) ? entry : entry.named(entryName(name, entries, own.size())));
        }
        return entries.with(own);
    }

    private static String entryName(String name, Entries value, int index) {
        return value.size() == 1 ? name : Entries.entryName(name, index);
    }

    /** Returns the definitions that a trajectory shows, in the order of the file. Those that are outputs show as such. */
    List<Additions.Output> definitions() {
        List<Additions.Output> shown = new ArrayList<>();
        DocNode outputs = root.get("outputs");
        for (DocNode.Entry entry : DeclaredNames.section(root, "define")) {
            Parsed value = outputs != null && outputs.isMapping() && outputs.has(entry.name())
                    ? null
                    : defined.get(entry.name());
            if (value instanceof Clauses clauses) {
                shown.add(
                        new Additions.Output(entry.name(), Expr.choose(clauses.whole(), Expr.number(1), Values.ZERO)));
            } else if (value instanceof Entries entries && entries.isFlat()) {
                for (int i = 0; i < entries.size(); i++) {
                    shown.add(new Additions.Output(entryName(entry.name(), entries, i), entries.at(i)));
                }
            }
        }
        return List.copyOf(shown);
    }
}
