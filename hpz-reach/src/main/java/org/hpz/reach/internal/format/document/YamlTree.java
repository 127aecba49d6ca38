package org.hpz.reach.internal.format.document;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Builds the tree from the YAML parser's events, so that no scalar is converted and limits apply while reading. */
final class YamlTree {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final YamlText text;
    private final String source;
    private final Parser parser;
    private final Map<String, DocNode> anchors = new HashMap<>();
    private long repeated;

    /** Whether the states are being read. Too many are refused at once, since the rest of such a file is long to parse. */
    private boolean inStates;

    private YamlTree(YamlText text, String source) {
        this.text = text;
        this.source = source;
        // With a smaller buffer the reader copies a long scalar again and again.
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setBufferSize(text.prepared().length() + 1)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.parser = new ParserImpl(settings, new StreamReader(settings, text.prepared()));
    }

    static DocNode parse(String content, String source) {
        if (content.length() > Limits.YAML_BYTES) {
            throw Documents.tooLarge(source);
        }
        YamlText text = new YamlText(content);
        if (text.separators() > Limits.YAML_SEPARATORS) {
            throw new InputException(
                    source,
                    0,
                    "the file is too large: YAML has a limit of " + Limits.YAML_SEPARATORS
                            + " lines and commas; write a large set as JSON");
        }
        try {
            return new YamlTree(text, source).document();
        } catch (YamlEngineException | NumberFormatException e) {
            throw YamlFaults.explain(e, text, source);
        }
    }

    private DocNode document() {
        DocNode root = null;
        parser.next();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            parser.next();
            DocNode node = node(1);
            parser.next();
            if (!node.isNull()) {
                if (root != null) {
                    throw node.error("a second document starts here, after '---'; a file holds only one");
                }
                root = node;
            }
        }
        if (root == null) {
            throw new InputException(source, 0, "the file is empty");
        }
        return root;
    }

    private DocNode node(int depth) {
        Overtime.check();
        Event event = parser.next();
        int line = event.getStartMark().orElseThrow().getLine() + 1;
        if (event instanceof AliasEvent alias) {
            return alias(alias.getAlias().getValue(), line, depth);
        }
        DocNode node;
        Optional<String> tag;
        if (event instanceof ScalarEvent scalar) {
            tag = scalar.getTag();
            String value = text.restore(scalar.getValue());
            node = DocNode.scalar(source, line, value, scalar.isPlain() && NULLS.contains(value));
        } else if (depth > Limits.NESTING) {
            throw Documents.tooDeep(source, line);
        } else {
            tag = ((CollectionStartEvent) event).getTag();
            node = event.getEventId() == Event.ID.SequenceStart
                    ? list(line, depth)
                    : mapping(line, depth, tag.filter(YamlTags.SET::equals).isPresent());
        }
        if (tag.isPresent()) {
            node = YamlTags.apply(text.restore(tag.get()), node);
        }
        Optional<Anchor> anchor = ((NodeEvent) event).getAnchor();
        if (anchor.isPresent()) {
            anchors.put(anchor.get().getValue(), node);
        }
        return node;
    }

    private DocNode alias(String name, int line, int depth) {
        DocNode node = anchors.get(name);
        if (node == null) {
            throw new InputException(
                    source, line, "the alias " + Suggestions.quote("*" + name) + " has no complete anchor above it");
        }
        repeated += node.weight();
        if (repeated > Limits.REPEATED) {
            throw new InputException(
                    source, line, "aliases repeat more than the limit of " + Limits.REPEATED + " characters");
        }
        if (depth - 1 + node.height() > Limits.NESTING) {
            throw Documents.tooDeep(source, line);
        }
        return node;
    }

    private DocNode list(int line, int depth) {
        List<DocNode> items = new ArrayList<>();
        BitSet tight = new BitSet();
        int previousEnd = -2;
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            Event event = parser.peekEvent();
            tight.set(items.size(), index(event.getStartMark()) == previousEnd + 1);
            previousEnd = index(event.getEndMark());
            items.add(node(depth + 1));
            if (inStates && items.size() > Limits.DIMENSION) {
                throw new InputException(
                        source, line, "there are more than the limit of " + Limits.DIMENSION + " states");
            }
        }
        parser.next();
        YamlFaults.checkDecimalCommas(items, tight);
        return DocNode.list(source, line, items);
    }

    private static int index(Optional<Mark> mark) {
        return mark.orElseThrow().getIndex();
    }

    private DocNode mapping(int line, int depth, boolean keysOnly) {
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            DocNode key = node(depth + 1);
            inStates = depth == 1 && key.isScalar() && key.text().equals("states");
            DocNode value = node(depth + 1);
            if (!keysOnly) {
                YamlFaults.checkKey(key, value);
            }
            Documents.put(entries, key, value);
        }
        parser.next();
        DocNode.Entry merge = entries.remove("<<");
        return DocNode.mapping(source, line, merge == null ? entries : merged(merge.value(), entries));
    }

    /** The merged keys come first, since a definition may use those above it. */
    private static Map<String, DocNode.Entry> merged(DocNode bases, Map<String, DocNode.Entry> own) {
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        for (DocNode base : bases.isList() ? bases.items() : List.of(bases)) {
            for (DocNode.Entry entry : base.entries()) {
                entries.putIfAbsent(entry.name(), entry);
            }
        }
        entries.putAll(own);
        return entries;
    }
}
