package org.hpz.reach.internal.format.matlab;

import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.set;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.format.set.SetReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stored files come from SciPy, by the script fixtures.py beside them. */
class MatReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            ours.mat @ hpz: {c: [1, 2], Gc: [[1, 0.5], [0, 3]], Gb: [[4], [5]], E: [[1, 2]], Ac: [[2]], Ab: [[1]], b: [1], R: [[3]]}
            sparse-struct.mat @ hpz: {c: [1, 2], Gc: [[1, 0.5], [0, 3]], Gb: [[4], [5]], Ac: [[0, 2]], Ab: [[0]], b: [1]}
            constrained.mat @ hpz: {c: [1, 2], Gc: [[1, 0.5], [0, 3]], Ac: [[1, 1]], b: [0.1000000000000000055511151231257827021181583404541015625]}
            cora.mat @ sum: [{hpz: {c: [1, 2], Gc: [[1, 0.5], [0, 3]], E: [[1, 2]], Ac: [[2]], b: [1], R: [[3]]}}, {hpz: {Gc: [[6], [7]]}}]
            """)
    void readsEachNaming(String name, String same, @TempDir Path folder) throws IOException {
        assertEquals(
                set(same).toString(),
                SetReader.read(Reading.stored(name, folder)).toString());
    }

    @Test
    void anObjectGetsTheLineThatExportsIt(@TempDir Path folder) throws IOException {
        Path file = Reading.stored("object.mat", folder);
        assertRefused(
                () -> SetReader.read(file), "object.mat", "hybZono", "S = struct(Z); save('set.mat', '-struct', 'S'");
    }

    /** The fuzzer found that a damaged length made the library ask for gigabytes. */
    private static byte[] withHugeName(byte[] object) {
        int lengthOfName = 128 + 8 + 16 + 4;
        ByteBuffer.wrap(object).order(ByteOrder.LITTLE_ENDIAN).putInt(lengthOfName, Integer.MAX_VALUE);
        return object;
    }

    @Test
    void otherFaultsAreNamed(@TempDir Path folder) throws IOException {
        Path stray = Reading.stored("stray.mat", folder);
        assertRefused(() -> SetReader.read(stray), "'Ec' is not part of a set");
        Path file = Reading.stored("ours.mat", folder);
        byte[] whole = Files.readAllBytes(file);
        // A file that is cut short must not pass for a set with fewer matrices, unless the cut is between two of them.
        for (int missing = 1; missing < 64; missing++) {
            Files.write(file, Arrays.copyOf(whole, whole.length - missing));
            assertRefused(() -> SetReader.read(file), "damaged");
        }
        Files.write(file, withHugeName(Files.readAllBytes(Reading.stored("object.mat", folder))));
        assertRefused(() -> SetReader.read(file), "damaged");
        Files.writeString(file, "MATLAB 7.3 MAT-file, Platform: GLNXA64");
        assertRefused(() -> SetReader.read(file), "7.3", "-v7");
    }
}
