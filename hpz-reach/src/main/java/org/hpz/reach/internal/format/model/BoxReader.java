package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.set.SetFormReader;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.model.SetForm;

/** Reads a model's set, in whose boxes a vector may go by its name and a side may be {@code one-of} a list. */
record BoxReader(SetFormReader sets, Sides sides, Coordinates coordinates) {
    /** The keys under which sets have the coordinates of the set around them. */
    private static final List<String> KEEPING = List.of("union", "intersection", "sum", "halfspace", "of");

    /** Returns the factors of the set. */
    List<SetForm> read(DocNode given) {
        DocNode node = coordinates.hasVectors() ? byEntry(given) : given;
        DocNode box = node.isMapping() ? node.get("box") : null;
        if (box == null || box.isScalar() || (box.isMapping() && box.has("one-of"))) {
            return List.of(sets.top(node, coordinates.names(), 0));
        }
        Map<Integer, DocNode> chosen = new TreeMap<>();
        DocNode plain = withoutChoices(box, chosen);
        SetForm form = sets.top(chosen.isEmpty() ? node : replaced(node, "box", old -> plain), coordinates.names(), 0);
        if (chosen.isEmpty()
                || !(form instanceof SetForm.Box ranges)
                || form.dimension() != coordinates.names().size()) {
            return List.of(form);
        }

        List<SetForm> factors = new ArrayList<>();
        for (int i = 0; i < ranges.dimension(); i++) {
            DocNode choice = chosen.get(i);
            factors.add(
                    choice != null
                            ? sides.choices(choice, coordinates.names().get(i))
                            : new SetForm.Box(
                                    List.of(ranges.lower().get(i)),
                                    List.of(ranges.upper().get(i))));
        }
        return factors;
    }

    /** Returns a box that has 0 for each {@code one-of}, and notes those by their coordinates. */
    private DocNode withoutChoices(DocNode box, Map<Integer, DocNode> chosen) {
        DocNode zero = DocNode.scalar(box.source(), box.line(), "0", false);
        if (box.isList()) {
            List<DocNode> items = new ArrayList<>(box.items());
            for (int i = 0; i < items.size(); i++) {
                if (items.get(i).isMapping()) {
                    chosen.put(i, items.set(i, zero));
                }
            }
            return DocNode.list(box.source(), box.line(), items);
        }
        NameList names = new NameList(coordinates.names());
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        for (DocNode.Entry entry : box.entries()) {
            if (entry.value().isMapping()) {
                chosen.put(names.indexOf(entry.key(), "name"), entry.value());
            }
            entries.put(entry.name(), entry.value().isMapping() ? new DocNode.Entry(entry.key(), zero) : entry);
        }
        return DocNode.mapping(box.source(), box.line(), entries);
    }

    /** Returns a set, or a list of sets, whose boxes and points name each entry of a vector. */
    private DocNode byEntry(DocNode node) {
        if (node.isList()) {
            return DocNode.list(
                    node.source(),
                    node.line(),
                    node.items().stream().map(this::byEntry).toList());
        }
        if (!node.isMapping()) {
            return node;
        }
        DocNode spelt =
                replaced(replaced(node, "box", box -> spread(box, false)), "point", point -> spread(point, true));
        for (String key : KEEPING) {
            spelt = replaced(spelt, key, this::byEntry);
        }
        return spelt;
    }

    /** A box of two numbers is the side of the only vector, as it is that of the only state. */
    private DocNode spread(DocNode body, boolean isPoint) {
        String only = coordinates.onlyVector();
        if (only != null && !isPoint && Sides.isPair(body)) {
            return DocNode.list(body.source(), body.line(), sides.perEntry(body, only, coordinates.sizeOf(only)));
        }
        if (!body.isMapping()) {
            return body;
        }
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        for (DocNode.Entry entry : body.entries()) {
            int size = coordinates.sizeOf(entry.name());
            DocNode value = entry.value();
            if (size == 0) {
                put(entries, entry.key(), value);
                continue;
            }
            List<DocNode> own = isPoint && value.isList() && value.items().size() == size
                    ? value.items()
                    : sides.perEntry(value, entry.name(), size);
            for (int i = 0; i < size; i++) {
                String name = Entries.entryName(entry.name(), i);
                put(entries, DocNode.scalar(entry.key().source(), entry.key().line(), name, false), own.get(i));
            }
        }
        return DocNode.mapping(body.source(), body.line(), entries);
    }

    private static void put(Map<String, DocNode.Entry> entries, DocNode key, DocNode value) {
        if (entries.put(Names.key(key.text()), new DocNode.Entry(key, value)) != null) {
            throw key.error(Suggestions.quote(key.text()) + " is given twice");
        }
    }

    private static DocNode replaced(DocNode mapping, String key, UnaryOperator<DocNode> change) {
        if (mapping.get(key) == null) {
            return mapping;
        }
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        for (DocNode.Entry entry : mapping.entries()) {
            entries.put(
                    entry.name(),
                    entry.name().equals(key) ? new DocNode.Entry(entry.key(), change.apply(entry.value())) : entry);
        }
        return DocNode.mapping(mapping.source(), mapping.line(), entries);
    }
}
