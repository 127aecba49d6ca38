package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.UserFunction;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.network.NetworkFiles;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.operator.LookupTable;

/** Reads a model's tables and networks into the scope of its constants. */
record FunctionReader(Values constants, Path folder, Assignments assigned) {
    /** Defines the networks now, and each table once the constants that it names are known. */
    void add(DocNode root, DeclaredNames declared, Dependencies order) {
        for (DocNode.Entry entry : DeclaredNames.section(root, "tables")) {
            declared.declare(entry.key(), "a table");
            order.addFunction(entry.key(), Dependencies.mentions(entry.value()), () -> readTable(entry));
        }
        for (DocNode.Entry entry : DeclaredNames.section(root, "networks")) {
            String name = declared.declare(entry.key(), "a network");
            DocNode files = assigned.whole(entry);
            Map<Integer, DocNode> replaced =
                    assigned.entries(name, files.isList() ? files.items().size() : 0);
            if (files.isList()) {
                List<DocNode> paths = new ArrayList<>(files.items());
                replaced.forEach(paths::set);
                List<UserFunction> members = family(name, DocNode.list(files.source(), files.line(), paths));
                define(entry.key(), () -> constants.scope().defineFamily(name, members));
            } else {
                UserFunction network = network(name, files);
                define(entry.key(), () -> constants.scope().define(name, network));
            }
        }
    }

    private void readTable(DocNode.Entry entry) {
        DocNode node = entry.value().allowKeys("at", "values");
        List<Scalar> at = scalars(node.require("at"));
        List<Scalar> results = scalars(node.require("values"));
        Operator table = node.locate(() -> LookupTable.of(entry.name(), at, results));
        define(entry.key(), () -> constants.scope().define(entry.name(), table));
    }

    /** Reads a list of constants, or an expression for a constant vector. */
    private List<Scalar> scalars(DocNode list) {
        Entries named = list.isScalar() ? new FormulaReader(constants.scope()).entries(list) : null;
        List<Scalar> scalars = new ArrayList<>();
        for (Expr entry : named != null && !named.isNumber() && named.isFlat() ? named.all() : constants.vector(list)) {
            scalars.add(constants.value(entry, list));
        }
        return scalars;
    }

    private UserFunction network(String name, DocNode path) {
        Path file = Documents.resolve(Assignments.folderFor(path, folder), path);
        return path.locate(() -> NetworkFiles.read(name, file));
    }

    private List<UserFunction> family(String name, DocNode paths) {
        if (paths.items().isEmpty()) {
            throw paths.error("the family " + name + " needs at least one network");
        }
        List<UserFunction> members = new ArrayList<>();
        for (DocNode path : paths.items()) {
            UserFunction member = network(Entries.entryName(name, members.size()), path);
            members.add(member);
            UserFunction first = members.get(0);
            if (member.inputs() != first.inputs() || member.outputs() != first.outputs()) {
                throw path.error(sizes(member) + ", but " + sizes(first) + "; a family's networks need the same sizes");
            }
        }
        return members;
    }

    private static String sizes(UserFunction network) {
        return network.name() + " has " + Values.count(network.inputs(), "input") + " and "
                + Values.count(network.outputs(), "output");
    }

    private static void define(DocNode name, Runnable definition) {
        try {
            definition.run();
        } catch (InputException fault) {
            throw name.error(fault.reason());
        }
    }
}
