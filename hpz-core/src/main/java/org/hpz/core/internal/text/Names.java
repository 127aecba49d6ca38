package org.hpz.core.internal.text;

import java.text.Normalizer;
import java.util.Set;
import org.hpz.core.InputException;

/** What may be a name in an expression. */
public final class Names {
    private static final Set<String> RESERVED = Set.of("and", "or", "not", "if", "pi", "π", "otherwise");

    private Names() {}

    /**
     * Returns the form in which names are compared. It is the same for letters that only look different, such as the
     * micro sign and the Greek mu, or a subscript and its digit.
     */
    public static String key(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 127) {
                return Normalizer.normalize(name, Normalizer.Form.NFKC);
            }
        }
        return name;
    }

    /** Refuses text that an expression could not refer to. */
    public static void check(String name) {
        if (name.isEmpty() || !isStart(name.codePointAt(0)) || end(name, 0) < name.length()) {
            throw new InputException(
                    Suggestions.quote(name) + " is not a name: use letters, digits and _, and start with a letter");
        }
        if (RESERVED.contains(key(name))) {
            throw new InputException(Suggestions.quote(name) + " has a meaning in expressions; choose another name");
        }
    }

    static boolean isStart(int c) {
        return Character.isLetter(c) || c == '_';
    }

    /** Returns where the name that starts at an index ends. */
    static int end(String text, int start) {
        int at = start;
        while (at < text.length() && isPart(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return at;
    }

    private static boolean isPart(int c) {
        return isStart(c)
                || Character.isDigit(c)
                || (c >= '₀' && c <= '₉')
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }
}
