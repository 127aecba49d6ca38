package org.hpz.reach.internal.format.document;

import java.util.Arrays;

/**
 * Prepares text for the YAML parser. Inside braces YAML would cut {@code min(x, 1)} at its comma, and refuse the
 * brackets of {@code x[0]} and {@code net(x)[0]}. So these characters are hidden from it as private-use ones, and restored in each scalar.
 */
final class YamlText {
    private static final String HIDDEN = ",[]";
    private static final char FIRST_STAND_IN = 0xF8F0;
    private static final char NO_BREAK_SPACE = 0xA0;

    /** No expression holds these, so parentheses around one of them are not a call. */
    private static final String STRUCTURE = ":{}[]\"'#";

    private final String prepared;
    private final boolean hiding;

    YamlText(String text) {
        String plain = text.replace("\r\n", "\n").replace('\r', '\n').replace(NO_BREAK_SPACE, ' ');
        plain = plain.indexOf('\t') < 0 ? plain : untab(plain);
        boolean free = true;
        for (int i = 0; i < HIDDEN.length(); i++) {
            free &= plain.indexOf(FIRST_STAND_IN + i) < 0;
        }
        hiding = free;
        prepared = free ? hide(plain.toCharArray()) : plain;
    }

    String prepared() {
        return prepared;
    }

    int separators() {
        int count = 0;
        for (int i = 0; i < prepared.length(); i++) {
            count += prepared.charAt(i) == ',' || prepared.charAt(i) == '\n' ? 1 : 0;
        }
        return count;
    }

    String restore(String scalar) {
        String restored = scalar;
        for (int i = 0; hiding && i < HIDDEN.length(); i++) {
            restored = restored.replace((char) (FIRST_STAND_IN + i), HIDDEN.charAt(i));
        }
        return restored;
    }

    /** The parser refuses tabs that YAML allows. Only those that indent a line are ambiguous, so only those are left. */
    private static String untab(String text) {
        StringBuilder result = new StringBuilder();
        for (String line : text.split("\n", -1)) {
            String content = line.stripLeading();
            int indent = content.isEmpty() || content.startsWith("#") ? 0 : line.length() - content.length();
            result.append(line, 0, indent)
                    .append(line.substring(indent).replace('\t', ' '))
                    .append('\n');
        }
        return result.toString();
    }

    private static String hide(char[] text) {
        // The open parentheses, and the commas after them that wait for a closing one.
        int[] pending = new int[16];
        int count = 0;
        for (int i = 0; i < text.length; i++) {
            if (text[i] == '(' || (text[i] == ',' && count > 0)) {
                pending = count == pending.length ? Arrays.copyOf(pending, 2 * count) : pending;
                pending[count++] = i;
            } else if (text[i] == ')' && count > 0) {
                while (text[pending[--count]] == ',') {
                    hideAt(text, pending[count]);
                }
            } else if (STRUCTURE.indexOf(text[i]) >= 0 && !hideIndex(text, i)) {
                count = 0;
            }
        }
        return new String(text);
    }

    /** Hides an index that opens here, right after a name, a call or another index. Returns whether there is one. */
    private static boolean hideIndex(char[] text, int open) {
        char before = open == 0 ? ' ' : text[open - 1];
        boolean indexable = Character.isLetterOrDigit(before)
                || before == '_'
                || before == ')'
                || before == FIRST_STAND_IN + HIDDEN.indexOf(']');
        if (text[open] != '[' || !indexable) {
            return false;
        }
        int close = open + 1;
        while (close < text.length && text[close] != '\n' && STRUCTURE.indexOf(text[close]) < 0) {
            close++;
        }
        if (close == text.length || text[close] != ']') {
            return false;
        }
        for (int i = open; i <= close; i++) {
            if (HIDDEN.indexOf(text[i]) >= 0) {
                hideAt(text, i);
            }
        }
        return true;
    }

    private static void hideAt(char[] text, int index) {
        text[index] = (char) (FIRST_STAND_IN + HIDDEN.indexOf(text[index]));
    }
}
