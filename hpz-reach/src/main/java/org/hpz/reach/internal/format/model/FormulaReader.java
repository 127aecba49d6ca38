package org.hpz.reach.internal.format.model;

import java.util.Collections;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Entrywise;
import org.hpz.core.internal.text.Parsed;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;

/** Reads nodes that may stand for vectors. A list of the document means what one in an expression does. */
record FormulaReader(Scope scope) {
    /** Reads numbers or a condition. */
    Parsed anything(DocNode node) {
        return node.isList() ? entries(node) : node.locate(() -> Parser.anything(text(node), scope));
    }

    Entries entries(DocNode node) {
        if (!node.isList() || node.items().isEmpty()) {
            return node.locate(() -> Parser.entries(text(node), scope));
        }
        List<Entries> items = node.items().stream().map(this::entries).toList();
        boolean rows = node.items().stream().allMatch(DocNode::isList);
        return node.locate(() -> rows ? Entrywise.stacked(items) : Entrywise.joined(items));
    }

    /** Reads the entries of a named vector. A number serves them all. */
    List<Expr> vector(DocNode node, String name, int size) {
        Entries value = entries(node);
        if (value.isNumber()) {
            return Collections.nCopies(size, value.at(0));
        }
        if (!value.isFlat() || value.size() != size) {
            throw node.error(name + " has size " + size + ", but " + value.describe("its value"));
        }
        return value.all();
    }

    private static String text(DocNode node) {
        Overtime.check();
        return Values.formula(node, "an expression");
    }
}
