package org.hpz.reach.tooling;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.YamlOutput;
import org.hpz.reach.internal.format.model.ModelDocuments;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** A model of any form that can be read, as the text of a YAML or JSON model. */
public final class ModelConversion {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");

    private final DocNode model;

    private ModelConversion(DocNode model) {
        this.model = model;
    }

    /** Converts a file. The files that it names are found from the target, or from anywhere if there is none. */
    public static ModelConversion of(Path file, @Nullable Path target) {
        return new ModelConversion(ModelDocuments.moved(file, target == null ? null : Documents.folderOf(target)));
    }

    public String yaml() {
        return YamlOutput.write(model);
    }

    public String json() {
        return Json.toText(tree(model));
    }

    /** Writes JSON if the name ends in .json, and otherwise YAML. */
    public void write(Path target) {
        OutputFiles.writeText(target, OutputFiles.extension(target).equals("json") ? json() : yaml());
    }

    /** A key without a value is left out, since JSON's null does not mean that. */
    private static Object tree(DocNode node) {
        if (node.isScalar()) {
            return JSON_NUMBER.matcher(node.text()).matches() ? new Json.Decimal(node.text()) : node.text();
        }
        if (node.isList()) {
            return node.items().stream().map(ModelConversion::tree).toList();
        }
        Map<String, Object> members = new LinkedHashMap<>();
        node.entries().stream()
                .filter(entry -> !entry.value().isNull())
                .forEach(entry -> members.put(entry.name(), tree(entry.value())));
        return members;
    }
}
