package org.hpz.reach.internal.format.problem;

import java.util.Map;

/** Writes a polynomial program in PIP, which extends the LP format by monomials. */
public final class PipWriter {
    private PipWriter() {}

    /** Returns the file's text. Each number reads back as the same double. */
    public static String text(SetProgram program) {
        StringBuilder text = new StringBuilder("Maximize\n support:\n");
        append(program.objective, text);
        text.append("Subject to\n");
        for (SetProgram.Equation row : program.equations) {
            text.append(' ').append(row.name()).append(":\n");
            append(row.terms().isEmpty() ? Map.of("x1", 0.0) : row.terms(), text);
            text.append("  = ").append(row.value()).append('\n');
        }
        text.append("Bounds\n");
        program.continuous.forEach((name, range) -> text.append(
                range.isBounded()
                        ? " " + range.lower() + " <= " + name + " <= " + range.upper() + "\n"
                        : " " + name + " free\n"));
        if (!program.binaries.isEmpty()) {
            text.append("Binary\n");
            program.binaries.forEach(name -> text.append(' ').append(name).append('\n'));
        }
        return text.append("End\n").toString();
    }

    /** Each term has a line, as readers limit a line's length. */
    private static void append(Map<String, Double> terms, StringBuilder text) {
        terms.forEach((monomial, weight) -> text.append(weight < 0 ? "  - " : "  + ")
                .append(Math.abs(weight))
                .append(' ')
                .append(monomial)
                .append('\n'));
    }
}
