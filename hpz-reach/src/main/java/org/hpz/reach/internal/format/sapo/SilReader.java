package org.hpz.reach.internal.format.sapo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.sapo.SilSymbols.Role;
import org.hpz.reach.internal.format.text.OutputFiles;

/** Reads the statements of a .sil file. Those that only steer Sapo's own method are skipped. */
public final class SilReader {
    /** An invariant needs no iterations, but a model has a last step. */
    private static final String STEPS_OF_AN_INVARIANT = "100";

    private static final List<String> STEERING_HEADERS = List.of(
            "max_parameter_splits", "presplit_parameters", "max_bundle_magnitude", "variable_mode", "parameter_mode");
    private static final List<String> STATEMENTS = SilTerm.join(
            List.of(
                    "problem",
                    "iterations",
                    "var",
                    "param",
                    "const",
                    "define",
                    "let",
                    "next",
                    "direction",
                    "parameter_direction",
                    "assume",
                    "invariant",
                    "spec",
                    "template",
                    "option"),
            STEERING_HEADERS);
    private static final List<String> OPTIONS = List.of(
            "integrator",
            "integration_step",
            "compose_dynamic",
            "transformation",
            "k_induction_join",
            "no_caching",
            "all_dirs_adaptive",
            "presplit_parameters",
            "use_invariant_dirs",
            "max_k_induction",
            "delta_thickness_threshold",
            "remove_duplicate_dirs",
            "remove_unused_dirs");

    private final SilTokens tokens;
    private final SilSymbols symbols;
    private final SilExpressions expressions;
    private final SilFormula formulas;
    private final SilDynamics dynamics;
    private final SilRegion initial;
    private final SilRegion parameters;
    private final List<List<String>> assumptions = new ArrayList<>();
    private final List<List<String>> invariants = new ArrayList<>();
    /** The line of each statement that was met, the first if it may be repeated. */
    private final Map<String, Integer> lines = new HashMap<>();

    private String problem = "";
    private List<String> iterations = List.of();
    private int specification;

    private SilReader(SilTokens tokens) {
        this.tokens = tokens;
        this.symbols = new SilSymbols(tokens);
        this.expressions = new SilExpressions(tokens, symbols);
        this.formulas = new SilFormula(tokens, expressions);
        this.dynamics = new SilDynamics(tokens, symbols);
        this.initial = new SilRegion(tokens, symbols, Role.VARIABLE);
        this.parameters = new SilRegion(tokens, symbols, Role.PARAMETER);
    }

    public static boolean isSil(Path file) {
        return OutputFiles.extension(file).equals("sil");
    }

    /** Returns the model's document for the text of a file that messages call {@code source}. */
    public static DocNode parse(String text, String source) {
        SilTokens tokens = new SilTokens(text, source);
        try {
            SilReader reader = new SilReader(tokens);
            while (!tokens.is("")) {
                if (!tokens.accept(";")) {
                    reader.statement(tokens.line());
                }
            }
            return reader.model();
        } catch (InputException fault) {
            throw fault.at(source, tokens.line());
        }
    }

    private void statement(int line) {
        if (tokens.peek(1).equals("'")) {
            String variable = tokens.name();
            tokens.take();
            equation(variable, true, line);
        } else {
            String keyword = tokens.oneOf("statement", STATEMENTS);
            if (keyword.equals("template")) {
                template();
                return;
            }
            statement(keyword, line);
            lines.putIfAbsent(keyword, line);
        }
        tokens.expect(";");
    }

    private void statement(String keyword, int line) {
        switch (keyword) {
            case "problem" -> {
                header(keyword, line);
                problem = tokens.oneOf("problem", List.of("reachability", "invariant_validation", "synthesis"));
            }
            case "iterations" -> {
                header(keyword, line);
                iterations = roundedUp(expressions.constant());
            }
            case "spec" -> {
                header(keyword, line);
                specification = tokens.position();
                skip();
            }
            case "var" -> unknowns(Role.VARIABLE, initial, line);
            case "param" -> unknowns(Role.PARAMETER, parameters, line);
            case "const", "define" -> {
                String name = tokens.name();
                tokens.expect("=");
                SilTerm value = keyword.equals("const") ? expressions.constant() : expressions.expression();
                symbols.declare(name, symbols.isConstant(value) ? Role.CONSTANT : Role.DEFINITION, value, line);
            }
            case "let" -> expressions.defineFunction();
            case "next" -> {
                tokens.expect("(");
                String variable = tokens.name();
                tokens.expect(")");
                equation(variable, false, line);
            }
            case "direction" -> direction(initial);
            case "parameter_direction" -> direction(parameters);
            case "assume" -> assumptions.add(formulas.condition());
            case "invariant" -> {
                tokens.expect(":");
                invariants.add(formulas.condition());
            }
            case "option" -> option(tokens.oneOf("option", OPTIONS), line);
            default -> {
                tokens.expect(":");
                tokens.take();
            }
        }
    }

    private void header(String keyword, int line) {
        once(keyword, line);
        tokens.expect(":");
    }

    private void once(String keyword, int line) {
        Integer earlier = lines.putIfAbsent(keyword, line);
        if (earlier != null) {
            throw tokens.error(line, "'" + keyword + "' is given twice; it is also on line " + earlier);
        }
    }

    /** Moves to the end of the statement. If its semicolon is missing, the next statement must not be lost. */
    private void skip() {
        while (!tokens.is(";")
                && !tokens.is("")
                && !STATEMENTS.contains(tokens.peek(0))
                && !tokens.peek(1).equals("'")) {
            tokens.take();
        }
    }

    /** The manual shows it without a semicolon. */
    private void template() {
        tokens.expect("=");
        tokens.expect("{");
        do {
            tokens.expect("{");
            do {
                tokens.take();
            } while (tokens.accept(","));
            tokens.expect("}");
        } while (tokens.accept(","));
        tokens.expect("}");
    }

    private static List<String> roundedUp(SilTerm count) {
        return count.value().isInteger() ? count.words() : SilTerm.join(List.of(" ceil("), count.words(), List.of(")"));
    }

    private void unknowns(Role role, SilRegion region, int line) {
        List<String> names = expressions.names();
        SilExpressions.Ends ends = null;
        if (tokens.accept("in")) {
            ends = expressions.interval();
        } else if (tokens.accept("=")) {
            SilTerm value = expressions.constant();
            ends = new SilExpressions.Ends(value, value);
        }
        tokens.accept("adaptive");
        for (String name : names) {
            SilTerm unknown = new SilTerm(List.of(name), true, SilLinear.of(name));
            symbols.declare(name, role, unknown, line);
            if (ends != null) {
                SilConstraint.within(unknown, ends, line).forEach(region::add);
            }
        }
    }

    private void equation(String variable, boolean derivative, int line) {
        tokens.expect("=");
        dynamics.add(variable, derivative, expressions.expression(), line);
    }

    private void direction(SilRegion region) {
        if (tokens.peek(1).equals(":")) {
            tokens.name();
            tokens.take();
        }
        SilConstraint.read(tokens, expressions).forEach(region::add);
        tokens.accept("adaptive");
    }

    private void option(String name, int line) {
        switch (name) {
            case "integrator" -> {
                once(name, line);
                dynamics.useMethod(
                        tokens.oneOf("integrator", List.of("euler", "runge_kutta4"))
                                        .equals("euler")
                                ? "euler"
                                : "rk4");
            }
            case "integration_step" -> {
                once(name, line);
                dynamics.useStep(expressions.constant(), line);
            }
            case "compose_dynamic" -> {
                once(name, line);
                dynamics.compose(
                        DocNode.scalar(tokens.source(), line, tokens.take(), false)
                                .integer(1, Limits.SUBSTEPS),
                        line);
            }
            default -> skip();
        }
    }

    private DocNode model() {
        checkComplete();
        SilNodes nodes = new SilNodes(tokens.source(), symbols, 0);
        SilSets sets = new SilSets(symbols, nodes, assumptions);
        List<DocNode> properties = properties(nodes);
        Map<String, DocNode> model = new LinkedHashMap<>();
        model.put(
                "states",
                nodes.list(symbols.all(Role.VARIABLE).stream()
                        .map(variable -> nodes.at(variable.line()).term(variable.value()))));
        model.put("initial", sets.initial(initial, properties.isEmpty()));
        Map<String, DocNode> values = new LinkedHashMap<>();
        symbols.all(Role.CONSTANT)
                .forEach(constant -> values.put(
                        symbols.nameOf(constant.name()),
                        nodes.at(constant.line()).term(constant.value())));
        values.putAll(sets.parameters(parameters));
        if (!values.isEmpty()) {
            model.put("parameters", nodes.mapping(values));
        }
        dynamics.write(model, nodes);
        if (!assumptions.isEmpty()) {
            model.put("assume", nodes.at(lineOf("assume")).words(all(assumptions)));
        }
        model.put(
                "steps",
                nodes.at(lineOf("iterations"))
                        .words(iterations.isEmpty() ? List.of(STEPS_OF_AN_INVARIANT) : iterations));
        if (!properties.isEmpty()) {
            model.put("properties", nodes.list(properties.stream()));
        }
        return nodes.mapping(model);
    }

    private void checkComplete() {
        if (symbols.all(Role.VARIABLE).isEmpty()) {
            throw tokens.error(0, "the file declares no variable, as in 'var x in [0, 1];'");
        }
        String needed = switch (problem) {
            case "invariant_validation" -> "invariant";
            case "synthesis" -> lines.containsKey("spec") ? "iterations" : "spec";
            default -> "iterations";
        };
        if (!lines.containsKey(needed)) {
            throw tokens.error(lineOf("problem"), "the statement '" + needed + ": ...;' is missing");
        }
    }

    private int lineOf(String keyword) {
        return lines.getOrDefault(keyword, 0);
    }

    private static List<String> all(List<List<String>> conditions) {
        return conditions.stream()
                .flatMap(words -> Stream.concat(Stream.of(" and "), words.stream()))
                .skip(1)
                .toList();
    }

    /** As in Sapo, a specification counts only in a problem of synthesis. */
    private List<DocNode> properties(SilNodes nodes) {
        List<DocNode> properties = new ArrayList<>();
        if (!invariants.isEmpty()) {
            SilNodes here = nodes.at(lineOf("invariant"));
            properties.add(here.mapping(
                    List.of("name", "always", "steps"),
                    here.text("invariant"),
                    here.words(all(invariants)),
                    here.list(Stream.of(here.text("0"), here.text("forever")))));
        }
        if (problem.equals("synthesis")) {
            SilNodes here = nodes.at(lineOf("spec"));
            tokens.moveTo(specification);
            List<SilFormula.Claim> claims = formulas.claims();
            tokens.expect(";");
            for (int i = 0; i < claims.size(); i++) {
                SilFormula.Claim claim = claims.get(i);
                Map<String, DocNode> property = new LinkedHashMap<>();
                property.put("name", here.text(claims.size() == 1 ? "spec" : "spec-" + (i + 1)));
                claim.conditions().forEach((key, words) -> property.put(key, here.words(words)));
                property.put("steps", here.list(Stream.of(here.words(claim.from()), here.words(claim.to()))));
                properties.add(here.mapping(property));
            }
        }
        return properties;
    }
}
