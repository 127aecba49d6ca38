package org.hpz.reach.internal.format.sapo;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.jspecify.annotations.Nullable;

/** Gathers a file's equations and the options that change their meaning, and writes them into a model. */
final class SilDynamics {
    private record Equation(SilTerm value, int line) {}

    private final SilTokens tokens;
    private final SilSymbols symbols;
    private final Map<String, Equation> equations = new HashMap<>();
    private boolean flow;
    private String method = "euler";
    private @Nullable Equation step;
    private int composed = 1;
    private int composedLine;

    SilDynamics(SilTokens tokens, SilSymbols symbols) {
        this.tokens = tokens;
        this.symbols = symbols;
    }

    void add(String variable, boolean derivative, SilTerm value, int line) {
        if (symbols.get(variable, line).role() != SilSymbols.Role.VARIABLE) {
            throw tokens.error(line, variable + " is not a variable, so it has no dynamics");
        }
        if (!equations.isEmpty() && derivative != flow) {
            throw tokens.error(line, "a file has either next(x) or x' for all its variables");
        }
        flow = derivative;
        Equation earlier = equations.putIfAbsent(variable, new Equation(value, line));
        if (earlier != null) {
            throw tokens.error(
                    line, "the dynamics of " + variable + " are given twice; they are also on line " + earlier.line);
        }
    }

    void useMethod(String name) {
        method = name;
    }

    void useStep(SilTerm value, int line) {
        step = new Equation(value, line);
    }

    /** Makes one step apply the equations so many times. */
    void compose(int times, int line) {
        composed = times;
        composedLine = line;
    }

    /** Adds `define`, and `next` or `flow` with its `integrator`. */
    void write(Map<String, DocNode> model, SilNodes nodes) {
        List<SilSymbols.Symbol> variables = symbols.all(SilSymbols.Role.VARIABLE);
        List<SilSymbols.Symbol> definitions = symbols.all(SilSymbols.Role.DEFINITION);
        checkComposition(definitions);
        Map<String, DocNode> define = new LinkedHashMap<>();
        Map<String, DocNode> updates = new LinkedHashMap<>();
        Map<String, String> current = new HashMap<>();
        for (int stage = 0; stage < composed; stage++) {
            for (SilSymbols.Symbol definition : definitions) {
                String name = stage == 0
                        ? symbols.nameOf(definition.name())
                        : symbols.invent(definition.name() + "_" + stage);
                define.put(
                        name,
                        nodes.at(definition.line())
                                .text(symbols.print(definition.value().words(), current)));
                current.put(definition.name(), name);
            }
            boolean last = stage == composed - 1;
            Map<String, String> next = new HashMap<>();
            for (SilSymbols.Symbol variable : variables) {
                Equation equation = equationOf(variable);
                String name =
                        last ? symbols.nameOf(variable.name()) : symbols.invent(variable.name() + "_" + (stage + 1));
                (last ? updates : define)
                        .put(name, nodes.at(equation.line).text(symbols.print(equation.value.words(), current)));
                next.put(variable.name(), name);
            }
            current = next;
        }
        if (!define.isEmpty()) {
            model.put("define", nodes.mapping(define));
        }
        model.put(flow ? "flow" : "next", nodes.mapping(updates));
        if (flow) {
            if (step == null) {
                throw tokens.error(
                        equationOf(variables.get(0)).line,
                        "a differential equation needs a step, as in 'option integration_step 0.1;'");
            }
            SilNodes here = nodes.at(step.line);
            model.put("integrator", here.mapping(List.of("method", "step"), here.text(method), here.term(step.value)));
        }
    }

    private void checkComposition(List<SilSymbols.Symbol> definitions) {
        if (composed > 1 && flow) {
            throw tokens.error(
                    composedLine, "compose_dynamic goes only with next(x); make the integration step larger");
        }
        long words = Stream.concat(
                        equations.values().stream().map(Equation::value),
                        definitions.stream().map(SilSymbols.Symbol::value))
                .mapToLong(term -> term.words().size())
                .sum();
        if (composed > 1 && words * composed > Limits.FLOW_OPERATIONS) {
            throw tokens.error(
                    composedLine, "the composed dynamics are over the limit of " + Limits.FLOW_OPERATIONS + " words");
        }
    }

    private Equation equationOf(SilSymbols.Symbol variable) {
        Equation equation = equations.get(variable.name());
        if (equation == null) {
            throw tokens.error(
                    variable.line(),
                    "the variable " + variable.name() + " has no dynamics; give "
                            + (flow ? variable.name() + "'" : "next(" + variable.name() + ")"));
        }
        return equation;
    }
}
