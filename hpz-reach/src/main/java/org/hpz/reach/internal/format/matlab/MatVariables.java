package org.hpz.reach.internal.format.matlab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.TripletMatrix;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Gets the variables of a .mat file from the library that parses it, and turns its faults into input errors. */
final class MatVariables {
    private static final String SAVE = "save('set.mat', '-struct', 'S', '-v7')";
    /** Beside one of these, an object or a struct is a cache and not the content. */
    private static final List<String> LEADING = List.of("c", "A", "A_", "W", "halfspace");

    private MatVariables() {}

    /** Returns the file's variables; or, if it holds just one struct, the fields of that. */
    static MatFields read(byte[] bytes, DocNode place) {
        if (new String(bytes, 0, Math.min(bytes.length, 10), ISO_8859_1).equals("MATLAB 7.3")) {
            throw place.error("a .mat file of version 7.3 cannot be read; save it with the option '-v7'");
        }
        try {
            MatSource source = new MatSource(bytes);
            MatFile file = Mat5.newReader(source)
                    .setBufferAllocator(source)
                    .disableSubsystemProcessing()
                    .readMat();
            source.checkWhole();
            Map<String, Array> variables = new LinkedHashMap<>();
            for (MatFile.Entry entry : file.getEntries()) {
                // The data of all objects follow in a variable without a name.
                if (!entry.getName().isEmpty()) {
                    variables.put(entry.getName(), entry.getValue());
                }
            }
            return unwrap(variables, place);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw fault(e, place);
        } catch (OutOfMemoryError e) {
            // The library trusts the lengths in the file, so damage can look like this too.
            throw place.error(
                    "the file is damaged, or does not fit in memory; if it is sound, give Java more with -Xmx");
        }
    }

    static Matrix matrix(String name, Array array, DocNode place) {
        refuseObject(name, array, place);
        if (!(array instanceof us.hebi.matlab.mat.types.Matrix numbers)
                || numbers.isComplex()
                || array.getNumDimensions() != 2
                || Math.min(array.getNumRows(), array.getNumCols()) < 0) {
            throw place.error(name + " must be a matrix of real numbers");
        }
        TripletMatrix matrix = new TripletMatrix(name, array.getNumRows(), array.getNumCols(), place);
        try {
            if (array instanceof Sparse sparse) {
                sparse.forEach((row, column, real, imaginary) -> matrix.add(row, column, exact(real, name, place)));
            } else {
                for (int i = 0; i < array.getNumElements(); i++) {
                    matrix.add(i % array.getNumRows(), i / array.getNumRows(), entry(numbers, i, name, place));
                }
            }
        } catch (Overtime.Expired late) {
            throw late;
        } catch (RuntimeException e) {
            throw fault(e, place);
        }
        return matrix.toMatrix();
    }

    /** Returns a row of characters. The library does not check that the file holds all of them. */
    static String row(Char text, int row, DocNode place) {
        try {
            return text.getRow(row);
        } catch (RuntimeException e) {
            throw fault(e, place);
        }
    }

    private static BigDecimal entry(us.hebi.matlab.mat.types.Matrix numbers, int index, String name, DocNode place) {
        if (numbers.getType() == MatlabType.Int64) {
            return BigDecimal.valueOf(numbers.getLong(index));
        }
        if (numbers.getType() == MatlabType.UInt64) {
            return new BigDecimal(Long.toUnsignedString(numbers.getLong(index)));
        }
        return exact(numbers.getDouble(index), name, place);
    }

    private static BigDecimal exact(double value, String name, DocNode place) {
        if (!Double.isFinite(value)) {
            throw place.error(name + " holds " + value + ", but every number must be finite");
        }
        return new BigDecimal(value);
    }

    private static MatFields unwrap(Map<String, Array> variables, DocNode place) {
        if (Collections.disjoint(variables.keySet(), LEADING)) {
            for (Map.Entry<String, Array> variable : variables.entrySet()) {
                refuseObject(variable.getKey(), variable.getValue(), place);
                if (variable.getValue() instanceof Struct struct) {
                    if (variables.size() > 1 || struct.getNumElements() != 1) {
                        throw place.error("the file must hold one struct and nothing else; in MATLAB, run: S = "
                                + variable.getKey() + "(1); " + SAVE);
                    }
                    return fields(struct, place);
                }
            }
        }
        return new MatFields(variables, place);
    }

    static MatFields fields(Struct struct, DocNode place) {
        Map<String, Array> fields = new LinkedHashMap<>();
        for (String name : struct.getFieldNames()) {
            fields.put(name, struct.get(name));
        }
        return new MatFields(fields, place);
    }

    private static void refuseObject(String name, Array value, DocNode place) {
        if (value instanceof Opaque object) {
            throw place.error(Suggestions.quote(name) + " is an object of class "
                    + Suggestions.quote(object.getClassName())
                    + ", which only MATLAB can read; export its matrices there with: "
                    + recipe(object.getClassName(), name));
        }
    }

    /** Returns the MATLAB statements that save an object of a class as plain matrices. */
    static String recipe(String kind, String object) {
        String fields = switch (kind) {
            case "polytope" -> "S = struct(); [S.A, S.b, S.Ae, S.be] = constraints(%s)";
            case "zonoBundle" -> "S = struct(%s); S.Z = cellfun(@struct, S.Z, 'UniformOutput', false)";
            case "polygon" ->
                "T = triangulation(%s.set); S = struct(); S.V = cellfun(@(t) T.Points(t, :)', num2cell(T.ConnectivityList, 2), 'UniformOutput', false)";
            case "taylm", "affine", "spectraShadow" -> "S = struct(polyZonotope(%s))";
            case "probZonotope" -> "S = struct(zonotope(%s))";
            case "zoo" -> "S = struct(interval(%s))";
            default -> "S = struct(%s)";
        };
        return fields.replace("%s", object) + "; " + SAVE;
    }

    private static InputException fault(Throwable failure, DocNode place) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException known) {
                return known.at(place.source(), 0);
            }
        }
        return place.error(
                "this is not a .mat file of version 5 to 7, or it is damaged; save it with the option '-v7'");
    }
}
