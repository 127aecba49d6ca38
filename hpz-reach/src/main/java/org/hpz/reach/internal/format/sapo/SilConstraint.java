package org.hpz.reach.internal.format.sapo;

import java.util.ArrayList;
import java.util.List;

/** A comparison of two expressions, with the relation as a model writes it. */
record SilConstraint(SilTerm left, String relation, SilTerm right, int line) {
    static final List<String> RELATIONS = List.of("<", "<=", ">", ">=", "=", "==", "in");

    /** Reads one comparison, or the two of {@code expression in interval}. */
    static List<SilConstraint> read(SilTokens tokens, SilExpressions expressions) {
        int line = tokens.line();
        SilTerm left = expressions.expression();
        if (!RELATIONS.contains(tokens.peek(0))) {
            throw tokens.unexpected("a comparison or 'in'");
        }
        String relation = tokens.take();
        return relation.equals("in")
                ? within(left, expressions.interval(), line)
                : List.of(new SilConstraint(
                        left, relation.equals("=") ? "==" : relation, expressions.expression(), line));
    }

    static List<SilConstraint> within(SilTerm term, SilExpressions.Ends ends, int line) {
        return List.of(
                new SilConstraint(term, ">=", ends.lower(), line), new SilConstraint(term, "<=", ends.upper(), line));
    }

    /** Returns the words of the condition that all of these hold. */
    static List<String> all(List<SilConstraint> constraints) {
        List<String> words = new ArrayList<>();
        for (SilConstraint constraint : constraints) {
            words.add(words.isEmpty() ? "" : " and ");
            words.addAll(SilTerm.join(
                    constraint.left.words(), List.of(" " + constraint.relation + " "), constraint.right.words()));
        }
        return words;
    }
}
