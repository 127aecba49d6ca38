package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Clauses;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Parsed;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.VariableSubstitution;

/**
 * The names that an integrator may hold. It knows a held value by its identity, so each gets objects of its own: holding a
 * definition holds all that renames it, but not what it renames.
 */
final class HeldValues {
    private final Set<String> wanted = new HashSet<>();
    private final Map<String, List<Expr>> values = new HashMap<>();
    private final Set<Expr> taken = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Notes the names that any integrator of the model lists. */
    HeldValues(DocNode root) {
        List<DocNode> owners = new ArrayList<>(List.of(root));
        DocNode modes = root.get("modes");
        owners.addAll(modes == null ? List.of() : modes.oneOrMore());
        for (DocNode owner : owners) {
            DocNode settings = owner.isMapping() ? owner.get(owner.has("time") ? "time" : "integrator") : null;
            DocNode hold = settings != null && settings.isMapping() ? settings.get("hold") : null;
            for (DocNode name : hold == null ? List.<DocNode>of() : hold.oneOrMore()) {
                wanted.add(Names.key(name.text()));
            }
        }
    }

    /** An input is held anyway, but may be listed. */
    void addInput(String name) {
        values.put(Names.key(name), List.of());
    }

    /** Returns what the name of a definition is to stand for. */
    Parsed addDefinition(String name, Parsed value) {
        IdentityHashMap<Expr, Expr> copies = new IdentityHashMap<>();
        Parsed own = value;
        if (wanted.contains(Names.key(name))) {
            own = value instanceof Entries entries
                    ? entries.with(entries.all().stream()
                            .map(entry -> copies.computeIfAbsent(entry, this::own))
                            .toList())
                    : ((Clauses) value).map(condition -> own(condition, copies));
        }
        values.put(Names.key(name), List.copyOf(copies.values()));
        return own;
    }

    private Expr own(Expr value) {
        Expr own = taken.contains(value) ? value.plus(Values.ZERO) : VariableSubstitution.copy(value);
        taken.add(own);
        return own;
    }

    private Condition own(Condition condition, IdentityHashMap<Expr, Expr> copies) {
        return VariableSubstitution.mapSides(condition, side -> copies.computeIfAbsent(side, this::own));
    }

    /** Returns the expressions of the definition or the input that the node names. */
    List<Expr> of(DocNode name) {
        List<Expr> value = values.get(Names.key(name.text()));
        if (value == null) {
            throw name.error("'hold' lists names from 'define', but " + Suggestions.quote(name.text()) + " is not one"
                    + Suggestions.hint(
                            name.text(), values.keySet().stream().sorted().toList()));
        }
        return value;
    }
}
