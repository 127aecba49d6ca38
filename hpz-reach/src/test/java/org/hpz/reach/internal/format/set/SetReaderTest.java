package org.hpz.reach.internal.format.set;

import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.set;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.model.SetForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class SetReaderTest {
    public static final String ZONO_OPT = """
            {"class": "HybZono", "n": 1, "zero_one_form": false, "c": [1.0], "b": [4.0],
             "Gc": {"rows": 1, "cols": 2, "trip_rows": [0, 0], "trip_cols": [1, 1], "trip_vals": [1.5, 2.5]},
             "Gb": {"rows": 1, "cols": 1, "trip_rows": [0], "trip_cols": [0], "trip_vals": [6]},
             "Ac": {"rows": 1, "cols": 2, "trip_rows": [0], "trip_cols": [0], "trip_vals": [2]},
             "Ab": {"rows": 1, "cols": 1, "trip_rows": [0], "trip_cols": [0], "trip_vals": [8]}}
            """;

    private static void assertSame(String expected, SetForm actual) {
        assertEquals(set(expected).toString(), actual.toString().replace(".0", ""));
    }

    /** The stored file stands for those that users keep. It must never be edited to make this pass. */
    @Test
    void aVersionOneSetKeepsItsMeaning(@TempDir Path folder) throws IOException {
        SetForm.Combination union = (SetForm.Combination) SetReader.read(Reading.stored("set-v1.yaml", folder));
        assertEquals(SetForm.Operation.UNION, union.operation());
        assertEquals(
                List.of(
                        "Box[lower=[0, 2], upper=[0.1, 2]]",
                        "Empty[dimension=2]",
                        "Combination[operation=SUM, operands=[Box[lower=[1, pi], upper=[1, pi]], Tuple[c=[0, 1],"
                                + " gc=[[1, 2], [3, 4]], gb=[[], []], e=[], ac=[], ab=[], b=[], r=[]]]]",
                        "Tuple[c=[0, 0], gc=[[1], [2]], gb=[[3], [4]], e=[[2]], ac=[[1]], ab=[[5]], b=[6], r=[[3]]]",
                        "Combination[operation=INTERSECTION, operands=[Ellipsoid[c=[0, 0], q=[[2, 1], [1, 2]]],"
                                + " Polytope[a=[[1, 0], [0, 1], [-1, -1]], b=[1, 1, 0]]]]",
                        "Combination[operation=PRODUCT, operands=[Box[lower=[1], upper=[1]],"
                                + " AffineMap[matrix=[[1, 2]], offset=[3], of=Box[lower=[4, 5], upper=[4, 5]]]]]",
                        "Halfspace[normal=[0 + 2*1, 0 + 2*3], offset=1, of=Box[lower=[0, 0], upper=[1, 1]]]",
                        "Image[map=[cos(t), t^2], of=Box[lower=[0], upper=[1]]]"),
                union.operands().stream().map(SetForm::toString).toList());
    }

    @Test
    void missingMatricesAreZero() {
        assertSame(
                "hpz: {c: [0], Gc: [[1]], Gb: [[0, 0]], Ab: [[1, 2]], b: [0]}", set("hpz: {Gc: [[1]], Ab: [[1, 2]]}"));
        assertSame("hpz: {c: [1, 2]}", set("hpz: {c: [[1], [2]], Gc: [[], []], E: [], b: []}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            {"zonotope": {"c": 1, "G": 2}} @ zonotope: {c: [1], G: [[2]]}
            {"hpz": {"c": [0, 0], "Gc": [1, 2], "E": [3, 4, 5]}} @ hpz: {c: [0, 0], Gc: [[1], [2]], E: [[3], [4], [5]]}
            {"hpz": {"c": 0, "Gc": [1, 2], "E": [3, 4], "Ac": [5, 6], "b": [7, 8], "R": 2}} @ hpz: {c: [0], Gc: [[1, 2]], E: [[3, 4]], Ac: [[5], [6]], b: [7, 8], R: [[2]]}
            {"hpz": {"c": [0, 0], "Gb": [1, 2], "Ab": [3, 4]}} @ hpz: {c: [0, 0], Gb: [[1], [2]], Ab: [[3], [4]]}
            {"polytope": {"A": [1, -1], "b": [2, 3]}} @ polytope: {A: [[1], [-1]], b: [2, 3]}
            {"ellipsoid": {"c": 1, "Q": 4}} @ ellipsoid: {c: [1], Q: [[4]]}
            {"map": {"matrix": [1, 2], "of": {"point": [3, 4]}}} @ map: {matrix: [[1, 2]], of: {point: [3, 4]}}
            {"map": {"matrix": [1, 2], "of": {"point": 3}}} @ map: {matrix: [[1], [2]], of: {point: [3]}}
            {"union": {"box": 3}} @ union: [{point: [3]}]
            {"image": {"variables": "a", "map": "a^2", "of": {"box": [1, 2]}}} @ image: {variables: [a], map: [a^2], of: {box: [[1, 2]]}}
            {"point": [[1, 2]]} @ point: [1, 2]
            """)
    void bracketsThatJsonencodeDropsFollowFromTheSizes(String collapsed, String full) {
        assertSame(full, set(collapsed));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hpz: {c: ?, Gc: [[1]]}",
                "hpz: {c: [0], Gc: ?}",
                "hpz: {c: [0], Gc: [[1]], E: ?}",
                "zonotope: {c: [0], G: ?}",
                "map: {matrix: [[1]], offset: ?, of: {point: [0]}}",
                "halfspace: {normal: [1], offset: 0, matrix: ?, of: {point: [0]}}"
            })
    void nullIsAMissingKeyOnlyInYaml(String template) {
        assertEquals(1, set(template.replace("?", "null")).dimension());
        String json = "{" + template.replaceAll("(\\w+):", "\"$1\":").replace("?", "null") + "}";
        assertRefused(() -> set(json), "set:1:", "found null", "NaN");
    }

    @Test
    void aFileIsRelativeToTheOneThatNamesIt(@TempDir Path folder) throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.writeString(parts.resolve("inner.json"), "{\"version\": 1, \"point\": [3]}");
        Files.writeString(parts.resolve("outer.yaml"), "file: inner.json");
        assertSame("point: [3]", SetReader.parse("file: parts\\outer.yaml", "set", folder));
        Files.writeString(parts.resolve("inner.json"), "\n{\"piont\": [3]}");
        assertRefused(() -> SetReader.parse("file: parts/outer.yaml", "set", folder), "inner.json:2:", "'point'");
    }

    @Test
    void zonoOptClassesDecideWhatCounts() {
        assertSame("hpz: {c: [1], Gc: [[0, 4]], Gb: [[6]], Ac: [[2, 0]], Ab: [[8]], b: [4]}", set(ZONO_OPT));
        assertSame("hpz: {c: [1], Gc: [[0, 4]], Ac: [[2, 0]], b: [4]}", set(ZONO_OPT.replace("HybZono", "ConZono")));
        assertSame("hpz: {c: [1], Gc: [[0, 4]]}", set(ZONO_OPT.replace("HybZono", "Zono")));
        assertSame("hpz: {c: [1]}", set(ZONO_OPT.replace("HybZono", "Point")));
        assertSame("empty: 1", set(ZONO_OPT.replace("HybZono", "EmptySet")));
    }

    @Test
    void zonoOptFactorsFromZeroToOneAreCentred() {
        SetForm.Tuple tuple = (SetForm.Tuple) set(ZONO_OPT.replace("false", "true"));
        assertEquals(
                "Tuple[c=[6.00], gc=[[0, 2.00]], gb=[[3.0]], e=[], ac=[[1, 0]], ab=[[4.0]], b=[-1.0], r=[]]",
                tuple.toString());
    }

    @Test
    void zonoOptFaultsAreNamed() {
        assertRefused(() -> set(ZONO_OPT.replace("[1, 1]", "[1, 2]")), "set:2:", "Gc is 1 x 2", "column 2");
        assertRefused(() -> set(ZONO_OPT.replace("[1.5, 2.5]", "[1.5]")), "set:2:", "trip_vals");
        assertRefused(() -> set(ZONO_OPT.replace("\"n\": 1", "\"n\": 2")), "n is 2");
        assertRefused(() -> set(ZONO_OPT.replace("[4.0]", "[]")), "Ac is 1 x 2", "b is 0 x 1");
        assertRefused(() -> set(ZONO_OPT.replace("\"cols\": 2", "\"cols\": 2000000000")), "limit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            zonotope: {c: [0, 0], G: [[1, 0], [1]]} @ row 2 of G has 1 value, but row 1 has 2
            zonotope: {c: [0, 0], G: [[1, 0]]} @ G is 1 x 2, but c is 2 x 1
            zonotope: {c: [0], G: [[1], 0]} @ a row of G
            zonotope: {c: [0, 0], G: [1, 0, 2]} @ G is 1 x 3, but c is 2 x 1
            zonotope: {G: [1, 0]} @ a row or a column
            zonotope: {c: [0], G: [[1 -2]]} @ put commas
            zonotope: {c: [0], g: [[1]]} @ did you mean 'G'
            hpz: {c: [0], Gc: [[1]], E: [[0.5]]} @ an exponent in E is 0.5
            hpz: {c: [0], Gc: [[1]], E: [[-1]]} @ an exponent in E is -1
            hpz: {c: [0], Gc: [[1]], E: [[1, 2]]} @ E is 1 x 2, but Gc is 1 x 1
            hpz: {c: [0], Gc: [[1]], Ac: [[1, 2]]} @ Ac is 1 x 2, but Gc is 1 x 1
            hpz: {Gc: [[1]], E: [[1]], Ac: [[1]], R: [[1], [2]]} @ R is 2 x 1, but E is 1 x 1
            hpz: {c: [0], Gb: [[1]], Ab: [[1, 2]]} @ Ab is 1 x 2, but Gb is 1 x 1
            hpz: {c: [0], Ac: [[1]], b: [1, 2]} @ Ac is 1 x 1, but b is 2 x 1
            {c: [0], Gc: [[1]]} @ under 'hpz'
            hpz: {} @ no coordinates
            polytope: {A: [[1], [-1]], b: [1]} @ b is 1 x 1, but A is 2 x 1
            ellipsoid: {c: [0], Q: [[1, 0]]} @ Q is 1 x 2, but c is 1 x 1
            ellipsoid: {c: [0, 0], Q: [[1, 0], [0.5, 1]]} @ symmetric
            sum: [{point: [0]}, {point: [0, 1]}] @ dimension 2, but set 1 has dimension 1
            union: [] @ at least one
            map: {matrix: [[1, 2]], of: {point: [0]}} @ matrix is 1 x 2, but the set has dimension 1
            map: {matrix: [[1]], offset: [1, 2], of: {point: [0]}} @ offset is 2 x 1, but matrix is 1 x 1
            halfspace: {normal: [1, 2], offset: 0, of: {point: [0]}} @ normal is 2 x 1, but the set has dimension 1
            halfspace: {normal: [1], of: {point: [0]}} @ 'offset' is missing
            image: {variables: [a, b], map: [a], of: {point: [0]}} @ 2 variables, but its set has dimension 1
            image: {variables: [a], map: [b], of: {point: [0]}} @ unknown name 'b'
            point: [0,5, 2] @ decimal comma
            box: [0, 1] @ [[low, high]]
            box: {x: [0, 1]} @ no names
            {"box": [[0, null]]} @ found null
            {"polytope": {"A": [[1], [-1]], "b": null}} @ found null
            point: !!python/object/apply:os.getcwd [] @ '!!python/object/apply:os.getcwd' is not supported
            {box: [[0, 1]], point: [0]} @ both 'box' and 'point'
            {version: 2, point: [0]} @ version
            states: [x] @ a set is needed
            """)
    void explains(String text, String words) {
        assertRefused(() -> set(text), "set:1:", words);
    }
}
