package org.hpz.reach.internal.format.document;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hpz.core.internal.text.Suggestions;

/** Gives tagged nodes their meaning: YAML's own tags, and those with which PyYAML writes plain data. Nothing is run. */
final class YamlTags {
    private static final String STANDARD = "tag:yaml.org,2002:";
    static final String SET = STANDARD + "set";
    private static final Set<String> PLAIN =
            Set.of("str", "int", "long", "float", "bool", "unicode", "seq", "list", "tuple", "map", "dict");

    private YamlTags() {}

    /** Returns what a node with this tag stands for. */
    static DocNode apply(String tag, DocNode node) {
        String name = tag.replace(STANDARD, "").replaceFirst("^python/(object/apply:|object/new:)?", "");
        if (PLAIN.contains(name)) {
            return name.equals("str") && node.isNull() ? text(node, node.text()) : node;
        }
        // NumPy 2 renamed its package, and Python 3.13 that of its paths.
        return switch (name.replace("numpy._core", "numpy.core").replace("pathlib._local", "pathlib")) {
            case "null", "none" -> DocNode.scalar(node.source(), node.line(), node.text(), true);
            case "binary", "numpy.dtype", "name:numpy.ndarray", "name:builtins.list", "name:builtins.dict" -> node;
            case "numpy.core.multiarray.scalar" -> NumpyPickle.scalar(node);
            case "numpy.core.multiarray._reconstruct" -> NumpyPickle.array(node);
            case "set" ->
                DocNode.list(
                        node.source(),
                        node.line(),
                        node.entries().stream().map(DocNode.Entry::key).toList());
            case "omap" -> mappingOfPairs(node);
            case "collections.OrderedDict" ->
                node.items().isEmpty() ? mappingOfPairs(node) : mappingOfPairs(only(node));
            case "collections.defaultdict" -> node.require("dictitems");
            case "decimal.Decimal" -> only(node);
            case "fractions.Fraction", "pathlib.PosixPath", "pathlib.WindowsPath" ->
                text(node, node.items().stream().map(DocNode::text).collect(Collectors.joining("/")));
            default ->
                throw node.error(
                        "the YAML tag " + Suggestions.quote(tag.replace(STANDARD, "!!")) + " is not supported; "
                                + (tag.startsWith(STANDARD)
                                        ? "write lists, mappings, numbers and text"
                                        : "in a condition, write 'not' in place of !"));
        };
    }

    private static DocNode text(DocNode place, String text) {
        return DocNode.scalar(place.source(), place.line(), text, false);
    }

    private static DocNode only(DocNode arguments) {
        if (arguments.items().size() != 1) {
            throw arguments.expected("a list of one item");
        }
        return arguments.items().get(0);
    }

    /** A pair is a list of a key and its value, or a mapping with one key. */
    private static DocNode mappingOfPairs(DocNode pairs) {
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        for (DocNode pair : pairs.items()) {
            if (pair.isMapping()) {
                pair.entries().forEach(entry -> Documents.put(entries, entry.key(), entry.value()));
            } else if (pair.items().size() == 2) {
                Documents.put(entries, pair.items().get(0), pair.items().get(1));
            } else {
                throw pair.expected("a key and its value");
            }
        }
        return DocNode.mapping(pairs.source(), pairs.line(), entries);
    }
}
