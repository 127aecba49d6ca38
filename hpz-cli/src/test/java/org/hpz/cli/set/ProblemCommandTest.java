package org.hpz.cli.set;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The programs of SCIP and HiGHS read the files, and find the answers that are worked out by hand. */
class ProblemCommandTest {
    /** The points of [0, 2] x [0, 2] and [4, 6] x [-2, 0] with x + y <= 5. */
    private static final String BOXES = """
        halfspace:
          normal: [1, 1]
          offset: 5
          of:
            sum:
              - union: [{box: [[0, 1], [0, 1]]}, {box: [[4, 5], [-2, -1]]}]
              - box: [[0, 1], [0, 1]]
        """;

    private static final String DISKS = """
        union:
          - ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}
          - ellipsoid: {c: [5, 0], Q: [[4, 0], [0, 4]]}
        """;

    private static final double INFEASIBLE = Double.NEGATIVE_INFINITY;

    @TempDir
    Path folder;

    private Path file(String set) throws IOException {
        return Files.writeString(folder.resolve("set.yaml"), set);
    }

    private double solve(String solver, String extension, String set, String... question) throws IOException {
        Path program = Path.of(System.getenv().getOrDefault(solver.equals("scip") ? "SCIP_HOME" : "HIGHS_HOME", ""))
                .resolve("bin/" + solver);
        assumeTrue(Files.isExecutable(program), "set SCIP_HOME and HIGHS_HOME");
        Path problem = folder.resolve("problem." + extension);
        List<Object> words = new ArrayList<>(List.of("set", "problem", file(set), "--out", problem));
        words.addAll(List.of(question));
        hpz(words.toArray()).exits(0);
        Process process = new ProcessBuilder(
                        solver.equals("scip")
                                ? List.of(program.toString(), "-f", problem.toString())
                                : List.of(program.toString(), problem.toString()))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (Pattern.compile("(?i)status .*infeasible").matcher(log).find()) {
            return INFEASIBLE;
        }
        Matcher value = Pattern.compile("(?im)^ *(?:primal bound|objective value) +:? *(\\S+)")
                .matcher(log);
        assertTrue(value.find(), log);
        return Double.parseDouble(value.group(1));
    }

    @ParameterizedTest
    @CsvSource({"scip,mps", "scip,pip", "highs,mps"})
    void aLinearSet(String solver, String extension) throws IOException {
        assertEquals(11, solve(solver, extension, BOXES, "--direction=2,1"), 1e-5);
        assertEquals(2, solve(solver, extension, BOXES, "--direction=-1,1"), 1e-5);
        assertEquals(0, solve(solver, extension, BOXES, "--point=5,-1/3"), 1e-5);
        assertEquals(INFEASIBLE, solve(solver, extension, BOXES, "--point=3,0"));
        assertEquals(0, solve(solver, extension, BOXES), 1e-5);
        assertEquals(INFEASIBLE, solve(solver, extension, BOXES.replace("offset: 5", "offset: -0.5")));
        assertEquals(-3, solve(solver, extension, "point: [1, -2]", "--direction=1,2"), 1e-5);
    }

    @Test
    void aPolynomialSet() throws IOException {
        assertEquals(25, solve("scip", "pip", DISKS, "--direction=3,4"), 1e-3);
        assertEquals(0, solve("scip", "pip", DISKS, "--point=0.5,0.5"), 1e-5);
        assertEquals(INFEASIBLE, solve("scip", "pip", DISKS, "--point=0.8,0.8"));
    }

    @Test
    void refusesWhatItCannotWrite() throws IOException {
        Path mps = folder.resolve("problem.mps");
        hpz("set", "problem", file(DISKS), "--out", mps).refuses("polynomial", ".pip");
        hpz("set", "problem", file(BOXES), "--out", mps, "--point=1").refuses("1 entry", "2 dimensions");
        hpz("set", "problem", file(BOXES), "--out", folder.resolve("problem.txt"))
                .refuses(".mps");
    }
}
