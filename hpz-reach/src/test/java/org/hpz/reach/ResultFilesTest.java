package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stored files are version 1 of the formats. They must stay readable, so they are never edited. */
class ResultFilesTest {
    private static final Path RESULT = Path.of("src/test/resources/results/result-1.json");
    private static final Path SAFE_SET = Path.of("src/test/resources/results/safe-set-1.json");
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    @TempDir
    Path folder;

    @Test
    void readsVersionOne() {
        Result result = ResultFiles.read(RESULT);
        assertEquals("stored \"θ\"", result.model());
        assertEquals(Result.Status.PARTIAL, result.status());
        assertFalse(result.rigorous());
        assertEquals(
                List.of(Interval.of(0, 0.5), Interval.UNIT),
                result.steps().get(0).outer());
        assertEquals(
                Interval.of(Double.NEGATIVE_INFINITY, 4),
                result.steps().get(1).outer().get(0));
        assertEquals(Interval.EMPTY, result.steps().get(1).inner().get(0));
        assertEquals(Interval.EMPTY, result.steps().get(2).outer().get(0));
        assertEquals(
                new Counterexample(
                        2,
                        List.of("0.1000000000000000000000001", "1/3"),
                        Map.of("m", "1.5"),
                        List.of(List.of("-1"), List.of("pi/4")),
                        List.of("free", "wall")),
                result.properties().get(1).counterexample());
    }

    @Test
    void writesBackAllThatItReads() throws IOException {
        assertEquals(JSON.readTree(RESULT.toFile()), JSON.readTree(ResultFiles.toJson(ResultFiles.read(RESULT))));
        Path copy = folder.resolve("new/copy.json");
        ResultFiles.write(ResultFiles.readSafeSet(SAFE_SET), copy);
        assertEquals(JSON.readTree(SAFE_SET.toFile()), JSON.readTree(copy.toFile()));
    }

    @Test
    void warningsKeepTheirKinds() throws IOException {
        List<Warning> warnings = Stream.of(Warning.Kind.values())
                .map(kind -> new Warning(kind, "about " + kind))
                .toList();
        Result stored = ResultFiles.read(RESULT);
        Path file = folder.resolve("kinds.json");
        ResultFiles.write(
                new Result(
                        "m",
                        stored.states(),
                        stored.status(),
                        0,
                        true,
                        0,
                        Warning.texts(warnings),
                        stored.provenance(),
                        List.of(),
                        List.of()),
                file);
        assertEquals(warnings, ResultFiles.read(file).warningsWithKinds());
        JsonNode schema =
                JSON.readTree(Path.of("../docs/schemas/result.schema.json").toFile());
        assertEquals(
                schema.at("/properties/warningKinds/examples/0"),
                JSON.readTree(file.toFile()).get("warningKinds"));

        Files.writeString(file, Files.readString(file).replace("\"unused-mode\"", "\"of-a-later-program\""));
        assertEquals(
                List.of(
                        warnings.get(0),
                        new Warning(Warning.Kind.OTHER, warnings.get(1).text())),
                ResultFiles.read(file).warningsWithKinds().subList(0, 2));

        SafeSet set = ResultFiles.readSafeSet(SAFE_SET);
        ResultFiles.write(
                new SafeSet(
                        "m",
                        set.variables(),
                        set.safe(),
                        set.unsafe(),
                        set.undecided(),
                        true,
                        0,
                        Warning.texts(warnings),
                        set.provenance()),
                file);
        assertEquals(warnings, ResultFiles.readSafeSet(file).warningsWithKinds());
    }

    @Test
    void passesOverKeysOfLaterPrograms() throws IOException {
        Path later = Files.writeString(
                folder.resolve("later.json"), Files.readString(RESULT).replace("\"gap\"", "\"news\": [1], \"gap\""));
        assertEquals(0.25, ResultFiles.read(later).gap());
    }

    @Test
    void writtenBoundsHoldAsDecimalsAndAsDoubles() throws IOException {
        Random random = new Random(1);
        List<StepResult> steps = new ArrayList<>();
        for (int k = 0; k < 500; k++) {
            Interval point = Interval.point(Math.scalb(random.nextGaussian(), random.nextInt(-1070, 1000)));
            steps.add(new StepResult(k, List.of(point), List.of(point), 1, null));
        }
        Path file = folder.resolve("bounds.json");
        ResultFiles.write(result(List.of("x"), steps), file);
        JsonNode written = JSON.readTree(file.toFile()).get("steps");
        List<StepResult> read = ResultFiles.read(file).steps();
        for (StepResult step : steps) {
            BigDecimal exact = new BigDecimal(step.outer().get(0).lower());
            assertTrue(written.get(step.k()).at("/lower/0").decimalValue().compareTo(exact) <= 0);
            assertTrue(written.get(step.k()).at("/upper/0").decimalValue().compareTo(exact) >= 0);
            assertTrue(read.get(step.k()).outer().get(0).contains(step.outer().get(0)));
            assertEquals(step.inner(), read.get(step.k()).inner());
        }
    }

    @Test
    void aCurveIsNotWrittenAsItsBox() throws IOException {
        Part line = Hpz.box(List.of(Interval.UNIT)).parts().get(0);
        Hpz diagonal =
                Hpz.of(new Part(List.of(line.values().get(0), line.values().get(0)), List.of()));
        List<Interval> square = List.of(Interval.UNIT, Interval.UNIT);
        Path file = folder.resolve("curve.json");
        ResultFiles.write(result(List.of("x", "y"), List.of(new StepResult(0, square, square, 1, diagonal))), file);
        Part read = ResultFiles.read(file).steps().get(0).set().parts().get(0);
        assertTrue(read.values().get(0).range().contains(Interval.UNIT));
        assertTrue(read.values().get(0).minus(read.values().get(1)).range().magnitude() < 1e-12);
    }

    @Test
    void writesTables() throws IOException {
        Path table = folder.resolve("table.CSV");
        Result stored = ResultFiles.read(RESULT);
        ResultFiles.write(result(stored.states(), stored.steps()), table);
        assertEquals("""
                k,state,lower,upper,innerLower,innerUpper,leaves
                0,x,0,0.5,0,0.5,1
                0,'=v,-1,1,-0.75,1,1
                1,x,-inf,4,,,2
                1,'=v,2,inf,,,2
                2,x,,,,,0
                2,'=v,,,,,0
                """, Files.readString(table));
        ResultFiles.write(stored, table);
        assertEquals("""
                property,verdict,rigorous,margin,step,reason
                holds,safe,false,0.125,,
                fails,unsafe,false,,2,
                open,unknown,false,,,"precision was lost at step 1, in x"
                """, Files.readString(table));
        ResultFiles.write(ResultFiles.readSafeSet(SAFE_SET), table);
        assertEquals("""
                region,share,pieces,rigorous
                safe,0.2,1,true
                unsafe,0,0,true
                undecided,0.8,2,true
                """, Files.readString(table));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1      | "version": 2      | 3  | version
            hpz-result        | hpz-safe-set      | 2  | the format hpz-result
            "partial"         | "fine"            | 6  | tight, loose, partial
            "lower": [0, -1]  | "lower": [0]      | 15 | each of the 2 states
            "lower": [0, -1]  | "lower": [9, -1]  | 15 | above
            "k": 1            | "k": 7            | 17 | step 1
            [[0, 0.5], [-1, 1]] | [[0, 0.5]]      | 16 | coordinates
            """)
    void namesTheLineOfAFault(String old, String changed, int line, String words) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.json"), Files.readString(RESULT).replace(old, changed));
        InputException fault = assertThrows(InputException.class, () -> ResultFiles.read(file));
        assertEquals(line, fault.line(), fault::getMessage);
        assertTrue(fault.reason().contains(words), fault::getMessage);
    }

    private static Result result(List<String> states, List<StepResult> steps) {
        Provenance by = new Provenance("0", "adaptive", "builtin", "taylor", "girard", List.of());
        return new Result("m", states, Result.Status.TIGHT, 0, true, 0, List.of(), by, steps, List.of());
    }
}
