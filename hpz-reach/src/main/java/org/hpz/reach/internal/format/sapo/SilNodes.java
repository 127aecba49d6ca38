package org.hpz.reach.internal.format.sapo;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.reach.internal.format.document.DocNode;

/** Makes the nodes of a model's document, which carry a line of the .sil file for the messages. */
record SilNodes(String source, SilSymbols symbols, int line) {
    SilNodes at(int other) {
        return new SilNodes(source, symbols, other);
    }

    DocNode text(String text) {
        return DocNode.scalar(source, line, text, false);
    }

    DocNode words(List<String> words) {
        return text(symbols.print(words, Map.of()));
    }

    DocNode term(SilTerm term) {
        return words(term.words());
    }

    /** Returns one number if both ends are the same, and otherwise a range. */
    DocNode range(SilTerm lower, SilTerm upper) {
        return lower.words().equals(upper.words()) ? term(lower) : list(Stream.of(term(lower), term(upper)));
    }

    DocNode list(Stream<DocNode> items) {
        return DocNode.list(source, line, items.toList());
    }

    /** Returns the weights that a function has for these names. */
    DocNode row(SilLinear function, Collection<String> names) {
        return list(names.stream().map(name -> term(SilTerm.of(function.weight(name)))));
    }

    DocNode mapping(Map<String, DocNode> values) {
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        values.forEach((key, value) ->
                entries.put(key, new DocNode.Entry(at(value.line()).text(key), value)));
        return DocNode.mapping(source, line, entries);
    }

    DocNode mapping(List<String> keys, DocNode... values) {
        Map<String, DocNode> entries = new LinkedHashMap<>();
        for (String key : keys) {
            entries.put(key, values[entries.size()]);
        }
        return mapping(entries);
    }

    /** Returns a set in one of its forms. */
    DocNode form(String name, DocNode body) {
        return mapping(Map.of(name, body));
    }
}
