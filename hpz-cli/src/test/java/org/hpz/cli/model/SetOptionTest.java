package org.hpz.cli.model;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code --set} reaches besides parameters. */
class SetOptionTest {
    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void writeModel() throws IOException {
        network("one.nnet", 1);
        network("ten.nnet", 10);
        model = Files.writeString(folder.resolve("model.yaml"), """
                states: [y, x]
                sizes: {x: 2, u: 2}
                initial: {box: {x: [0, 1], y: {one-of: [0, 1]}}}
                inputs: {u: [0, 1]}
                parameters: {p: [0, 1], q: 7}
                matrices: {k: [1, 1]}
                networks: {net: one.nnet, family: [one.nnet, one.nnet]}
                next: {y: "y + dot(k, x) + sum(u) + p + net(1) + family[1](1)", x: x}
                steps: 1
                """);
    }

    private void network(String name, int gain) throws IOException {
        Files.writeString(folder.resolve(name), "1,1,1,1,\n1,1,\n0,\n-9,\n9,\n0,0,\n1,1,\n" + gain + ",\n0,\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q=0                  | 2  | 8
            y=q                  | 9  | 14
            y=[-1, 3]            | 1  | 10
            x=[1, 2]             | 4  | 10
            x=[[1, 2], [0, 3]]   | 3  | 11
            x[1]={one-of: [5, 6]}| 7  | 13
            u=0                  | 2  | 6
            u[0]=[-2, 0]         | 0  | 7
            k=[2, -1]            | 1  | 8
            net=FOLDER/ten.nnet       | 11 | 17
            family[1]=FOLDER/ten.nnet | 11 | 17
            family[0]=FOLDER/ten.nnet | 2  | 8
            """)
    void aValueReplacesThatOfTheModel(String assignment, double lower, double upper) {
        String relative = Path.of("").toAbsolutePath().relativize(folder).toString();
        JsonNode step = hpz("reach", model, "--json", "--set", assignment.replace("FOLDER", relative))
                .exits(0)
                .json()
                .at("/steps/1");
        assertEquals(lower, step.at("/lower/0").asDouble(), 1e-9);
        assertEquals(upper, step.at("/upper/0").asDouble(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x[2]=0       | has only the size 2
            y[0]=0       | is no vector
            y=[2, 1]     | --set y
            k[0]=2       | as a whole
            net=ten.nnet | there is no file
            z=1          | unknown parameter 'z'
            """)
    void aBadValueIsRefused(String assignment, String words) {
        hpz("reach", model, "--set", assignment).refuses(words);
    }

    @Test
    void onlyABoxHasSides() throws IOException {
        Files.writeString(
                model, "states: [x, y]\ninitial: {hpz: {c: [0, 0], Gc: [[1], [1]]}}\nnext: {x: y, y: x}\nsteps: 1");
        hpz("reach", model, "--set", "x=0").refuses("--set x", "not given as one");
    }
}
