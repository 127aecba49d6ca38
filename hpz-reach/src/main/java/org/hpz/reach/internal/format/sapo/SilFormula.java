package org.hpz.reach.internal.format.sapo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Limits;

/** Reads the formula of an assumption, an invariant or a specification. As in Sapo, && binds more weakly than ||. */
final class SilFormula {
    /** A property of the model, with its conditions by their keys. */
    record Claim(Map<String, List<String>> conditions, List<String> from, List<String> to) {}

    /** The words of a condition on one state if there are no claims, and otherwise the claims that must all hold. */
    private record Part(List<String> words, List<Claim> claims) {
        static Part of(Claim claim) {
            return new Part(List.of(), List.of(claim));
        }

        List<Claim> asClaims() {
            return claims.isEmpty() ? List.of(new Claim(Map.of("always", words), List.of("0"), List.of("0"))) : claims;
        }
    }

    private final SilTokens tokens;
    private final SilExpressions expressions;
    private int depth;

    SilFormula(SilTokens tokens, SilExpressions expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Reads a formula about one state, and returns its words. */
    List<String> condition() {
        return state(conjunction());
    }

    List<Claim> claims() {
        return conjunction().asClaims();
    }

    private List<String> state(Part part) {
        if (!part.claims.isEmpty()) {
            throw tokens.error(
                    tokens.line(),
                    "G, F and U can only stand at the top of a spec, or be joined by &&; with 'problem: reachability' the spec is ignored");
        }
        return part.words;
    }

    private Part conjunction() {
        List<Part> parts = new ArrayList<>();
        do {
            parts.add(disjunction());
        } while (tokens.accept("&&"));
        if (parts.stream().anyMatch(part -> !part.claims.isEmpty())) {
            return new Part(
                    List.of(),
                    parts.stream().flatMap(part -> part.asClaims().stream()).toList());
        }
        return new Part(
                parts.stream()
                        .flatMap(part -> Stream.concat(Stream.of(" and "), part.words.stream()))
                        .skip(1)
                        .toList(),
                List.of());
    }

    private Part disjunction() {
        Part first = prefixed();
        if (!tokens.is("||")) {
            return first;
        }
        List<String> words = SilTerm.join(List.of("("), state(first));
        while (tokens.accept("||")) {
            words.add(" or ");
            words.addAll(state(prefixed()));
        }
        words.add(")");
        return new Part(words, List.of());
    }

    private Part prefixed() {
        if (++depth > Limits.NESTING) {
            throw Documents.tooDeep(tokens.source(), tokens.line());
        }
        Part result;
        if (tokens.accept("!")) {
            result = new Part(negated(state(prefixed())), List.of());
        } else if (isTemporal("G") || isTemporal("F")) {
            String key = tokens.take().equals("G") ? "always" : "eventually";
            SilExpressions.Ends window = expressions.interval();
            result = Part.of(new Claim(
                    Map.of(key, state(prefixed())),
                    window.lower().words(),
                    window.upper().words()));
        } else {
            result = until();
        }
        depth--;
        return result;
    }

    private static List<String> negated(List<String> condition) {
        return SilTerm.join(List.of(" not ("), condition, List.of(")"));
    }

    private boolean isTemporal(String operator) {
        return tokens.is(operator) && tokens.peek(1).equals("[");
    }

    private Part until() {
        Part left = atom();
        if (!isTemporal("U")) {
            return left;
        }
        tokens.take();
        SilExpressions.Ends window = expressions.interval();
        Map<String, List<String>> conditions = new LinkedHashMap<>();
        conditions.put("eventually", state(prefixed()));
        conditions.put("avoid", negated(state(left)));
        return Part.of(
                new Claim(conditions, window.lower().words(), window.upper().words()));
    }

    private Part atom() {
        if (!opensFormula()) {
            return new Part(SilConstraint.all(SilConstraint.read(tokens, expressions)), List.of());
        }
        tokens.take();
        Part inner = conjunction();
        tokens.expect(")");
        return inner;
    }

    /** Returns whether a parenthesis comes next, with a comparison inside. */
    private boolean opensFormula() {
        int open = tokens.is("(") ? 1 : 0;
        for (int ahead = 1; open > 0 && !tokens.peek(ahead).isEmpty(); ahead++) {
            String word = tokens.peek(ahead);
            if (SilConstraint.RELATIONS.contains(word)) {
                return true;
            }
            open += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
        }
        return false;
    }
}
