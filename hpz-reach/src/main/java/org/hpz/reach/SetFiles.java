package org.hpz.reach;

import java.nio.file.Path;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.matlab.MatWriter;
import org.hpz.reach.internal.format.model.ModelReader;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.format.zonoopt.ZonoOptWriter;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.sets.SetWriter;

/** Reads and writes sets as files. */
public final class SetFiles {
    /** A kind of file that a set can be written as. Later versions may add kinds. */
    public enum Format {
        /** JSON in the {@code hpz} form. A union that is too large for a file is made coarser. */
        HPZ,
        /** The JSON of ZonoOpt, which holds hybrid zonotopes only. */
        ZONOOPT,
        /** A MATLAB file with the matrices of the tuple as variables. */
        MAT
    }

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
            return SetBuilder.buildImplicit(form, tolerance);
        } catch (InputException fault) {
            throw fault.at(file.toString(), 0);
        }
    }

    /** Writes a set as {@link Format#MAT} if the file's name ends in .mat, and otherwise as {@link Format#HPZ}. */
    public static void write(Hpz set, Path file) {
        write(set, file, OutputFiles.extension(file).equals("mat") ? Format.MAT : Format.HPZ);
    }

    /**
     * Writes a superset of the set, which holds whether its numbers are read as doubles or as decimals. The file is written
     * whole or not at all.
     *
     * @throws InputException if the format cannot hold the set
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static void write(Hpz set, Path file, Format format) {
        if (format == Format.MAT) {
            OutputFiles.writeBytes(file, out -> MatWriter.write(set.tuple(), out));
        } else {
            Object tree = format == Format.ZONOOPT ? ZonoOptWriter.toJson(set) : SetWriter.toJson(set);
            OutputFiles.writeText(file, out -> Json.write(out, tree));
        }
    }
}
