package org.hpz.reach.internal.format.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A mapping that a program fills in, to be read as a file would be. In place of a file and a line, each of its nodes has
 * as its source the name of the part that it stands for, and messages show that.
 */
public final class DocDraft {
    private final String part;
    private final Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
    private final Map<String, DocDraft> mappings = new LinkedHashMap<>();
    private final Map<String, List<DocNode>> lists = new LinkedHashMap<>();

    public DocDraft(String part) {
        this.part = part;
    }

    public static DocNode text(String part, String text) {
        return DocNode.scalar(part, 0, Objects.requireNonNull(text, part), false);
    }

    public static DocNode list(String part, List<String> texts) {
        return DocNode.list(
                part, 0, texts.stream().map(text -> text(part, text)).toList());
    }

    /** Returns the name of the part that this stands for. */
    public String part() {
        return part;
    }

    /** Gives a key its value, and returns this. It refuses a key that has one. */
    public DocDraft put(String key, DocNode value) {
        Documents.put(entries, text(value.source(), key), value);
        return this;
    }

    /** Gives a key a text that belongs to this part, and returns this. */
    public DocDraft put(String key, String text) {
        return put(key, text(part, text));
    }

    /** Returns the mapping under a key, which starts out empty. */
    public DocDraft mapping(String key) {
        return mappings.computeIfAbsent(key, unused -> new DocDraft(part));
    }

    /** Adds an item to the list under a key. */
    public void append(String key, DocNode item) {
        lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(item);
    }

    /** Returns the mapping as it is now. Later changes do not reach it. */
    public DocNode toNode() {
        Map<String, DocNode.Entry> all = new LinkedHashMap<>(entries);
        mappings.forEach((key, mapping) -> Documents.put(all, text(part, key), mapping.toNode()));
        lists.forEach((key, items) -> Documents.put(all, text(part, key), DocNode.list(part, 0, items)));
        return DocNode.mapping(part, 0, all);
    }

    /** Returns a draft with the same content, which goes on to share the mappings and lists under its keys. */
    public DocDraft renamed(String newPart) {
        DocDraft copy = new DocDraft(newPart);
        copy.entries.putAll(entries);
        copy.mappings.putAll(mappings);
        copy.lists.putAll(lists);
        return copy;
    }
}
