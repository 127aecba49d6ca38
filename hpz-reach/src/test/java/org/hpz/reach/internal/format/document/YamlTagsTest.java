package org.hpz.reach.internal.format.document;

import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tagged texts are what PyYAML 6 writes, in flow style. */
class YamlTagsTest {
    private static String type(String code) {
        return "!!python/object/apply:numpy.dtype {args: [" + code
                + ", false, true], state: !!python/tuple [3, <, null, null, null, -1, -1, 0]}";
    }

    private static String array(String shape, String code, boolean columnsFirst, String bytes) {
        return "!!python/object/apply:numpy._core.multiarray._reconstruct {args: [!!python/name:numpy.ndarray '', !!python/tuple [0], !!binary Yg==], state: !!python/tuple [1, !!python/tuple "
                + shape + ", " + type(code) + ", " + columnsFirst + ", !!binary '" + bytes + "']}";
    }

    private static String plain(String yaml) {
        return YamlOutput.write(Documents.parse("a: " + yaml, "file"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            !!python/tuple [1, 2] @ [1, 2]
            !!set {-1: null, 1: null} @ [-1, 1]
            !!omap [{z: 1}, {b: 2}] @ {z: 1, b: 2}
            !!python/object/apply:collections.OrderedDict [[[z, 1], [b, 2]]] @ {z: 1, b: 2}
            !!python/object/apply:collections.defaultdict {args: [!!python/name:builtins.list ''], dictitems: {z: 1}} @ {z: 1}
            !!python/object/apply:fractions.Fraction [1, 3] @ 1/3
            !!python/object/apply:decimal.Decimal ['0.1'] @ 0.1
            !!python/object/apply:pathlib.PosixPath [nets, a.onnx] @ nets/a.onnx
            !!null "null" @ ~
            !!str null @ 'null'
            """)
    void readsPlainData(String tagged, String same) {
        assertEquals(plain(same), plain(tagged));
    }

    @Test
    void readsNumpyByItsBytes() {
        String scalar = "!!python/object/apply:numpy.core.multiarray.scalar [%s, !!binary '%s']";
        assertEquals(plain("0.100000001490116119384765625"), plain(scalar.formatted(type("f4"), "zczMPQ==")));
        assertEquals(plain("-3"), plain(scalar.formatted(type("i8"), "/f////////8=")));
        String oneToFour = "AAAAAAAA8D8AAAAAAAAAQAAAAAAAAAhAAAAAAAAAEEA=";
        assertEquals(plain("[[1, 2], [3, 4]]"), plain(array("[2, 2]", "f8", false, oneToFour)));
        assertEquals(plain("[[1, 3], [2, 4]]"), plain(array("[2, 2]", "f8", true, oneToFour)));
        assertEquals(plain("[x, vv]"), plain(array("[2]", "U2", false, "eAAAAAAAAAB2AAAAdgAAAA==")));
        assertRefused(() -> plain(array("[2, 3]", "f8", false, oneToFour)), "file:1:", "tolist()");
        assertRefused(() -> plain(array("[2]", "c16", false, oneToFour)), "'c16'");
    }
}
