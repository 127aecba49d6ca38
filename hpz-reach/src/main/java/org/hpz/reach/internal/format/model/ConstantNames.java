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
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Scope;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/** Reads what is fixed before a model's variables are: its parameters, sizes, matrices, tables and networks. */
final class ConstantNames {
    static final String NOT_CONSTANT = ", but a constant is needed here";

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

    private final Assignments assigned;
    private final Map<String, Unknown> unknowns = new HashMap<>();
    private final List<DocNode.Entry> varying = new ArrayList<>();
    private final Set<String> notKnown = new HashSet<>();
    private final Set<String> plainLists = new HashSet<>();

    /** Defines the names in a scope. It takes those of the states and the inputs, which may have a size too. */
    ConstantNames(
            DocNode root,
            Path folder,
            DeclaredNames declared,
            Scope scope,
            List<String> variables,
            Assignments assigned) {
        this.assigned = assigned;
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

    /** Reads them all. */
    void read(DocNode root, DeclaredNames declared) {
        Dependencies order = new Dependencies();
        parameters.forEach(entry -> addParameter(entry, order));
        for (DocNode.Entry written : DeclaredNames.section(root, "matrices")) {
            DocNode.Entry entry = new DocNode.Entry(written.key(), assigned.whole(written));
            for (DocNode given : assigned.of(entry.name())) {
                if (!given.equals(entry.value())) {
                    throw given.error("a matrix is set as a whole; use a parameter for the entry, and set that");
                }
            }
            declared.declare(entry.key(), "a matrix");
            Set<String> mentions =
                    MatrixFiles.isNamedBy(entry.value()) ? Set.of() : Dependencies.mentions(entry.value());
            order.addValue(entry.key(), mentions, () -> readMatrix(entry, mentions));
        }
        new FunctionReader(values, folder, assigned).add(root, declared, order);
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

    private void addParameter(DocNode.Entry entry, Dependencies order) {
        DocNode value = assigned.whole(entry);
        Set<String> mentions = new LinkedHashSet<>(Dependencies.mentions(value));
        assigned.of(entry.name()).forEach(node -> mentions.addAll(Dependencies.mentions(node)));
        DocNode size = sizes.get(Names.key(entry.name()));
        mentions.addAll(size == null ? Set.of() : Dependencies.mentions(size));
        order.addValue(entry.key(), mentions, () -> readParameter(entry.key(), value));
    }

    private void readParameter(DocNode key, DocNode value) {
        String name = key.text();
        int size = sizeOf(name);
        Map<Integer, DocNode> entries = assigned.entries(name, size);
        Sides sides = new Sides(values);
        if (size > 0 && entries.isEmpty() && Sides.isJoint(value)) {
            addUnknown(new Unknown(key, true, Collections.nCopies(size, null), sides.ofVector(value, name, size)));
            return;
        }
        List<DocNode> nodes = new ArrayList<>(size == 0 ? List.of(value) : sides.perEntry(value, name, size));
        entries.forEach(nodes::set);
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
                    MatrixFiles.isNamedBy(node)
                            ? MatrixFiles.read(entry.name(), node, Assignments.folderFor(node, folder))
                            : written(entry));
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
