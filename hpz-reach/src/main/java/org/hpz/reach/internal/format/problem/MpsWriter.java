package org.hpz.reach.internal.format.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.Interval;

/** Writes a linear program in free MPS. */
public final class MpsWriter {
    private MpsWriter() {}

    /** Returns the file's text. Each number reads back as the same double. */
    public static String text(SetProgram program) {
        if (!program.linear) {
            throw new InputException(
                    "MPS holds only linear problems, but this set is polynomial; give --out a name that ends in .pip");
        }
        StringBuilder text = new StringBuilder("NAME hpz\nOBJSENSE\n    MAX\nROWS\n N  support\n");
        program.equations.forEach(row -> text.append(" E  ").append(row.name()).append('\n'));
        text.append("COLUMNS\n");
        Map<String, StringBuilder> columns = columns(program);
        program.continuous.keySet().forEach(name -> text.append(columns.get(name)));
        text.append("    begin 'MARKER' 'INTORG'\n");
        program.binaries.forEach(name -> text.append(columns.get(name)));
        text.append("    end 'MARKER' 'INTEND'\nRHS\n");
        program.equations.forEach(row -> text.append(line("  ", "rhs", row.name(), row.value())));
        text.append("BOUNDS\n");
        program.continuous.forEach((name, range) -> text.append(bounds(name, range)));
        program.binaries.forEach(name -> text.append(bounds(name, Interval.of(0, 1))));
        return text.append("ENDATA\n").toString();
    }

    /** Every column has an entry in the objective, since one without entries would not be declared. */
    private static Map<String, StringBuilder> columns(SetProgram program) {
        Map<String, StringBuilder> columns = new LinkedHashMap<>();
        program.continuous.keySet().forEach(name -> columns.put(name, new StringBuilder()));
        program.binaries.forEach(name -> columns.put(name, new StringBuilder()));
        columns.forEach((name, column) ->
                column.append(line("  ", name, "support", program.objective.getOrDefault(name, 0.0))));
        for (SetProgram.Equation row : program.equations) {
            row.terms()
                    .forEach((name, weight) -> columns.computeIfAbsent(name, absent -> new StringBuilder())
                            .append(line("  ", name, row.name(), weight)));
        }
        return columns;
    }

    private static String bounds(String name, Interval range) {
        return range.isBounded()
                ? line("LO", "range", name, range.lower()) + line("UP", "range", name, range.upper())
                : String.format(" FR %-14s %s\n", "range", name);
    }

    /** The padding keeps a line from looking like fixed MPS, in which a name may hold spaces. */
    private static String line(String kind, String first, String second, double value) {
        return String.format(" %s %-14s %-14s %s\n", kind, first, second, value);
    }
}
