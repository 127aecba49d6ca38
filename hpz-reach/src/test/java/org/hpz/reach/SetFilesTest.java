package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Tuple;
import org.hpz.core.expr.Expr;
import org.hpz.reach.SetFiles.Format;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.model.SetForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetFilesTest {
    private static final Hpz LINEAR = Hpz.hybridZonotope(
            new double[] {0.1, -2},
            new double[][] {{1, 0, 1e-300}, {0.3, 2, 0}},
            new double[][] {{3}, {4}},
            new double[][] {{1, 1, 0.7}},
            new double[][] {{0.5}},
            new double[] {0.2});
    private static final Hpz POLYNOMIAL = Hpz.constrainedPolynomialZonotope(
            new double[] {1},
            new double[][] {{0.1, 2}},
            new int[][] {{1, 2}, {0, 3}},
            new double[][] {{1, 1}},
            new double[] {0.5},
            new int[][] {{2, 0}, {0, 1}});

    private static void assertExactly(double[] expected, List<Expr> read) {
        assertEquals(expected.length, read.size());
        for (int i = 0; i < expected.length; i++) {
            assertEquals(0, new BigDecimal(expected[i]).compareTo(read.get(i).value()));
        }
    }

    private static void assertExactly(double[][] expected, List<List<Expr>> read) {
        assertEquals(expected.length, read.size());
        for (int i = 0; i < expected.length; i++) {
            assertExactly(expected[i], read.get(i));
        }
    }

    private static SetForm.Tuple assertKeepsEveryDigit(Hpz set, Path file, Format format) {
        SetFiles.write(set, file, format);
        Tuple tuple = set.tuple();
        SetForm.Tuple read = (SetForm.Tuple) SetReader.read(file);
        assertExactly(tuple.c(), read.c());
        assertExactly(tuple.gc(), read.gc());
        assertExactly(tuple.gb(), read.gb());
        assertExactly(tuple.ac(), read.ac());
        assertExactly(tuple.ab(), read.ab());
        assertExactly(tuple.b(), read.b());
        return read;
    }

    @Test
    void otherToolsGetTheTupleExactly(@TempDir Path folder) {
        Hpz box = Hpz.box(Interval.of(0, 1), Interval.of(0.1, 0.3));
        for (Hpz set : List.of(LINEAR, box, box.union(LINEAR), Hpz.point(1, 2))) {
            assertKeepsEveryDigit(set, folder.resolve("set.json"), Format.ZONOOPT);
            assertKeepsEveryDigit(set, folder.resolve("set.mat"), Format.MAT);
        }
        SetForm.Tuple read = assertKeepsEveryDigit(POLYNOMIAL, folder.resolve("set.mat"), Format.MAT);
        assertEquals(Arrays.deepToString(POLYNOMIAL.tuple().e()), read.e().toString());
        assertEquals(Arrays.deepToString(POLYNOMIAL.tuple().r()), read.r().toString());
    }

    @Test
    void zonoOptGetsAllItsKeysAndTheNarrowestClass(@TempDir Path folder) {
        Path file = folder.resolve("set.json");
        Hpz box = Hpz.box(Interval.UNIT, Interval.UNIT);
        List<Hpz> sets =
                List.of(LINEAR, box.intersectHalfspace(new double[] {1, 1}, 0), box, Hpz.point(1), Hpz.empty(2));
        List<String> classes = List.of("HybZono", "ConZono", "Zono", "Point", "EmptySet");
        for (int i = 0; i < sets.size(); i++) {
            SetFiles.write(sets.get(i), file, Format.ZONOOPT);
            assertEquals(classes.get(i), Documents.read(file).require("class").text());
            assertEquals(9, Documents.read(file).entries().size());
        }
    }

    @Test
    void zonoOptCannotHoldAPolynomialSet(@TempDir Path folder) {
        Path file = folder.resolve("set.json");
        InputException fault =
                assertThrows(InputException.class, () -> SetFiles.write(POLYNOMIAL, file, Format.ZONOOPT));
        assertTrue(fault.reason().contains("polynomial"));
        assertFalse(Files.exists(file));
    }

    @Test
    void theNameOfTheFilePicksTheFormat(@TempDir Path folder) {
        for (String name : List.of("set.json", "set.MAT")) {
            SetFiles.write(Hpz.point(1, 2), folder.resolve(name));
            assertArrayEquals(
                    new double[] {1, 2},
                    SetFiles.read(folder.resolve(name)).tuple().c());
            SetFiles.write(Hpz.empty(2), folder.resolve(name));
            assertEquals(
                    List.of(), SetFiles.read(folder.resolve(name)).simplify().parts());
        }
        assertTrue(Documents.read(folder.resolve("set.json")).has("hpz"));
    }
}
