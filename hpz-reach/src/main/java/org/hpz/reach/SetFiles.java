package org.hpz.reach;

import java.nio.file.Path;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.read.ModelReader;
import org.hpz.reach.internal.read.SetReader;
import org.hpz.reach.internal.sets.SetBuilder;

/** Reads and writes sets as files. */
public final class SetFiles {
    private SetFiles() {}

    /**
     * Returns a superset of the set in a YAML, JSON, ZonoOpt or .mat file. It is exact up to outward rounding, except that
     * a nonpolynomial image is enclosed to a relative tolerance of 0.001.
     *
     * @throws InputException if the file cannot be read or holds no set
     */
    public static Hpz read(Path file) {
        return read(file, ModelReader.SET_TOLERANCE);
    }

    /** Does the same as {@link #read(Path)}, with another relative tolerance for nonpolynomial images. */
    public static Hpz read(Path file, double tolerance) {
        SetForm form = SetReader.read(file);
        try {
            return SetBuilder.build(form, tolerance);
        } catch (InputException fault) {
            throw fault.at(file.toString(), 0);
        }
    }
}
