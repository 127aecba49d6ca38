package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/** Reads what is fixed before a model's variables are: its parameters, sizes, matrices, tables and networks. */
final class ConstantNames {
    static final String NOT_CONSTANT = ", but a constant is needed here";

    private static final Pattern ENTRY = Pattern.compile("(.+)\\[(\\d{1,9})]");

    /**
     * A parameter of which some entry is not known.
     *
     * @param known the value of each entry, or null
     * @param sets the factors of the other entries' set
     */
    record Unknown(DocNode name, boolean isVector, List<@Nullable Expr> known, List<SetForm> sets) {}

    private final Scope scope;
    private final Values values;
    private final Path folder;
    private final Map<String, DocNode> sizes = new HashMap<>();
    private final List<DocNode.Entry> parameters;

    /** The values of {@code --set}, by the key of a parameter, and by the index of an entry or -1. */
    private final Map<String, Map<Integer, DocNode>> overrides = new HashMap<>();

    private final Map<String, Unknown> unknowns = new HashMap<>();
    private final List<DocNode.Entry> varying = new ArrayList<>();
    private final Set<String> notKnown = new HashSet<>();
    private final Set<String> plainLists = new HashSet<>();

    /** Defines the names in a scope. It takes those of the states and the inputs, which may have a size too. */
    ConstantNames(DocNode root, Path folder, DeclaredNames declared, Scope scope, List<String> variables) {
        this.scope = scope;
        this.values = new Values(scope);
        this.folder = folder;
        this.parameters = DeclaredNames.section(root, "parameters");
        List<String> sized = new ArrayList<>(variables);
        parameters.forEach(entry -> sized.add(declared.declare(entry.key(), "a parameter")));
        NameList known = new NameList(sized);
        for (DocNode.Entry entry : DeclaredNames.section(root, "sizes")) {
            sizes.put(Names.key(sized.get(known.indexOf(entry.key(), "state, input or parameter"))), entry.value());
        }
    }

    /** Reads them all, with other values for some parameters. */
    void read(DocNode root, DeclaredNames declared, Map<String, String> changes) {
        NameList known =
                new NameList(parameters.stream().map(DocNode.Entry::name).toList());
        changes.forEach((name, value) -> override(name, value.strip(), known));
        Dependencies order = new Dependencies();
        parameters.forEach(entry -> addParameter(entry, order));
        for (DocNode.Entry entry : DeclaredNames.section(root, "matrices")) {
            declared.declare(entry.key(), "a matrix");
            Set<String> mentions =
                    MatrixFiles.isNamedBy(entry.value()) ? Set.of() : Dependencies.mentions(entry.value());
            order.addValue(entry.key(), mentions, () -> readMatrix(entry, mentions));
        }
        new FunctionReader(values, folder).add(root, declared, order);
        order.read();
    }

    /** Returns the size of a vector, and 0 for any other name. */
    int sizeOf(String name) {
        DocNode size = sizes.get(Names.key(name));
        return size == null ? 0 : values.whole(size, "the size of " + name, 1, Limits.DIMENSION);
    }

    /** Returns the unknown parameters in the order of the file. */
    List<Unknown> unknowns() {
        return parameters.stream()
                .map(entry -> unknowns.get(Names.key(entry.name())))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the matrices that read unknown parameters, and so are yet to be read as definitions. */
    List<DocNode.Entry> varying() {
        return varying;
    }

    /** Returns whether a name is that of a matrix which was written as one plain list. */
    boolean isPlainList(String name) {
        return plainLists.contains(Names.key(name));
    }

    private void override(String name, String text, NameList known) {
        String source = "--set " + name;
        Matcher entry = ENTRY.matcher(name);
        DocNode whole = DocNode.scalar(source, 0, entry.matches() ? entry.group(1) : name, false);
        overrides
                .computeIfAbsent(
                        Names.key(parameters
                                .get(known.indexOf(whole, "parameter"))
                                .name()),
                        key -> new HashMap<>())
                .put(
                        entry.matches() ? Integer.parseInt(entry.group(2)) : -1,
                        text.startsWith("[") || text.startsWith("{")
                                ? Documents.parse(text, source)
                                : DocNode.scalar(source, 0, text, false));
    }

    private void addParameter(DocNode.Entry entry, Dependencies order) {
        Map<Integer, DocNode> given = new HashMap<>(overrides.getOrDefault(Names.key(entry.name()), Map.of()));
        DocNode value = Objects.requireNonNullElse(given.remove(-1), entry.value());
        Set<String> mentions = new LinkedHashSet<>(Dependencies.mentions(value));
        given.values().forEach(node -> mentions.addAll(Dependencies.mentions(node)));
        DocNode size = sizes.get(Names.key(entry.name()));
        mentions.addAll(size == null ? Set.of() : Dependencies.mentions(size));
        order.addValue(entry.key(), mentions, () -> readParameter(entry.key(), value, given));
    }

    private void readParameter(DocNode key, DocNode value, Map<Integer, DocNode> entries) {
        String name = key.text();
        int size = sizeOf(name);
        Sides sides = new Sides(values);
        if (size > 0 && entries.isEmpty() && Sides.isJoint(value)) {
            addUnknown(new Unknown(key, true, Collections.nCopies(size, null), sides.ofVector(value, name, size)));
            return;
        }
        List<DocNode> nodes = new ArrayList<>(size == 0 ? List.of(value) : sides.perEntry(value, name, size));
        entries.forEach((index, node) -> {
            if (index >= size) {
                throw node.error(
                        Suggestions.quote(name) + (size == 0 ? " is no vector" : " has only the size " + size));
            }
            nodes.set(index, node);
        });
        List<@Nullable Expr> known = new ArrayList<>();
        List<SetForm> sets = new ArrayList<>();
        for (DocNode node : nodes) {
            if (!node.isScalar()) {
                sets.add(sides.choices(node, size == 0 ? name : Entries.entryName(name, known.size())));
            }
            known.add(node.isScalar() ? values.constant(node) : null);
        }
        if (!sets.isEmpty()) {
            addUnknown(new Unknown(key, size > 0, known, sets));
            return;
        }
        List<Expr> all = known.stream().map(Objects::requireNonNull).toList();
        scope.define(name, size == 0 ? Entries.of(all.get(0)) : Entries.vector(all));
    }

    private void addUnknown(Unknown parameter) {
        String name = parameter.name.text();
        unknowns.put(Names.key(name), parameter);
        notKnown.add(Names.key(name));
        scope.refuse(name, "is an unknown parameter" + NOT_CONSTANT + "; use it under 'define'");
    }

    private void readMatrix(DocNode.Entry entry, Set<String> mentions) {
        DocNode node = entry.value();
        if (node.isList() && node.items().stream().allMatch(DocNode::isScalar)) {
            plainLists.add(Names.key(entry.name()));
        }
        if (!Collections.disjoint(notKnown, mentions)) {
            varying.add(entry);
            notKnown.add(Names.key(entry.name()));
            scope.refuse(entry.name(), "depends on an unknown parameter" + NOT_CONSTANT);
        } else {
            scope.define(
                    entry.name(),
                    MatrixFiles.isNamedBy(node) ? MatrixFiles.read(entry.name(), node, folder) : written(entry));
        }
    }

    private Entries written(DocNode.Entry entry) {
        DocNode node = entry.value();
        if (node.isScalar()) {
            Entries computed = new FormulaReader(scope).entries(node);
            computed.all().forEach(constant -> values.value(constant, node));
            return computed.isNumber() ? Entries.of(values.constant(node)) : computed;
        }
        if (isPlainList(entry.name()) && !node.items().isEmpty()) {
            return Entries.vector(values.vector(node));
        }
        return MatrixFiles.entries(values.matrix(node, entry.name()));
    }
}
