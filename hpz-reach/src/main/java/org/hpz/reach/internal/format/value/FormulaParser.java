package org.hpz.reach.internal.format.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.Formula.Junction;
import org.hpz.reach.internal.model.Formula.Node;
import org.hpz.reach.internal.model.Formula.Temporal;

/**
 * Reads a temporal formula by cutting its text at the weakest operator outside all brackets. A piece without a temporal operator is a
 * condition. The words count as operators only where a name could not stand.
 */
final class FormulaParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_STEP = 1_000_000_000;

    private static final String WORD_ENDS = "(?![\\p{L}\\p{N}_])";
    private static final String AFTER_OPERAND =
            "(?:(?<=[)\\]])\\s*+|(?<=[\\p{L}\\p{N}_.])(?<!\\b(?:and|or|not|implies))\\s++)";
    private static final String WINDOW = "\\s*\\[([^\\[\\]]*)\\]\\s*";

    private static final Pattern IMPLIES = Pattern.compile(AFTER_OPERAND + "implies" + WORD_ENDS);
    private static final Pattern OR = Pattern.compile(AFTER_OPERAND + "or" + WORD_ENDS);
    private static final Pattern AND = Pattern.compile(AFTER_OPERAND + "and" + WORD_ENDS);
    private static final Pattern NOT = Pattern.compile("not" + WORD_ENDS);
    private static final Pattern UNTIL = Pattern.compile(AFTER_OPERAND + "until" + WORD_ENDS + "(?:" + WINDOW + ")?");
    private static final Pattern PREFIX = Pattern.compile("\\b(always|eventually)" + WINDOW + "(?=\\()");
    private static final Pattern WINDOWLESS = Pattern.compile("\\b(always|eventually)" + WORD_ENDS);

    private final Scope scope;
    private final List<Condition> atoms = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    private FormulaParser(Scope scope) {
        this.scope = scope;
    }

    static Formula parse(String text, Scope scope) {
        FormulaParser parser = new FormulaParser(scope);
        Node root = parser.node(text, 0);
        return new Formula(root, List.copyOf(parser.atoms));
    }

    private Node node(String piece, int depth) {
        Overtime.check();
        if (depth > MAX_DEPTH) {
            throw new InputException("the formula is nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        String text = piece.strip();
        if (!IMPLIES.matcher(text).find()
                && !UNTIL.matcher(text).find()
                && !PREFIX.matcher(text).find()) {
            return atom(text);
        }
        Matcher implies = IMPLIES.matcher(text);
        if (findsOutside(implies, text)) {
            Node premise = node(text.substring(0, implies.start()), depth + 1);
            return new Junction(false, List.of(premise.negate(), node(text.substring(implies.end()), depth + 1)));
        }
        for (boolean all : new boolean[] {false, true}) {
            List<String> operands = split(text, all ? AND : OR);
            if (operands.size() > 1) {
                return new Junction(
                        all, operands.stream().map(one -> node(one, depth + 1)).toList());
            }
        }
        Matcher not = NOT.matcher(text);
        return not.lookingAt() ? node(text.substring(not.end()), depth + 1).negate() : temporal(text, depth + 1);
    }

    private Node temporal(String text, int depth) {
        Matcher until = UNTIL.matcher(text);
        if (findsOutside(until, text)) {
            if (until.group(1) == null) {
                throw new InputException("'until' needs a window, as in (F) until[0,5] (G)");
            }
            Node left = node(text.substring(0, until.start()), depth);
            return until(left, node(text.substring(until.end()), depth), until.group(1));
        }
        Matcher prefix = PREFIX.matcher(text);
        int open = prefix.lookingAt() ? prefix.end() : 0;
        if (!isBracketed(text.substring(open))) {
            throw new InputException(
                    Suggestions.quote(text) + " is no formula: check its parentheses, and that each operator"
                            + " is written like always[0,5](F) and stands outside of all arithmetic");
        }
        Node inner = node(text.substring(open + 1, text.length() - 1), depth);
        if (open == 0) {
            return inner;
        }
        return prefix.group(1).equals("eventually")
                ? until(Junction.TRUE, inner, prefix.group(2))
                : until(Junction.TRUE, inner.negate(), prefix.group(2)).negate();
    }

    private Node until(Node left, Node right, String window) {
        List<String> ends = split(window, Pattern.compile(","));
        if (ends.size() != 2) {
            throw new InputException("a window has two ends, as in [0,5], but this is " + Suggestions.quote(window));
        }
        int from = step(ends.get(0));
        int to = step(ends.get(1));
        if (from > to) {
            throw new InputException("a window is reversed: " + from + " is after " + to);
        }
        return new Temporal(true, left, right, from, to);
    }

    private int step(String text) {
        Scalar value = scope.constant(Parser.expression(text, scope));
        double step = value == null || !value.enclosure().isPoint()
                ? -1
                : value.enclosure().lower();
        if (step < 0 || step > MAX_STEP || step != Math.rint(step)) {
            throw new InputException(
                    "the end of a window must be a whole number of steps, not " + Suggestions.quote(text.strip()));
        }
        return (int) step;
    }

    private Node atom(String text) {
        Integer number = numbers.get(text);
        if (number == null) {
            number = atoms.size();
            atoms.add(condition(text));
            numbers.put(text, number);
        }
        return new Formula.Literal(number, true);
    }

    private Condition condition(String text) {
        try {
            return Parser.condition(text, scope);
        } catch (InputException fault) {
            Matcher bare = WINDOWLESS.matcher(text);
            if (bare.find()) {
                throw new InputException(
                        "'" + bare.group(1) + "' needs a window and parentheses, as in " + bare.group(1) + "[0,5](F)");
            }
            throw fault;
        }
    }

    private static List<String> split(String text, Pattern separator) {
        List<String> pieces = new ArrayList<>();
        Matcher matcher = separator.matcher(text);
        int from = 0;
        for (; findsOutside(matcher, text); from = matcher.end()) {
            pieces.add(text.substring(from, matcher.start()));
        }
        pieces.add(text.substring(from));
        return pieces;
    }

    /** Moves on to the next match that no bracket encloses. */
    private static boolean findsOutside(Matcher matcher, String text) {
        while (matcher.find()) {
            Overtime.check();
            if (text.chars().limit(matcher.start()).map(FormulaParser::opens).sum() == 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBracketed(String text) {
        int level = 0;
        for (int i = 0; i < text.length(); i++) {
            level += opens(text.charAt(i));
            if (level <= 0) {
                return i == text.length() - 1 && text.startsWith("(") && text.endsWith(")");
            }
        }
        return false;
    }

    private static int opens(int symbol) {
        return symbol == '(' || symbol == '[' ? 1 : symbol == ')' || symbol == ']' ? -1 : 0;
    }
}
