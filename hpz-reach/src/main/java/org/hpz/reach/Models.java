package org.hpz.reach;

import java.nio.file.Path;
import org.hpz.reach.internal.format.model.ModelReader;

/**
 * Reads models from YAML, JSON or Sapo's .sil files. A decimal means exactly that real number. Any fault, an unreadable file included, is an
 * {@link org.hpz.core.InputException} with the file, the line and the cause.
 */
public final class Models {
    private Models() {}

    /** Returns a new builder, which makes a model without a file. */
    public static ModelBuilder builder() {
        return new ModelBuilder();
    }

    /** Reads a model file. Files that it names are relative to it. */
    public static Model read(Path file) {
        return read(file, Overrides.NONE);
    }

    /** Reads a model file, with changes. Files that it names are relative to it. */
    public static Model read(Path file, Overrides overrides) {
        return ModelReader.read(file, overrides);
    }

    /** Reads the text of a model. Files that it names are relative to the working directory. */
    public static Model parse(String text) {
        return parse(text, Overrides.NONE);
    }

    /** Reads the text of a model, with changes. Files that it names are relative to the working directory. */
    public static Model parse(String text, Overrides overrides) {
        return ModelReader.parse(text, overrides);
    }
}
