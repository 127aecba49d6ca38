package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.onnx.Onnx;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Dependence;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.operator.LookupTable;

/** Reads all the names that a model declares, and gives the scopes in which its other parts are read. */
final class Declarations {
    private static final String NOT_CONSTANT = ", but a constant is needed here";

    private final DocNode root;
    private final Map<String, String> roles = new HashMap<>();
    private final Scope constants = new Scope();
    private final Values values = new Values(constants);

    private final List<String> states = new ArrayList<>();
    private final List<String> unknowns = new ArrayList<>();
    private final List<SetForm> unknownSets = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();
    private final Map<String, Expr> definitions = new HashMap<>();
    private final Scope dynamics;
    private final Scope properties;

    Declarations(DocNode root, Path folder, Map<String, String> overrides) {
        this.root = root;
        constants.refuse("step", "is the index of the step" + NOT_CONSTANT);
        declareVariables(root.require("states").items(), "a state", states);
        if (states.isEmpty()) {
            throw root.errorAt("states", "a model needs at least one state");
        }
        DocNode listed = root.get("inputs");
        if (listed != null) {
            declareVariables(listed.isList() ? listed.items() : keys("inputs"), "an input", inputs);
        }
        for (DocNode key : keys("define")) {
            constants.refuse(declare(key, "a definition"), "is a definition" + NOT_CONSTANT + "; make it a parameter");
        }
        readParameters(overrides);
        readFunctions(folder);
        dynamics = constants.copy();
        properties = constants.copy();
        defineVariables();
        readDefinitions();
    }

    List<String> states() {
        return List.copyOf(states);
    }

    /** Returns the names of the parameters that are unknown constants. */
    List<String> unknowns() {
        return List.copyOf(unknowns);
    }

    List<SetForm> unknownSets() {
        return unknownSets;
    }

    List<String> inputs() {
        return List.copyOf(inputs);
    }

    /** Returns the reader of constants, which may use the known parameters. */
    Values constants() {
        return values;
    }

    /** Returns the reader of guards and updates, which may use every name. */
    Values dynamics() {
        return new Values(dynamics);
    }

    /** Returns the reader of properties, which may use nothing that depends on an input. */
    Values properties() {
        return new Values(properties);
    }

    /** Returns the value of the definition or the input that the node names. */
    Expr held(DocNode name) {
        Expr value = definitions.get(Names.key(name.text()));
        if (value == null) {
            throw name.error("'hold' lists names from 'define', but " + Suggestions.quote(name.text()) + " is not one"
                    + Suggestions.hint(
                            name.text(), definitions.keySet().stream().sorted().toList()));
        }
        return value;
    }

    /** Reads what an input or a parameter may be: a number, a range, or {@code one-of} a list. */
    SetForm choices(DocNode node, String name) {
        if (!node.isMapping()) {
            return values.range(node, name);
        }
        List<SetForm> points = new ArrayList<>();
        for (DocNode item : node.allowKeys("one-of").require("one-of").items()) {
            List<Expr> point = List.of(values.constant(item));
            points.add(new SetForm.Box(point, point));
        }
        if (points.isEmpty()) {
            throw node.error("'one-of' needs at least one value for " + name);
        }
        return points.size() == 1 ? points.get(0) : new SetForm.Combination(SetForm.Operation.UNION, points);
    }

    private List<DocNode.Entry> entries(String section) {
        DocNode node = root.get(section);
        return node == null ? List.of() : List.copyOf(node.entries());
    }

    private List<DocNode> keys(String section) {
        List<DocNode> keys = new ArrayList<>();
        for (DocNode.Entry entry : entries(section)) {
            keys.add(entry.key());
        }
        return keys;
    }

    private String declare(DocNode node, String role) {
        String name = node.text();
        try {
            Names.check(name);
        } catch (InputException fault) {
            throw node.error(fault.reason());
        }
        if (Names.key(name).equals("step")) {
            throw node.error("'step' is the index of the current step; choose another name");
        }
        String earlier = roles.putIfAbsent(Names.key(name), role + (node.line() > 0 ? " on line " + node.line() : ""));
        if (earlier != null) {
            throw node.error(Suggestions.quote(name) + " is declared twice; it is already " + earlier);
        }
        return name;
    }

    private void declareVariables(List<DocNode> nodes, String role, List<String> names) {
        for (DocNode node : nodes) {
            add(names, declare(node, role), node);
            constants.refuse(node.text(), "is " + role + NOT_CONSTANT);
        }
    }

    private static void add(List<String> names, String name, DocNode place) {
        if (names.size() == Limits.DIMENSION) {
            throw place.error(
                    "there are more than the limit of " + Limits.DIMENSION + " states, inputs or unknown parameters");
        }
        names.add(name);
    }

    private void readParameters(Map<String, String> overrides) {
        List<String> names = new ArrayList<>();
        for (DocNode key : keys("parameters")) {
            names.add(declare(key, "a parameter"));
            constants.refuse(key.text(), "is used above its value; a parameter may only use those above it");
        }
        Map<Integer, DocNode> replaced = new HashMap<>();
        NameList known = new NameList(names);
        for (Map.Entry<String, String> override : overrides.entrySet()) {
            String source = "--set " + override.getKey();
            DocNode name = DocNode.scalar(source, 0, override.getKey(), false);
            replaced.put(
                    known.indexOf(name, "parameter"),
                    overrideValue(override.getValue().strip(), source));
        }
        List<DocNode.Entry> entries = entries("parameters");
        for (int i = 0; i < entries.size(); i++) {
            String name = names.get(i);
            DocNode value = replaced.getOrDefault(i, entries.get(i).value());
            if (value.isScalar()) {
                constants.define(name, values.constant(value));
            } else {
                add(unknowns, name, value);
                unknownSets.add(choices(value, name));
                constants.refuse(name, "is an unknown parameter" + NOT_CONSTANT + "; use it under 'define'");
            }
        }
    }

    private static DocNode overrideValue(String text, String source) {
        return text.startsWith("[") || text.startsWith("{")
                ? Documents.parse(text, source)
                : DocNode.scalar(source, 0, text, false);
    }

    private void readFunctions(Path folder) {
        for (DocNode.Entry entry : entries("tables")) {
            String name = declare(entry.key(), "a table");
            DocNode table = entry.value().allowKeys("at", "values");
            List<Scalar> at = scalars(table.require("at"));
            List<Scalar> results = scalars(table.require("values"));
            defineFunction(entry.key(), table.locate(() -> LookupTable.of(name, at, results)));
        }
        for (DocNode.Entry entry : entries("networks")) {
            String name = declare(entry.key(), "a network");
            Path file = Documents.resolve(folder, entry.value());
            defineFunction(entry.key(), entry.value().locate(() -> Onnx.read(name, file)));
        }
    }

    private void defineFunction(DocNode name, Operator function) {
        try {
            constants.define(name.text(), function);
        } catch (InputException fault) {
            throw name.error(fault.reason());
        }
    }

    private List<Scalar> scalars(DocNode list) {
        List<Scalar> scalars = new ArrayList<>();
        for (Expr entry : values.vector(list)) {
            scalars.add(values.value(entry, list));
        }
        return scalars;
    }

    private void defineVariables() {
        List<String> names = new ArrayList<>(states);
        names.addAll(unknowns);
        names.addAll(inputs);
        names.add("step");
        int firstInput = states.size() + unknowns.size();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Expr variable = Expr.variable(i, name);
            dynamics.define(name, variable);
            if (i >= firstInput && i < firstInput + inputs.size()) {
                definitions.put(Names.key(name), variable);
                properties.refuse(name, "is an input, and a property may only use states, parameters and step");
            } else {
                properties.define(name, variable);
            }
        }
    }

    private void readDefinitions() {
        for (DocNode key : keys("define")) {
            dynamics.refuse(key.text(), "is used before it is defined; a definition may only use those above it");
        }
        int firstInput = states.size() + unknowns.size();
        Dependence onInputs = new Dependence(firstInput, firstInput + inputs.size());
        for (DocNode.Entry entry : entries("define")) {
            // An object of its own, so that holding this definition does not hold what it merely renames.
            Expr value = VariableSubstitution.copy(dynamics().expression(entry.value()));
            definitions.put(Names.key(entry.name()), value);
            dynamics.define(entry.name(), value);
            if (!inputs.isEmpty() && onInputs.holdsFor(value)) {
                properties.refuse(
                        entry.name(), "depends on an input, and a property may only use states, parameters and step");
            } else {
                properties.define(entry.name(), value);
            }
        }
    }
}
