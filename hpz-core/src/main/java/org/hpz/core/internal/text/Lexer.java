package org.hpz.core.internal.text;

import java.util.Locale;
import org.hpz.core.InputException;

/** Cuts an expression into tokens, one at a time, and spells typeset symbols as their plain forms. */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        /** A raised whole number, as in x². */
        SUPERSCRIPT,
        END
    }

    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private static final String LOWERED = "0123456789-+";
    private static final int CONTEXT = 30;

    private final String text;
    private int start;
    private int end;
    private Kind kind = Kind.END;
    private String token = "";

    Lexer(String text) {
        this.text = text;
        advance();
    }

    Kind kind() {
        return kind;
    }

    String token() {
        return token;
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && token.equals(symbol);
    }

    /** Moves past the symbol if it comes next. */
    boolean accept(String symbol) {
        boolean found = is(symbol);
        if (found) {
            advance();
        }
        return found;
    }

    /** Returns whether the next character after the token, blanks aside, is this one. */
    boolean isBefore(char c) {
        int at = end;
        while (at < text.length() && isBlank(text.charAt(at))) {
            at++;
        }
        return at < text.length() && text.charAt(at) == c;
    }

    /** Returns whether the token is a comma with a digit right on each side. */
    boolean mayBeDecimalComma() {
        return is(",") && Numerals.isDigit(text, start - 1) && Numerals.isDigit(text, end);
    }

    /** Returns the fault, with the text around the current token. */
    InputException error(String reason) {
        int from = start > 2 * CONTEXT ? start - CONTEXT : 0;
        String shown = (from > 0 ? "..." : "") + text.substring(from).strip();
        return new InputException(shown.isEmpty() ? reason : "in " + Suggestions.quote(shown) + ": " + reason);
    }

    void advance() {
        start = end;
        while (start < text.length() && isBlank(text.charAt(start))) {
            start++;
        }
        end = Numerals.end(text, start);
        if (start == text.length()) {
            set(Kind.END, "");
        } else if (end > start) {
            set(Kind.NUMBER, text.substring(start, end));
        } else if (Names.isStart(text.codePointAt(start))) {
            end = Names.end(text, start);
            String word = text.substring(start, end);
            set(word.equals("and") || word.equals("or") || word.equals("not") ? Kind.SYMBOL : Kind.NAME, word);
        } else if (RAISED.indexOf(text.charAt(start)) >= 0) {
            set(Kind.SUPERSCRIPT, superscript());
        } else {
            set(Kind.SYMBOL, symbol());
        }
    }

    private void set(Kind newKind, String newToken) {
        kind = newKind;
        token = newToken;
    }

    private static boolean isBlank(char c) {
        // The last two are the zero-width space and the byte order mark, which come along with pasted text.
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }

    private String superscript() {
        StringBuilder digits = new StringBuilder();
        while (end < text.length() && RAISED.indexOf(text.charAt(end)) >= 0) {
            digits.append(LOWERED.charAt(RAISED.indexOf(text.charAt(end++))));
        }
        return digits.toString();
    }

    private String symbol() {
        String pair = text.substring(start, Math.min(start + 2, text.length()));
        end = start + 2;
        switch (pair) {
            case "<=", ">=", "==" -> {
                return pair;
            }
            case "**" -> {
                return "^";
            }
            case "!=", "~=", "<>" -> throw error("there is no '" + pair + "'; write not (a == b)");
            case "=<", "=>" -> throw error("there is no '" + pair + "'; write <= or >=");
            default -> end = start + 1;
        }
        char c = text.charAt(start);
        return switch (c) {
            case '+', '-', '*', '/', '^', '(', ')', '[', ']', ',', '<', '>', '√' -> String.valueOf(c);
            case '−', '–', '‐', '‑' -> "-";
            case '·', '×', '⋅', '∗', '∙' -> "*";
            case '÷', '∕', '⁄' -> "/";
            case '≤', '⩽', '≦' -> "<=";
            case '≥', '⩾', '≧' -> ">=";
            case '∧' -> "and";
            case '∨' -> "or";
            case '¬' -> "not";
            default -> throw error(explain(text.codePointAt(start)));
        };
    }

    private String explain(int c) {
        String rest = text.substring(start, Math.min(start + 4, text.length())).toLowerCase(Locale.ROOT);
        if (rest.equals(".nan") || rest.equals(".inf") || c == '∞') {
            return "nan and infinity are not allowed; every number must be finite";
        }
        return switch (c) {
            case '=' -> "a single '=' means nothing here; compare with ==, <= or >=";
            case '&' -> "write 'and' in place of & or &&";
            case '|' -> "write 'or' in place of ||, and abs(x) in place of |x|";
            case '!', '~' -> "write 'not' in place of " + (char) c;
            case '≠' -> "there is no '≠'; write not (a == b)";
            case '.' -> "a '.' belongs only in a number; write sin(x) and x^2, not np.sin(x) and x.^2";
            case '@' -> "write a product with a matrix as A*x";
            case '?' -> "write if(condition, a, b) in place of ? and :";
            case '%' -> "there is no '%'; write mod(a, b), or a share as a decimal, and start a comment with #";
            case '{', '}' -> "group with ( and ), not with braces";
            case ';' -> "there is no ';'; put commas between values, and each row of a matrix in its own [ ]";
            case '±' -> "write a range as [low, high]";
            case '°' -> "angles are in radians; write degrees as 30*pi/180";
            case '“', '”', '‘', '’' -> "typographic quotes are not quotes in YAML; use \" or none";
            default ->
                "unexpected character " + Suggestions.quote(Character.toString(c))
                        + (c > 126 || c < 32 ? String.format(Locale.ROOT, " (U+%04X)", c) : "");
        };
    }
}
