package org.hpz.reach.internal.plugin;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;

/** Reads a pipeline file. */
public final class PipelineReader {
    private PipelineReader() {}

    public static Pipeline read(Path file) {
        DocNode root = Documents.read(file);
        root.allowKeys("version", "engine", "solver", "enclosure", "reduction", "plugin-path", "check-plugins");
        root.checkVersion();
        Map<Role, Choice> choices = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            if (root.has(role.word())) {
                DocNode node = root.require(role.word());
                choices.put(role, choice(role, node).at(node.source(), node.line()));
            }
        }
        List<Path> pluginPath = new ArrayList<>();
        DocNode jars = root.get("plugin-path");
        if (jars != null) {
            for (DocNode jar : jars.isList() ? jars.items() : List.of(jars)) {
                pluginPath.add(beside(file, jar));
            }
        }
        DocNode check = root.get("check-plugins");
        return new PipelineData(choices, pluginPath, List.of(), check != null && check.bool());
    }

    /** Reads {@code taylor:order=5} or {@code {name: taylor, order: 5}}. */
    private static Choice choice(Role role, DocNode node) {
        if (!node.isMapping()) {
            return node.locate(() -> Choice.parse(role, node.text()));
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (DocNode.Entry entry : node.entries()) {
            if (!entry.name().equals("name")) {
                values.put(entry.name(), entry.value().text());
            }
        }
        return new Choice(role, node.require("name").text(), values, null, 0);
    }

    private static Path beside(Path file, DocNode name) {
        try {
            Path jar = file.resolveSibling(name.text());
            if (!Files.exists(jar)) {
                throw name.error("there is no file " + jar);
            }
            return jar;
        } catch (InvalidPathException e) {
            throw name.error("this cannot be the name of a file: " + e.getReason());
        }
    }
}
