package org.hpz.reach.internal.format.matlab;

import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.set;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.model.SetForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fields are the properties of the classes in CORA 2021 to 2026. */
class CoraTest {
    @TempDir
    Path folder;

    private SetForm read(String variables) throws IOException {
        return SetReader.read(MatText.write(folder.resolve("set.mat"), variables));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            Z: [[1, 2, 3]], halfspace: [], dimension: 1 @ zonotope: {c: [1], G: [[2, 3]]}
            Z: [[1], [2]], halfspace: {H: 1, K: 1} @ hpz: {c: [1, 2]}
            c: 1, G: [[2, 3]], Z: [], A: [[1, 1]], b: 1, ksi: [], R: [[0, 1], [0, 1]] @ hpz: {c: [1], Gc: [[2, 3]], Ac: [[1, 1]], b: [1]}
            c: 1, G: 2, expMat: 3, A: 4, b: 1, expMat_: 2, Grest: 5, id: 1 @ sum: [{hpz: {c: [1], Gc: [[2]], E: [[3]], Ac: [[4]], b: [1], R: [[2]]}}, {hpz: {Gc: [[5]]}}]
            c: 1, G: 2, E: 3, expMat: [], GI: 5, Grest: 5 @ sum: [{hpz: {c: [1], Gc: [[2]], E: [[3]]}}, {hpz: {Gc: [[5]]}}]
            c: [[], []], G: [[], []], Z: [[], []] @ empty: 2
            inf: [[0], [2]], sup: [[1], [2]], precedence: 120 @ box: [[0, 1], 2]
            Q: [[2, 1], [1, 3]], q: [[4], [5]], TOL: 0.5 @ ellipsoid: {c: [4, 5], Q: [[2, 1], [1, 3]]}
            Q: [[0, 0], [0, 3]], q: [[4], [5]] @ map: {matrix: [[0], [1]], offset: [4, 5], of: {ellipsoid: {c: [0], Q: [[3]]}}}
            c: [[1], [2]], g: [[3], [4]], r: 3 @ sum: [{zonotope: {c: [1, 2], G: [[3], [4]]}}, {ellipsoid: {c: [0, 0], Q: [[9, 0], [0, 9]]}}]
            A: [[1, 0], [-1, 0]], b: [[2], [3]], Ae: [[1, 4]], be: 5 @ polytope: {A: [[1, 0], [-1, 0], [1, 4], [-1, -4]], b: [2, 3, 5, -5]}
            V: [[0, 2, 4], [2, 8, 0]] @ hpz: {c: [3, 5], Gc: [[0, 1, 2], [1, 4, 0]], Ac: [[1, 1, 1]], b: [-1]}
            V: {cell: [[[0, 2]], [[4, 6]]]} @ union: [{hpz: {c: 1, Gc: [0, 1], Ac: [1, 1], b: 0}}, {hpz: {c: 5, Gc: [2, 3], Ac: [1, 1], b: 0}}]
            Z: {cell: [{c: 1, G: 2}, {Z: [[2, 3]]}]}, parallelSets: 2 @ intersection: [{zonotope: {c: 1, G: 2}}, {zonotope: {c: 2, G: 3}}]
            dimension: 3, precedence: 0 @ empty: 3
            S: {inf: 0, sup: 2} @ box: [[0, 2]]
            """)
    void readsEachClass(String variables, String same) throws IOException {
        assertEquals(set(same).toString(), read(variables).toString().replace(".0", ""));
    }

    @Test
    void takesTheSymmetricPartOfARoundedShape() throws IOException {
        SetForm.Ellipsoid ellipsoid = (SetForm.Ellipsoid) read("Q: [[2, 1], [1.0000000000000004, 3]], q: [[0], [0]]");
        assertEquals(
                0,
                new BigDecimal(Math.nextUp(1.0))
                        .compareTo(ellipsoid.q().get(0).get(1).value()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            c: 1, G: 2, Z: [[1, 3]] @ Z is CORA's old name and must repeat G
            c: 1, G: 2, Z: 1 @ must repeat G
            c: 0, G: 2, Z: [[1, 2]] @ must repeat c
            c: 1, G: 2, E: 1, expMat: 2 @ expMat is
            c: 1, G: 2, E: 1, A: 1, b: 0, EC: 1, expMat_: 2 @ expMat_ is
            c: 1, G: [[1, 1]], A: [[1, 1]], b: 0, R: [[2, 0], [0, 2]] @ looks like exponents
            c: 1, G: [[1, -1]], E: [[1, 0], [0, 1]], id: [[7], [7]] @ the same label
            dimension: 3, precedence: 10 @ fullspace
            dimension: 3 @ fullspace
            Z: [[1, 2]], g: 1, cov: 1 @ S = struct(zonotope(Z))
            A: [[1, 1]], G: 1, c: 0, ESumRep: [] @ S = struct(polyZonotope(Z))
            c: [[1], [0]], d: 2 @ 'd' is not part of a set
            inf: [[0, 0], [0, 0]], sup: [[1, 1], [1, 1]] @ must be a vector
            inf: -Infinity, sup: 0 @ finite
            Q: [[2, 1], [0, 3]], q: [[0], [0]] @ symmetric
            A: [], b: [] @ constraints(Z)
            A: [[1], [-1]], b: [[1], [1]], Aeq: 1 @ 'Aeq' is not part of a polytope
            Z: {cell: [1]} @ cellfun
            """)
    void refusesWhatMeansAnotherSet(String variables, String words) {
        assertRefused(() -> read(variables), "set.mat", words);
    }
}
