package org.hpz.reach.tooling;

import java.nio.file.Path;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.model.ModelDocuments;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** A model of any form that can be read, as the text of a YAML model. */
public record ModelConversion(String yaml) {
    /** Converts a file. The files that it names are found from the target, or from anywhere if there is none. */
    public static ModelConversion of(Path file, @Nullable Path target) {
        return new ModelConversion(ModelDocuments.toYaml(file, target == null ? null : Documents.folderOf(target)));
    }

    public void write(Path target) {
        OutputFiles.writeText(target, yaml);
    }
}
