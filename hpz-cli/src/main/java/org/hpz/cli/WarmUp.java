package org.hpz.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class WarmUp {
    private static final String MODEL = """
            name: warm-up
            description: Two modes, an input, a parameter and some functions.
            states: [x, y]
            initial:
              box: {x: [-0.3, 0.1], y: [0.8, 1.2]}
            inputs: {u: [-0.001, 0.001]}
            parameters: {h: 0.25, p: [0.74, 0.75]}
            define:
              q: 0.1*x^2 - 0.02*x*y
            modes:
              - name: left
                when: x <= 0
                next: {x: "q + p*x + h*sin(y)", y: "clamp(p*y - h*x, -2, 2) + u"}
              - name: right
                when: otherwise
                next: {x: p*x - h*y, y: p*y + h*x/exp(q)}
            steps: 4
            properties:
              - {name: holds, always: abs(x) <= 2}
              - {name: fails, never: y < 0.7, steps: [1, 4]}
            """;

    private static final String FLOW = """
            states: [x, y]
            initial:
              box: {x: [1, 1.2], y: [0, 0.1]}
            flow: {x: y, y: (1 - x^2)*y - sin(x)}
            time: {horizon: 1, step: 0.5}
            properties:
              - {name: holds, always: x <= 2}
              - {name: fails, always: y >= -0.5, during: [0.2, 1]}
            """;

    private WarmUp() {}

    public static void main(String[] args) throws IOException {
        Main.configureLibraries();
        Path model = Files.createTempFile("hpz-warm-up", ".yaml");
        try {
            Files.writeString(model, MODEL);
            String file = model.toString();
            run("reach", file, "--timeout", "2");
            run("reach", file, "--timeout", "2", "--json", "--engine", "direct");
            run("verify", file, "--timeout", "2");
            run("simulate", file);
            Files.writeString(model, FLOW);
            run("reach", file, "--timeout", "2", "--tolerance", "0.0001");
            run("verify", file, "--timeout", "2", "--json");
            Files.writeString(
                    model, "{\"intersection\": [{\"box\": [[0, 1]]}, {\"hpz\": {\"c\": [1], \"Gc\": [[1]]}}]}");
            run("set", "bounds", file, "--json");
            run("--help");
        } finally {
            Files.delete(model);
        }
        // The true entry has classes of its own. It ends the process.
        Main.main(new String[] {"--version"});
    }

    private static void run(String... args) {
        Main.run(OutputStream.nullOutputStream(), System.err, args);
    }
}
